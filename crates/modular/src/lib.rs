//! Montgomery, Barrett and Kronecker products, and modular powers, over any integer multiplier.
//!
//! ```
//! use mulbench_core::Registry;
//! use mulbench_modular::Barrett;
//!
//! let mut registry = Registry::new();
//! for algorithm in mulbench_baselines::algorithms() {
//!     registry.add(algorithm)?;
//! }
//!
//! let karatsuba = registry.get("karatsuba")?.multiplier()?.clone();
//! let mut barrett = Barrett::new(karatsuba, &[1000])?;
//! let mut product = [0];
//! barrett.mul(&mut product, &[123], &[456]);
//! assert_eq!(product, [88]);
//!
//! mulbench_modular::extend(&mut registry);
//! assert!(registry.get("montgomery-comba")?.modular().is_ok());
//! # Ok::<(), mulbench_core::Error>(())
//! ```

mod derived;
mod kronecker;
mod moduli;
mod power;
mod reduction;

pub use derived::extend;
pub use kronecker::Kronecker;
pub use moduli::{Barrett, Montgomery};
pub use reduction::Reduction;
