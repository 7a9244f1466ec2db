#![deny(
    clippy::wildcard_enum_match_arm,
    clippy::match_wildcard_for_single_variants
)]

use std::fmt;

use crate::{Batch, Dot, Ring};

/// Declares the variants, `ALL` and the names from one list, so that none can lack an operation.
macro_rules! operations {
    ($($(#[$doc:meta])* $variant:ident = $name:literal,)*) => {
        /// A kind of product.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Operation {
            $($(#[$doc])* $variant,)*
        }

        impl Operation {
            /// Every operation.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name in configs and reports.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

operations! {
    /// `a * b`.
    Mul = "mul",
    /// `a * a`.
    Square = "square",
    /// `a * b mod m`.
    ModMul = "modmul",
    /// The product in `Z_q[X]/(X^n + 1)`.
    RingMul = "ring-mul",
    /// `a^b mod m`.
    ModExp = "modexp",
    /// Sums of products in that ring, by prepared keys.
    RingDot = "ring-dot",
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The two operands of one product.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pair {
    /// The first operand.
    pub a: Vec<u64>,
    /// The second operand.
    pub b: Vec<u64>,
}

impl Pair {
    /// Pairs two operands.
    pub fn new(a: Vec<u64>, b: Vec<u64>) -> Self {
        Self { a, b }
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

    /// The modulus of an operation on residues, or the first of a batch's moduli.
    #[doc(hidden)]
    pub fn first_modulus(&self) -> Option<&[u64]> {
        match self {
            Self::ModMul(modulus) => Some(modulus),
            Self::ModMulBatch(batch) | Self::ModExp(batch, _) => batch.moduli().next(),
            Self::Mul | Self::Square | Self::RingMul(_) | Self::RingDot(_) => None,
        }
    }

    /// The ring of an operation on polynomials.
    #[doc(hidden)]
    pub fn ring(&self) -> Option<&Ring> {
        match self {
            Self::RingMul(ring) => Some(ring),
            Self::RingDot(dot) => Some(dot.ring()),
            Self::Mul
            | Self::Square
            | Self::ModMul(_)
            | Self::ModMulBatch(_)
            | Self::ModExp(..) => None,
        }
    }
}
