//! The number-theoretic transforms, written once over a back end's arithmetic (`field`).
//!
//! For integers, `row` multiplies two polynomials modulo `X^n - w^2`, by the steps of `butterfly`
//! down to the small products of `leaf`. For rings, `complete` takes the same steps down to single
//! residues, where a sum of many products is cheapest.

pub(crate) mod basis;
mod bottom;
pub(crate) mod butterfly;
pub(crate) mod carry;
pub(crate) mod complete;
pub(crate) mod field;
mod leaf;
pub(crate) mod modulus;
pub(crate) mod nodes;
pub(crate) mod pass;
pub(crate) mod primes;
#[cfg(test)]
mod prover;
pub(crate) mod residue;
pub(crate) mod roots;
pub(crate) mod row;

/// A double within 2^51, plus this, is rounded to an integer, whose bits are then the low ones.
pub(crate) const ROUNDER: f64 = (3u64 << 51) as f64;
