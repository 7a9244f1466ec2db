//! The options that the `hw` commands share.

use std::path::Path;

use anyhow::Result;
use mulbench_hw::{Arch, Design, Device, Estimate, Params};
use serde::Serialize;

use mulbench_input::bits_argument;
use mulbench_sweep::hardware::{self, DEFAULT_CLOCK_MHZ, DEFAULT_DEVICE};

pub(super) const DEVICE_HELP: &str =
    "xc7a200t, xc7vx690t, xcvu9p, u280, ecp5-85f, or a device's TOML file";

/// The options that select one design.
#[derive(clap::Args)]
pub(super) struct DesignOptions {
    /// schoolbook, karatsuba, vertical or toom3 (fully parallel); comba, karatsuba-comba,
    /// vertical-comba or ntt (iterative)
    #[arg(long, value_name = "NAME")]
    arch: Arch,
    /// The bits of each operand, up to 32Mi
    #[arg(long, value_name = "N", value_parser = bits_argument)]
    bits: u64,
    #[arg(long, value_name = "NAME", default_value = DEFAULT_DEVICE, help = DEVICE_HELP)]
    device: String,
    #[command(flatten)]
    params: ParamOptions,
}

#[derive(clap::Args)]
pub(super) struct ParamOptions {
    /// The width of a digit [default: what suits the DSP block]
    #[arg(long, value_name = "W", requires = "arch")]
    digit_bits: Option<u64>,
    /// Blocks a level [default: 2 for karatsuba; all digits in one flat level for vertical]
    #[arg(long, value_name = "K", requires = "arch")]
    blocks: Option<u64>,
    /// Levels of recursion [default: down to digits; 1 for karatsuba-comba]
    #[arg(long, value_name = "D", requires = "arch")]
    depth: Option<u64>,
    /// Multiply-accumulate lanes, or butterflies [default: 4; 2 for ntt]
    #[arg(long, value_name = "P", requires = "arch")]
    lanes: Option<u64>,
    /// Pipelining: adders wider than this are cut into pieces [default: 128]
    #[arg(long, value_name = "BITS", requires = "arch")]
    carry_bits: Option<u64>,
}

#[derive(clap::Args)]
pub(super) struct OutputOptions {
    /// The clock to assume; the model does not predict one
    #[arg(long, value_name = "MHZ", default_value_t = DEFAULT_CLOCK_MHZ, value_parser = megahertz)]
    pub(super) clock_mhz: f64,
    /// Print JSON
    #[arg(long)]
    pub(super) json: bool,
}

fn megahertz(text: &str) -> Result<f64, String> {
    let number = text.to_lowercase();
    let mhz = (number.trim().trim_end_matches("mhz").trim_end().parse())
        .map_err(|_| "expected a number of MHz, such as 250")?;
    hardware::check_clock(mhz).map_err(|error| error.to_string())?;
    Ok(mhz)
}

pub(super) fn device(name_or_file: &str) -> Result<Device> {
    hardware::device(name_or_file, Path::new(""))
}

impl ParamOptions {
    pub(super) fn params(&self) -> Params {
        let mut params = Params::default();
        params.digit_bits = self.digit_bits;
        params.blocks = self.blocks;
        params.depth = self.depth;
        params.lanes = self.lanes;
        params.carry_bits = self.carry_bits;
        params
    }
}

impl DesignOptions {
    pub(super) fn design(&self) -> Result<(Design, Device)> {
        let device = device(&self.device)?;
        let design = Design::new(self.arch, self.bits, &self.params.params(), &device)?;
        Ok((design, device))
    }
}

/// An estimate with its times, as JSON shows it.
#[derive(Serialize)]
pub(super) struct Timed<'e> {
    #[serde(flatten)]
    pub(super) estimate: &'e Estimate,
    assumed_clock_mhz: f64,
    pub(super) latency_ns: f64,
    pub(super) interval_ns: f64,
    pub(super) area_time_ns: f64,
}

impl OutputOptions {
    pub(super) fn timed<'e>(&self, estimate: &'e Estimate) -> Timed<'e> {
        let cycle_ns = 1e3 / self.clock_mhz;
        Timed {
            estimate,
            assumed_clock_mhz: self.clock_mhz,
            latency_ns: estimate.cycles as f64 * cycle_ns,
            interval_ns: estimate.interval as f64 * cycle_ns,
            area_time_ns: estimate.area_time * cycle_ns,
        }
    }

    pub(super) fn assumption(&self) -> String {
        format!("at an assumed {} MHz", self.clock_mhz)
    }
}

/// The resources that run out, as a list to read.
pub(super) fn shortages(estimate: &Estimate) -> String {
    let names: Vec<_> = estimate.short_of.iter().map(ToString::to_string).collect();
    names.join(", ")
}
