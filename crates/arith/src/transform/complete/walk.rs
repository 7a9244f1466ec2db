//! The order of the passes, for several polynomials at once.
//!
//! It is depth first. So a block of each polynomial is transformed, multiplied and transformed back
//! while it is in the nearest cache, and so are its twiddles.

use core::ops::Range;

use super::kernels::{Ending, Kernels};
use crate::transform::nodes::Nodes;

/// Blocks up to this many words go level by level.
const BLOCK_WORDS: usize = 1 << 11;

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
    /// Takes each block of the forward slots through [`Block::forward`], and leaves the inverse
    /// slots ready for their transforms.
    pub(crate) middle: Middle,
}

impl<Middle: Fn(&mut Slots, &Block)> Walk<'_, Middle> {
    #[inline]
    pub(crate) fn run(&self, slots: &mut Slots) {
        let len = slots.stride - PADDING;
        self.grandchildren(slots, 0..len, Nodes { first: 1, len });
    }

    fn grandchildren(&self, slots: &mut Slots, words: Range<usize>, node: Nodes) {
        let parts = node.grandchildren();
        let together = (BLOCK_WORDS >> parts.len.ilog2()).clamp(1, 4);
        let mut first = 0;
        while first < 4 {
            let (start, part) = (words.start + first * parts.len, parts.nth(first));
            let words = start..start + together * part.len;
            if part.len <= BLOCK_WORDS {
                self.block(slots, words, part);
            } else {
                self.long_node(slots, words, part);
            }
            first += together;
        }
    }

    fn long_node(&self, slots: &mut Slots, words: Range<usize>, node: Nodes) {
        for slot in self.forward.clone() {
            self.kernels.forward(slots.get_mut(slot, &words), node);
        }
        self.grandchildren(slots, words.clone(), node);
        for slot in self.inverse.clone() {
            self.kernels.inverse(slots.get_mut(slot, &words), node);
        }
    }

    fn block(&self, slots: &mut Slots, words: Range<usize>, top: Nodes) {
        let (kernels, group) = (self.kernels, self.kernels.group_words());
        let passes = (top.len.ilog2() + 1 - group.ilog2()) / 2;
        let block = Block {
            words,
            kernels,
            top,
            passes,
        };
        (self.middle)(slots, &block);
        for slot in self.inverse.clone() {
            block.inverse(slots.get_mut(slot, &block.words));
        }
    }
}

/// The same part of each polynomial, short enough to go level by level.
pub(crate) struct Block<'a> {
    pub(crate) words: Range<usize>,
    kernels: &'a dyn Kernels,
    top: Nodes,
    /// How many passes, of two levels each, lead from `top` to the groups.
    passes: u32,
}

impl Block<'_> {
    #[inline]
    pub(crate) fn forward(&self, x: &mut [u64], ending: Ending) {
        for pass in 0..self.passes {
            self.kernels.forward(x, self.after(pass));
        }
        self.kernels
            .forward_groups(x, self.after(self.passes), ending);
    }

    #[inline]
    fn inverse(&self, x: &mut [u64]) {
        self.kernels.inverse_groups(x, self.after(self.passes));
        for pass in (0..self.passes).rev() {
            self.kernels.inverse(x, self.after(pass));
        }
    }

    #[inline]
    fn after(&self, passes: u32) -> Nodes {
        self.top.descendants(self.top.len >> (2 * passes))
    }
}
