//! What the vector kernels share: operands cut into blocks of digits.
#![allow(unsafe_code)]

use core::ops::Range;

/// The most blocks in an operand whose product is written out with no loop. Without
/// optimisation, each copy would only take stack. With assertions, the copies would be half of
/// the time to compile, and check nothing that the loop does not.
const UNROLLED: usize = match (cfg!(opt_level_0), cfg!(debug_assertions)) {
    (true, _) => 0,
    (_, true) => 2,
    _ => 16,
};

/// Runs `body` on each index under `count`, which is at most twice `BLOCKS`. Few enough blocks get
/// straight-line code, in which the compiler drops the rows that are known to be zero.
#[inline(always)]
pub(crate) fn each_block<const BLOCKS: usize>(count: usize, mut body: impl FnMut(usize)) {
    if const { BLOCKS > UNROLLED } {
        for k in 0..count {
            body(k);
        }
        return;
    }
    macro_rules! blocks {
        ($($k:literal)*) => {$(
            if const { $k < 2 * BLOCKS } && $k < count {
                body($k);
            }
        )*};
    }
    blocks!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31);
}

/// The blocks `a[i]` and `b[j]` whose product starts in output block `k = i + j`, with each `i`.
///
/// Bounds checks would cost each output block as many instructions as a product of blocks.
pub(crate) struct Pairs<'a, T> {
    a: &'a [T],
    b: &'a [T],
    k: usize,
    /// Each is under `a.len()`, at most `k`, and above `k - b.len()`.
    indices: Range<usize>,
}

impl<'a, T> Pairs<'a, T> {
    #[inline(always)]
    pub(crate) fn meeting(a: &'a [T], b: &'a [T], k: usize) -> Self {
        let indices = (k + 1).saturating_sub(b.len())..a.len().min(k + 1);
        Self { a, b, k, indices }
    }

    /// The pairs with `i < j` within one operand.
    #[inline(always)]
    pub(crate) fn mirrored(a: &'a [T], k: usize) -> Self {
        // `i < j < a.len()` needs no bound of its own.
        let indices = (k + 1).saturating_sub(a.len())..k - k / 2;
        Self {
            a,
            b: a,
            k,
            indices,
        }
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.indices.is_empty()
    }

    /// Removes and returns the first `count` pairs, or all that are left.
    #[inline(always)]
    pub(crate) fn batch(&mut self, count: usize) -> Self {
        let start = self.indices.start;
        self.indices.start += count;
        let indices = start..self.indices.end.min(self.indices.start);
        Self { indices, ..*self }
    }
}

impl<'a, T> Iterator for Pairs<'a, T> {
    type Item = (usize, &'a T, &'a T);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let i = self.indices.next()?;
        // SAFETY: the bounds on `indices` put both in range.
        Some(unsafe { (i, self.a.get_unchecked(i), self.b.get_unchecked(self.k - i)) })
    }
}
