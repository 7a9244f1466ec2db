//! Compiles the vector kernels for the CPU, and chooses between them and `mulx`.

use mulbench_core::limb;

use super::{schoolbook, vertical};
use crate::backend::avx2::mulx;
use crate::backend::avx2::token::Avx2;
use crate::backend::base_cases::{BaseCases, IntegerKernels, MAX_BASE, Reach, Sums};
use crate::backend::macros::with_features;
use crate::backend::thresholds::Thresholds;

/// The lengths from which the two operands of a schoolbook product are faster in vectors.
const VECTOR_MUL: (usize, usize) = (28, 16);
/// The same for a square.
const VECTOR_SQUARE: usize = 26;

with_features! {
    fn mul_in_vectors(cpu: Avx2, out: &mut [u64], a: &[u64], b: &[u64]) {
        schoolbook::mul(cpu, out, a, b)
    }
    fn mul_vertical(cpu: Avx2, out: &mut [u64], a: &[u64], b: &[u64]) {
        vertical::mul(cpu, out, a, b)
    }
    fn square_in_vectors(cpu: Avx2, out: &mut [u64], a: &[u64]) {
        schoolbook::square(cpu, out, a)
    }
}

/// Writes `a * b` to `out` by the schoolbook method, for `1 <= b.len() <= a.len()` within reach.
#[inline(always)]
fn mul(cpu: Avx2, out: &mut [u64], a: &[u64], b: &[u64]) {
    if b.len() <= mulx::WINDOW {
        mulx::mul_strip(cpu, out, a, b);
    } else if a.len() == b.len() && a.len() <= 2 * mulx::WINDOW {
        mulx::mul_wide(cpu, out, a, b);
    } else if a.len() < VECTOR_MUL.0 || b.len() < VECTOR_MUL.1 {
        mulx::mul_strips(cpu, out, a, b);
    } else {
        mul_in_vectors(cpu, out, a, b);
    }
}

/// Squares fewer than [`VECTOR_SQUARE`] limbs as `a0^2 + 2 a0 a1 Y + a1^2 Y^2`.
fn square_halves(cpu: Avx2, out: &mut [u64], a: &[u64]) {
    let (a0, a1) = a.split_at(a.len() / 2);
    let (low, high) = out.split_at_mut(2 * a0.len());
    cpu.square(low, a0);
    cpu.square(high, a1);
    let cross = &mut [0; VECTOR_SQUARE][..a.len()];
    if !mulx::mul_straight(cpu, cross, a1, a0) {
        mul(cpu, cross, a1, a0);
    }
    let (middle, top) = out[a0.len()..].split_at_mut(a.len());
    let carries = [
        mulx::add_assign(middle, cross),
        mulx::add_assign(middle, cross),
    ];
    limb::add_limb(top, carries.into_iter().map(u64::from).sum());
}

impl IntegerKernels for Avx2 {
    fn default_thresholds(self) -> Thresholds {
        Thresholds {
            vertical_mul: 23,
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
    fn mul_straight(self, out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
        mulx::mul_straight(self, out, a, b)
    }

    #[inline(always)]
    fn mul_schoolbook(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        mul(self, out, a, b);
    }
}

impl BaseCases for Avx2 {
    fn reach(self, thresholds: &Thresholds, b_len: usize) -> Reach {
        if b_len >= thresholds.vertical_mul {
            Reach::balanced(b_len)
        } else if b_len >= VECTOR_MUL.1 {
            Reach::up_to(MAX_BASE)
        } else {
            // The later strips find their slice of the output in the first-level cache.
            Reach::up_to(1024)
        }
    }

    fn mul(self, thresholds: &Thresholds, out: &mut [u64], a: &[u64], b: &[u64]) {
        if b.len() >= thresholds.vertical_mul {
            mul_vertical(self, out, a, b);
        } else if !mulx::mul_straight(self, out, a, b) {
            mul(self, out, a, b);
        }
    }

    fn square(self, out: &mut [u64], a: &[u64]) {
        match a.len() {
            ..=mulx::MAX_SQUARE => mulx::square_straight(self, out, a),
            VECTOR_SQUARE.. => square_in_vectors(self, out, a),
            _ => square_halves(self, out, a),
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
