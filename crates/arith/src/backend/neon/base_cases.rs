//! The base cases are the portable ones, with an earlier change to the transform.

use super::token::Neon;
use crate::backend::base_cases::{BaseCases, IntegerKernels, Reach, Sums};
use crate::backend::portable::token::Portable;
use crate::backend::thresholds::Thresholds;

impl IntegerKernels for Neon {
    /// Reasoned, not measured: about three quarters of AVX2's. These base cases have half the
    /// speed of AVX2's, which brings the crossing down. The same transform runs on two to four
    /// 128-bit pipes in place of two 256-bit ones, which takes part of that back.
    fn default_thresholds(self) -> Thresholds {
        Thresholds {
            ntt_mul: 256,
            ntt_square: 240,
            ntt_lopsided: 56,
            ..Portable.default_thresholds()
        }
    }

    #[inline(always)]
    fn mul_schoolbook(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        Portable.mul_schoolbook(out, a, b);
    }
}

impl BaseCases for Neon {
    fn reach(self, thresholds: &Thresholds, b_len: usize) -> Reach {
        Portable.reach(thresholds, b_len)
    }

    fn mul(self, thresholds: &Thresholds, out: &mut [u64], a: &[u64], b: &[u64]) {
        Portable.mul(thresholds, out, a, b);
    }

    fn square(self, out: &mut [u64], a: &[u64]) {
        Portable.square(out, a);
    }

    fn sums(self) -> impl Sums {
        Portable
    }
}
