//! The library [`mulbench_arith`], tied to mulbench. A new program should use that crate itself.
//!
//! This one adds the contestants of a sweep, [tuning files](Tuning), products of `BigUint`, and
//! the variable `MULBENCH_BACKEND`, which caps the back end of all that starts here. [`Fast`] is
//! the library's `Engine`, and its typed errors become the harness's [`Error`].
//!
//! ```
//! assert_eq!(mulbench_fast::mul(&[u64::MAX], &[u64::MAX]), [1, u64::MAX - 1]);
//!
//! // (1 + X^3) X = X - 1 modulo (X^4 + 1, 17)
//! let mut plan = mulbench_fast::NegacyclicPlan::new(4, &[17])?;
//! assert_eq!(plan.mul(&[1, 0, 0, 1], &[0, 1, 0, 0])?, [16, 1, 0, 0]);
//! # Ok::<(), mulbench_fast::Error>(())
//! ```

/// Defines methods that call their namesakes on the library's value in field 0.
macro_rules! forward {
    ($library:ident: $(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty $(, $convert:ident)?;)*) => {$(
        #[doc = concat!("[`mulbench_arith::", stringify!($library), "::", stringify!($name), "`].")]
        #[inline(always)]
        pub fn $name(&self, $($argument: $type),*) -> $result {
            self.0.$name($($argument),*)$(.$convert(Error::from))?
        }
    )*};
}

mod backend;
#[cfg(any(test, feature = "num-bigint"))]
pub mod bigint;
mod contestants;
mod fast;
mod ifma_method;
mod plans;
mod tuning;

use std::sync::LazyLock;

pub use backend::Backend;
pub use contestants::algorithms;
pub use fast::{Fast, Prepared};
pub use ifma_method::IfmaMethod;
#[doc(hidden)]
pub use mulbench_arith::OPT_LEVEL;
pub use mulbench_arith::{
    LaneMethod, ModularError, Moduli, PolynomialOptions, PolynomialScratch, PreparedBatch,
    PreparedModulus, Residue, Residues, Transformed, release_memory,
};
pub use mulbench_core::{Error, Multiplier};
pub use plans::{NegacyclicPlan, PolynomialPlan};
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
