//! A datapath for one product and device, with the parameters that were left open filled in.

use crate::arch::{Arch, Params, Reduction, SHIFT_ADDS};
use crate::assess::assess;
use crate::datapath::Datapath;
use crate::device::Device;
use crate::error::{Error, require};
use crate::estimate::Estimate;
use crate::modular::ModularPlan;
use crate::netlist::{Builder, Netlist};
use crate::parallel::ParallelPlan;
use crate::stream::axi;
use crate::stream::comba::CombaPlan;
use crate::stream::ntt::NttPlan;
use crate::work::Work;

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
    Design::new(arch, bits, params, device).map(|design| design.estimate)
}

/// One multiplier's structure, which gives its [`Estimate`] and its [`Verilog`](crate::Verilog).
pub struct Design {
    pub(crate) work: Work,
    pub(crate) device: Device,
    pub(crate) netlist: Netlist,
    pub(crate) estimate: Estimate,
}

impl Design {
    /// Describes a multiplier of two unsigned operands of `bits` bits.
    pub fn new(arch: Arch, bits: u64, params: &Params, device: &Device) -> Result<Self, Error> {
        Self::of(&Work::mul(bits)?, arch, params, device)
    }

    /// Describes a multiplier for `work`, with one of [`Work::datapaths`].
    pub fn of(work: &Work, arch: Arch, params: &Params, device: &Device) -> Result<Self, Error> {
        work.check(arch)?;
        work.check_params(arch, params)?;
        let request = Request {
            work,
            arch,
            params,
            device,
        };
        match arch {
            _ if work.modulus().is_some() => request.smallest_modular(),
            Arch::Ntt => Ok(request.build(&NttPlan::new(work.bits(), params)?)),
            _ if arch.is_parallel() => Ok(request.smallest_of(&request.parallel_plans()?).1),
            _ => Ok(request.build(&CombaPlan::new(arch, work.bits(), params, device)?)),
        }
    }

    /// What it costs.
    pub fn estimate(&self) -> &Estimate {
        &self.estimate
    }
}

/// The arguments of [`Design::of`].
#[derive(Clone, Copy)]
struct Request<'r> {
    work: &'r Work,
    arch: Arch,
    params: &'r Params,
    device: &'r Device,
}

impl Request<'_> {
    fn parallel_plans(self) -> Result<Vec<ParallelPlan>, Error> {
        ParallelPlan::candidates(self.arch, self.work.bits(), self.params, self.device)
    }

    fn smallest_of(self, plans: &[ParallelPlan]) -> (ParallelPlan, Design) {
        let designs = plans.iter().map(|plan| (*plan, self.build(plan)));
        designs
            .min_by(|(_, x), (_, y)| x.estimate.area.total_cmp(&y.estimate.area))
            .expect("there is at least one candidate")
    }

    /// The modular multiplier over the smallest core, before its constants are shared out.
    fn multiplier(self) -> Result<ModularPlan, Error> {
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
            plans => bare.smallest_of(plans).0,
        };
        Ok(ModularPlan {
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
            let plan = ModularPlan {
                shift_adds,
                ..multiplier.clone()
            };
            Ok(match self.work.ring() {
                Some((n, prime)) => self.build(&NttPlan::for_ring(n, prime, plan, self.params)?),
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
