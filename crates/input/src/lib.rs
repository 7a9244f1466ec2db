//! Reads what users write: text files, sizes, numbers and known answers.
//!
//! It serves the `mulbench` command, and has no stable interface.
#![doc(hidden)]

mod decimal;
mod fields;
#[cfg(test)]
mod fuzz;
pub mod limits;
mod number;
mod residues;
mod size;
mod text;
mod vectors;

pub use fields::{content_lines, fields};
pub use number::{Integer, Literal, operand_text};
pub use residues::Moduli;
pub use size::{bits_argument, parse_bits, parse_size, parse_word_modulus, size_argument};
pub use text::{display_name, excerpt, read_text};
pub use vectors::{Vector, parse_vectors};
