//! The kinds of operand that a sweep can time.

use crate::random::Random;

/// How the bits of an operand are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Pattern {
    Random,
    /// The largest value.
    Ones,
    /// One set bit in one limb of eight.
    Sparse,
    /// Long runs of zeros and ones, which carries travel through.
    Runs,
}

impl Pattern {
    pub const NAMES: [(&str, Self); 4] = [
        ("random", Self::Random),
        ("ones", Self::Ones),
        ("sparse", Self::Sparse),
        ("runs", Self::Runs),
    ];

    pub(crate) fn limb(self, random: &mut Random) -> u64 {
        let draw = random.limb();
        let shift = draw >> 58;
        match (self, draw % 8) {
            (Self::Random, _) => draw,
            (Self::Ones, _) | (Self::Runs, 0..3) => u64::MAX,
            (Self::Sparse, 0) => 1 << shift,
            (Self::Runs, 3) => u64::MAX << shift,
            (Self::Runs, 4) => u64::MAX >> shift,
            (Self::Sparse | Self::Runs, _) => 0,
        }
    }

    /// A number of exactly `bits` bits.
    pub(crate) fn integer(self, bits: u64, random: &mut Random) -> Vec<u64> {
        let mut limbs: Vec<_> = (0..bits.div_ceil(64)).map(|_| self.limb(random)).collect();
        if let Some(top) = limbs.last_mut() {
            *top = (*top | 1 << 63) >> (bits.wrapping_neg() % 64);
        }
        limbs
    }
}
