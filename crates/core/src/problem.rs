use std::fmt;

use crate::{Batch, Dot, Ring};

/// A kind of product.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Operation {
    /// `a * b`.
    Mul,
    /// `a * a`.
    Square,
    /// `a * b mod m`.
    ModMul,
    /// The product in `Z_q[X]/(X^n + 1)`.
    RingMul,
    /// `a^b mod m`.
    ModExp,
    /// Sums of products in that ring, by prepared keys.
    RingDot,
}

impl Operation {
    /// Every operation.
    pub const ALL: &[Self] = &[
        Self::Mul,
        Self::Square,
        Self::ModMul,
        Self::RingMul,
        Self::ModExp,
        Self::RingDot,
    ];

    /// The name in configs and reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Mul => "mul",
            Self::Square => "square",
            Self::ModMul => "modmul",
            Self::RingMul => "ring-mul",
            Self::ModExp => "modexp",
            Self::RingDot => "ring-dot",
        }
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// An operation with its parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Problem {
    /// `a * b`.
    Mul,
    /// `a * a`; `b` is ignored.
    Square,
    /// `a * b` modulo these limbs.
    ModMul(Vec<u64>),
    /// The product of two polynomials, each stored as [`Ring`] describes.
    RingMul(Ring),
    /// Several modular products in one call.
    ModMulBatch(Batch),
    /// `a^b` for each modulus of the batch, with exponents of at most so many bits.
    ModExp(Batch, usize),
    /// Sums of products by prepared keys.
    RingDot(Dot),
}

impl Problem {
    /// The kind of product.
    pub fn operation(&self) -> Operation {
        match self {
            Self::Mul => Operation::Mul,
            Self::Square => Operation::Square,
            Self::ModMul(_) | Self::ModMulBatch(_) => Operation::ModMul,
            Self::RingMul(_) => Operation::RingMul,
            Self::ModExp(..) => Operation::ModExp,
            Self::RingDot(_) => Operation::RingDot,
        }
    }
}
