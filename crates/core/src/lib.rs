//! What every mulbench algorithm shares: the [`Multiplier`] trait, the [`Registry`] of
//! contestants and limb arithmetic.
//!
//! Numbers are little-endian slices of `u64` limbs.
//!
//! ```
//! use mulbench_core::{Info, Multiplier, Registry, limb};
//!
//! struct Rows;
//!
//! impl Multiplier for Rows {
//!     fn info(&self) -> Info {
//!         Info::new("rows", "one row of partial products for each limb")
//!     }
//!
//!     fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _scratch: &mut [u64]) {
//!         out.fill(0);
//!         for (i, &digit) in b.iter().enumerate() {
//!             out[i + a.len()] = limb::add_mul_limb(&mut out[i..i + a.len()], a, digit);
//!         }
//!     }
//! }
//!
//! assert_eq!(Rows.product(&[u64::MAX], &[2]), [u64::MAX - 1, 1]);
//!
//! let mut registry = Registry::new();
//! registry.add(Rows)?;
//! assert_eq!(registry.get("Rows")?.info().name, "rows");
//! # Ok::<(), mulbench_core::Error>(())
//! ```

mod algorithm;
mod batch;
pub mod check;
#[doc(hidden)]
pub mod coefficient;
pub mod conformance;
pub mod count;
#[doc(hidden)]
pub mod digest;
mod dot;
#[doc(hidden)]
pub mod gauge;
#[doc(hidden)]
pub mod guarded;
mod in_turn;
mod info;
#[doc(hidden)]
pub mod leak;
mod modular;
mod multiplier;
pub mod narrow;
#[doc(hidden)]
pub mod operation;
mod problem;
#[doc(hidden)]
pub mod race;
pub mod random;
mod registry;
mod ring;
#[doc(hidden)]
pub mod text;
mod trial;

pub use algorithm::{Algorithm, Settings};
pub use batch::Batch;
pub use dot::{Dot, DotMultiplier};
pub use info::{DigitKind, Info, MethodKind, Origin};
pub use modular::{ModMultiplier, ModPower};
#[doc(inline)]
pub use mulbench_base::{Error, Ring, WordModulus, limb};
pub use multiplier::Multiplier;
pub use problem::{Operation, Pair, Problem};
pub use registry::{Registry, nearest_name};
pub use ring::{RingMultiplier, RingPlan};
pub use trial::Trial;
