//! The token of the portable back end.

/// Every CPU runs this back end, so anyone may make one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable;
