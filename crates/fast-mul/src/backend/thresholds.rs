//! The lengths at which one method of the integer product hands over to the next.

/// Lengths in limbs. Any values that a tuning file accepts give right products.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Thresholds {
    /// The shorter operand's length from which a vector base case uses the vertical formula.
    pub(crate) vertical_mul: usize,
    /// The shorter operand's length from which a product is split in two blocks.
    pub(crate) split_mul: usize,
    /// The same for a square.
    pub(crate) split_square: usize,
    /// From this length, equal operands go to the NTT.
    pub(crate) ntt_mul: usize,
    pub(crate) ntt_square: usize,
    /// From this length, an operand goes to the NTT with a far longer one. That is sooner, since
    /// its transform then serves many pieces.
    pub(crate) ntt_lopsided: usize,
}

/// The highest threshold of a method below the transform.
pub(crate) const MAX_SPLIT: usize = 360;

impl Thresholds {
    pub(crate) fn transforms_mul(&self, long_len: usize, short_len: usize) -> bool {
        // The NTT costs a + b / long_len for each limb, so its threshold moves in the same way.
        let lopsided = self.ntt_lopsided.min(self.ntt_mul);
        let past = |extra: usize| {
            (self.ntt_mul - lopsided) as u128 * short_len as u128
                <= extra as u128 * long_len as u128
        };
        short_len.checked_sub(lopsided).is_some_and(past)
    }

    /// How many limbs, multiplied directly, cost as much as a step of one sixth in a transform of
    /// `len` limbs. At the lopsided threshold they cost about half of a transform of ten levels.
    pub(crate) fn peel_limit(&self, len: usize) -> usize {
        self.ntt_lopsided.min(self.ntt_mul) * len.ilog2() as usize / 30
    }

    pub(crate) fn transforms_square(&self, len: usize) -> bool {
        len >= self.ntt_square
    }
}
