//! A datapath with all its parameters chosen, for one size and device.

use std::io::{self, Write};

use crate::arch::{Arch, Params};
use crate::datapath::{Datapath, Timing};
use crate::device::Device;
use crate::error::{Error, require};
use crate::estimate::{Estimate, Part, Placement, Resource};
use crate::netlist::{Builder, Cost, Netlist};
use crate::stream::{comba, ntt};
use crate::{bench, parallel};

/// The widest operands that the model covers: 32Mi bits.
pub const MAX_BITS: u64 = 1 << 25;

/// About the longest carry chain that leaves room for 200 MHz.
const DEFAULT_CARRY_BITS: u64 = 128;
/// Verilog is written for designs of up to about twice the largest built-in device.
const MAX_EMITTED_DSP: u64 = 20_000;
const MAX_EMITTED_LUT: u64 = 3_000_000;
/// Enough for the largest operands with their usual digits: about 110 MB of Verilog.
const MAX_EMITTED_ROM_WORDS: u64 = 2_200_000;

pub(crate) const DESIGN_FILE: &str = "mul.v";
pub(crate) const BENCH_FILE: &str = "mul_tb.v";

/// What is asked for.
struct Request<'r> {
    arch: Arch,
    bits: u64,
    params: &'r Params,
    device: &'r Device,
}

/// One multiplier: its structure, from which come its [`Estimate`] and its [`Verilog`].
pub struct Design {
    netlist: Netlist,
    estimate: Estimate,
}

/// The Verilog of a design that is small enough to write out.
pub struct Verilog<'d>(&'d Design);

/// What a multiplier of two unsigned operands of `bits` bits costs on `device`.
pub fn estimate(
    arch: Arch,
    bits: u64,
    params: &Params,
    device: &Device,
) -> Result<Estimate, Error> {
    Design::new(arch, bits, params, device).map(|design| design.estimate().clone())
}

impl Design {
    /// Describes a multiplier of two unsigned operands of `bits` bits.
    pub fn new(arch: Arch, bits: u64, params: &Params, device: &Device) -> Result<Self, Error> {
        require((1..=MAX_BITS).contains(&bits), || {
            format!("the model covers operands of 1 to {MAX_BITS} (32Mi) bits, not {bits}")
        })?;
        params.check(arch)?;
        let request = Request {
            arch,
            bits,
            params,
            device,
        };
        match arch {
            Arch::Ntt => Ok(request.build(&ntt::Plan::new(bits, params)?)),
            _ if arch.is_parallel() => request.smallest_parallel(),
            _ => Ok(request.build(&comba::Plan::new(arch, bits, params, device)?)),
        }
    }

    /// What it costs.
    pub fn estimate(&self) -> &Estimate {
        &self.estimate
    }

    /// Its Verilog. Refuses `toom3`, and designs far larger than any device.
    pub fn verilog(&self) -> Result<Verilog<'_>, Error> {
        let Estimate { arch, dsp, lut, .. } = self.estimate;
        if arch == Arch::Toom3 {
            let reason = "toom3 has an estimate only, which is not validated, and no Verilog";
            return Err(Error::NotEmitted(reason.into()));
        }
        if dsp > MAX_EMITTED_DSP || lut > MAX_EMITTED_LUT {
            return Err(Error::NotEmitted(format!(
                "this design is too large to emit: it has {dsp} DSPs and {lut} LUTs, and the \
                 limits are {MAX_EMITTED_DSP} and {MAX_EMITTED_LUT}; take an iterative datapath, \
                 fewer lanes or fewer bits"
            )));
        }
        let twiddles = self.netlist.rom_words();
        if twiddles > MAX_EMITTED_ROM_WORDS {
            return Err(Error::NotEmitted(format!(
                "this design is too large to emit: it has {twiddles} twiddles, and the limit is \
                 {MAX_EMITTED_ROM_WORDS}; take wider digits"
            )));
        }
        Ok(Verilog(self))
    }
}

impl Verilog<'_> {
    /// Writes the design, self-contained. Its top module is `mul`.
    pub fn write_design(&self, out: &mut dyn Write) -> io::Result<()> {
        bench::write_header(&self.0.estimate, out)?;
        self.0.netlist.write_verilog(out)
    }

    /// Writes a self-checking test bench, the module `mul_tb`. It prints the cycles that it
    /// measured, then a line that starts with `PASS` or `FAIL`.
    pub fn write_test_bench(&self, out: &mut dyn Write) -> io::Result<()> {
        bench::write_test_bench(&self.0.estimate, out)
    }

    /// The design and its test bench, each with the name of its file.
    #[doc(hidden)]
    pub fn files(&self) -> [(&'static str, Vec<u8>); 2] {
        let (mut design, mut bench) = (Vec::new(), Vec::new());
        self.write_design(&mut design)
            .and_then(|()| self.write_test_bench(&mut bench))
            .expect("writing to memory cannot fail");
        [(DESIGN_FILE, design), (BENCH_FILE, bench)]
    }
}

impl Request<'_> {
    fn smallest_parallel(&self) -> Result<Design, Error> {
        let Self {
            arch,
            bits,
            params,
            device,
        } = *self;
        let plans = parallel::Plan::candidates(arch, bits, params, device)?;
        let designs = plans.iter().map(|plan| self.build(plan));
        designs
            .min_by(|x, y| x.estimate.area.total_cmp(&y.estimate.area))
            .ok_or_else(|| Error::Impossible(format!("{arch} has no design of {bits} bits")))
    }

    fn build(&self, plan: &dyn Datapath) -> Design {
        let carry_bits = self.params.carry_bits.unwrap_or(DEFAULT_CARRY_BITS);
        let mut netlist = Netlist::new(self.device, carry_bits);
        let mut top = Builder::top(&mut netlist);
        let timing = plan.describe(&mut top);
        top.finish();
        let estimate = self.assess(plan, &netlist, timing);
        Design { netlist, estimate }
    }

    fn assess(&self, plan: &dyn Datapath, netlist: &Netlist, timing: Timing) -> Estimate {
        let Self {
            arch, bits, device, ..
        } = *self;
        let breakdown = netlist.cost();
        let total: Cost = breakdown.iter().map(|&(_, cost)| cost).sum();
        let parts: Vec<_> = (breakdown.into_iter())
            .map(|(name, cost)| Part::new(name.unwrap_or("other"), cost))
            .collect();
        let lut = parts.iter().map(|part| part.lut).sum();
        let placement = Placement::new(&total, device);
        let memory_share = placement.share(&total, device);
        let shares = [
            (Resource::Bram, memory_share),
            (Resource::Ff, total.ff as f64 / device.ff as f64),
            (Resource::Lut, lut as f64 / device.lut as f64),
            (Resource::Dsp, total.dsp as f64 / device.dsp as f64),
        ];
        let larger = |x: (Resource, f64), y: (Resource, f64)| if y.1 >= x.1 { y } else { x };
        let (limit, area) = shares.into_iter().fold(shares[0], larger);
        let short_of = shares.iter().rev().filter(|(_, share)| *share > 1.0);
        Estimate {
            arch,
            bits,
            device: device.name.clone(),
            params: Params {
                carry_bits: self.params.carry_bits,
                ..plan.params()
            },
            dsp: total.dsp,
            lut,
            ff: total.ff,
            bram: placement.bram,
            uram: placement.uram,
            cycles: timing.cycles,
            interval: timing.interval,
            longest_carry_bits: total.longest_carry,
            area,
            area_time: area * timing.interval as f64,
            limit,
            fits: area <= 1.0,
            short_of: short_of.map(|&(resource, _)| resource).collect(),
            external_bytes: if memory_share > 1.0 {
                plan.external_bytes(1.0 / memory_share)
            } else {
                0
            },
            stream: plan.stream(),
            validated: arch != Arch::Toom3 && device.is_validated(),
            parts,
        }
    }
}
