//! The suite of hard operands that every algorithm must multiply correctly.
//!
//! It covers each operation that an algorithm offers. Outputs and scratch arrive dirty and lie
//! between canaries, and a [`Checker`](crate::check::Checker) judges every result.
//!
//! ```
//! use mulbench_core::{Info, Multiplier, conformance::Suite, limb};
//!
//! struct Rows;
//! # impl Multiplier for Rows {
//! #     fn info(&self) -> Info {
//! #         Info::new("rows", "one row of partial products for each limb")
//! #     }
//! #     fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _: &mut [u64]) {
//! #         out.fill(0);
//! #         for (i, &digit) in b.iter().enumerate() {
//! #             out[i + a.len()] = limb::add_mul_limb(&mut out[i..i + a.len()], a, digit);
//! #         }
//! #     }
//! # }
//!
//! Suite::new().max_limbs(200).thresholds([24]).assert(Rows);
//! ```

pub(crate) mod operands;
mod run;
mod suite;

pub(crate) use self::run::Run;
pub use self::run::{Failure, Summary};
pub use self::suite::Suite;
