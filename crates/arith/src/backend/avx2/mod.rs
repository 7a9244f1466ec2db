//! The AVX2 back end: `mulx` for short operands, and exact products in doubles above them.

#[cfg(feature = "integer")]
mod base_cases;
#[cfg(all(transform, x86_simd))]
mod field;
#[cfg(transform)]
mod lanes;
#[cfg(all(feature = "modular", x86_simd))]
mod montgomery;
#[cfg(x86_simd)]
pub(super) mod mulx;
#[cfg(x86_simd)]
pub(crate) mod token;
