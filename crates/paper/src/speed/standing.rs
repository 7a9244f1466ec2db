//! The result of a race at one size.

use std::fmt;

use mulbench_report::display::grouped;
use mulbench_report::stats::Estimate;

/// The least ratio of speeds that counts as a difference. Where the linker puts two copies of the
/// same code can set them nearly this far apart.
const RESOLUTION: f64 = 1.03;

/// The quickest form of the formula against its quickest rival.
#[derive(Clone, Debug)]
pub(crate) struct Standing {
    pub(crate) bits: u64,
    pub(crate) formula: &'static str,
    pub(crate) rival: &'static str,
    /// The formula's median time for one product.
    pub(crate) nanoseconds: f64,
    /// The formula's speed, with the rival's as 1.
    pub(crate) speed: Estimate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Faster,
    Level,
    Slower,
}

impl Standing {
    pub(crate) fn outcome(&self) -> Outcome {
        let speed = self.speed;
        if speed.value >= RESOLUTION && speed.low > 1.0 {
            Outcome::Faster
        } else if speed.value <= RESOLUTION.recip() && speed.high < 1.0 {
            Outcome::Slower
        } else {
            Outcome::Level
        }
    }

    pub(crate) fn interval(&self) -> String {
        format!("{:.2} to {:.2}", self.speed.low, self.speed.high)
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Faster => "faster",
            Self::Level => "level",
            Self::Slower => "slower",
        })
    }
}

/// The sizes that have `outcome`, if any: `256 to 512 bits`. If sizes between them have another
/// outcome, it says so: `3 of the 5 sizes from 256 to 1,024 bits`.
pub(crate) fn sizes_with(standings: &[Standing], outcome: Outcome) -> Option<String> {
    let has_it = |standing: &Standing| standing.outcome() == outcome;
    let first = standings.iter().position(has_it)?;
    let span = &standings[first..=standings.iter().rposition(has_it)?];
    let [from, to] = [span.first()?, span.last()?].map(|standing| grouped(standing.bits));
    Some(
        match (span.iter().filter(|s| has_it(s)).count(), span.len()) {
            (_, 1) => format!("{from} bits"),
            (count, all) if count == all => format!("{from} to {to} bits"),
            (count, all) => format!("{count} of the {all} sizes from {from} to {to} bits"),
        },
    )
}
