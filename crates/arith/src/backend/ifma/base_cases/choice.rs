//! Compiles the IFMA kernels for the CPU, and chooses among them.

use super::linear::{Operator, combine};
use super::radix::Radix;
use super::schoolbook::{self, MAX_BLOCKS};
use super::{straight, vertical};
use crate::backend::avx2::mulx;
use crate::backend::base_cases::{BaseCases, IntegerKernels, MAX_BASE, Reach, Sums};
use crate::backend::ifma::token::Ifma;
use crate::backend::macros::{by_size, with_features};
use crate::backend::straight::Straight;
use crate::backend::thresholds::Thresholds;

/// For a shorter operand of 1 to 8 limbs, the longest that is faster by `mulx`.
const SCALAR_REACH: [usize; mulx::WINDOW] = [usize::MAX, 21, 17, 13, 11, 10, 18, 12];
/// The most limbs that fit in one block.
const SHORT: usize = 6;

type Mul = fn(Ifma, &mut [u64], &[u64], &[u64]);

/// Kernels for a long operand, by the limbs of the short one.
static SHORT_PRODUCTS: [Mul; SHORT] = by_size!(N in 1 2 3 4 5 6 => mul_short::<N>);

with_features! {
    fn mul_blocks<const BLOCKS>(cpu: Ifma, out: &mut [u64], a: &[u64], b: &[u64]) {
        assert!(Radix::<52>::blocks(a.len()) == BLOCKS && Radix::<52>::blocks(b.len()) == BLOCKS);
        schoolbook::mul::<_, BLOCKS>(cpu, out, a, b)
    }
    fn square_blocks<const BLOCKS>(cpu: Ifma, out: &mut [u64], a: &[u64]) {
        assert!(Radix::<52>::blocks(a.len()) == BLOCKS);
        schoolbook::square::<_, BLOCKS>(cpu, out, a)
    }
    fn mul_short<const N>(cpu: Ifma, out: &mut [u64], a: &[u64], b: &[u64]) {
        schoolbook::mul_short(cpu, out, a, &b[..N])
    }
    fn mul_any(cpu: Ifma, out: &mut [u64], a: &[u64], b: &[u64]) {
        schoolbook::mul::<_, MAX_BLOCKS>(cpu, out, a, b)
    }
    fn square_any(cpu: Ifma, out: &mut [u64], a: &[u64]) {
        schoolbook::square::<_, MAX_BLOCKS>(cpu, out, a)
    }
    fn mul_vertical(cpu: Ifma, out: &mut [u64], a: &[u64], b: &[u64]) {
        vertical::mul(cpu, out, a, b)
    }
    fn add_assign(cpu: Ifma, x: &mut [u64], y: &[u64]) -> bool {
        combine(cpu, Operator::Add, x, None, y)
    }
    fn sub_assign(cpu: Ifma, x: &mut [u64], y: &[u64]) -> bool {
        combine(cpu, Operator::Subtract, x, None, y)
    }
    fn sub(cpu: Ifma, out: &mut [u64], x: &[u64], y: &[u64]) -> bool {
        combine(cpu, Operator::Subtract, out, Some(x), y)
    }
}

/// The schoolbook product, with no scalar kernel for the shortest operands.
#[inline(always)]
fn mul_in_vectors(cpu: Ifma, out: &mut [u64], a: &[u64], b: &[u64]) {
    if a.len() != b.len() || !straight::mul_in_vectors(cpu, out, a, b) {
        mul_other(cpu, out, a, b);
    }
}

#[inline(always)]
fn square_in_vectors(cpu: Ifma, out: &mut [u64], a: &[u64]) {
    if !straight::square_in_vectors(cpu, out, a) {
        square_other(cpu, out, a);
    }
}

#[inline(never)]
fn mul_other(cpu: Ifma, out: &mut [u64], a: &[u64], b: &[u64]) {
    match (Radix::<52>::blocks(a.len()), Radix::<52>::blocks(b.len())) {
        (_, 1) => SHORT_PRODUCTS[b.len() - 1](cpu, out, a, b),
        (2, 2) => mul_blocks::<2>(cpu, out, a, b),
        (4, 4) => mul_blocks::<4>(cpu, out, a, b),
        (5, 5) => mul_blocks::<5>(cpu, out, a, b),
        _ => mul_any(cpu, out, a, b),
    }
}

#[inline(never)]
fn square_other(cpu: Ifma, out: &mut [u64], a: &[u64]) {
    match Radix::<52>::blocks(a.len()) {
        7 => square_blocks::<7>(cpu, out, a),
        8 => square_blocks::<8>(cpu, out, a),
        9 => square_blocks::<9>(cpu, out, a),
        10 => square_blocks::<10>(cpu, out, a),
        _ => square_any(cpu, out, a),
    }
}

impl IntegerKernels for Ifma {
    const SMALL_LIMBS: usize = 48;

    fn default_thresholds(self) -> Thresholds {
        Thresholds {
            vertical_mul: 72,
            split_mul: 280,
            split_square: 160,
            ntt_mul: 485,
            ntt_square: 600,
            ntt_lopsided: 130,
        }
    }

    fn has_vertical_kernel(self) -> bool {
        true
    }

    #[inline(always)]
    fn straight(self) -> Straight {
        straight::kernels(self)
    }

    #[inline(always)]
    fn mul_schoolbook(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if SCALAR_REACH
            .get(b.len() - 1)
            .is_some_and(|&reach| a.len() <= reach)
        {
            mulx::mul_strip(self.avx2(), out, a, b);
        } else {
            mul_in_vectors(self, out, a, b);
        }
    }

    fn single_kernels(self) -> Option<(impl BaseCases, impl BaseCases)> {
        Some((OnlySchoolbook(self), OnlyVertical(self)))
    }
}

impl BaseCases for Ifma {
    fn reach(self, thresholds: &Thresholds, b_len: usize) -> Reach {
        if b_len >= thresholds.vertical_mul {
            Reach::balanced(b_len)
        } else {
            OnlySchoolbook(self).reach(thresholds, b_len)
        }
    }

    fn mul(self, thresholds: &Thresholds, out: &mut [u64], a: &[u64], b: &[u64]) {
        if b.len() >= thresholds.vertical_mul {
            mul_vertical(self, out, a, b);
        } else if !self.straight().mul(out, a, b) {
            self.mul_schoolbook(out, a, b);
        }
    }

    #[inline(always)]
    fn square(self, out: &mut [u64], a: &[u64]) {
        if !self.straight().square(out, a) {
            square_in_vectors(self, out, a);
        }
    }

    fn sums(self) -> impl Sums {
        self
    }
}

impl Sums for Ifma {
    fn add_assign(self, x: &mut [u64], y: &[u64]) -> bool {
        add_assign(self, x, y)
    }

    fn sub_assign(self, x: &mut [u64], y: &[u64]) -> bool {
        sub_assign(self, x, y)
    }

    fn sub(self, out: &mut [u64], x: &[u64], y: &[u64]) -> bool {
        sub(self, out, x, y)
    }
}

#[derive(Clone, Copy)]
struct OnlySchoolbook(Ifma);

impl BaseCases for OnlySchoolbook {
    fn reach(self, _: &Thresholds, b_len: usize) -> Reach {
        Reach::up_to(if b_len > SHORT { MAX_BASE } else { usize::MAX })
    }

    #[inline]
    fn mul(self, _: &Thresholds, out: &mut [u64], a: &[u64], b: &[u64]) {
        mul_in_vectors(self.0, out, a, b);
    }

    #[inline]
    fn square(self, out: &mut [u64], a: &[u64]) {
        square_in_vectors(self.0, out, a);
    }

    fn sums(self) -> impl Sums {
        self.0
    }
}

#[derive(Clone, Copy)]
struct OnlyVertical(Ifma);

impl BaseCases for OnlyVertical {
    fn reach(self, _: &Thresholds, b_len: usize) -> Reach {
        Reach::balanced(b_len.max(SHORT))
    }

    #[inline]
    fn mul(self, _: &Thresholds, out: &mut [u64], a: &[u64], b: &[u64]) {
        mul_vertical(self.0, out, a, b);
    }

    #[inline]
    fn square(self, out: &mut [u64], a: &[u64]) {
        mul_vertical(self.0, out, a, a);
    }

    fn sums(self) -> impl Sums {
        self.0
    }
}
