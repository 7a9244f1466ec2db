//! What theory predicts for a declared method. No count is ever taken from here.

use mulbench_core::{DigitKind, Info, MethodKind};
use vertical_mul::recurrence::Recurrence;

#[derive(Clone, Copy, Debug)]
pub(super) enum Theory {
    /// `n^2` multiplications.
    Quadratic,
    /// `n(n+1)/2` multiplications.
    Triangular,
    /// `products` smaller products for each level of `blocks` blocks.
    Split { blocks: u64, products: u64 },
    /// The same, with the paper's recurrence.
    Vertical { blocks: u64, paper: Recurrence },
    /// No simple law: an NTT, or a plug-in.
    Unknown,
}

impl Theory {
    pub(super) fn of(info: &Info) -> Self {
        let split = |blocks, products| Self::Split { blocks, products };
        let vertical = |blocks: usize| {
            let (paper, blocks) = (Recurrence::paper(blocks), blocks as u64);
            paper.map_or(Self::Unknown, |paper| Self::Vertical { blocks, paper })
        };
        // Only the methods on limbs can be counted.
        match info
            .method
            .filter(|_| info.digits == Some(DigitKind::Limbs))
        {
            Some(MethodKind::LongMultiplication) => Self::Quadratic,
            Some(MethodKind::Formula) => info.blocks.map_or(Self::Triangular, vertical),
            Some(MethodKind::Karatsuba | MethodKind::KaratsubaComba) => split(2, 3),
            Some(MethodKind::Toom3) => split(3, 5),
            Some(MethodKind::Toom4) => split(4, 7),
            _ => Self::Unknown,
        }
    }

    fn split(self) -> Option<(u64, u64)> {
        match self {
            Self::Split { blocks, products } => Some((blocks, products)),
            Self::Vertical { blocks, paper } => Some((blocks, paper.products())),
            _ => None,
        }
    }

    /// The factor between the lengths at which the prediction is exact.
    pub(super) fn growth(self) -> u64 {
        self.split().map_or(2, |(blocks, _)| blocks)
    }

    pub(super) fn exponent(self) -> Option<f64> {
        if matches!(self, Self::Quadratic | Self::Triangular) {
            return Some(2.0);
        }
        let (blocks, products) = self.split()?;
        Some((products as f64).log(blocks as f64))
    }

    /// The multiplications at `len` digits, if every level divides it evenly.
    pub(super) fn multiplications(self, len: u64, cutoff: u64) -> Option<u64> {
        match self {
            Self::Quadratic => Some(len * len),
            Self::Triangular => Some(len * (len + 1) / 2),
            _ => {
                let (levels, base) = self.levels(len, cutoff)?;
                Some(self.split()?.1.pow(levels) * base * base)
            }
        }
    }

    /// Whether the paper prints a closed form, as it does for two and three blocks.
    pub(super) fn has_closed_form(self) -> bool {
        matches!(self, Self::Vertical { blocks: 2 | 3, .. })
    }

    /// The paper's recurrence and its number of levels, if it speaks of this length and cutoff.
    pub(super) fn recurrence(self, len: u64, cutoff: u64) -> Option<(Recurrence, u32)> {
        if matches!(self, Self::Triangular) {
            return Some((Recurrence::paper_on_digits(len.try_into().ok()?)?, 1));
        }
        match (self, self.levels(len, cutoff)?) {
            (Self::Vertical { paper, .. }, (levels, 1)) => Some((paper, levels)),
            _ => None,
        }
    }

    /// The levels above the base case, and the base case's length.
    fn levels(self, mut len: u64, cutoff: u64) -> Option<(u32, u64)> {
        let (blocks, _) = self.split()?;
        let mut levels = 0;
        while len > cutoff {
            len = len.is_multiple_of(blocks).then_some(len / blocks)?;
            levels += 1;
        }
        Some((levels, len))
    }
}
