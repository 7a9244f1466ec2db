//! The order of the passes, for several polynomials at once.
//!
//! It is depth first. So a block of each polynomial is transformed, multiplied and transformed back
//! while it is in the nearest cache, and so are its twiddles.

use std::ops::Range;

use super::kernels::Kernels;
use crate::transform::nodes::Nodes;

/// Blocks up to this many words go level by level.
const BLOCK_WORDS: usize = 1 << 10;

/// Polynomials a power of two apart would have their blocks in the same sets of the caches.
const PADDING: usize = 72;

/// Polynomials at equal distances in one buffer.
pub(crate) struct Slots<'a> {
    words: &'a mut [u64],
    stride: usize,
}

impl<'a> Slots<'a> {
    /// The distance between polynomials of `len` words.
    #[inline]
    pub(crate) fn stride(len: usize) -> usize {
        len + PADDING
    }

    #[inline]
    pub(crate) fn new(words: &'a mut [u64], len: usize) -> Self {
        let stride = Self::stride(len);
        Self { words, stride }
    }

    #[inline]
    pub(crate) fn get(&self, slot: usize, block: &Range<usize>) -> &[u64] {
        &self.words[slot * self.stride..][block.clone()]
    }

    #[inline]
    pub(crate) fn get_mut(&mut self, slot: usize, block: &Range<usize>) -> &mut [u64] {
        &mut self.words[slot * self.stride..][block.clone()]
    }

    /// A block of one slot, and the later slots, numbered from 0.
    #[inline]
    pub(crate) fn split(&mut self, slot: usize, block: &Range<usize>) -> (&mut [u64], Slots<'_>) {
        let (own, words) = self.words[slot * self.stride..].split_at_mut(self.stride);
        let stride = self.stride;
        (&mut own[block.clone()], Slots { words, stride })
    }
}

/// All but the top two levels of some forward transforms and some inverse ones.
pub(crate) struct Walk<'a, Middle> {
    pub(crate) kernels: &'a dyn Kernels,
    pub(crate) forward: Range<usize>,
    pub(crate) inverse: Range<usize>,
    /// What `middle` will multiply each forward slot by, if that may have left the cache.
    pub(crate) factors: &'a [&'a [u64]],
    /// Called for each block, between its forward and its inverse levels.
    pub(crate) middle: Middle,
}

impl<Middle: Fn(&mut Slots, &Range<usize>)> Walk<'_, Middle> {
    #[inline]
    pub(crate) fn run(&self, slots: &mut Slots) {
        let len = slots.stride - PADDING;
        let root = Nodes { first: 1, len };
        if len <= BLOCK_WORDS {
            self.block(slots, 0..len, root.grandchildren());
        } else {
            self.grandchildren(slots, 0..len, root);
        }
    }

    fn grandchildren(&self, slots: &mut Slots, words: Range<usize>, node: Nodes) {
        let parts = node.grandchildren();
        for i in 0..4 {
            let (start, part) = (words.start + i * parts.len, parts.nth(i));
            let words = start..start + part.len;
            if part.len <= BLOCK_WORDS {
                self.block(slots, words, part);
                continue;
            }
            for slot in self.forward.clone() {
                self.kernels.forward(slots.get_mut(slot, &words), part);
            }
            self.grandchildren(slots, words.clone(), part);
            for slot in self.inverse.clone() {
                self.kernels.inverse(slots.get_mut(slot, &words), part);
            }
        }
    }

    fn block(&self, slots: &mut Slots, words: Range<usize>, top: Nodes) {
        let (kernels, group) = (self.kernels, self.kernels.group_words());
        let passes = (top.len.ilog2() + 1 - group.ilog2()) / 2;
        let after = |passes: u32| top.descendants(top.len >> (2 * passes));
        for slot in self.forward.clone() {
            let x = slots.get_mut(slot, &words);
            (0..passes).for_each(|pass| kernels.forward(x, after(pass)));
            let factors = self.factors.get(slot - self.forward.start);
            let upcoming = factors.map_or(x.as_ptr(), |all| all.as_ptr().wrapping_add(words.start));
            kernels.forward_groups(x, after(passes), upcoming);
        }
        (self.middle)(slots, &words);
        for slot in self.inverse.clone() {
            let x = slots.get_mut(slot, &words);
            kernels.inverse_groups(x, after(passes));
            (0..passes)
                .rev()
                .for_each(|pass| kernels.inverse(x, after(pass)));
        }
    }
}
