//! The lengths at which one method of the integer product hands over to the next.

/// A length in limbs for each [`Threshold`](crate::Threshold).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Thresholds {
    pub(crate) vertical_mul: usize,
    pub(crate) split_mul: usize,
    pub(crate) split_square: usize,
    pub(crate) ntt_mul: usize,
    pub(crate) ntt_square: usize,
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
