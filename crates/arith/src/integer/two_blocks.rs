//! The vertical formula on two blocks, which is also Karatsuba's subtractive form.
//!
//! With `a = a0 + a1 Y` and `b = b0 + b1 Y`:
//!
//! ```text
//! a b = c0 + (c0 + c1 - k) Y + c1 Y^2      c0 = a0 b0,  c1 = a1 b1,  k = (a0 - a1)(b0 - b1)
//! ```

use mulbench_base::limb;

use super::split::{Halving, Split};
use crate::backend::base_cases::{BaseCases, Sums};

#[derive(Clone, Copy)]
pub(super) struct TwoBlocks;

impl Halving for TwoBlocks {
    fn mul(
        split: Split<impl BaseCases, Self>,
        out: &mut [u64],
        [a, b]: [&[u64]; 2],
        scratch: &mut [u64],
    ) {
        let half = a.len().div_ceil(2);
        let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));
        let (k, scratch) = scratch.split_at_mut(2 * half);
        let (c0, c1) = out.split_at_mut(2 * half);
        let (a_distance, b_distance) = c0.split_at_mut(half);
        let a_rises = distance(split.kernels, a_distance, a0, a1);
        let b_rises = distance(split.kernels, b_distance, b0, b1);
        split.mul(k, a_distance, b_distance, scratch);
        split.mul(c0, a0, b0, scratch);
        split.mul(c1, a1, b1, scratch);
        add_middle(split, out, k, a_rises != b_rises);
    }

    fn square(split: Split<impl BaseCases, Self>, out: &mut [u64], a: &[u64], scratch: &mut [u64]) {
        let half = a.len().div_ceil(2);
        let (a0, a1) = a.split_at(half);
        let (k, scratch) = scratch.split_at_mut(2 * half);
        let (c0, c1) = out.split_at_mut(2 * half);
        let a_distance = &mut c0[..half];
        distance(split.kernels, a_distance, a0, a1);
        split.square(k, a_distance, scratch);
        split.square(c0, a0, scratch);
        split.square(c1, a1, scratch);
        add_middle(split, out, k, false);
    }
}

/// Writes `|x - y|` to `out`, which is as long as `x`, and says whether `x < y`.
/// `y` may be shorter.
fn distance(kernels: impl BaseCases, out: &mut [u64], x: &[u64], y: &[u64]) -> bool {
    let (x_low, x_high) = x.split_at(y.len());
    let (out_low, out_high) = out.split_at_mut(y.len());
    let below = limb::trimmed(x_high).is_empty() && x_low.iter().rev().lt(y.iter().rev());
    let (larger, smaller) = core::hint::select_unpredictable(below, (y, x_low), (x_low, y));
    let borrow = kernels.sums().sub(out_low, larger, smaller);
    if !x_high.is_empty() {
        out_high.copy_from_slice(x_high);
        limb::sub_limb(out_high, borrow.into());
    }
    below
}

/// Adds `(c0 + c1 - k) Y` to `out`, which holds `c0 + c1 Y^2`, given `|k|` and its sign.
fn add_middle(
    split: Split<impl BaseCases, TwoBlocks>,
    out: &mut [u64],
    k: &mut [u64],
    negative: bool,
) {
    let (c0, c1) = out.split_at(k.len());
    let (half, end) = (k.len() / 2, k.len() / 2 * 3);
    let carry = if negative {
        u64::from(split.add(k, c0))
            + u64::from(split.add(k, c1))
            + u64::from(split.add(&mut out[half..end], k))
    } else {
        // The middle term is not negative, so the last borrow never exceeds the first two.
        u64::from(split.sub(k, c0)) + u64::from(split.sub(k, c1))
            - u64::from(split.sub(&mut out[half..end], k))
    };
    limb::add_limb(&mut out[end..], carry);
}
