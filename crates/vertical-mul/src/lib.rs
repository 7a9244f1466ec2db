//! Yongwen Zhu's "A Multiplication Formula and Its Application": the vertical multiplication
//! formula on limbs, on polynomial coefficients and on digits of any base, with its recurrence and
//! its mental methods.
//!
//! ```
//! use vertical_mul::{Numeral, formula};
//!
//! let a = Numeral::new(10, [6, 7, 8, 9])?;
//! let working = formula::vertical(&a, &a)?;
//! assert_eq!(working.vertical_products.digits(), [36, 49, 64, 81]);
//! assert_eq!(working.tare.digits(), [0, 1, 4, 10, 4, 1, 0]);
//! assert_eq!(working.columns.value(), Some(46_090_521));
//!
//! // The same formula as a contestant, on 64-bit limbs.
//! let vertical = &vertical_mul::algorithms()[0];
//! assert_eq!(vertical.multiplier()?.product(&[1, 2], &[3, 4]), [3, 10, 8, 0]);
//! # Ok::<(), mulbench_core::Error>(())
//! ```

pub mod formula;
mod limbs;
pub mod mental;
pub mod narrow;
mod numeral;
pub mod recurrence;
mod ring;

use mulbench_core::Algorithm;
use mulbench_core::count::Recursive;

use limbs::{Blocks, Flat, MAX_BLOCKS};
pub use numeral::Numeral;

/// The contestants of this crate: `vertical`, `vertical-2` to `vertical-16`, `vertical-ct` and
/// `vertical-narrow`.
pub fn algorithms() -> Vec<Algorithm> {
    let recursive = (2..=MAX_BLOCKS).map(|k| Recursive::algorithm(Blocks::new(k)));
    let mut algorithms = vec![Recursive::algorithm(Flat)];
    algorithms.extend(recursive);
    algorithms.push(Recursive::algorithm(Blocks::CONSTANT_TIME));
    algorithms.push(mulbench_core::narrow::algorithm::<narrow::Vertical>());
    algorithms
}
