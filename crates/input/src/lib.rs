//! Reads what users write: text files, sizes, numbers, moduli, polynomials and known answers.
//!
//! It serves the `mulbench` command, and has no stable interface.
#![doc(hidden)]

mod answers;
mod arithmetic;
mod brackets;
mod decimal;
mod fields;
mod fingerprint;
mod formula;
#[cfg(test)]
mod fuzz;
pub mod limits;
mod modulus;
mod number;
mod openssl;
mod operand;
mod polynomial;
mod residues;
mod rns;
mod size;
mod spreadsheet;
mod text;
mod vectors;

pub use answers::{KnownAnswer, KnownAnswers};
pub use fields::{content_lines, fields};
pub use fingerprint::Miscalculation;
pub use modulus::{parse_exponent, parse_modulus, parse_word_moduli, parse_word_modulus};
pub use number::{Integer, Literal};
pub use operand::operand_text;
pub use polynomial::{PolynomialOptions, Polynomials, parse_polynomials};
pub use residues::Residues;
pub use rns::Moduli;
pub use size::{bits_argument, parse_bits, parse_size, size_argument};
pub use text::{display_name, excerpt, read_text};
