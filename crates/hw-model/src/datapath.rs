//! What a design asks of each kind of datapath.

use crate::arch::Params;
use crate::netlist::Builder;
use crate::stream::Stream;

#[derive(Clone, Copy, Default)]
pub(crate) struct Timing {
    pub(crate) cycles: u64,
    pub(crate) interval: u64,
}

/// A datapath with its parameters filled in.
pub(crate) trait Datapath {
    fn params(&self) -> Params;

    /// Describes the top module.
    fn describe(&self, b: &mut Builder) -> Timing;

    fn stream(&self) -> Option<Stream> {
        None
    }

    /// The bytes that a product moves off chip, when the chip holds `share` of what it stores.
    fn external_bytes(&self, _share: f64) -> u64 {
        0
    }
}
