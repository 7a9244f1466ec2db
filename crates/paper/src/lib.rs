//! The paper put to the test: operation counts, verdicts on its claims, and its worked methods.
//!
//! It serves the `mulbench` command, and has no stable interface.
#![doc(hidden)]

mod claims;
mod counts;
pub mod explain;
mod speed;
mod theory;

pub use claims::{Finding, claims, examine};
pub use counts::{Counter, check_countable, count_series};
