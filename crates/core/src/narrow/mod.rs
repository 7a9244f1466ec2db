//! Numbers in 60-bit digits, one to a word, as code for prime fields often keeps them.
//!
//! The four spare bits of a word let a sum or a signed difference of digits stay in one word, and
//! let a whole column of products add up in 128 bits with no carry. A [`Kernel`] multiplies such
//! digits. The crates `vertical-mul` and `mulbench-baselines` each offer kernels in their module
//! `narrow`.
//!
//! ```
//! use mulbench_core::narrow;
//!
//! let limbs = [u64::MAX];
//! let mut digits = vec![0; narrow::digit_len(limbs.len())];
//! narrow::from_limbs(&mut digits, &limbs);
//! assert_eq!(digits, [(1 << 60) - 1, 15]);
//!
//! let mut back = [0];
//! narrow::to_limbs(&mut back, &digits);
//! assert_eq!(back, limbs);
//! ```

mod column;
mod contestant;
mod convert;
mod halves;
mod kernel;
mod unrolled;

#[doc(hidden)]
pub use column::{MAX_COLUMN, Sum, add_product, digit_product, take_digit};
#[doc(hidden)]
pub use contestant::{LimbHalving, algorithm};
pub use convert::{DIGIT_BITS, digit_len, from_limbs, to_limbs};
#[doc(hidden)]
pub use convert::{conversion_scratch, through_digits};
#[doc(hidden)]
pub use halves::{Halves, Halving};
pub use kernel::Kernel;
#[doc(hidden)]
pub use unrolled::{Columns, MAX_UNROLLED, Unrolled};
