//! The datapaths and their parameters.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use serde::Serialize;

use crate::error::{Error, choose, require};

/// The most blocks a level. A flat level of more needs more DSPs than any device has.
pub(crate) const MAX_BLOCKS: u64 = 128;
/// Two make any digit too short for a DSP block, and ten any of 18 bits.
pub(crate) const SHIFT_ADDS: RangeInclusive<u64> = 2..=10;

/// A kind of multiplier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Arch {
    /// Fully parallel: one DSP for each tile of the product.
    Schoolbook,
    /// Fully parallel: products of sums of blocks.
    Karatsuba,
    /// Fully parallel: products of differences of blocks, the vertical formula.
    Vertical,
    /// Fully parallel: five products for three blocks. It has an estimate only.
    Toom3,
    /// Iterative: lanes that each accumulate one column.
    Comba,
    /// Iterative: Karatsuba on even and odd digits, over Comba lanes.
    KaratsubaComba,
    /// Iterative: lanes that each accumulate one column of difference products.
    VerticalComba,
    /// Iterative: number-theoretic transforms modulo 2^64 - 2^32 + 1.
    Ntt,
}

impl Arch {
    /// Every datapath.
    pub const ALL: &[Self] = &[
        Self::Schoolbook,
        Self::Karatsuba,
        Self::Vertical,
        Self::Toom3,
        Self::Comba,
        Self::KaratsubaComba,
        Self::VerticalComba,
        Self::Ntt,
    ];

    /// The name on the command line and in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Schoolbook => "schoolbook",
            Self::Karatsuba => "karatsuba",
            Self::Vertical => "vertical",
            Self::Toom3 => "toom3",
            Self::Comba => "comba",
            Self::KaratsubaComba => "karatsuba-comba",
            Self::VerticalComba => "vertical-comba",
            Self::Ntt => "ntt",
        }
    }

    /// Whether it takes one whole pair a cycle, rather than a stream of words.
    pub fn is_parallel(self) -> bool {
        matches!(
            self,
            Self::Schoolbook | Self::Karatsuba | Self::Vertical | Self::Toom3
        )
    }

    fn blocks(self) -> Option<RangeInclusive<u64>> {
        matches!(self, Self::Karatsuba | Self::Vertical).then_some(2..=MAX_BLOCKS)
    }

    fn depths(self) -> Option<RangeInclusive<u64>> {
        match self {
            Self::Karatsuba | Self::Vertical | Self::Toom3 => Some(1..=24),
            Self::KaratsubaComba => Some(1..=5),
            _ => None,
        }
    }

    fn lanes(self) -> Option<RangeInclusive<u64>> {
        match self {
            Self::Ntt => Some(1..=512),
            _ => (!self.is_parallel()).then_some(1..=16_384),
        }
    }
}

impl fmt::Display for Arch {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(self.name())
    }
}

impl FromStr for Arch {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let choices: Vec<_> = Self::ALL.iter().map(|&arch| (arch.name(), arch)).collect();
        choose("datapath", name, &choices)
    }
}

/// How a modular product is reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Reduction {
    /// Yields a b / 2^n modulo an odd modulus of n bits.
    Montgomery,
    /// Yields a b modulo any modulus.
    Barrett,
}

impl fmt::Display for Reduction {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(match self {
            Self::Montgomery => "montgomery",
            Self::Barrett => "barrett",
        })
    }
}

impl FromStr for Reduction {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let choices = [("montgomery", Self::Montgomery), ("barrett", Self::Barrett)];
        choose("reduction", name, &choices)
    }
}

/// The choices within a datapath. Each `None` is chosen to suit the size and the device.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Params {
    /// The width of a digit: a tile's side, the block at which splitting stops, or a coefficient.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub digit_bits: Option<u64>,
    /// Blocks a level, for `karatsuba` and `vertical`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub blocks: Option<u64>,
    /// Levels of recursion.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub depth: Option<u64>,
    /// Columns accumulated at once, or the butterflies of `ntt`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lanes: Option<u64>,
    /// Pipelining: an adder wider than this is cut into pieces, and takes up to three cycles.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub carry_bits: Option<u64>,
    /// The parallel datapath inside each butterfly of a ring product; `schoolbook` by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub core: Option<Arch>,
    /// For a modular or ring product: Montgomery by default, or Barrett if the modulus is even.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reduction: Option<Reduction>,
    /// A digit of a constant that takes no more shifts and adds than this gets no DSP block.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shift_adds: Option<u64>,
    /// Whether the top module is a wrapper with AXI4-Stream ports.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub axi_stream: bool,
}

impl Params {
    /// Refuses a number that is out of its range, or that neither `arch` nor its `core` has.
    pub(crate) fn check_numbers(&self, arch: Arch, core: Arch) -> Result<(), Error> {
        let ranges = [
            (core, Some(2..=1024)),
            (core, core.blocks()),
            (core, core.depths()),
            (arch, arch.lanes()),
            (arch, Some(16..=65_536)),
            (arch, Some(SHIFT_ADDS)),
        ];
        for ((name, value), (arch, range)) in self.numbers().into_iter().zip(ranges) {
            let Some(value) = value else { continue };
            let range = range
                .ok_or_else(|| Error::Impossible(format!("{arch} has no parameter `{name}`")))?;
            require(range.contains(&value), || {
                let (least, most) = (range.start(), range.end());
                format!("`{name}` of {arch} must be from {least} to {most}, not {value}")
            })?;
        }
        Ok(())
    }

    pub(crate) fn core(&self) -> Arch {
        self.core.unwrap_or(Arch::Schoolbook)
    }

    /// Toom-3 has an estimate only, as a datapath or as the core of one.
    pub(crate) fn has_verilog(&self, arch: Arch) -> bool {
        ![arch, self.core()].contains(&Arch::Toom3)
    }

    fn numbers(&self) -> [(&'static str, Option<u64>); 6] {
        [
            ("digit-bits", self.digit_bits),
            ("blocks", self.blocks),
            ("depth", self.depth),
            ("lanes", self.lanes),
            ("carry-bits", self.carry_bits),
            ("shift-adds", self.shift_adds),
        ]
    }
}

/// The parameters that are set, as command-line options.
impl fmt::Display for Params {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let core = self.core.map(|core| format!("--core {core}"));
        let reduction = self.reduction.map(|kind| format!("--reduction {kind}"));
        let number = |(name, value): (&str, Option<u64>)| Some(format!("--{name} {}", value?));
        let options = [core, reduction]
            .into_iter()
            .chain(self.numbers().map(number));
        let options = options.chain([self.axi_stream.then(|| "--axi-stream".into())]);
        out.pad(&options.flatten().collect::<Vec<_>>().join(" "))
    }
}
