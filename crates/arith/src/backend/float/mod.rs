//! The floating-point transform, for back ends whose lanes have a fused multiply-add.

pub(super) mod field;
pub(super) mod lanes;
mod ring;
#[cfg(test)]
pub(crate) mod stand_in;
