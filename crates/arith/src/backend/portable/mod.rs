//! The portable back end: plain Rust, for any CPU.

#[cfg(feature = "integer")]
mod base_cases;
#[cfg(transform)]
mod field;
#[cfg(transform)]
mod lanes;
#[cfg(feature = "modular")]
mod montgomery;
pub(crate) mod schoolbook;
pub(crate) mod token;
