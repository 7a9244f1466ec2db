//! Digit arithmetic that can count its own work, so that the code that is counted is the code that
//! is timed.
//!
//! An algorithm is written once over [`Digits`]. On [`Digits::NATIVE`] the digits are 64-bit limbs
//! and the counters compile to nothing. Under [`measure`] they have 1 to 64 bits, one to a `u64`,
//! and each primitive adds what it does to the current [`Phase`].
//!
//! ```
//! use mulbench_core::count::{self, Counted, Digits, Mode};
//! use mulbench_core::{Info, Multiplier};
//!
//! fn rows<M: Mode>(digits: Digits<M>, out: &mut [u64], a: &[u64], b: &[u64]) {
//!     out.fill(0);
//!     for (i, &digit) in b.iter().enumerate() {
//!         out[i + a.len()] = digits.add_row(&mut out[i..i + a.len()], a, digit);
//!     }
//! }
//!
//! struct Rows;
//!
//! impl Multiplier for Rows {
//!     fn info(&self) -> Info {
//!         Info::new("rows", "one row of partial products for each digit")
//!     }
//!
//!     fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _scratch: &mut [u64]) {
//!         rows(Digits::NATIVE, out, a, b);
//!     }
//!
//!     fn counted_product(
//!         &self,
//!         digits: Digits<Counted>,
//!         a: &[u64],
//!         b: &[u64],
//!     ) -> Option<Vec<u64>> {
//!         let mut out = vec![0; a.len() + b.len()];
//!         rows(digits, &mut out, a, b);
//!         Some(out)
//!     }
//! }
//!
//! let (digits, digit_bits, seed) = (10, 1, 7);
//! let counts = count::measure(&Rows, digits, digit_bits, seed)?;
//! assert_eq!(counts.total().multiplications, 100);
//! # Ok::<(), count::CountError>(())
//! ```
//!
//! One addition or subtraction is one digit position, with its carry in. A product of two digits
//! is two digits wide at every width. Copying and clearing are free.

mod column;
mod comba;
mod digits;
mod form;
mod measure;
mod recursion;
mod rows;
mod sums;
mod tally;

#[doc(hidden)]
pub use column::{Column, Difference};
pub use digits::{Counted, Digits, Mode, Native};
#[doc(hidden)]
pub use form::{Form, Product, Square};
pub use measure::{CountError, MAX_DIGITS, check, measure};
#[doc(hidden)]
pub use recursion::{Cutoffs, Recursive, Split};
pub use tally::{Counts, Phase, Work};
