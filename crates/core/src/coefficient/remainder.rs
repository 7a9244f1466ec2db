//! Remainders by one word, through its reciprocal (Möller and Granlund's two-by-one division).
//!
//! For `B = 2^64` and `B/2 <= d < B`, let `v = floor((B^2 - 1) / d) - B`. The quotient of
//! `u = u1 B + u0` by `d`, where `u1 < d`, is within one of `floor((u1 v + u) / B) + 1`.

use std::hint::select_unpredictable;

/// A word that is not zero, prepared for division.
#[derive(Clone, Copy, Debug)]
pub struct Divisor {
    /// The divisor, shifted until its top bit is set.
    normalized: u64,
    shift: u32,
    /// `(2^128 - 1) / normalized`, without its leading one.
    reciprocal: u64,
}

impl Divisor {
    /// Finds the reciprocal.
    pub fn new(divisor: u64) -> Self {
        let shift = divisor.leading_zeros();
        let normalized = divisor << shift;
        Self {
            normalized,
            shift,
            reciprocal: (u128::MAX / u128::from(normalized)) as u64,
        }
    }

    /// The remainder of the number with these little-endian words.
    #[inline]
    pub fn remainder<const N: usize>(self, words: [u64; N]) -> u64 {
        let fold = |high, &low| self.two_words(high, low);
        words.iter().rev().fold(0, fold)
    }

    /// `high` is below the divisor.
    #[inline(always)]
    fn two_words(self, high: u64, low: u64) -> u64 {
        let d = self.normalized;
        let value = (u128::from(high) << 64 | u128::from(low)) << (self.shift % 64);
        let estimate = ((value >> 64) * u128::from(self.reciprocal)).wrapping_add(value);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        // The quotient is at most one too large or one too small.
        let rest = (value as u64).wrapping_sub(quotient.wrapping_mul(d));
        let rest = select_unpredictable(rest > estimate as u64, rest.wrapping_add(d), rest);
        select_unpredictable(rest >= d, rest.wrapping_sub(d), rest) >> self.shift
    }
}
