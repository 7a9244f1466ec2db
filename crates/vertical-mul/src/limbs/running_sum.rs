//! `C x (1, ..., 1)` in place, in `3(k - 1)` additions of one block.
//!
//! The vertical products overlap by half, so `C` has the blocks `c_0` to `c_k`, where `c_j` is the
//! high half of product `j - 1` plus the low half of product `j`. The result's low `k` blocks are
//! the sums `c_0 + ... + c_j`, and its high `k` blocks are the sums `c_j + ... + c_k`.

use mulbench_core::count::{Digits, Mode};

/// The most blocks that a level may have.
pub(crate) const MAX_BLOCKS: usize = 16;

/// What is still to be added at the start of each block of a product.
pub(super) type Carries = [i64; 2 * MAX_BLOCKS];

/// `out` holds the `k` vertical products side by side, two blocks of `m` digits each. Only its very
/// last block may be short.
#[inline(always)]
pub(super) fn running_sum<M: Mode>(
    digits: Digits<M>,
    out: &mut [u64],
    k: usize,
    m: usize,
) -> Carries {
    // c_j goes to block j + k - 1. With j going down, that block's old contents are used up.
    let mut tops = [0; MAX_BLOCKS];
    for j in (1..k).rev() {
        let (below, c_j) = out.split_at_mut((j + k - 1) * m);
        let (halves, c_j) = (&below[(2 * j - 1) * m..], &mut c_j[..m]);
        tops[j] = if j == k - 1 {
            digits.add_assign(c_j, &halves[..m])
        } else {
            digits.add(c_j, &halves[..m], &halves[m..2 * m])
        };
    }

    let mut carries = [0; 2 * MAX_BLOCKS];
    let (low, high) = out.split_at_mut(k * m);
    for j in 1..k {
        let (previous, block) = low[(j - 1) * m..][..2 * m].split_at_mut(m);
        let carry = digits.add(block, previous, &high[(j - 1) * m..][..m]);
        carries[j + 1] = carries[j] + tops[j] + carry;
    }
    let mut top = 0;
    for j in (1..k).rev() {
        let (block, above) = high[(j - 1) * m..].split_at_mut(m);
        let next = &above[..above.len().min(m)];
        let (under_next, rest) = block.split_at_mut(next.len());
        top += tops[j] + digits.carry_through(rest, digits.add_assign(under_next, next));
        carries[j + k] = top;
    }
    carries
}
