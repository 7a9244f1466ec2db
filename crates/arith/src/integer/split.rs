//! Cuts a product down to a back end's base case.
//!
//! Operands of similar lengths are halved by a [`Halving`]. A much longer operand is cut into
//! slices `a_i` of one length, and with `Y` as their radix `a b` is the sum of `a_i b Y^i`.

use core::marker::PhantomData;

use mulbench_base::limb;

use crate::backend::base_cases::{BaseCases, Sums};
use crate::backend::thresholds::Thresholds;

/// One level of a recursion, which makes a product from products of half the length.
///
/// With `h` as half the longer operand, rounded up, it may keep `2h` limbs of the scratch.
pub(super) trait Halving: Copy + Send + Sync + 'static {
    /// For `a.len() >= b.len() > h`.
    fn mul(
        split: Split<impl BaseCases, Self>,
        out: &mut [u64],
        operands: [&[u64]; 2],
        scratch: &mut [u64],
    );

    fn square(split: Split<impl BaseCases, Self>, out: &mut [u64], a: &[u64], scratch: &mut [u64]);
}

/// The recursion over one back end.
#[derive(Clone, Copy)]
pub(super) struct Split<'a, K, H> {
    halving: PhantomData<H>,
    pub(super) kernels: K,
    pub(super) thresholds: &'a Thresholds,
}

/// The limbs of scratch for a product or a square, for `a_len >= b_len`.
///
/// By induction: halves of `h` limbs take `2h + 3h`, and slices take `b_len` more than a product
/// that is a base case or has at most `b_len` limbs a side.
pub(super) fn scratch_len(a_len: usize, b_len: usize) -> usize {
    3 * a_len.min(2 * b_len)
}

impl<'a, K: BaseCases, H: Halving> Split<'a, K, H> {
    pub(super) fn new(kernels: K, thresholds: &'a Thresholds) -> Self {
        Self {
            halving: PhantomData,
            kernels,
            thresholds,
        }
    }

    /// Writes `a * b` to `out`. Neither operand is empty.
    pub(super) fn mul(self, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
        let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
        if b.len() < self.thresholds.split_mul {
            let reach = self.kernels.reach(self.thresholds, b.len());
            if a.len() <= reach.longest {
                self.kernels.mul(self.thresholds, out, a, b);
            } else {
                self.mul_slices(out, a, b, reach.slice, scratch);
            }
        } else if b.len() > a.len().div_ceil(2) {
            H::mul(self, out, [a, b], scratch);
        } else {
            self.mul_slices(out, a, b, b.len(), scratch);
        }
    }

    /// Writes `a * a` to `out`. The operand is not empty.
    pub(super) fn square(self, out: &mut [u64], a: &[u64], scratch: &mut [u64]) {
        if a.len() < self.thresholds.split_square {
            self.kernels.square(out, a);
        } else {
            H::square(self, out, a, scratch);
        }
    }

    /// Each slice's product lands on the top of the last one, which is set aside and added back.
    pub(super) fn mul_slices(
        self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        len: usize,
        scratch: &mut [u64],
    ) {
        let (overlap, scratch) = scratch.split_at_mut(b.len());
        self.mul(&mut out[..len + b.len()], &a[..len], b, scratch);
        for (index, slice) in a.chunks(len).enumerate().skip(1) {
            let out = &mut out[index * len..][..slice.len() + b.len()];
            overlap.copy_from_slice(&out[..b.len()]);
            self.mul(out, slice, b, scratch);
            self.add(out, overlap);
        }
    }

    /// `x += y`, where `y` may be shorter. Returns the carry.
    pub(super) fn add(self, x: &mut [u64], y: &[u64]) -> bool {
        let (low, high) = x.split_at_mut(y.len());
        limb::add_limb(high, self.kernels.sums().add_assign(low, y).into()) != 0
    }

    /// `x -= y`, where `y` may be shorter. Returns the borrow.
    pub(super) fn sub(self, x: &mut [u64], y: &[u64]) -> bool {
        let (low, high) = x.split_at_mut(y.len());
        limb::sub_limb(high, self.kernels.sums().sub_assign(low, y).into()) != 0
    }
}
