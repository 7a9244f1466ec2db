//! How a memory is tiled with block RAMs.
//!
//! A block can be deep and narrow or shallow and wide. Shallow blocks waste fewer bits, but a deep
//! memory then needs several rows of them and a multiplexer. The choice here weighs the two as
//! Yosys does.

use super::cost::Cost;
use super::expr::bits_for;
use super::fabric::Fabric;
use super::module::Memory;
use crate::device::Family;

const BYTE: u64 = 9;
const URAM_DEPTH: u64 = 4096;
const URAM_WIDTH: u64 = 72;

/// A size of block RAM.
struct Block {
    /// The depth at a width of one bit.
    bits: u64,
    /// What it counts as, among the device's block RAMs.
    share: f64,
    /// What it is worth in multiplexer inputs.
    weight: u64,
    /// The widths that it offers. The widest takes both ports, one to read and one to write.
    widths: &'static [u64],
}

const XILINX: [Block; 2] = [
    Block {
        bits: 1 << 14,
        share: 0.5,
        weight: 258,
        widths: &[1, 2, 4, 9, 18, 36],
    },
    Block {
        bits: 1 << 15,
        share: 1.0,
        weight: 514,
        widths: &[1, 2, 4, 9, 18, 36, 72],
    },
];

const ECP5: [Block; 1] = [Block {
    bits: 1 << 14,
    share: 1.0,
    weight: 256,
    widths: &[1, 2, 4, 9, 18, 36],
}];

#[derive(Default)]
struct Tiling {
    bram: f64,
    /// Inputs of each read multiplexer, after the first.
    extra_rows: u64,
    weight: u64,
}

impl Memory {
    fn width(&self) -> u64 {
        self.reads[0].1.width
    }

    fn tiling(&self, block: &Block, port_width: u64) -> Tiling {
        let rows = self.depth.div_ceil(block.bits >> port_width.ilog2());
        // Rows may share a block, as far as they can be written apart.
        let unit = if self.is_writable() {
            port_width.min(BYTE)
        } else {
            1
        };
        let blocks = (rows * self.width().next_multiple_of(unit)).div_ceil(port_width);
        let selecting = (rows - 1) * self.width() * self.reads.len() as u64;
        let decoding = if self.is_writable() && rows > 1 {
            rows
        } else {
            0
        };
        Tiling {
            bram: blocks as f64 * block.share,
            extra_rows: rows - 1,
            weight: blocks * block.weight + selecting + decoding,
        }
    }
}

pub(super) fn cost(memory: &Memory, family: Family) -> Cost {
    let blocks: &[Block] = match family {
        Family::Xc7 | Family::Ultrascale => &XILINX,
        Family::Ecp5 => &ECP5,
    };
    let (ports, width) = (memory.reads.len() as u64, memory.width());
    let tilings = blocks.iter().flat_map(|block| {
        let widths = &block.widths[..block.widths.len() - usize::from(ports > 1)];
        widths.iter().map(|&width| memory.tiling(block, width))
    });
    let Tiling {
        bram, extra_rows, ..
    } = tilings
        .min_by_key(|tiling| tiling.weight)
        .unwrap_or_default();
    let mut cost = Cost {
        bram,
        ..Cost::default()
    };
    if extra_rows > 0 {
        let per_bit = (Fabric::of(family).ram_mux * extra_rows as f64).max(1.0);
        cost.lut = per_bit * (width * ports) as f64;
        cost.ff = bits_for(extra_rows) * ports;
    }
    if memory.is_writable() {
        cost.lut += (extra_rows + 1) as f64;
        cost.movable_bram = bram;
        cost.as_uram = memory.depth.div_ceil(URAM_DEPTH) * width.div_ceil(URAM_WIDTH);
    }
    cost
}
