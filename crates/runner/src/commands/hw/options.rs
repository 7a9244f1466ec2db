//! The options that the `hw` commands share.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use mulbench_core::operation::bit_length;
use mulbench_hw::{Arch, Design, Device, Estimate, Params, Reduction, Work};
use mulbench_report::display;
use serde::Serialize;

use mulbench_input::{
    bits_argument, operand_text, parse_modulus, parse_word_modulus, size_argument,
};
use mulbench_sweep::hardware::{self, DEFAULT_DEVICE};

pub(super) const DEVICE_HELP: &str = "xc7a200t, xc7vx690t, xcvu9p, u280 or ecp5-85f, also as a \
    part number such as xc7a200tfbg484-2; or a device's TOML file";

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum WorkKind {
    Mul,
    Modmul,
    RingMul,
}

/// The options that say what to multiply.
#[derive(clap::Args, Default, PartialEq)]
pub(super) struct WorkOptions {
    /// [default: mul; modmul with --modulus; ring-mul with --degree]
    #[arg(long, value_enum, ignore_case = true)]
    operation: Option<WorkKind>,
    /// For mul: the bits of each operand, up to 32Mi
    #[arg(long, value_name = "N", value_parser = bits_argument)]
    bits: Option<u64>,
    /// For modmul: a number or a formula of up to 4,096 bits, or @FILE. For ring-mul: a prime of up
    /// to 62 bits that is 1 modulo twice the degree
    #[arg(long, value_name = "M")]
    modulus: Option<String>,
    /// For ring-mul: the n of X^n + 1, a power of two from 8 to 1Mi
    #[arg(long, value_name = "N", value_parser = size_argument)]
    degree: Option<u64>,
}

/// The options that select one design.
#[derive(clap::Args)]
pub(super) struct DesignOptions {
    /// schoolbook, karatsuba, vertical or toom3 (fully parallel); comba, karatsuba-comba,
    /// vertical-comba or ntt (iterative). modmul takes a parallel one, karatsuba by default, and
    /// ring-mul takes ntt
    #[arg(long, value_name = "NAME")]
    arch: Option<Arch>,
    #[command(flatten)]
    work: WorkOptions,
    #[arg(long, value_name = "NAME", help = format!("{DEVICE_HELP} [default: {DEFAULT_DEVICE}]"))]
    pub(super) device: Option<String>,
    #[command(flatten)]
    params: ParamOptions,
}

#[derive(clap::Args)]
struct ParamOptions {
    /// The width of a digit [default: what suits the DSP block]
    #[arg(long, value_name = "W")]
    digit_bits: Option<u64>,
    /// Blocks a level [default: 2 for karatsuba; all digits in one flat level for vertical]
    #[arg(long, value_name = "K")]
    blocks: Option<u64>,
    /// Levels of recursion [default: down to digits; 1 for karatsuba-comba]
    #[arg(long, value_name = "D")]
    depth: Option<u64>,
    /// Multiply-accumulate lanes, or butterflies [default: 4; 2 for ntt]
    #[arg(long, value_name = "P")]
    lanes: Option<u64>,
    /// Pipelining: adders wider than this are cut into pieces [default: 66]
    #[arg(long, value_name = "BITS")]
    carry_bits: Option<u64>,
    /// For ring-mul: the parallel datapath inside each butterfly [default: schoolbook]
    #[arg(long, value_name = "NAME")]
    core: Option<Arch>,
    /// montgomery, whose modmul yields a b / 2^bits, or barrett [default: montgomery, unless the
    /// modulus is even]
    #[arg(long, value_name = "NAME")]
    reduction: Option<Reduction>,
    /// From 2 to 10: a digit of the reduction's constants that takes no more shifts and adds than
    /// this gets no DSP block [default: what gives the least area]
    #[arg(long, value_name = "N")]
    shift_adds: Option<u64>,
    /// Wrap the design in AXI4-Stream ports: standard widths, tlast and backpressure
    #[arg(long)]
    axi_stream: bool,
}

#[derive(clap::Args)]
pub(super) struct OutputOptions {
    /// A clock to assume [default: predicted on ECP5, a bound on the 7-series, or else 200]
    #[arg(long, value_name = "MHZ", value_parser = megahertz)]
    pub(super) clock_mhz: Option<f64>,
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
    fn params(&self) -> Params {
        let mut params = Params::default();
        params.digit_bits = self.digit_bits;
        params.blocks = self.blocks;
        params.depth = self.depth;
        params.lanes = self.lanes;
        params.carry_bits = self.carry_bits;
        params.core = self.core;
        params.reduction = self.reduction;
        params.shift_adds = self.shift_adds;
        params.axi_stream = self.axi_stream;
        params
    }
}

impl WorkOptions {
    fn operation(&self) -> WorkKind {
        self.operation
            .unwrap_or(match (self.degree, &self.modulus) {
                (Some(_), _) => WorkKind::RingMul,
                (_, Some(_)) => WorkKind::Modmul,
                _ => WorkKind::Mul,
            })
    }

    pub(super) fn work(&self) -> Result<Work> {
        let modulus = self.modulus.as_deref().map(operand_text).transpose();
        let (work, bits) = match (self.operation(), modulus.context("--modulus")?, self.degree) {
            (WorkKind::Mul, None, None) => {
                return Ok(Work::mul(self.bits.context("mul needs --bits")?)?);
            }
            (WorkKind::Modmul, Some(modulus), None) => {
                let modulus = parse_modulus(&modulus).context("--modulus")?;
                (Work::modmul(&modulus)?, bit_length(&modulus))
            }
            (WorkKind::RingMul, Some(modulus), Some(degree)) => {
                let prime = parse_word_modulus(&modulus).context("--modulus")?;
                let bits = bit_length(&[prime.max_residue()]);
                (Work::ring_mul(degree, prime)?, bits)
            }
            (WorkKind::Mul, ..) => bail!("mul takes --bits, and neither --modulus nor --degree"),
            (WorkKind::Modmul, ..) => bail!("modmul needs --modulus, and takes no --degree"),
            (WorkKind::RingMul, ..) => bail!("ring-mul needs --degree and --modulus"),
        };
        ensure!(
            self.bits.is_none_or(|given| given == bits),
            "the modulus has {bits} bits; leave out --bits"
        );
        Ok(work)
    }
}

impl DesignOptions {
    /// Whether anything but a device is given.
    pub(super) fn chooses_a_design(&self) -> bool {
        let is_open = self.arch.is_none() && self.work == WorkOptions::default();
        !is_open || self.params.params() != Params::default()
    }

    pub(super) fn design(&self) -> Result<(Design, Device)> {
        let arch = match (self.arch, self.work.operation()) {
            (Some(arch), _) => arch,
            (_, WorkKind::Modmul) => Arch::Karatsuba,
            (_, WorkKind::RingMul) => Arch::Ntt,
            _ => bail!("mul needs --arch and --bits; `hw explore` compares the datapaths"),
        };
        let device = device(self.device.as_deref().unwrap_or(DEFAULT_DEVICE))?;
        let design = Design::of(&self.work.work()?, arch, &self.params.params(), &device)?;
        Ok((design, device))
    }
}

/// An estimate with its times, as JSON shows it.
#[derive(Serialize)]
pub(super) struct Timed<'e> {
    #[serde(flatten)]
    pub(super) estimate: &'e Estimate,
    /// The first name of `clock_mhz`, which scripts rely on.
    assumed_clock_mhz: f64,
    pub(super) latency_ns: f64,
    pub(super) interval_ns: f64,
    pub(super) area_time_ns: f64,
}

impl<'e> Timed<'e> {
    pub(super) fn new(estimate: &'e Estimate) -> Self {
        let cycle_ns = 1e3 / estimate.clock_mhz;
        Self {
            estimate,
            assumed_clock_mhz: estimate.clock_mhz,
            latency_ns: estimate.cycles as f64 * cycle_ns,
            interval_ns: estimate.interval_ns(),
            area_time_ns: estimate.area_time * cycle_ns,
        }
    }
}

/// What is multiplied, such as `256 bits` or `modmul, 377 bits`.
pub(super) fn subject(estimate: &Estimate) -> String {
    let (operation, bits) = (estimate.operation, display::bits(estimate.bits));
    match (&estimate.modulus, estimate.degree) {
        (None, _) => bits,
        (Some(prime), Some(n)) => format!("{operation}, n = {}, q = {prime}", display::grouped(n)),
        _ => format!("{operation}, {bits}"),
    }
}

/// The resources that run out, as a list to read.
pub(super) fn shortages(estimate: &Estimate) -> String {
    let names: Vec<_> = estimate.short_of.iter().map(ToString::to_string).collect();
    names.join(", ")
}
