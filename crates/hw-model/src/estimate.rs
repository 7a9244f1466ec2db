//! What a design costs, set against a device.

use std::cmp::Ordering;
use std::fmt;

use serde::Serialize;

use crate::arch::{Arch, Params};
use crate::clock::ClockSource;
use crate::device::Device;
use crate::netlist::Cost;
use crate::stream::Stream;

/// A design that takes more than this share of a resource is hard to place and route.
pub(crate) const DEFAULT_MAX_SHARE: f64 = 0.8;

/// Something that a device has only so much of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Resource {
    /// DSP blocks.
    Dsp,
    /// Look-up tables.
    Lut,
    /// Flip-flops.
    Ff,
    /// Block RAM, with any UltraRAM that stands in for it.
    Bram,
}

impl fmt::Display for Resource {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(match self {
            Self::Dsp => "DSP",
            Self::Lut => "LUT",
            Self::Ff => "FF",
            Self::Bram => "block RAM",
        })
    }
}

/// One line of the breakdown.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Part {
    /// What it does.
    pub name: &'static str,
    /// DSP blocks.
    pub dsp: u64,
    /// Look-up tables.
    pub lut: u64,
    /// Flip-flops.
    pub ff: u64,
    /// Block RAMs, before any is moved to UltraRAM. Xilinx blocks come in halves.
    pub bram: f64,
}

/// The modelled cost of a design. Its times are in cycles of `clock_mhz`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Estimate {
    /// `mul`, `modmul` or `ring-mul`.
    pub operation: &'static str,
    /// The datapath.
    pub arch: Arch,
    /// The bits of each operand, or of each coefficient of a polynomial.
    pub bits: u64,
    /// The modulus, in decimal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub modulus: Option<String>,
    /// The `n` of a ring.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub degree: Option<u64>,
    /// The device's name.
    pub device: String,
    /// The device's speed grade, if it has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub speed_grade: Option<u64>,
    /// The parameters, with the choices filled in. They select this design again.
    pub params: Params,
    /// DSP blocks.
    pub dsp: u64,
    /// Look-up tables, with those of carry chains.
    pub lut: u64,
    /// Flip-flops outside DSP blocks and block RAM.
    pub ff: u64,
    /// Block RAMs of the device's size, rounded up.
    pub bram: u64,
    /// UltraRAM blocks, which are used only when the block RAM is nearly full.
    pub uram: u64,
    /// The latency: cycles from the first input taken to the last output shown, without stalls.
    pub cycles: u64,
    /// The initiation interval: cycles between the starts of two products.
    pub interval: u64,
    /// The clock.
    pub clock_mhz: f64,
    /// Where the clock comes from.
    pub clock_source: ClockSource,
    /// The longest carry chain in one cycle.
    pub longest_carry_bits: u64,
    /// The largest share that it takes of any resource. The whole device is 1.
    pub area: f64,
    /// `area` times `interval`: the cycles a product of a device full of these.
    pub area_time: f64,
    /// The resource that it takes the largest share of.
    pub limit: Resource,
    /// Whether the device has enough of everything.
    pub fits: bool,
    /// The resources that run out.
    pub short_of: Vec<Resource>,
    /// Bytes a product to and from external memory, if what does not fit on chip were kept there.
    pub external_bytes: u64,
    /// The words of an iterative design.
    pub stream: Option<Stream>,
    /// Whether designs like this are checked against simulation and synthesis.
    pub validated: bool,
    /// The resources whose counts are checked against synthesis: all four, if it is `validated`.
    pub validated_resources: Vec<Resource>,
    /// The breakdown.
    pub parts: Vec<Part>,
    /// Whether all else would fit, if the memory that does not were off chip with its registers.
    #[serde(skip)]
    pub(crate) lacks_only_memory: bool,
}

impl Estimate {
    /// The same design at a clock that the caller assumes.
    #[must_use]
    pub fn at_clock(self, clock_mhz: f64) -> Self {
        Self {
            clock_mhz,
            clock_source: ClockSource::Assumed,
            ..self
        }
    }

    /// The time between the starts of two products.
    pub fn interval_ns(&self) -> f64 {
        self.interval as f64 * 1e3 / self.clock_mhz
    }

    /// The block RAMs that the Verilog asks for, before UltraRAM takes the place of any.
    #[doc(hidden)]
    pub fn bram_before_uram(&self) -> u64 {
        self.parts.iter().map(|part| part.bram).sum::<f64>().ceil() as u64
    }

    /// The largest of [`Self::logic_shares`].
    pub(crate) fn logic_share(&self, device: &Device) -> f64 {
        self.logic_shares(device).into_iter().fold(0.0, f64::max)
    }

    /// Its shares of the DSP blocks, the LUTs and the flip-flops.
    pub(crate) fn logic_shares(&self, device: &Device) -> [f64; 3] {
        let used = [self.dsp, self.lut, self.ff];
        let held = [device.dsp, device.lut, device.ff];
        std::array::from_fn(|index| used[index] as f64 / held[index] as f64)
    }
}

pub(crate) fn by_size(x: &Estimate, y: &Estimate) -> Ordering {
    x.area.total_cmp(&y.area).then(x.lut.cmp(&y.lut))
}

/// Keeps each design whose `cost` is below that of all before it. Of designs that are sorted by
/// another cost, that leaves the Pareto front of the two.
pub(crate) fn keep_improvements<D>(designs: &mut Vec<D>, cost: impl Fn(&D) -> f64) {
    let mut least = f64::INFINITY;
    designs.retain(|design| {
        let improves = cost(design) < least;
        least = least.min(cost(design));
        improves
    });
}

impl Part {
    pub(crate) fn new(name: &'static str, cost: Cost) -> Self {
        Self {
            name,
            dsp: cost.dsp,
            lut: cost.lut.round() as u64,
            ff: cost.ff,
            bram: cost.bram,
        }
    }
}

/// How a design's memories are spread over a device's two kinds of RAM.
pub(crate) struct Placement {
    pub(crate) bram: u64,
    pub(crate) uram: u64,
}

impl Placement {
    /// Once the block RAM is nearly full, UltraRAM takes over writable memory until its own share
    /// is almost as large. So the block RAM's share is always the larger.
    pub(crate) fn new(total: &Cost, device: &Device) -> Self {
        let (blocks, urams) = (device.bram as f64, device.uram as f64);
        if total.bram.ceil() <= DEFAULT_MAX_SHARE * blocks || total.as_uram == 0 {
            return Self {
                bram: total.bram.ceil() as u64,
                uram: 0,
            };
        }
        let bram_per_uram = total.movable_bram / total.as_uram as f64;
        let even = total.bram / (blocks + urams * bram_per_uram);
        let uram = ((even.min(1.0) * urams) as u64).min(total.as_uram);
        Self {
            bram: (total.bram - uram as f64 * bram_per_uram).ceil() as u64,
            uram,
        }
    }

    /// The part of a design's memory that the device holds.
    pub(crate) fn share_on_chip(&self, total: &Cost, device: &Device) -> f64 {
        let needed = total.bram.ceil();
        (needed - self.bram.saturating_sub(device.bram) as f64) / needed
    }
}
