//! A datapath with all its parameters chosen, for one size and device.

use crate::arch::{Arch, Params};
use crate::device::Device;
use crate::emit::Verilog;
use crate::error::Error;
use crate::estimate::Estimate;
use crate::netlist::Netlist;
use crate::request::Request;
use crate::work::Work;

/// Verilog is written for designs of up to about twice the largest built-in device.
const MAX_EMITTED_DSP: u64 = 20_000;
const MAX_EMITTED_LUT: u64 = 3_000_000;
/// Enough for the largest operands with their usual digits: about 110 MB of Verilog.
const MAX_EMITTED_ROM_WORDS: u64 = 2_200_000;

/// One multiplier: its structure, from which come its [`Estimate`] and its [`Verilog`].
pub struct Design {
    pub(crate) work: Work,
    pub(crate) device: Device,
    pub(crate) netlist: Netlist,
    pub(crate) estimate: Estimate,
}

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

    /// What it costs.
    pub fn estimate(&self) -> &Estimate {
        &self.estimate
    }

    /// Its Verilog. Refuses `toom3`, and designs far larger than any device.
    pub fn verilog(&self) -> Result<Verilog<'_>, Error> {
        let Estimate { arch, dsp, lut, .. } = self.estimate;
        if [arch, self.estimate.params.core()].contains(&Arch::Toom3) {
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
        Ok(Verilog::new(self))
    }
}
