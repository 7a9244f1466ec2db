//! The AVX-512 IFMA back end. docs/kernels.md derives its method.

mod base_cases;
mod field;
pub(crate) mod lanes;
pub(crate) mod montgomery;
#[cfg(target_arch = "x86_64")]
pub(crate) mod token;
