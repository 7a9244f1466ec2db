//! Fills in the parameters that are left open, and sets the netlist's cost against the device.

use crate::arch::{Arch, Params, Reduction, SHIFT_ADDS};
use crate::datapath::{Datapath, Timing};
use crate::design::Design;
use crate::device::Device;
use crate::error::{Error, require};
use crate::estimate::{Estimate, Part, Placement, Resource};
use crate::netlist::{Builder, Cost, Netlist};
use crate::stream::{axi, comba, ntt};
use crate::work::Work;
use crate::{clock, modular, parallel};

/// A chain of this length takes about 3 ns on either family, which leaves the wires 2.5 ns at
/// 180 MHz. It holds a sum of two 64-bit residues, with its sign.
const DEFAULT_CARRY_BITS: u64 = 66;

/// What is asked for.
#[derive(Clone, Copy)]
pub(crate) struct Request<'r> {
    pub(crate) work: &'r Work,
    pub(crate) arch: Arch,
    pub(crate) params: &'r Params,
    pub(crate) device: &'r Device,
}

impl Request<'_> {
    pub(crate) fn design(self) -> Result<Design, Error> {
        let (arch, bits, params) = (self.arch, self.work.bits(), self.params);
        self.work.check(arch)?;
        params.check(self.work, arch)?;
        match arch {
            _ if self.work.modulus().is_some() => self.smallest_modular(),
            Arch::Ntt => Ok(self.build(&ntt::Plan::new(bits, params)?)),
            _ if arch.is_parallel() => Ok(self.smallest_parallel()?.1),
            _ => Ok(self.build(&comba::Plan::new(arch, bits, params, self.device)?)),
        }
    }

    fn smallest_parallel(self) -> Result<(parallel::Plan, Design), Error> {
        let (arch, bits) = (self.arch, self.work.bits());
        let plans = parallel::Plan::candidates(arch, bits, self.params, self.device)?;
        let designs = plans.into_iter().map(|plan| (plan, self.build(&plan)));
        designs
            .min_by(|(_, x), (_, y)| x.estimate.area.total_cmp(&y.estimate.area))
            .ok_or_else(|| Error::Impossible(format!("{arch} has no design of {bits} bits")))
    }

    /// The modular multiplier over the smallest core, before its constants are shared out.
    fn multiplier(self) -> Result<modular::Plan, Error> {
        let modulus = self.work.modulus().cloned().unwrap_or_default();
        let reduction = self.params.reduction.unwrap_or(match modulus.bit(0) {
            true => Reduction::Montgomery,
            false => Reduction::Barrett,
        });
        require(modulus.bit(0) || reduction == Reduction::Barrett, || {
            "montgomery needs an odd modulus; barrett takes any".into()
        })?;
        let bare = Request {
            work: &Work::mul(modulus.bits())?,
            arch: self.work.ring().map_or(self.arch, |_| self.params.core()),
            params: &Params {
                axi_stream: false,
                ..*self.params
            },
            ..self
        };
        Ok(modular::Plan {
            core: bare.smallest_parallel()?.0,
            modulus,
            reduction,
            shift_adds: *SHIFT_ADDS.start(),
        })
    }

    /// More shifts and adds trade DSP blocks for fabric. The least area is where their shares meet.
    fn smallest_modular(self) -> Result<Design, Error> {
        let multiplier = self.multiplier()?;
        let with = |shift_adds| {
            let plan = modular::Plan {
                shift_adds,
                ..multiplier.clone()
            };
            Ok(match self.work.ring() {
                Some((n, prime)) => self.build(&ntt::Plan::for_ring(n, prime, plan, self.params)?),
                None => self.build(&plan),
            })
        };
        if let Some(chosen) = self.params.shift_adds {
            return with(chosen);
        }
        // With no block at all there are no cascades to wait for, which can save flip-flops.
        let (mut low, most) = SHIFT_ADDS.into_inner();
        let (mut smallest, mut high) = (with(most)?, most - 1);
        let share = |design: &Design| design.estimate.logic_share(self.device);
        while low <= high {
            let middle = low.midpoint(high);
            let design = with(middle)?;
            let [dsp, lut, ff] = design.estimate.logic_shares(self.device);
            match dsp > lut.max(ff) {
                true => low = middle + 1,
                false => high = middle - 1,
            }
            if share(&design) < share(&smallest) {
                smallest = design;
            }
        }
        Ok(smallest)
    }

    fn build(self, plan: &dyn Datapath) -> Design {
        let wrapper = axi::Wrapper {
            core: plan,
            work: self.work,
        };
        let plan = if self.params.axi_stream {
            &wrapper
        } else {
            plan
        };
        let carry_bits = self.params.carry_bits.unwrap_or(DEFAULT_CARRY_BITS);
        let mut netlist = Netlist::new(self.device, carry_bits);
        let mut top = Builder::top(&mut netlist);
        let timing = plan.describe(&mut top);
        top.finish();
        Design {
            estimate: self.assess(plan, &netlist, timing),
            netlist,
            work: self.work.clone(),
            device: self.device.clone(),
        }
    }

    fn assess(self, plan: &dyn Datapath, netlist: &Netlist, timing: Timing) -> Estimate {
        let (work, device) = (self.work, self.device);
        let breakdown = netlist.cost();
        let total: Cost = breakdown.iter().map(|&(_, cost)| cost).sum();
        let parts: Vec<_> = (breakdown.into_iter())
            .map(|(name, cost)| Part::new(name.unwrap_or("other"), cost))
            .collect();
        let lut = parts.iter().map(|part| part.lut).sum();
        let placement = Placement::new(&total, device);
        let shares = [
            (Resource::Bram, placement.bram as f64 / device.bram as f64),
            (Resource::Ff, total.ff as f64 / device.ff as f64),
            (Resource::Lut, lut as f64 / device.lut as f64),
            (Resource::Dsp, total.dsp as f64 / device.dsp as f64),
        ];
        let larger = |x: (Resource, f64), y: (Resource, f64)| if y.1 >= x.1 { y } else { x };
        let (limit, area) = shares.into_iter().fold(shares[0], larger);
        let short_of = shares.iter().rev().filter(|(_, share)| *share > 1.0);
        let on_chip = placement.share_on_chip(&total, device);
        let fits_beside_memory = |used: fn(&Part) -> u64, held: u64| {
            let kept =
                |part: &Part| used(part) as f64 * if part.bram > 0.0 { on_chip } else { 1.0 };
            parts.iter().map(kept).sum::<f64>() <= held as f64
        };
        let lacks_only_memory = placement.bram > device.bram
            && total.dsp <= device.dsp
            && fits_beside_memory(|part| part.lut, device.lut)
            && fits_beside_memory(|part| part.ff, device.ff);
        let (clock_mhz, clock_source) = clock::of(netlist, &total, device);
        let params = Params {
            carry_bits: self.params.carry_bits,
            ..plan.params()
        };
        let has_verilog = ![self.arch, params.core()].contains(&Arch::Toom3);
        Estimate {
            operation: work.operation().name(),
            arch: self.arch,
            bits: work.bits(),
            modulus: work.modulus().map(ToString::to_string),
            degree: work.degree(),
            device: device.name.clone(),
            speed_grade: device.speed_grade,
            params,
            dsp: total.dsp,
            lut,
            ff: total.ff,
            bram: placement.bram,
            uram: placement.uram,
            cycles: timing.cycles,
            interval: timing.interval,
            clock_mhz,
            clock_source,
            longest_carry_bits: total.longest_carry,
            area,
            area_time: area * timing.interval as f64,
            limit,
            fits: area <= 1.0,
            short_of: short_of.map(|&(resource, _)| resource).collect(),
            external_bytes: match placement.bram > device.bram {
                true => plan.external_bytes(on_chip),
                false => 0,
            },
            stream: plan.stream(),
            validated: has_verilog && device.is_validated(),
            validated_resources: match has_verilog {
                true => device.validated_resources().to_vec(),
                false => Vec::new(),
            },
            parts,
            lacks_only_memory,
        }
    }
}
