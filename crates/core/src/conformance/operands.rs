//! The kinds of operand that have broken other libraries.

use crate::random::Random;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Uniform,
    Ones,
    SingleBit,
    OnesButOne,
    Zero,
    One,
    TopBit,
    TopLimb,
    LeadingZeros,
    ZeroBlock,
    EqualLimbs,
    Runs,
}

impl Kind {
    /// The most telling come first, since larger sizes get only a prefix.
    pub(crate) const ALL: [Self; 12] = [
        Self::Uniform,
        Self::Ones,
        Self::SingleBit,
        Self::OnesButOne,
        Self::Runs,
        Self::Zero,
        Self::One,
        Self::TopBit,
        Self::TopLimb,
        Self::LeadingZeros,
        Self::ZeroBlock,
        Self::EqualLimbs,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Uniform => "random",
            Self::Ones => "all ones",
            Self::SingleBit => "a single bit",
            Self::OnesButOne => "all ones but one bit",
            Self::Zero => "zero",
            Self::One => "one",
            Self::TopBit => "only the top bit",
            Self::TopLimb => "only the top limb",
            Self::LeadingZeros => "leading zero limbs",
            Self::ZeroBlock => "a block of zeros",
            Self::EqualLimbs => "equal limbs",
            Self::Runs => "runs of zeros and ones",
        }
    }

    pub(crate) fn operand(self, len: usize, random: &mut Random) -> Vec<u64> {
        let Some(top) = len.checked_sub(1) else {
            return Vec::new();
        };
        let mut x = match self {
            Self::Uniform | Self::LeadingZeros | Self::ZeroBlock => random.limbs(len),
            Self::Ones | Self::OnesButOne => vec![u64::MAX; len],
            Self::EqualLimbs => vec![random.limb(); len],
            _ => vec![0; len],
        };
        let somewhere = random.up_to(top as u64) as usize;
        match self {
            Self::SingleBit | Self::OnesButOne => x[somewhere] ^= 1 << random.up_to(63),
            Self::One => x[0] = 1,
            Self::TopBit => x[top] = 1 << 63,
            Self::TopLimb => x[top] = random.limb(),
            Self::LeadingZeros => x[somewhere..].fill(0),
            Self::ZeroBlock => x[somewhere / 2..][..len / 2].fill(0),
            Self::Runs => fill_with_runs(&mut x, random),
            Self::Uniform | Self::Ones | Self::Zero | Self::EqualLimbs => {}
        }
        x
    }
}

/// Long runs make carries and borrows travel far, which uniform limbs never do.
fn fill_with_runs(x: &mut [u64], random: &mut Random) {
    let mean_run = 1 + x.len() as u64 / 8;
    let mut fill = 0u64.wrapping_sub(random.limb() & 1);
    for limb in x {
        *limb = fill;
        if random.up_to(mean_run) == 0 {
            *limb ^= u64::MAX << random.up_to(63);
            fill = !fill;
        }
    }
}

/// One block for each level: 0 is all zeros, 1 is `middle`, 2 is all ones.
pub(crate) fn blocks(levels: &[u64], middle: &[u64]) -> Vec<u64> {
    let block = |&level: &u64| {
        middle
            .iter()
            .map(move |&x| [0, x, u64::MAX][level as usize])
    };
    levels.iter().flat_map(block).collect()
}

/// The powers of two at which word-sized arithmetic changes its method or runs out of room.
pub(crate) const EDGE_BITS: [u32; 9] = [30, 31, 32, 50, 51, 52, 62, 63, 64];

/// `2^bits` and its two neighbours.
pub(crate) fn around_power(bits: u32) -> [u128; 3] {
    [(1 << bits) - 1, 1 << bits, (1 << bits) + 1]
}
