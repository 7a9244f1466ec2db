#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
// The parts share helpers, of which a build without some part uses only a few.
#![cfg_attr(
    not(all(feature = "integer", feature = "modular", feature = "ring")),
    allow(dead_code, unused_imports, unused_macros)
)]

extern crate alloc;

mod backend;
mod engine;
#[cfg(transform)]
mod error;
#[cfg(feature = "integer")]
mod integer;
mod memory;
#[cfg(feature = "modular")]
mod modular;
mod owner;
#[cfg(feature = "ring")]
mod ring;
#[cfg(test)]
mod testing;
#[cfg(transform)]
mod threads;
#[cfg(transform)]
mod transform;

pub use backend::Backend;
pub use engine::Engine;
#[cfg(transform)]
pub use error::{Operand, OperandError};
#[cfg(feature = "integer")]
#[doc(hidden)]
pub use integer::one_method;
#[cfg(feature = "integer")]
pub use integer::{prepared::Prepared, threshold::Threshold, workspace::release_memory};
#[cfg(feature = "modular")]
pub use modular::{
    batch::{PreparedBatch, Residues},
    choices::{LaneMethod, Moduli},
    error::ModularError,
    prepared::{PreparedModulus, Residue},
};
#[cfg(feature = "ring")]
pub use ring::{PlanError, PolynomialOptions, PolynomialPlan, PolynomialScratch, Transformed};

/// How the kernels were optimised, for a benchmark's report.
#[doc(hidden)]
pub const OPT_LEVEL: &str = env!("OPT_LEVEL");
