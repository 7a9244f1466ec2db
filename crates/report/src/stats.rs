//! Medians, bootstrap intervals and power-law fits. Values that are not finite are ignored.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};
use serde::{Deserialize, Serialize};

const RESAMPLES: usize = 1000;
/// The resamples left out at each end of a 95% interval.
const TAIL: usize = RESAMPLES / 40;

/// A 95% confidence interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Interval {
    /// The lower end.
    pub low: f64,
    /// The upper end.
    pub high: f64,
}

/// A value with its 95% confidence interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Estimate {
    /// The value.
    pub value: f64,
    /// The lower end of its interval.
    pub low: f64,
    /// The upper end of its interval.
    pub high: f64,
}

impl Estimate {
    /// Half its interval, as a share of its value.
    #[doc(hidden)]
    pub fn spread(&self) -> f64 {
        (self.high - self.low) / (2.0 * self.value)
    }
}

/// The median, unless there are no samples.
pub fn median(samples: &[f64]) -> Option<f64> {
    let sorted = sorted(samples);
    (!sorted.is_empty()).then(|| middle(&sorted))
}

/// The median with its percentile bootstrap interval. The same seed gives the same interval.
pub fn median_estimate(samples: &[f64], seed: u64) -> Option<Estimate> {
    let samples = sorted(samples);
    if samples.is_empty() {
        return None;
    }
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut draws = vec![0; samples.len()];
    let medians: Vec<_> = (0..RESAMPLES)
        .map(|_| resampled_median(&samples, &mut draws, &mut random))
        .collect();
    let (medians, value) = (sorted(&medians), middle(&samples));
    Some(Estimate {
        value,
        low: medians[TAIL].min(value),
        high: medians[RESAMPLES - 1 - TAIL].max(value),
    })
}

/// The `e` of the curve `y = c x^e` that fits `(x, y)` best on log-log axes, given two distinct
/// `x`.
pub fn fitted_exponent(curve: &[(f64, f64)]) -> Option<f64> {
    let logs: Vec<_> = curve
        .iter()
        .map(|(x, y)| (x.ln(), y.ln()))
        .filter(|(x, y)| x.is_finite() && y.is_finite())
        .collect();
    let &(first_x, _) = logs.first()?;
    let mean_x = logs.iter().map(|(x, _)| x).sum::<f64>() / logs.len() as f64;
    let variance: f64 = logs.iter().map(|(x, _)| (x - mean_x).powi(2)).sum();
    let covariance: f64 = logs.iter().map(|(x, y)| (x - mean_x) * y).sum();
    let distinct = logs.iter().any(|&(x, _)| x != first_x);
    distinct.then(|| covariance / variance)
}

/// The `e` of `y = c x^e` through the last two points of a rising `x`. Lower-order terms bend the
/// start of a curve of counts, so a fit to all of it would overstate the growth.
pub fn exponent(curve: &[(f64, f64)]) -> Option<f64> {
    fitted_exponent(curve.last_chunk::<2>()?)
}

/// Counting how often each of the sorted samples is drawn spares a sort of every resample.
fn resampled_median(sorted: &[f64], draws: &mut [usize], random: &mut impl RngCore) -> f64 {
    let len = sorted.len();
    draws.fill(0);
    for _ in 0..len {
        draws[((u128::from(random.next_u64()) * len as u128) >> 64) as usize] += 1;
    }
    let mut total = 0;
    for count in draws.iter_mut() {
        total += *count;
        *count = total;
    }
    let ranked = |rank| sorted[draws.partition_point(|&total| total <= rank)];
    ranked((len - 1) / 2).midpoint(ranked(len / 2))
}

fn sorted(samples: &[f64]) -> Vec<f64> {
    let mut sorted: Vec<_> = samples.iter().copied().filter(|x| x.is_finite()).collect();
    sorted.sort_by(f64::total_cmp);
    sorted
}

fn middle(sorted: &[f64]) -> f64 {
    sorted[(sorted.len() - 1) / 2].midpoint(sorted[sorted.len() / 2])
}
