//! Tests whether an algorithm's time depends on the values of its operands.
//!
//! The timed loop is in this crate because it is always optimised: a slow loop would blur a leak.

mod experiment;
mod welch;

pub use self::experiment::{Experiment, Fixed};
pub use self::welch::{TimedCall, WelchTest};
