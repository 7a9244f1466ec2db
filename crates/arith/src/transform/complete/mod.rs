//! The transform modulo `X^n + 1` and one prime, down to single residues.
//!
//! It is node 1 of the tree of `roots`. `kernels` names its passes, `compiled` has them for each
//! field, and `walk` puts them in order.
//!
//! An inverse step with `w` in place of `1/w` turns `a(X)` into `a(1/X)`. So the forward transform
//! reads its operand backwards, and both directions share one table.

pub(crate) mod compiled;
pub(crate) mod field;
pub(super) mod group;
pub(crate) mod kernels;
mod products;
pub(crate) mod steps;
pub(crate) mod tables;
pub(crate) mod walk;
