//! A user's own functions in a shared library: an integer, a modular or a ring product.
#![allow(unsafe_code)]

mod integer;
mod modular;
mod plan;
mod ring;

pub use integer::external;
pub use modular::external_modular;
pub use ring::external_ring;
