//! Base cases in plain Rust.

use mulbench_base::limb;

use super::schoolbook;
use super::token::Portable;
use crate::backend::base_cases::{BaseCases, IntegerKernels, Reach, Sums};
use crate::backend::thresholds::{MAX_SPLIT, Thresholds};

impl IntegerKernels for Portable {
    fn default_thresholds(self) -> Thresholds {
        Thresholds {
            vertical_mul: MAX_SPLIT,
            split_mul: 22,
            split_square: 36,
            ntt_mul: 1200,
            ntt_square: 680,
            ntt_lopsided: 220,
        }
    }

    #[inline(always)]
    fn mul_schoolbook(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        schoolbook::mul(out, a, b);
    }
}

impl BaseCases for Portable {
    fn reach(self, _: &Thresholds, _: usize) -> Reach {
        Reach::up_to(usize::MAX)
    }

    fn mul(self, _: &Thresholds, out: &mut [u64], a: &[u64], b: &[u64]) {
        schoolbook::mul(out, a, b);
    }

    fn square(self, out: &mut [u64], a: &[u64]) {
        schoolbook::square(out, a);
    }

    fn sums(self) -> impl Sums {
        self
    }
}

impl Sums for Portable {
    fn add_assign(self, x: &mut [u64], y: &[u64]) -> bool {
        limb::add_assign(x, y)
    }

    fn sub_assign(self, x: &mut [u64], y: &[u64]) -> bool {
        limb::sub_assign(x, y)
    }

    fn sub(self, out: &mut [u64], x: &[u64], y: &[u64]) -> bool {
        limb::sub(out, x, y)
    }
}
