//! The transform modulo `X^n + 1` and one prime, down to single residues.
//!
//! It is node 1 of the tree of `roots`. `kernels` has its passes, for each field, and `walk` puts
//! them in order.

pub(crate) mod field;
pub(super) mod group;
pub(crate) mod kernels;
mod products;
pub(crate) mod steps;
pub(crate) mod tables;
pub(crate) mod walk;
