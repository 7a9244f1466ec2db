//! A user's own functions in a shared library: an integer, a modular or a ring product.
#![allow(unsafe_code)]

mod integer;
mod modular;
mod plan;
mod ring;

use std::path::Path;

pub use integer::load_external;
pub use modular::load_external_modular;
use mulbench_core::{Algorithm, Error};
pub use ring::load_external_ring;

/// [`load_external`], whose conditions the caller must meet all the same.
#[deprecated(since = "0.1.1", note = "it is unsound: use `load_external`")]
pub fn external(name: &str, library: &Path, symbol: &str) -> Result<Algorithm, Error> {
    // SAFETY: the released signature cannot demand the caller's promise, so only its docs do.
    unsafe { load_external(name, library, symbol) }
}

/// [`load_external_modular`], whose conditions the caller must meet all the same.
#[deprecated(since = "0.1.1", note = "it is unsound: use `load_external_modular`")]
pub fn external_modular(name: &str, library: &Path, symbol: &str) -> Result<Algorithm, Error> {
    // SAFETY: the released signature cannot demand the caller's promise, so only its docs do.
    unsafe { load_external_modular(name, library, symbol) }
}

/// [`load_external_ring`], whose conditions the caller must meet all the same.
#[deprecated(since = "0.1.1", note = "it is unsound: use `load_external_ring`")]
pub fn external_ring(name: &str, library: &Path, symbol: &str) -> Result<Algorithm, Error> {
    // SAFETY: the released signature cannot demand the caller's promise, so only its docs do.
    unsafe { load_external_ring(name, library, symbol) }
}
