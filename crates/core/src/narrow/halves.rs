//! Three products of half the length, on digits. With `a = a0 + a1 Y` and `b = b0 + b1 Y`:
//!
//! ```text
//! z0 = a0 b0      z2 = a1 b1      t = (a0 ± a1)(b0 ± b1)
//! ```
//!
//! A [`Halving`] chooses the sign, and finds the middle term `a0 b1 + a1 b0` from the three.
//! Nothing is carried until the whole product is done.
//!
//! Each level makes the digits of `t`'s operands one bit longer. After three levels a sum is below
//! 2^63. A difference is below 2^62 in magnitude, so a base case may take one more difference.
//! Both still fit a signed word.

use std::marker::PhantomData;

use super::column::{MAX_COLUMN, Stored, Sum, load, store, take_digit};
use super::convert::{DIGIT_BITS, digit_len};
use super::kernel::Kernel;
use super::unrolled::{MAX_UNROLLED, Unrolled};
use crate::count::{Cutoffs, Form, Product, Square};

const MAX_LEVELS: usize = (i64::BITS - 1 - DIGIT_BITS) as usize;
const _: () = assert!(MAX_UNROLLED << MAX_LEVELS <= MAX_COLUMN);

/// What sets one three-product method apart from another.
pub trait Halving: Copy + Send + Sync + 'static {
    /// The default lengths, in limbs, at or below which the base case is used.
    fn cutoffs() -> Cutoffs;

    /// The base case.
    fn base() -> &'static Unrolled;

    /// A digit of `a0 ± a1`, as a signed word.
    fn operand(a0: u64, a1: u64) -> u64;

    /// One column each of the product's second and third quarters. The arguments are the matching
    /// columns of the low and the high half of `z0`, `z2` and `t`.
    fn inner_quarters(z0: [Sum; 2], z2: [Sum; 2], t: [Sum; 2]) -> [Sum; 2];
}

/// A [`Halving`] applied down to its cutoff.
#[derive(Clone, Copy, Debug)]
pub struct Halves<H> {
    /// In digits, and at most [`MAX_UNROLLED`].
    cutoffs: Cutoffs,
    method: PhantomData<H>,
}

impl<H: Halving> Default for Halves<H> {
    fn default() -> Self {
        Self::new(H::cutoffs())
    }
}

impl<H: Halving> Halves<H> {
    pub(super) fn new(limbs: Cutoffs) -> Self {
        let [mul, square] = [limbs.of::<Product>(), limbs.of::<Square>()].map(digit_len);
        Self {
            cutoffs: Cutoffs::new(mul, square),
            method: PhantomData,
        }
    }

    /// The most digits that the spare bits allow.
    #[inline]
    pub(super) fn longest<F: Form>(&self) -> usize {
        self.cutoffs.of::<F>() << MAX_LEVELS
    }

    /// `out = a * b`, for equal lengths from 1 to [`longest`](Self::longest).
    #[inline]
    pub(super) fn multiply<F: Form>(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        scratch: &mut [u64],
    ) {
        if a.len() <= self.cutoffs.of::<F>() {
            H::base().digits::<F>(out, a, b);
        } else {
            self.split_and_carry::<F>(out, a, b, scratch);
        }
    }

    #[inline(never)]
    fn split_and_carry<F: Form>(&self, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
        let (sums, scratch) = scratch.split_at_mut(2 * out.len());
        let sums = sums.as_chunks_mut().0;
        self.step::<F>(sums, a, b, scratch);
        let mut carry = Sum::default();
        for (digit, &sum) in out.iter_mut().zip(&*sums) {
            carry += load(sum);
            *digit = take_digit(&mut carry);
        }
    }

    #[inline]
    fn part<F: Form>(&self, out: &mut [Stored], a: &[u64], b: &[u64], scratch: &mut [u64]) {
        if a.len() <= self.cutoffs.of::<F>() {
            H::base().sums::<F>(out, a, b);
        } else {
            self.step::<F>(out, a, b, scratch);
        }
    }

    fn step<F: Form>(&self, out: &mut [Stored], a: &[u64], b: &[u64], scratch: &mut [u64]) {
        let m = a.len().div_ceil(2);
        let ((a0, a1), (b0, b1)) = (a.split_at(m), b.split_at(m));
        let (operands, scratch) = scratch.split_at_mut(2 * m);
        let (t, scratch) = scratch.split_at_mut(4 * m);
        let ((x, y), t) = (operands.split_at_mut(m), t.as_chunks_mut().0);
        Self::join_halves(x, a0, a1);
        if !F::IS_SQUARE {
            Self::join_halves(y, b0, b1);
        }
        let (z0, z2) = out.split_at_mut(2 * m);
        self.part::<F>(z0, a0, b0, scratch);
        self.part::<F>(z2, a1, b1, scratch);
        self.part::<F>(t, x, if F::IS_SQUARE { x } else { y }, scratch);

        let ((l0, h0), (l2, h2)) = (z0.split_at_mut(m), z2.split_at_mut(m));
        let (t_low, t_high) = (&t[..m], &t[m..][..m]);
        let mut recombine = |i: usize, h2: Stored| {
            let [z0, z2, t] = [[l0[i], h0[i]], [l2[i], h2], [t_low[i], t_high[i]]];
            [h0[i], l2[i]] = H::inner_quarters(z0.map(load), z2.map(load), t.map(load)).map(store);
        };
        // At an odd length, the high half of z2 is two columns short.
        (0..m).zip(&*h2).for_each(|(i, &h2)| recombine(i, h2));
        (h2.len()..m).for_each(|i| recombine(i, Stored::default()));
    }

    /// `out = low ± high`, where `high` may be one digit short.
    #[inline(always)]
    fn join_halves(out: &mut [u64], low: &[u64], high: &[u64]) {
        out[low.len() - 1] = H::operand(low[low.len() - 1], 0);
        for (out, (&low, &high)) in out.iter_mut().zip(low.iter().zip(high)) {
            *out = H::operand(low, high);
        }
    }

    #[inline]
    fn checked<F: Form>(&self, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
        let n = a.len();
        assert!(
            b.len() == n && out.len() == 2 * n,
            "the lengths must be n, n and 2n"
        );
        assert!(n <= self.max_digits(), "too many digits for this kernel");
        if n > 0 {
            self.multiply::<F>(out, a, b, scratch);
        }
    }
}

impl<H: Halving> Kernel for Halves<H> {
    #[inline]
    fn max_digits(&self) -> usize {
        self.longest::<Product>().min(self.longest::<Square>())
    }

    fn scratch_len(&self, len: usize) -> usize {
        if len << MAX_LEVELS <= self.max_digits() {
            return 0;
        }
        // The sums take 4 len words, and level i takes 6m, where m < len / 2^i + 1.
        10 * len + 6 * MAX_LEVELS
    }

    #[inline]
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
        self.checked::<Product>(out, a, b, scratch);
    }

    #[inline]
    fn square(&self, out: &mut [u64], a: &[u64], scratch: &mut [u64]) {
        self.checked::<Square>(out, a, a, scratch);
    }
}
