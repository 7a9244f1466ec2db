//! Iterative datapaths, which keep their operands in block RAM behind valid/ready word streams.
//!
//! Each follows a fixed schedule. A stall on either stream stops every register at once, through
//! one clock enable, so no stage needs a handshake of its own.

mod carry;
pub(crate) mod comba;
mod control;
pub(crate) mod ntt;
mod ports;

/// How operands travel: `words` words each of `a` and `b` together, then twice as many of `p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Stream {
    /// The width of the ports `a`, `b` and `p`.
    pub word_bits: u64,
    /// The words of an operand, which go lowest first.
    pub words: u64,
}
