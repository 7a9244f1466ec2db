//! The parameters of a ring of polynomials, and their limits.

use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt;

use crate::Error;

/// The most products in a sum.
pub const MAX_TERMS: usize = 256;
/// The most sums that are made from one list of terms.
pub const MAX_OUTPUTS: usize = 64;

/// Why there is no plan for products of such polynomials. Each variant holds the value refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PlanError {
    /// A modulus is not from 2 to 2^64.
    #[error("the modulus is {0}, but must be from 2 to 2^64")]
    Modulus(u128),
    /// The list of moduli is empty.
    #[error("the list of moduli is empty")]
    NoModulus,
    /// The degree is not a power of two.
    #[error("n is {0}, but must be a power of two")]
    DegreeNotPowerOfTwo(usize),
    /// The degree is above 2^20.
    #[error("n is {0}, past the limit of {most}", most = Ring::MAX_DEGREE)]
    DegreeTooLarge(usize),
    /// A sum has no terms, or more than 256.
    #[error("a sum has {0} terms, but the limit is 1 to {MAX_TERMS}")]
    Terms(usize),
    /// Digits of so many bits are empty, or do not fit the modulus that follows.
    #[error("a digit has {0} bits, but modulo {1} it must have 1 to {most}", most = .1.ilog2())]
    DigitBits(u64, u128),
}

impl From<PlanError> for Error {
    fn from(error: PlanError) -> Self {
        Self::Invalid(error.to_string())
    }
}

/// Checks that `2^bits` is from 2 to each modulus.
pub fn check_digit_bits(bits: u64, moduli: impl Iterator<Item = u128>) -> Result<(), PlanError> {
    let smallest = moduli.min().unwrap_or(2);
    let fits = (1..=smallest.ilog2().into()).contains(&bits);
    fits.then_some(())
        .ok_or(PlanError::DigitBits(bits, smallest))
}

/// A coefficient modulus, from 2 to 2^64.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WordModulus(u128);

impl WordModulus {
    /// 2^64: plain wrapping arithmetic.
    pub const NATIVE: Self = Self(1 << 64);

    /// Checks the range.
    pub fn new(q: u128) -> Result<Self, Error> {
        Ok(Self::checked(q)?)
    }

    #[doc(hidden)]
    pub fn checked(q: u128) -> Result<Self, PlanError> {
        let is_valid = (2..=Self::NATIVE.0).contains(&q);
        is_valid.then_some(Self(q)).ok_or(PlanError::Modulus(q))
    }

    /// `q`.
    pub fn get(self) -> u128 {
        self.0
    }

    /// The largest coefficient, `q - 1`.
    pub fn max_residue(self) -> u64 {
        (self.0 - 1) as u64
    }

    /// Whether `q` is prime.
    pub fn is_prime(self) -> bool {
        u64::try_from(self.0).is_ok_and(crate::prime::is_prime)
    }
}

impl fmt::Display for WordModulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The ring `Z_q[X]/(X^n + 1)`, with `q` one modulus or the product of several (an RNS).
///
/// A polynomial is one row of `n` residues for each modulus, lowest coefficient first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ring {
    degree: usize,
    moduli: Vec<WordModulus>,
}

impl Ring {
    /// The largest `n`.
    pub const MAX_DEGREE: usize = 1 << 20;

    /// Checks that `degree` is a power of two within the limit and that there is a modulus.
    pub fn new(degree: usize, moduli: Vec<WordModulus>) -> Result<Self, Error> {
        Ok(Self::checked(degree, moduli)?)
    }

    #[doc(hidden)]
    pub fn checked(degree: usize, moduli: Vec<WordModulus>) -> Result<Self, PlanError> {
        match degree {
            _ if !degree.is_power_of_two() => Err(PlanError::DegreeNotPowerOfTwo(degree)),
            _ if degree > Self::MAX_DEGREE => Err(PlanError::DegreeTooLarge(degree)),
            _ if moduli.is_empty() => Err(PlanError::NoModulus),
            _ => Ok(Self { degree, moduli }),
        }
    }

    /// `n`.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The moduli, one for each row.
    pub fn moduli(&self) -> &[WordModulus] {
        &self.moduli
    }
}
