//! The product of two natural numbers, over any back end.
//!
//! `product` has the public calls, and `choice` picks a method by the lengths: `direct` for the base
//! cases and the recursion down to them, or `ntt` for the transform.

mod choice;
mod direct;
mod ntt;
pub mod one_method;
mod peel;
pub(crate) mod prepared;
pub(crate) mod product;
mod split;
#[cfg(test)]
mod tests;
pub(crate) mod threshold;
mod tiles;
mod two_blocks;
pub(crate) mod workspace;
