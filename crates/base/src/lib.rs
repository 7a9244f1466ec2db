//! What the library `mulbench-arith` and the harness `mulbench-core` both need, so that neither
//! depends on the other. Use it through them: they re-export what is public, and they test it.
#![no_std]

extern crate alloc;

mod error;
pub mod limb;
mod prime;
#[doc(hidden)]
pub mod reduction;
mod ring;

pub use error::Error;
#[doc(hidden)]
pub use ring::{MAX_OUTPUTS, MAX_TERMS, check_digit_bits};
pub use ring::{PlanError, Ring, WordModulus};
