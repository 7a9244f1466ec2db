//! The thresholds, as users read and set them.

use core::ops::RangeInclusive;

use crate::Engine;
use crate::backend::base_cases::{IntegerKernels, MAX_BASE, Reach, SMALL};
use crate::backend::dispatch;
use crate::backend::thresholds::{MAX_SPLIT, Thresholds};

const _: () = assert!(Reach::balanced(MAX_SPLIT).longest <= MAX_BASE);

/// A length in limbs from which an integer product takes another method. None changes a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Threshold {
    /// The shorter operand's length from which a vector base case uses the vertical formula.
    VerticalMul,
    /// The shorter operand's length from which a product is split in two blocks.
    SplitMul,
    /// The length from which a square is split in two blocks.
    SplitSquare,
    /// The length from which equal operands go to the transform.
    NttMul,
    /// The length from which a square goes to the transform.
    NttSquare,
    /// The length from which an operand goes to the transform with a far longer one. That is
    /// sooner than `NttMul`, since its transform then serves many pieces.
    NttLopsided,
}

impl Threshold {
    /// Every threshold, in the order in which to tune them.
    pub const ALL: &[Self] = &[
        Self::VerticalMul,
        Self::SplitMul,
        Self::SplitSquare,
        Self::NttMul,
        Self::NttSquare,
        Self::NttLopsided,
    ];

    /// The name in lower case, with hyphens.
    pub fn name(self) -> &'static str {
        match self {
            Self::VerticalMul => "vertical-mul",
            Self::SplitMul => "split-mul",
            Self::SplitSquare => "split-square",
            Self::NttMul => "ntt-mul",
            Self::NttSquare => "ntt-square",
            Self::NttLopsided => "ntt-lopsided",
        }
    }

    /// The valid lengths.
    pub fn range(self) -> RangeInclusive<usize> {
        match self {
            Self::VerticalMul | Self::SplitMul | Self::SplitSquare => SMALL + 1..=MAX_SPLIT,
            Self::NttMul | Self::NttSquare | Self::NttLopsided => 16..=1 << 16,
        }
    }

    pub(super) fn field(self, thresholds: &mut Thresholds) -> &mut usize {
        match self {
            Self::VerticalMul => &mut thresholds.vertical_mul,
            Self::SplitMul => &mut thresholds.split_mul,
            Self::SplitSquare => &mut thresholds.split_square,
            Self::NttMul => &mut thresholds.ntt_mul,
            Self::NttSquare => &mut thresholds.ntt_square,
            Self::NttLopsided => &mut thresholds.ntt_lopsided,
        }
    }
}

impl Engine {
    /// The length in use, or `None` if the back end lacks the threshold's method.
    pub fn threshold(&self, which: Threshold) -> Option<usize> {
        let has_vertical = dispatch!(self.cpu, kernels => kernels.has_vertical_kernel());
        let limbs = *which.field(&mut { self.methods.thresholds });
        (has_vertical || which != Threshold::VerticalMul).then_some(limbs)
    }

    /// Sets a threshold to the length in its [range](Threshold::range) that is nearest to `limbs`.
    #[must_use]
    pub fn with_threshold(mut self, which: Threshold, limbs: usize) -> Self {
        let (low, high) = which.range().into_inner();
        *which.field(&mut self.methods.thresholds) = limbs.clamp(low, high);
        self
    }
}
