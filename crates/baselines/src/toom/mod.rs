//! Toom-Cook: cut each operand into `K` blocks, read them as polynomials, multiply their values at
//! `2K - 1` points, and solve for the coefficients of the product.
//!
//! A value is a few bits longer than a block. Those bits stay out of the smaller products and are
//! made up for afterwards, so the recursion is on the block length at any digit width.
//!
//! By default each algorithm hands short products down: Toom-4 to Toom-3, Toom-3 to Karatsuba, and
//! Karatsuba to long multiplication. With a `cutoff` set, each repeats its own step down to it.

mod four;
mod points;
mod three;
mod value;

pub(crate) use four::Toom4;
pub(crate) use three::Toom3;
