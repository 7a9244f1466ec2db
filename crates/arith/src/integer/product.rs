//! The integer products that users call.

use super::choice;
use super::direct::{self, Direct};
use crate::Engine;
use crate::backend::base_cases::IntegerKernels;
use crate::backend::straight::Straight;
use crate::backend::thresholds::Thresholds;
use crate::backend::{Cpu, dispatch};
use crate::error::{OperandError, check_output};

/// What picks the method of a product by its lengths.
#[derive(Clone, Debug)]
pub(crate) struct Methods {
    straight: Straight,
    pub(super) thresholds: Thresholds,
}

impl Methods {
    pub(crate) fn of(cpu: Cpu) -> Self {
        dispatch!(cpu, kernels => Self {
            straight: kernels.straight(),
            thresholds: kernels.default_thresholds(),
        })
    }
}

impl Engine {
    /// Returns `a * b` in `a.len() + b.len()` limbs.
    pub fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut out = vec![0; a.len() + b.len()];
        self.write_product(&mut out, a, b);
        out
    }

    /// Returns `a * a` in `2 * a.len()` limbs.
    pub fn square(&self, a: &[u64]) -> Vec<u64> {
        let mut out = vec![0; 2 * a.len()];
        self.write_square(&mut out, a);
        out
    }

    /// Writes `a * b` to `out`. Fails unless that has exactly `a.len() + b.len()` limbs.
    #[inline(always)]
    pub fn mul_into(&self, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), OperandError> {
        check_output(out, a.len() + b.len()).map(|()| self.write_product(out, a, b))
    }

    /// Writes `a * a` to `out`. Fails unless that has exactly `2 * a.len()` limbs.
    #[inline(always)]
    pub fn square_into(&self, out: &mut [u64], a: &[u64]) -> Result<(), OperandError> {
        check_output(out, 2 * a.len()).map(|()| self.write_square(out, a))
    }

    /// Only the choice of a straight-line kernel is inlined: saving the registers that the other
    /// paths need would add a fifth to a 256-bit product.
    #[inline(always)]
    pub(crate) fn write_product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if !self.methods.straight.mul(out, a, b) {
            self.looped_product(out, a, b);
        }
    }

    #[inline(never)]
    fn looped_product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if !dispatch!(self.cpu, kernels => direct::mul_small(kernels, out, a, b)) {
            self.large_product(out, a, b);
        }
    }

    #[inline(always)]
    pub(crate) fn write_square(&self, out: &mut [u64], a: &[u64]) {
        if !self.methods.straight.square(out, a) {
            self.looped_square(out, a);
        }
    }

    #[inline(never)]
    fn looped_square(&self, out: &mut [u64], a: &[u64]) {
        if !dispatch!(self.cpu, kernels => direct::square_small(kernels, out, a)) {
            self.large_square(out, a);
        }
    }

    #[inline(never)]
    fn large_product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        dispatch!(self.cpu, kernels => {
            choice::mul(Direct::new(kernels, &self.methods.thresholds), &self.threads, out, a, b);
        });
    }

    #[inline(never)]
    fn large_square(&self, out: &mut [u64], a: &[u64]) {
        dispatch!(self.cpu, kernels => {
            choice::square(Direct::new(kernels, &self.methods.thresholds), &self.threads, out, a);
        });
    }
}
