//! The clock of a design, and how much it can be trusted.

use std::fmt;

use serde::Serialize;

use crate::device::{Device, Family};
use crate::netlist::{Cost, Netlist};

/// For a device whose delays are not known.
pub const ASSUMED_CLOCK_MHZ: f64 = 200.0;
/// The most that validation lets the model's clock differ from the tools'.
pub(crate) const CLOCK_ERROR_PERCENT: u64 = 15;
/// Times whose ratio is below this are within the error of the clock, and decide nothing.
pub const CLOCK_ERROR: f64 = (100 + CLOCK_ERROR_PERCENT) as f64 / 100.0;

/// Where a clock comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ClockSource {
    /// From the delays of cells and wires. It is checked against placed and routed designs.
    Predicted,
    /// From the delays of cells alone. A routed design is slower.
    Bounded,
    /// From the user, or the default for a family whose delays are not known.
    Assumed,
}

impl fmt::Display for ClockSource {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(match self {
            Self::Predicted => "predicted",
            Self::Bounded => "bounded",
            Self::Assumed => "assumed",
        })
    }
}

/// Fitted: the nanoseconds of the long wires. They grow with the width of what a design's
/// flip-flops cover of an ECP5-85F.
fn distance(total: &Cost) -> f64 {
    2.25 * (total.ff as f64 / 83_640.0).min(1.0).sqrt()
}

/// Fitted: an ECP5's delays over those of speed grade 8.
fn slowdown(speed_grade: Option<u64>) -> f64 {
    match speed_grade {
        Some(6) => 1.25,
        Some(7) => 1.1,
        _ => 1.0,
    }
}

/// The clock in whole MHz.
pub(crate) fn of(netlist: &Netlist, total: &Cost, device: &Device) -> (f64, ClockSource) {
    let period = device.has_usual_dsp().then(|| netlist.period());
    let (period, source) = match (period.flatten(), device.family) {
        (None, _) => return (ASSUMED_CLOCK_MHZ, ClockSource::Assumed),
        (Some(period), Family::Ecp5) => (
            (period + distance(total)) * slowdown(device.speed_grade),
            ClockSource::Predicted,
        ),
        (Some(period), _) => (period, ClockSource::Bounded),
    };
    ((1e3 / period).round().max(1.0), source)
}
