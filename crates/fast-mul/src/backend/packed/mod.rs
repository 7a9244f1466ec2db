//! The field of small primes, for back ends whose vectors have lanes of 16 and 32 bits.

pub(super) mod field;
pub(super) mod lanes;
#[cfg(test)]
mod stand_in;
