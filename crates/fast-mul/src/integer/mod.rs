//! The product of two natural numbers, over any back end.
//!
//! `fast` is the public type, and `choice` picks a method by the lengths: `direct` for the base
//! cases and the recursion down to them, or `ntt` for the transform.

mod choice;
mod direct;
pub(crate) mod fast;
mod ntt;
pub(crate) mod one_method;
mod peel;
pub(crate) mod prepared;
mod split;
#[cfg(test)]
mod tests;
mod tiles;
mod two_blocks;
