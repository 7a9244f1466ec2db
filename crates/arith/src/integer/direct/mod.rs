//! Products that use no transform: a back end's base cases, and the recursion down to them.

#[cfg(test)]
mod tests;

use super::split::{self, Split};
use super::two_blocks::TwoBlocks;
use super::workspace::with_workspace;
use crate::backend::base_cases::IntegerKernels;

/// Products of up to these two lengths go to the schoolbook method whatever the thresholds, since
/// they would feel the cost of choosing a method.
const THIN: (usize, usize) = (1024, 6);

/// The recursion over one back end.
pub(super) type Direct<'a, K> = Split<'a, K, TwoBlocks>;

/// Writes `a * b` to `out` for all lengths, in either order, that are not zero and need no scratch.
/// Returns false, having written nothing, for others, or if `out` is not as long as both together.
#[inline(always)]
pub(super) fn mul_small<K: IntegerKernels>(
    kernels: K,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
) -> bool {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let longest = if b.len() <= THIN.1 {
        THIN.0
    } else {
        K::SMALL_LIMBS
    };
    if b.is_empty() || a.len() > longest || out.len() != a.len() + b.len() {
        return false;
    }
    kernels.mul_schoolbook(out, a, b);
    true
}

/// Like [`mul_small`], for `a * a`.
#[inline(always)]
pub(super) fn square_small<K: IntegerKernels>(kernels: K, out: &mut [u64], a: &[u64]) -> bool {
    let taken = (1..=K::SMALL_LIMBS).contains(&a.len()) && out.len() == 2 * a.len();
    if taken {
        kernels.square(out, a);
    }
    taken
}

/// Writes `a * b` to `out`, for `a.len() >= b.len() >= 1`.
#[inline]
pub(super) fn mul(direct: Direct<impl IntegerKernels>, out: &mut [u64], a: &[u64], b: &[u64]) {
    let len = scratch_len(direct, a.len(), b.len());
    with_workspace(len, |scratch| direct.mul(out, a, b, scratch));
}

#[inline]
pub(super) fn square(direct: Direct<impl IntegerKernels>, out: &mut [u64], a: &[u64]) {
    if !a.is_empty() {
        let len = scratch_len(direct, a.len(), a.len());
        with_workspace(len, |scratch| direct.square(out, a, scratch));
    }
}

/// The limbs of scratch for a product with `a_len >= b_len`, or with equal lengths a square.
pub(super) fn scratch_len(
    direct: Direct<impl IntegerKernels>,
    a_len: usize,
    b_len: usize,
) -> usize {
    let thresholds = direct.thresholds;
    let splits = b_len >= thresholds.split_mul.min(thresholds.split_square);
    if splits || a_len > direct.kernels.reach(thresholds, b_len).longest {
        split::scratch_len(a_len, b_len)
    } else {
        0
    }
}
