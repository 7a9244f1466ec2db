#![doc = include_str!("../README.md")]

mod backend;
#[cfg(any(test, feature = "num-bigint"))]
pub mod bigint;
mod contestants;
mod integer;
mod memory;
mod modular;
mod output;
mod ring;
#[cfg(test)]
mod testing;
mod threads;
mod transform;
mod tuning;

use std::sync::LazyLock;

pub use backend::Backend;
pub use contestants::algorithms;
pub use integer::fast::Fast;
pub use integer::one_method::IfmaMethod;
pub use integer::prepared::Prepared;
pub use modular::batch::{PreparedBatch, Residues};
pub use modular::choices::{LaneMethod, Moduli};
pub use modular::error::ModularError;
pub use modular::prepared::{PreparedModulus, Residue};
pub use mulbench_core::{Error, Multiplier};
pub use ring::{NegacyclicPlan, PolynomialOptions, PolynomialPlan, PolynomialScratch, Transformed};
pub use tuning::Tuning;

static DEFAULT: LazyLock<Fast> = LazyLock::new(Fast::new);

/// Returns `a * b` in `a.len() + b.len()` limbs.
pub fn mul(a: &[u64], b: &[u64]) -> Vec<u64> {
    DEFAULT.mul(a, b)
}

/// Returns `a * a` in `2 * a.len()` limbs.
pub fn square(a: &[u64]) -> Vec<u64> {
    DEFAULT.square(a)
}

/// Writes `a * b` to `out`. Fails unless that has exactly `a.len() + b.len()` limbs.
#[inline]
pub fn mul_into(out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    DEFAULT.mul_into(out, a, b)
}

/// Writes `a * a` to `out`. Fails unless that has exactly `2 * a.len()` limbs.
#[inline]
pub fn square_into(out: &mut [u64], a: &[u64]) -> Result<(), Error> {
    DEFAULT.square_into(out, a)
}

/// Frees the workspaces that are kept from one product to the next: the calling thread's, and those
/// of all threads that [`Fast::with_threads`] has started. One that is in use stays.
pub fn release_memory() {
    memory::release_workspace();
    threads::pool::release_workspaces();
}
