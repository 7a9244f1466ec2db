//! A polynomial in the form in which a plan multiplies it.

use core::fmt;

use crate::memory::Buffer;
use crate::owner::Owner;

/// A transformed polynomial, or a sum of products of them. It belongs to the plan whose
/// [`zero`](crate::PolynomialPlan::zero) made it, and to that plan's clones.
///
/// Its layout depends on the CPU, so store and compare coefficients instead.
#[derive(Clone)]
pub struct Transformed {
    pub(super) plan: Owner,
    pub(super) content: Content,
    /// Each row in turn.
    pub(super) words: Buffer,
}

/// What bounds a polynomial's coefficients over the integers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Content {
    Zero,
    Digits,
    Residues,
    /// A sum of so many terms.
    Products(usize),
}

impl Content {
    /// The terms that such a polynomial counts for in a sum.
    pub(super) fn terms(self) -> usize {
        match self {
            Self::Zero => 0,
            Self::Digits | Self::Residues => 1,
            Self::Products(terms) => terms,
        }
    }
}

impl fmt::Debug for Transformed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Transformed")
            .field("content", &self.content)
            .finish_non_exhaustive()
    }
}
