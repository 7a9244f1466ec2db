//! Karatsuba's additive form. With `a = a0 + a1 X` and `b = b0 + b1 X`, in blocks of `m` digits:
//!
//! ```text
//! z0 = a0 b0 = l0 + h0 X      z2 = a1 b1 = l2 + h2 X      t = (a0 + a1)(b0 + b1)
//!
//! a b = z0 + (t - z0 - z2) X + z2 X^2
//!     = l0 + (-u - l0) X + (u - h2) X^2 + h2 X^3 + t X        where u = l2 - h0
//! ```
//!
//! The second form shares the subtraction `u` between two blocks. A sum is below `2X`. Its top bit
//! is kept out of the smaller product and made up for afterwards, so all three products have `m`
//! digits.

use mulbench_core::count::{Cutoffs, Digits, Form, Mode, Phase, Recursive, Split};
use mulbench_core::{Algorithm, DigitKind, Info, MethodKind};

use crate::quadratic::{Comba, Order, Schoolbook};
use crate::ring;

/// Karatsuba over the base case `B`.
#[derive(Clone, Copy)]
pub(crate) struct Karatsuba<B>(pub(crate) B);

/// What depends on Karatsuba's base case.
pub(crate) trait Base: Order {
    const REDUCTION_CUTOFF: usize;

    fn karatsuba_info() -> Info;

    fn cutoffs() -> Cutoffs;

    fn extend(algorithm: Algorithm, ring_cutoff: usize) -> Algorithm;
}

impl Base for Schoolbook {
    const REDUCTION_CUTOFF: usize = 240;

    fn karatsuba_info() -> Info {
        Info::new("karatsuba", "additive Karatsuba over schoolbook")
            .ours(MethodKind::Karatsuba, DigitKind::Limbs)
    }

    fn cutoffs() -> Cutoffs {
        Cutoffs::new(20, 40).with_ring(32)
    }

    fn extend(algorithm: Algorithm, ring_cutoff: usize) -> Algorithm {
        algorithm.with_ring(ring::karatsuba(ring_cutoff))
    }
}

impl Base for Comba {
    const REDUCTION_CUTOFF: usize = 420;

    fn karatsuba_info() -> Info {
        Info::new("karatsuba-comba", "additive Karatsuba over Comba")
            .ours(MethodKind::KaratsubaComba, DigitKind::Limbs)
    }

    fn cutoffs() -> Cutoffs {
        Cutoffs::new(36, 80)
    }

    // Without carries, rows and columns are one method, so `karatsuba` has the only `ring-mul`.
    fn extend(algorithm: Algorithm, _ring_cutoff: usize) -> Algorithm {
        algorithm
    }
}

impl<B: Base> Split for Karatsuba<B> {
    fn info(&self) -> Info {
        B::karatsuba_info()
    }

    fn cutoffs(&self) -> Option<Cutoffs> {
        Some(B::cutoffs())
    }

    fn reduction_cutoff(&self) -> usize {
        B::REDUCTION_CUTOFF
    }

    fn part_len(&self, len: usize) -> usize {
        len.div_ceil(2)
    }

    fn step_scratch(&self, len: usize, _: usize) -> usize {
        step_scratch(len)
    }

    #[inline]
    fn step<M: Mode, F: Form>(
        recursive: &Recursive<Self>,
        digits: Digits<M>,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        scratch: &mut [u64],
    ) {
        step::<Self, M, F>(recursive, digits, out, a, b, scratch);
    }

    #[inline]
    fn base<M: Mode, F: Form>(digits: Digits<M>, out: &mut [u64], a: &[u64], b: &[u64]) {
        B::multiply::<M, F>(digits, out, a, b);
    }

    fn extend(&self, algorithm: Algorithm, ring_cutoff: usize) -> Algorithm {
        B::extend(algorithm, ring_cutoff)
    }
}

/// The room for `t`.
pub(crate) fn step_scratch(len: usize) -> usize {
    2 * len.div_ceil(2)
}

/// One level, within any recursion.
pub(crate) fn step<S: Split, M: Mode, F: Form>(
    recursive: &Recursive<S>,
    digits: Digits<M>,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    scratch: &mut [u64],
) {
    let m = a.len().div_ceil(2);
    let ((a0, a1), (b0, b1)) = (a.split_at(m), b.split_at(m));
    let (t, scratch) = scratch.split_at_mut(2 * m);
    let (z0, z2) = out.split_at_mut(2 * m);

    // The sums borrow the place of z0 until their product is made.
    let (a_sum, b_sum) = z0.split_at_mut(m);
    let evaluation = digits.phase(Phase::Evaluation);
    let a_carry = evaluation.add(a_sum, a0, a1);
    let (b_carry, b_sum) = if F::IS_SQUARE {
        (a_carry, &*a_sum)
    } else {
        (evaluation.add(b_sum, b0, b1), &*b_sum)
    };
    recursive.part::<M, F>(digits, t, a_sum, b_sum, scratch);
    let mut t_top = a_carry * b_carry;
    for (carry, other_sum) in [(a_carry, b_sum), (b_carry, a_sum)] {
        if carry != 0 {
            let overflow = digits.phase(Phase::Overflow);
            t_top += overflow.add_assign(&mut t[m..], other_sum);
        }
    }

    recursive.part::<M, F>(digits, z0, a0, b0, scratch);
    recursive.part::<M, F>(digits, z2, a1, b1, scratch);
    interpolate(digits.phase(Phase::Interpolation), out, t, t_top);
}

/// Turns `z0` and `z2`, side by side in `out`, into the product. A `top` is what a value has above
/// its digits.
#[inline]
fn interpolate<M: Mode>(digits: Digits<M>, out: &mut [u64], t: &[u64], t_top: i64) {
    let m = t.len() / 2;
    let (z0, z2) = out.split_at_mut(2 * m);
    let ((l0, h0), (l2, h2)) = (z0.split_at_mut(m), z2.split_at_mut(m));

    let u_top = digits.sub_assign(l2, h0);
    let u = l2;
    // The block at X takes the place of h0, and the block at X^2 that of u.
    let at_x = h0;
    let at_x_top = digits.sub(at_x, &t[..m], u) + digits.sub_assign(at_x, l0) - u_top;
    let at_x2 = u;
    let at_x2_top = digits.sub_assign(at_x2, h2) + digits.add_assign(at_x2, &t[m..]) + u_top;

    let passed_on = digits.carry_into(at_x2, at_x_top);
    digits.carry_into(h2, passed_on + at_x2_top + t_top);
}
