//! One point's speed against the reference, taken when the machine was calmest.

use crate::Point;
use crate::stats::{Estimate, median};

/// Rounds count as calm up to this much slower than the calmest, as a logarithm.
const CALM: f64 = 0.08;
const MIN_ROUNDS: usize = 5;

/// A point's speed against the reference. Every field is in logarithms.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub(super) speed: f64,
    pub(super) variance: f64,
    /// The reference's time in the calm rounds.
    pub(super) reference: f64,
    /// The reference's shortest time in any round.
    pub(super) reference_best: f64,
}

impl Reading {
    pub(super) fn of(point: &Point, reference: &Point) -> Option<Self> {
        let logs = |(ours, theirs): (f64, f64)| (ours.ln(), theirs.ln());
        let mut rounds: Vec<_> = point.paired_rounds(reference).map(logs).collect();
        if rounds.len() < MIN_ROUNDS {
            return Some(Self::without_rounds(
                point.lead_over(reference)?,
                reference.time()?,
            ));
        }
        let reference_best = rounds.iter().map(|round| round.1).reduce(f64::min)?;
        // Ranking rounds by both times together favours neither.
        let pace = |(ours, theirs): &(f64, f64)| ours.midpoint(*theirs);
        rounds.sort_by(|a, b| pace(a).total_cmp(&pace(b)));
        let calm = rounds.partition_point(|round| pace(round) < pace(&rounds[2]) + CALM);
        rounds.truncate(calm.max(MIN_ROUNDS));

        let speeds: Vec<_> = rounds.iter().map(|(ours, theirs)| theirs - ours).collect();
        let speed = median(&speeds)?;
        Some(Self {
            speed,
            variance: variance_of_median(&speeds, speed),
            reference: median(&rounds.iter().map(|round| round.1).collect::<Vec<_>>())?,
            reference_best,
        })
    }

    fn without_rounds(Estimate { value, low, high }: Estimate, reference_ns: f64) -> Self {
        Self {
            speed: value.ln(),
            variance: ((high / value).max(value / low).ln() / 1.96).powi(2),
            reference: reference_ns.ln(),
            reference_best: reference_ns.ln(),
        }
    }
}

/// Three quarters of normal values lie within 1.15 standard deviations of their centre.
fn variance_of_median(values: &[f64], centre: f64) -> f64 {
    let mut distances: Vec<_> = values.iter().map(|value| (value - centre).abs()).collect();
    distances.sort_by(f64::total_cmp);
    let deviation = distances[3 * values.len() / 4] / 1.15;
    std::f64::consts::FRAC_PI_2 * deviation.powi(2) / values.len() as f64
}
