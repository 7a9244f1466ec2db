//! The NEON back end: the floating-point transform, over the portable base cases.
//!
//! Its products are tested under emulation. Its speed has not been measured.

mod base_cases;
mod field;
mod lanes;
mod montgomery;
pub(crate) mod token;
