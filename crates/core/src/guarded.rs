//! Catches a contestant that writes outside its buffer.

use std::ops::Range;

use crate::Error;

/// A dirty buffer between two runs of canaries.
pub struct Guarded {
    limbs: Vec<u64>,
    contents: Range<usize>,
}

impl Guarded {
    const GUARD: usize = 16;
    const CANARY: u64 = 0xdead_c0de_5afe_f00d;
    const LINE_BYTES: usize = 64;

    /// The contents start on a cache line, so that no contestant's alignment is luck.
    pub fn new(len: usize) -> Self {
        let limbs = vec![Self::CANARY; len + 2 * Self::GUARD + Self::LINE_BYTES / 8];
        let start = Self::GUARD + limbs.as_ptr().addr().wrapping_neg() % Self::LINE_BYTES / 8;
        Self {
            limbs,
            contents: start..start + len,
        }
    }

    /// The contents, unchecked.
    #[inline]
    pub fn contents(&mut self) -> &mut [u64] {
        &mut self.limbs[self.contents.clone()]
    }

    /// The contents, if the canaries live; `role` names the buffer in the error.
    pub fn checked(&self, role: &str) -> Result<&[u64], Error> {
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
