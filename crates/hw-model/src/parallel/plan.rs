//! How many blocks and levels take a parallel product down to digits that suit a DSP block.
//!
//! K blocks a level, at depth D, leave digits of ceil(bits / K^D) bits.

use crate::arch::{Arch, MAX_BLOCKS, Params};
use crate::device::Device;
use crate::error::{Error, require};
use crate::netlist::{Builder, Signal};

/// Blocks a level for `vertical`, when one flat level would need more than [`MAX_BLOCKS`].
const RECURSIVE_BLOCKS: u64 = 16;

/// Past this size no design fits a device, and only the last digit width is tried.
const MOST_BITS_WORTH_COMPARING: u64 = 8192;

/// How a product is split into smaller ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ParallelPlan {
    pub(crate) arch: Arch,
    pub(super) bits: u64,
    /// The widest block after the last split, or the longest side of a tile.
    pub(super) digit_bits: u64,
    pub(super) blocks: u64,
    pub(super) depth: u64,
}

/// Describes `x * y` under a plan. A level is given this for its smaller products.
pub(super) type Multiply = fn(&mut Builder, &ParallelPlan, Signal, Signal) -> Signal;

/// The digit widths that suit the device's DSP block: a square tile, then groups of whole tiles.
pub(crate) fn digit_widths(arch: Arch, device: &Device) -> Vec<u64> {
    // A sum has one more bit than its digits. A difference puts that bit in the port's sign.
    let (sums, growth) = match arch {
        Arch::Schoolbook => return vec![device.dsp_block.digit_bits(true)[0]],
        Arch::Karatsuba => (true, 1),
        Arch::Toom3 => (false, 3),
        _ => (false, 0),
    };
    let [wide, narrow] = device.dsp_block.digit_bits(sums);
    let mut widths = vec![narrow, narrow - growth];
    if wide > narrow {
        widths.extend([2, 3].map(|rows| (rows * wide).min((rows + 1) * narrow) - growth));
    }
    widths.dedup();
    widths
}

/// The least `base` of at least 2 with `base^exponent >= value`.
fn root(value: u64, exponent: u64) -> u64 {
    let estimate = (value as f64).powf(1.0 / exponent as f64) as u64;
    (estimate.max(2)..)
        .find(|base| base.saturating_pow(exponent as u32) >= value)
        .unwrap_or(value)
}

/// The least `exponent` with `base^exponent >= value`.
fn levels(value: u64, base: u64) -> u64 {
    (value - 1)
        .checked_ilog(base)
        .map_or(0, |log| log + 1)
        .into()
}

impl ParallelPlan {
    /// The distinct plans for the digit widths that `params` leaves open. There is at least one.
    pub(crate) fn candidates(
        arch: Arch,
        bits: u64,
        params: &Params,
        device: &Device,
    ) -> Result<Vec<Self>, Error> {
        let mut widths = match params.digit_bits {
            Some(width) => vec![width],
            None => digit_widths(arch, device),
        };
        if bits > MOST_BITS_WORTH_COMPARING {
            widths.drain(..widths.len() - 1);
        }
        let results = widths
            .iter()
            .map(|&width| Self::new(arch, bits, params, width));
        let mut plans: Vec<_> = results.flatten().collect();
        plans.dedup();
        if plans.len() > 1 {
            // A plan that never splits would be schoolbook under another name.
            plans.retain(|plan| plan.depth > 0);
        }
        if plans.is_empty() {
            plans.push(Self::new(arch, bits, params, widths[0])?);
        }
        Ok(plans)
    }

    /// Fills in what `params` leaves open, to reach digits of `digit_bits`.
    fn new(arch: Arch, bits: u64, params: &Params, digit_bits: u64) -> Result<Self, Error> {
        let digits = bits.div_ceil(digit_bits);
        let blocks = match (arch, params.blocks, params.depth) {
            (Arch::Schoolbook, ..) => {
                return Ok(Self {
                    arch,
                    bits,
                    digit_bits,
                    blocks: 1,
                    depth: 0,
                });
            }
            (_, Some(blocks), _) => blocks,
            (Arch::Toom3, ..) => 3,
            (Arch::Karatsuba, _, _) if params.depth.is_none() || params.digit_bits.is_none() => 2,
            (_, _, Some(depth)) => root(digits, depth),
            _ if digits <= MAX_BLOCKS => digits.max(2),
            _ => root(digits, levels(digits, RECURSIVE_BLOCKS)),
        };
        require(blocks <= MAX_BLOCKS, || {
            format!(
                "{digits} digits at this depth need {blocks} blocks a level, and the most is \
                 {MAX_BLOCKS}; raise `depth` or `digit-bits`"
            )
        })?;
        let least_depth = u64::from(params.blocks.is_some());
        let depth = params
            .depth
            .unwrap_or_else(|| levels(digits, blocks).max(least_depth));
        let pieces = blocks.saturating_pow(depth as u32);
        // The last level must have something to split, and a block has at least two bits.
        let pairs = bits.div_ceil(2);
        let splits = depth == 0 || blocks.saturating_pow(depth as u32 - 1) < pairs;
        require(
            splits && params.blocks.is_none_or(|blocks| blocks <= pairs),
            || format!("{bits} bits are too few for {blocks} blocks a level at depth {depth}"),
        )?;
        let reached = bits.div_ceil(pieces);
        require(params.digit_bits.is_none_or(|most| reached <= most), || {
            format!(
                "{blocks} blocks a level at depth {depth} leave digits of {reached} bits, not \
                 {digit_bits}; leave out one of `blocks`, `depth` and `digit-bits`"
            )
        })?;
        Ok(Self {
            arch,
            bits,
            digit_bits: reached.max(2),
            blocks,
            depth,
        })
    }

    /// Whether operands of this width are multiplied as they are.
    pub(super) fn stops_at(&self, width: u64) -> bool {
        self.depth == 0 || width < 4
    }

    pub(super) fn deeper(&self) -> Self {
        Self {
            depth: self.depth - 1,
            ..*self
        }
    }
}
