//! The NEON back end: the floating-point transform, over the portable base cases.
//!
//! Its products are tested under emulation. Its speed has not been measured.

#[cfg(feature = "integer")]
mod base_cases;
#[cfg(transform)]
mod field;
#[cfg(transform)]
mod lanes;
#[cfg(feature = "modular")]
mod montgomery;
pub(crate) mod token;
