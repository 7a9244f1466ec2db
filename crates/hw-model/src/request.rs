//! Makes a design from what is asked for, filling in the parameters that are left open.

use crate::arch::{Arch, Params, Reduction, SHIFT_ADDS};
use crate::assess::assess;
use crate::datapath::Datapath;
use crate::design::Design;
use crate::device::Device;
use crate::error::{Error, require};
use crate::estimate::Estimate;
use crate::netlist::{Builder, Netlist};
use crate::stream::{axi, comba, ntt};
use crate::work::Work;
use crate::{modular, parallel};

/// A chain of this length takes about 3 ns on either family, which leaves the wires 2.5 ns at
/// 180 MHz. It holds a sum of two 64-bit residues, with its sign.
const DEFAULT_CARRY_BITS: u64 = 66;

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
        Self::of(&Work::mul(bits)?, arch, params, device)
    }

    /// Describes a multiplier for `work`, with one of [`Work::datapaths`].
    pub fn of(work: &Work, arch: Arch, params: &Params, device: &Device) -> Result<Self, Error> {
        let request = Request {
            work,
            arch,
            params,
            device,
        };
        request.design()
    }
}

/// What is asked for.
#[derive(Clone, Copy)]
struct Request<'r> {
    work: &'r Work,
    arch: Arch,
    params: &'r Params,
    device: &'r Device,
}

impl Request<'_> {
    fn design(self) -> Result<Design, Error> {
        let (arch, bits, params) = (self.arch, self.work.bits(), self.params);
        self.work.check(arch)?;
        self.work.check_params(arch, params)?;
        match arch {
            _ if self.work.modulus().is_some() => self.smallest_modular(),
            Arch::Ntt => Ok(self.build(&ntt::Plan::new(bits, params)?)),
            _ if arch.is_parallel() => Ok(self.smallest_of(&self.parallel_plans()?)?.1),
            _ => Ok(self.build(&comba::Plan::new(arch, bits, params, self.device)?)),
        }
    }

    fn parallel_plans(self) -> Result<Vec<parallel::Plan>, Error> {
        parallel::Plan::candidates(self.arch, self.work.bits(), self.params, self.device)
    }

    fn smallest_of(self, plans: &[parallel::Plan]) -> Result<(parallel::Plan, Design), Error> {
        let (arch, bits) = (self.arch, self.work.bits());
        let designs = plans.iter().map(|plan| (*plan, self.build(plan)));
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
        let core = match &bare.parallel_plans()?[..] {
            [only] => *only,
            plans => bare.smallest_of(plans)?.0,
        };
        Ok(modular::Plan {
            core,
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
        let mut estimate = assess(self.work, self.arch, self.device, plan, &netlist, timing);
        estimate.params.carry_bits = self.params.carry_bits;
        Design {
            estimate,
            netlist,
            work: self.work.clone(),
            device: self.device.clone(),
        }
    }
}
