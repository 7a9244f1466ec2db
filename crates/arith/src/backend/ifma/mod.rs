//! The AVX-512 IFMA back end. docs/kernels.md derives its method.

#[cfg(feature = "integer")]
mod base_cases;
mod columns;
#[cfg(transform)]
mod field;
pub(crate) mod lanes;
#[cfg(feature = "modular")]
pub(crate) mod montgomery;
#[cfg(x86_simd)]
pub(crate) mod token;
