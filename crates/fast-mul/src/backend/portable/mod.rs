//! The portable back end: plain Rust, for any CPU.

pub(super) mod base_cases;
mod field;
mod lanes;
pub(super) mod montgomery;
pub(crate) mod token;
