//! The classic multiplication algorithms: schoolbook, Comba, Karatsuba, Toom and a plain NTT.
//!
//! They are scalar code on the same primitives as the vertical formula, so a difference in time
//! between them comes from the algorithms.
//!
//! ```
//! use mulbench_core::{Registry, Settings};
//!
//! let mut registry = Registry::new();
//! for algorithm in mulbench_baselines::algorithms() {
//!     registry.add(algorithm)?;
//! }
//! let mut settings = Settings::default();
//! settings.cutoff = Some(1);
//! let toom = registry.get("toom3")?.configured(&settings)?;
//! assert_eq!(toom.multiplier()?.product(&[1, 2, 3], &[4, 5, 6]), [4, 13, 28, 27, 18, 0]);
//! # Ok::<(), mulbench_core::Error>(())
//! ```

mod karatsuba;
pub mod narrow;
mod ntt;
mod quadratic;
mod ring;
mod toom;

use mulbench_core::Algorithm;
use mulbench_core::count::Recursive;

use karatsuba::Karatsuba;
use quadratic::{Comba, Quadratic, Schoolbook};
use toom::{Toom3, Toom4};

/// The contestants of this crate.
pub fn algorithms() -> Vec<Algorithm> {
    vec![
        Algorithm::from(Quadratic(Schoolbook)).with_ring(ring::schoolbook()),
        Quadratic(Comba).into(),
        Recursive::algorithm(Karatsuba(Schoolbook)),
        Recursive::algorithm(Karatsuba(Comba)),
        Recursive::algorithm(Toom3::default()),
        Recursive::algorithm(Toom4::default()),
        Recursive::algorithm(ntt::Ntt),
        narrow::Comba.into(),
        mulbench_core::narrow::algorithm::<narrow::Karatsuba>(),
    ]
}
