//! The schoolbook method on operands too long for a base case. With `a = a0 + a1 Y`:
//!
//! ```text
//! a b = a0 b + a1 b Y        a^2 = a0^2 + 2 a0 a1 Y + a1^2 Y^2
//! ```

use super::split::{Halving, Split};
use crate::backend::base_cases::BaseCases;

#[derive(Clone, Copy)]
pub(super) struct Tiles;

impl Halving for Tiles {
    fn mul(
        split: Split<impl BaseCases, Self>,
        out: &mut [u64],
        [a, b]: [&[u64]; 2],
        scratch: &mut [u64],
    ) {
        let slice = split.kernels.reach(split.thresholds, b.len()).slice;
        split.mul_slices(out, a, b, slice, scratch);
    }

    fn square(split: Split<impl BaseCases, Self>, out: &mut [u64], a: &[u64], scratch: &mut [u64]) {
        let (a0, a1) = a.split_at(a.len().div_ceil(2));
        let (low, high) = out.split_at_mut(2 * a0.len());
        split.square(low, a0, scratch);
        split.square(high, a1, scratch);
        let (cross, scratch) = scratch.split_at_mut(a.len());
        split.mul(cross, a0, a1, scratch);
        for _ in 0..2 {
            split.add(&mut out[a0.len()..], cross);
        }
    }
}
