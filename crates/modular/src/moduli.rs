//! The reductions of `mulbench-base`, over the harness's multipliers.

use std::sync::Arc;

use mulbench_base::reduction::{self, Multiply};
use mulbench_core::{Error, Multiplier};

#[derive(Clone)]
pub(crate) struct AnyMultiplier(pub(crate) Arc<dyn Multiplier>);

impl Multiply for AnyMultiplier {
    fn name(&self) -> String {
        self.0.info().name
    }

    #[inline]
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
        self.0.mul(out, a, b, scratch);
    }

    #[inline]
    fn square(&self, out: &mut [u64], a: &[u64], scratch: &mut [u64]) {
        self.0.square(out, a, scratch);
    }

    fn scratch_len(&self, a_len: usize, b_len: usize) -> usize {
        self.0.scratch_len(a_len, b_len)
    }

    fn reduction_cutoff(&self) -> usize {
        self.0.reduction_cutoff()
    }
}

/// A modulus prepared for Barrett's reduction. It may be even, and operands stay in plain form.
pub struct Barrett(reduction::Barrett<AnyMultiplier>);

impl Barrett {
    /// Prepares `modulus`, which must be at least 2. Its length, `n`, excludes leading zero limbs.
    pub fn new(multiplier: Arc<dyn Multiplier>, modulus: &[u64]) -> Result<Self, Error> {
        reduction::Barrett::new(AnyMultiplier(multiplier), modulus).map(Self)
    }

    /// Writes `a * b mod m` to `out`, for operands below `m`. Panics unless each has `n` limbs.
    #[inline]
    pub fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.0.mul(out, a, b);
    }

    /// The quotient and the remainder of `x / m`, in `n` limbs each. Panics if that is too few.
    pub fn div_rem(&mut self, x: &[u64]) -> (&[u64], &[u64]) {
        self.0.div_rem(x)
    }
}

/// An odd modulus prepared for Montgomery's reduction, which works on `x R mod m` in place of `x`.
///
/// Every slice has `n` limbs, the length of the modulus without leading zero limbs, and every
/// operand is below the modulus. The methods panic on another length.
pub struct Montgomery(reduction::Montgomery<AnyMultiplier>);

impl Montgomery {
    /// Prepares `modulus`, which must be odd and at least 3.
    ///
    /// The reduction goes word by word under the multiplier's
    /// [`reduction_cutoff`](Multiplier::reduction_cutoff), and by products from there on.
    pub fn new(multiplier: Arc<dyn Multiplier>, modulus: &[u64]) -> Result<Self, Error> {
        reduction::Montgomery::new(AnyMultiplier(multiplier), modulus).map(Self)
    }

    /// Writes the Montgomery form of `x` to `out`.
    pub fn enter(&mut self, out: &mut [u64], x: &[u64]) {
        self.0.enter(out, x);
    }

    /// Writes the number whose Montgomery form is `x` to `out`.
    pub fn leave(&mut self, out: &mut [u64], x: &[u64]) {
        self.0.leave(out, x);
    }

    /// Writes the product modulo `m` to `out`. All three are in Montgomery form.
    #[inline]
    pub fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.0.mul(out, a, b);
    }
}
