//! The AVX2 back end: `mulx` for short operands, and exact products in doubles above them.

mod base_cases;
#[cfg(target_arch = "x86_64")]
mod field;
mod lanes;
#[cfg(target_arch = "x86_64")]
pub(super) mod montgomery;
#[cfg(target_arch = "x86_64")]
pub(super) mod mulx;
#[cfg(target_arch = "x86_64")]
pub(crate) mod token;
