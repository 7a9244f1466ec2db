//! One algorithm at one size.

use std::collections::BTreeMap;
use std::fmt;

use mulbench_core::Operation;
use serde::{Deserialize, Serialize};

use crate::stats::{self, Estimate, Interval};

/// Everything drawn from a report uses one seed, so that drawing it again changes nothing.
const SEED: u64 = 0;

/// What was multiplied. The points of one size were measured in the same rounds.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Size {
    /// The workload's name.
    pub workload: String,
    /// `mul`, `square`, `modmul`, `modexp`, `ring-mul` or `ring-dot`.
    pub operation: String,
    /// The bits of the first operand; in a ring, of a whole polynomial.
    pub bits: u64,
    /// The bits of the second operand; for `modexp`, of the exponent.
    pub other_bits: u64,
    /// The name of a parameter set, such as `rsa-2048`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub set: Option<String>,
    /// The `n` of a ring.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub degree: Option<u64>,
    /// The moduli of a ring, in decimal.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub moduli: Vec<String>,
    /// The operations in one call, if there are several. Times are still those of one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub batch: Option<u64>,
    /// The fresh polynomials of `ring-dot`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub terms: Option<u64>,
    /// The sums of `ring-dot`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outputs: Option<u64>,
    /// The width of the fresh polynomials' signed coefficients, if they are digits.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub digit_bits: Option<u64>,
}

impl Size {
    /// A size with no name, degree or moduli.
    pub fn new(
        workload: impl Into<String>,
        operation: impl Into<String>,
        bits: u64,
        other_bits: u64,
    ) -> Self {
        Self {
            workload: workload.into(),
            operation: operation.into(),
            bits,
            other_bits,
            set: None,
            degree: None,
            moduli: Vec::new(),
            batch: None,
            terms: None,
            outputs: None,
            digit_bits: None,
        }
    }

    /// `None` for an operation of a later version.
    pub(crate) fn known_operation(&self) -> Option<Operation> {
        let mut known = Operation::ALL.iter().copied();
        known.find(|operation| operation.name() == self.operation)
    }
}

/// How the measurement of a point ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// Every product was right, and the point has a time.
    Ok,
    /// It would have overrun its time budget.
    Skipped,
    /// The algorithm cannot serve this problem, or cannot run on this machine.
    Unavailable,
    /// A product was wrong.
    Wrong,
    /// The algorithm panicked, died, ran out of memory or wrote past its output.
    Crashed,
    /// It did not return.
    Timeout,
}

impl Status {
    /// Whether the algorithm misbehaved, which makes a sweep exit with 1.
    pub fn is_failure(self) -> bool {
        matches!(self, Self::Wrong | Self::Crashed | Self::Timeout)
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Ok => "ok",
            Self::Skipped => "skipped",
            Self::Unavailable => "unavailable",
            Self::Wrong => "wrong",
            Self::Crashed => "crashed",
            Self::Timeout => "timeout",
        })
    }
}

/// One algorithm at one size. Times are nanoseconds a product.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Point {
    /// What was multiplied.
    #[serde(flatten)]
    pub size: Size,
    /// The algorithm's name.
    pub algorithm: String,
    /// How the measurement ended.
    pub status: Status,
    /// Why there is no time.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// A command that shows the failure again.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reproduce: Option<String>,
    /// The median of the samples.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub median_ns: Option<f64>,
    /// The 95% bootstrap interval of the median.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub interval_ns: Option<Interval>,
    /// The algorithm that `speedup` is relative to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub baseline: Option<String>,
    /// The median over rounds of the baseline's time divided by this one's: above 1 is faster.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub speedup: Option<Estimate>,
    /// Whether its interval is wider than the config allows.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub noisy: bool,
    /// The most memory that a product took beyond its operands and its output.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub peak_bytes: Option<u64>,
    /// For `modmul` and `modexp`: whether the algorithm is meant to be constant-time at this size.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub constant_time: Option<bool>,
    /// For an approximate product: the base-2 logarithm of the largest error of a coefficient, on
    /// the first timed operands. It is absent for an exact one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error_bits: Option<f64>,
    /// The bound that the algorithm states for that logarithm. Every checked product kept to it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error_bound_bits: Option<u32>,
    /// The independent implementation that checked the products.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub checked_by: Option<String>,
    /// The products timed for each sample.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub iterations: Option<u64>,
    /// The time of each sample.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub samples_ns: Vec<f64>,
    /// The round of each sample. Without it, sample `i` is from round `i`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rounds: Vec<u32>,
    /// The rounds whose sample was taken while another hardware thread used the core. It is absent
    /// if the core was not gauged.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shared_rounds: Option<Vec<u32>>,
    /// An index into the `machines` of a merged report.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub machine: Option<usize>,
}

impl Point {
    /// A point that has no time, and why.
    pub fn unmeasured(
        size: Size,
        algorithm: impl Into<String>,
        status: Status,
        reason: impl Into<String>,
    ) -> Self {
        Self {
            reason: Some(reason.into()),
            ..Self::blank(size, algorithm.into(), status)
        }
    }

    /// An `ok` point with the median and interval of its samples.
    pub fn measured(
        size: Size,
        algorithm: impl Into<String>,
        samples_ns: Vec<f64>,
        seed: u64,
    ) -> Self {
        let median = stats::median_estimate(&samples_ns, seed);
        Self {
            median_ns: median.map(|median| median.value),
            interval_ns: median.map(|Estimate { low, high, .. }| Interval { low, high }),
            samples_ns,
            ..Self::blank(size, algorithm.into(), Status::Ok)
        }
    }

    /// Sets [`baseline`](Self::baseline) and [`speedup`](Self::speedup) from a point of the same
    /// size.
    pub fn set_baseline(&mut self, baseline: &Self, seed: u64) {
        self.speedup = self.speedup_over(baseline, seed);
        self.baseline = self.speedup.map(|_| baseline.algorithm.clone());
    }

    /// How many times faster than `other` this point is, over the rounds that both were in.
    pub fn speedup_over(&self, other: &Self, seed: u64) -> Option<Estimate> {
        stats::median_estimate(&self.speedups_by_round(other), seed)
    }

    pub(crate) fn is_approximate(&self) -> bool {
        self.error_bits.is_some()
    }

    /// The median, if the point is `ok` and it is a time that a product could take.
    pub(crate) fn time(&self) -> Option<f64> {
        self.median_ns
            .filter(|ns| self.status == Status::Ok && (1e-6..1e18).contains(ns))
    }

    /// The paired speed-up, or for points that share no round the ratio of the medians, with an
    /// interval as wide as theirs allow.
    pub(crate) fn lead_over(&self, other: &Self) -> Option<Estimate> {
        let (ours, theirs) = (self.time_estimate()?, other.time_estimate()?);
        self.speedup_over(other, SEED).or(Some(Estimate {
            value: theirs.value / ours.value,
            low: theirs.low / ours.high,
            high: theirs.high / ours.low,
        }))
    }

    pub(crate) fn time_estimate(&self) -> Option<Estimate> {
        let value = self.time()?;
        let interval = self.interval_ns.filter(|interval| interval.low > 0.0);
        let (low, high) =
            interval.map_or((value, value), |i| (i.low.min(value), i.high.max(value)));
        Some(Estimate { value, low, high })
    }

    pub(crate) fn speedups_by_round(&self, other: &Self) -> Vec<f64> {
        self.paired_rounds(other)
            .map(|(ours, theirs)| theirs / ours)
            .collect()
    }

    /// This point's time and the other's, in each round that gave both a usable one.
    pub(crate) fn paired_rounds(&self, other: &Self) -> impl Iterator<Item = (f64, f64)> {
        let others: BTreeMap<_, _> = other.samples_by_round().collect();
        self.samples_by_round()
            .filter_map(move |(round, ours)| Some((ours, *others.get(&round)?)))
            .filter(|&(ours, theirs)| ours > 0.0 && theirs > 0.0 && (theirs / ours).is_normal())
    }

    /// The point with only its samples from a shared core, or only the others, if it was gauged.
    pub(crate) fn only_where_shared(&self, shared: bool) -> Option<Self> {
        let shared_rounds = self.shared_rounds.as_ref()?;
        let wanted = |(round, _): &(u32, f64)| shared_rounds.contains(round) == shared;
        let mut part = self.clone();
        (part.rounds, part.samples_ns) = self.samples_by_round().filter(wanted).unzip();
        Some(part)
    }

    /// Whether it is noisy, or so many samples came from a shared core that they sway the median.
    pub(crate) fn is_disturbed(&self) -> bool {
        let shared = self.shared_rounds.as_ref().map_or(0, Vec::len);
        self.noisy || 3 * shared > self.samples_ns.len()
    }

    fn samples_by_round(&self) -> impl Iterator<Item = (u32, f64)> {
        (0..).zip(&self.samples_ns).map(|(index, &time)| {
            let round = self.rounds.get(index as usize).copied();
            (round.unwrap_or(index), time)
        })
    }

    fn blank(size: Size, algorithm: String, status: Status) -> Self {
        Self {
            size,
            algorithm,
            status,
            reason: None,
            reproduce: None,
            median_ns: None,
            interval_ns: None,
            baseline: None,
            speedup: None,
            noisy: false,
            peak_bytes: None,
            constant_time: None,
            error_bits: None,
            error_bound_bits: None,
            checked_by: None,
            iterations: None,
            samples_ns: Vec::new(),
            rounds: Vec::new(),
            shared_rounds: None,
            machine: None,
        }
    }
}
