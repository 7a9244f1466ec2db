//! Iterative datapaths, which keep their operands in block RAM behind valid/ready word streams.
//!
//! No stall signal reaches the datapath. Words are stored as they arrive, and the work then runs
//! freely. Results wait in a queue, and the schedule pauses while that lacks room for all that is
//! on its way.

pub(crate) mod axi;
mod carry;
pub(crate) mod comba;
mod control;
mod gearbox;
mod memory;
pub(crate) mod ntt;
mod ports;
mod queue;

/// How operands travel: `words` words each of `a` and `b` together, then `product_words` of `p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Stream {
    /// The width of the ports `a`, `b` and `p`.
    pub word_bits: u64,
    /// The words of an operand, which go lowest first.
    pub words: u64,
    /// The words of a product: twice as many for integers, and as many in a ring.
    pub product_words: u64,
}

impl Stream {
    fn of_integers(word_bits: u64, words: u64) -> Self {
        Self {
            word_bits,
            words,
            product_words: 2 * words,
        }
    }
}
