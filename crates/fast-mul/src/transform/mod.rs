//! The number-theoretic transform that the integer and the ring products share.
//!
//! `row` multiplies two polynomials modulo `X^n - w^2`, by the steps of `butterfly` down to the
//! small products of `leaf`. All of it is written once, over a back end's arithmetic (`field`).

pub(crate) mod basis;
mod bottom;
pub(crate) mod butterfly;
pub(crate) mod carry;
pub(crate) mod field;
mod leaf;
pub(crate) mod modulus;
pub(crate) mod nodes;
pub(crate) mod pass;
pub(crate) mod primes;
pub(crate) mod residue;
pub(crate) mod roots;
pub(crate) mod row;
