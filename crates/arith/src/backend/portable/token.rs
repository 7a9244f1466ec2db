//! The token of the portable back end.

/// Every CPU runs it, so anyone may make one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable;
