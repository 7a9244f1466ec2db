//! The portable back end: plain Rust, for any CPU.

#[cfg(feature = "integer")]
pub(super) mod base_cases;
#[cfg(transform)]
mod field;
#[cfg(transform)]
mod lanes;
#[cfg(feature = "modular")]
pub(super) mod montgomery;
pub(crate) mod schoolbook;
pub(crate) mod token;
