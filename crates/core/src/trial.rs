use std::hint::black_box;
use std::ops::Range;

use crate::Error;

/// An algorithm with its operands, plans and buffers in place, ready to be timed.
pub trait Trial {
    /// Computes the product of pair number `pair` and keeps it. This is the timed call.
    fn compute(&mut self, pair: usize);

    /// The product last computed, in the operation's plain form. Integer products may have any
    /// number of leading zero limbs. Not timed.
    fn result(&mut self) -> Result<Vec<u64>, Error>;

    /// The timed loop: `calls` products, starting at pair `first` and rotating through `pairs`
    /// pairs. Each implementation gets its own copy, so the calls in it are not virtual.
    fn run(&mut self, first: usize, pairs: usize, calls: u64) {
        let mut pair = first;
        for _ in 0..calls {
            black_box(&mut *self).compute(pair);
            pair = if pair + 1 == pairs { 0 } else { pair + 1 };
        }
    }
}

/// A dirty buffer between two runs of canaries.
pub(crate) struct Guarded {
    limbs: Vec<u64>,
    contents: Range<usize>,
}

impl Guarded {
    const GUARD: usize = 16;
    const CANARY: u64 = 0xdead_c0de_5afe_f00d;
    const LINE_BYTES: usize = 64;

    /// The contents start on a cache line, so that no contestant's alignment is luck.
    pub(crate) fn new(len: usize) -> Self {
        let limbs = vec![Self::CANARY; len + 2 * Self::GUARD + Self::LINE_BYTES / 8];
        let start = Self::GUARD + limbs.as_ptr().addr().wrapping_neg() % Self::LINE_BYTES / 8;
        Self {
            limbs,
            contents: start..start + len,
        }
    }

    #[inline]
    pub(crate) fn as_mut(&mut self) -> &mut [u64] {
        &mut self.limbs[self.contents.clone()]
    }

    /// The contents, if the canaries live; `role` names the buffer in the error.
    pub(crate) fn checked(&self, role: &str) -> Result<&[u64], Error> {
        let (before, rest) = self.limbs.split_at(self.contents.start);
        let (contents, after) = rest.split_at(self.contents.len());
        for (guard, side) in [(before, "before the start"), (after, "past the end")] {
            if guard.iter().any(|&limb| limb != Self::CANARY) {
                return Err(Error::Overrun(format!("wrote {side} of its {role}")));
            }
        }
        Ok(contents)
    }
}
