//! The words and lanes of a Comba datapath.

use crate::arch::{Arch, Params};
use crate::device::Device;
use crate::error::{Error, require};
use crate::netlist::bits_for;
use crate::stream::Stream;

const DEFAULT_LANES: u64 = 4;

#[derive(Clone, Copy, Debug)]
pub(crate) struct CombaPlan {
    pub(super) arch: Arch,
    pub(super) digit_bits: u64,
    /// Levels of Karatsuba. A word has 2^depth digits, and a lane 3^depth multipliers.
    pub(super) depth: u64,
    pub(super) lanes: u64,
    pub(super) stream: Stream,
}

impl CombaPlan {
    pub(crate) fn new(
        arch: Arch,
        bits: u64,
        params: &Params,
        device: &Device,
    ) -> Result<Self, Error> {
        let depth = match arch {
            Arch::KaratsubaComba => params.depth.unwrap_or(1),
            _ => 0,
        };
        let port_bits = device.dsp_block.digit_bits(arch != Arch::VerticalComba)[1];
        let digit_bits = params.digit_bits.unwrap_or(port_bits - depth);
        let word_bits = digit_bits << depth;
        let words = bits.div_ceil(word_bits).max(2);
        let lanes = params.lanes.unwrap_or(DEFAULT_LANES.min(words));
        require(lanes <= words, || {
            format!("{bits} bits are {words} words of {word_bits} bits, too few for {lanes} lanes")
        })?;
        Ok(Self {
            arch,
            digit_bits,
            depth,
            lanes,
            stream: Stream::of_integers(word_bits, words),
        })
    }

    pub(super) fn is_vertical(&self) -> bool {
        self.arch == Arch::VerticalComba
    }

    /// The bits by which a column is wider than its products.
    pub(super) fn growth(&self) -> u64 {
        bits_for(self.stream.words - 1)
    }
}
