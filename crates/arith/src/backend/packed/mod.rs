//! The field of unsigned integer lanes: of 16 and 32 bits for small primes, or of whole words.

pub(super) mod field;
pub(super) mod lanes;
#[cfg(test)]
mod stand_in;
