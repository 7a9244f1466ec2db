//! Compiles the vector kernels for the CPU, and chooses between them and `mulx`.

use super::radix::MAX_BLOCKS;
use super::{schoolbook, vertical};
use crate::backend::avx2::lanes::LIMBS;
use crate::backend::avx2::mulx;
use crate::backend::avx2::token::Avx2;
use crate::backend::base_cases::{BaseCases, IntegerKernels, MAX_BASE, Reach, Sums};
use crate::backend::macros::{by_size, with_features};
use crate::backend::straight::Straight;
use crate::backend::thresholds::Thresholds;

/// The lengths from which the two operands of a schoolbook product are faster in vectors.
const VECTOR_MUL: (usize, usize) = (64, 16);

with_features! {
    fn mul_in_vectors(cpu: Avx2, out: &mut [u64], a: &[u64], b: &[u64]) {
        schoolbook::mul(cpu, out, a, b)
    }
    fn mul_vertical_blocks<const BLOCKS>(cpu: Avx2, out: &mut [u64], a: &[u64], b: &[u64]) {
        assert!(BLOCKS == MAX_BLOCKS || a.len().div_ceil(LIMBS) == BLOCKS);
        vertical::mul::<_, BLOCKS>(cpu, out, a, b)
    }
    fn square_blocks<const BLOCKS>(cpu: Avx2, out: &mut [u64], a: &[u64]) {
        assert!(BLOCKS == MAX_BLOCKS || a.len().div_ceil(LIMBS) == BLOCKS);
        schoolbook::square::<_, BLOCKS>(cpu, out, a)
    }
}

fn mul_vertical(cpu: Avx2, out: &mut [u64], a: &[u64], b: &[u64]) {
    type Mul = fn(Avx2, &mut [u64], &[u64], &[u64]);
    let unrolled: &[Mul] = &by_size!(N in 6 7 8 9 10 11 12 13 14 15 16 => mul_vertical_blocks::<N>);
    match unrolled.get(a.len().div_ceil(LIMBS).wrapping_sub(6)) {
        Some(kernel) => kernel(cpu, out, a, b),
        None => mul_vertical_blocks::<MAX_BLOCKS>(cpu, out, a, b),
    }
}

fn square_in_vectors(cpu: Avx2, out: &mut [u64], a: &[u64]) {
    type Square = fn(Avx2, &mut [u64], &[u64]);
    let unrolled: &[Square] = &by_size!(N in 11 12 13 14 15 16 => square_blocks::<N>);
    match unrolled.get(a.len().div_ceil(LIMBS).wrapping_sub(11)) {
        Some(kernel) => kernel(cpu, out, a),
        None => square_blocks::<MAX_BLOCKS>(cpu, out, a),
    }
}

impl IntegerKernels for Avx2 {
    fn default_thresholds(self) -> Thresholds {
        Thresholds {
            vertical_mul: 17,
            split_mul: 150,
            split_square: 130,
            ntt_mul: 340,
            ntt_square: 320,
            ntt_lopsided: 75,
        }
    }

    fn has_vertical_kernel(self) -> bool {
        true
    }

    #[inline(always)]
    fn straight(self) -> Straight {
        mulx::straight(self)
    }

    #[inline(always)]
    fn mul_schoolbook(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if b.len() <= mulx::WINDOW {
            mulx::mul_strip(self, out, a, b);
        } else if a.len() < VECTOR_MUL.0 || b.len() < VECTOR_MUL.1 {
            mulx::mul_strips(self, out, a, b);
        } else {
            mul_in_vectors(self, out, a, b);
        }
    }
}

impl BaseCases for Avx2 {
    fn reach(self, thresholds: &Thresholds, b_len: usize) -> Reach {
        if b_len >= thresholds.vertical_mul {
            Reach::balanced(b_len)
        } else if b_len >= VECTOR_MUL.1 {
            Reach::up_to(MAX_BASE)
        } else if b_len <= mulx::THIN {
            // A pass is slow enough to be fed from the second-level cache.
            Reach::up_to(16_384)
        } else {
            // The later strips find their slice of the output in the first-level cache.
            Reach::up_to(1024)
        }
    }

    fn mul(self, thresholds: &Thresholds, out: &mut [u64], a: &[u64], b: &[u64]) {
        if b.len() >= thresholds.vertical_mul {
            mul_vertical(self, out, a, b);
        } else if !self.straight().mul(out, a, b) {
            self.mul_schoolbook(out, a, b);
        }
    }

    fn square(self, out: &mut [u64], a: &[u64]) {
        if !self.straight().square(out, a) {
            square_in_vectors(self, out, a);
        }
    }

    fn sums(self) -> impl Sums {
        self
    }
}

impl Sums for Avx2 {
    fn add_assign(self, x: &mut [u64], y: &[u64]) -> bool {
        mulx::add_assign(x, y)
    }

    fn sub_assign(self, x: &mut [u64], y: &[u64]) -> bool {
        mulx::sub_assign(x, y)
    }

    fn sub(self, out: &mut [u64], x: &[u64], y: &[u64]) -> bool {
        mulx::sub(out, x, y)
    }
}
