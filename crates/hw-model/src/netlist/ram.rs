//! Arrays of words, and the block RAMs or LUTs that hold them.

use std::sync::Arc;

use super::Signal;
use super::cost::Cost;
use crate::device::Family;

/// The depth of an 18 Kibit block at a width of one bit.
pub(super) const BLOCK_BITS: u64 = 1 << 14;
/// The widths that a block offers. The widest takes both ports, one to read and one to write.
const BLOCK_WIDTHS: [u64; 6] = [1, 2, 4, 9, 18, 36];
const URAM_DEPTH: u64 = 4096;
const URAM_WIDTH: u64 = 72;

/// The word at each address of a ROM. It is called only if Verilog is wanted.
type Words = Arc<dyn Fn(u64) -> u64 + Send + Sync>;

pub(crate) struct Array {
    /// A power of two, so that blocks side by side serve it and no multiplexer follows them.
    pub(crate) depth: u64,
    pub(crate) contents: Contents,
    pub(crate) storage: Storage,
    /// While this is low, the read ports hold their words.
    pub(crate) read_enable: Option<Signal>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Storage {
    Blocks,
    Luts,
}

impl Storage {
    /// LUTs, for as many words as they yield within a cycle.
    pub(crate) fn for_depth(depth: u64, family: Family) -> Self {
        match (family, depth) {
            (Family::Ecp5, ..=32) | (Family::Xc7 | Family::Ultrascale, ..=64) => Self::Luts,
            _ => Self::Blocks,
        }
    }

    /// An ECP5's block takes 4.3 ns to yield a word without its output register, which Yosys does
    /// not infer.
    pub(super) fn is_instantiated(self, depth: u64, family: Family) -> bool {
        family == Family::Ecp5 && self == Self::Blocks && depth <= BLOCK_BITS
    }

    /// The cycles from an address to its word.
    pub(crate) fn read_cycles(self, depth: u64, family: Family) -> u64 {
        1 + u64::from(self.is_instantiated(depth, family))
    }
}

/// Where the words of an array come from.
#[derive(Clone)]
pub(crate) enum Contents {
    Written(WritePort),
    Fixed { width: u64, words: Words },
}

#[derive(Clone, Copy)]
pub(crate) struct WritePort {
    pub(crate) when: Signal,
    /// With none, the first read port is also the write port, and yields the word written.
    pub(crate) address: Option<Signal>,
    pub(crate) data: Signal,
}

/// An array in a module.
pub(super) struct Memory {
    pub(super) name: String,
    pub(super) array: Array,
    /// Whether it has the blocks' own output registers, and so takes a second cycle.
    pub(super) is_instantiated: bool,
    /// The address and the data of each read port.
    pub(super) reads: Vec<(Signal, Signal)>,
}

impl Array {
    pub(super) fn width(&self) -> u64 {
        match self.contents {
            Contents::Written(port) => port.data.width,
            Contents::Fixed { width, .. } => width,
        }
    }

    pub(super) fn is_writable(&self) -> bool {
        matches!(self.contents, Contents::Written(_))
    }
}

impl Memory {
    pub(super) fn cost(&self, family: Family) -> Cost {
        let (depth, width) = (self.array.depth, self.array.width());
        if self.array.storage == Storage::Luts {
            let lut = match family {
                // Six LUTs hold 16 words of 4 bits, and a multiplexer joins such rows.
                Family::Ecp5 => {
                    let rows = depth.div_ceil(16);
                    rows * width.div_ceil(4) * 6 + (rows - 1) * width
                }
                // Four LUTs hold 32 words of 6 bits, or 64 of 3.
                _ => 4 * width.div_ceil(if depth <= 32 { 6 } else { 3 }),
            };
            return Cost {
                lut: lut as f64,
                ff: width,
                ..Cost::default()
            };
        }
        // Xilinx counts blocks of twice the size, which it can split in two.
        let bram = match family {
            Family::Ecp5 => self.blocks(BLOCK_BITS),
            _ => (self.blocks(BLOCK_BITS) / 2.0).min(self.blocks(2 * BLOCK_BITS)),
        };
        let mut cost = Cost {
            bram,
            ..Cost::default()
        };
        if self.array.is_writable() {
            cost.movable_bram = bram;
            cost.as_uram = depth.div_ceil(URAM_DEPTH) * width.div_ceil(URAM_WIDTH);
        }
        cost
    }

    /// The widest setting at which a block of `bits` bits is deep enough.
    pub(super) fn block_width(&self, bits: u64) -> u64 {
        let widths = &BLOCK_WIDTHS[..BLOCK_WIDTHS.len() - usize::from(self.reads.len() > 1)];
        let deep_enough = |width: &u64| bits >> width.ilog2() >= self.array.depth;
        widths.iter().copied().rfind(deep_enough).unwrap_or(1)
    }

    fn blocks(&self, bits: u64) -> f64 {
        let side_by_side = self.array.width().div_ceil(self.block_width(bits));
        (side_by_side * self.array.depth.div_ceil(bits)) as f64
    }
}
