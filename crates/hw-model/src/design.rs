//! A datapath with all its parameters chosen, for one product and device.

use crate::device::Device;
use crate::estimate::Estimate;
use crate::netlist::Netlist;
use crate::work::Work;

/// One multiplier's structure, which gives its [`Estimate`] and its [`Verilog`](crate::Verilog).
pub struct Design {
    pub(crate) work: Work,
    pub(crate) device: Device,
    pub(crate) netlist: Netlist,
    pub(crate) estimate: Estimate,
}

impl Design {
    /// What it costs.
    pub fn estimate(&self) -> &Estimate {
        &self.estimate
    }
}
