//! Operation counts, and verdicts on the paper's claims.

use std::fmt;

use mulbench_core::count::Phase;
use serde::{Deserialize, Serialize};

use crate::stats;

/// The operations of one algorithm, counted at growing lengths.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct CountSeries {
    /// The algorithm's name.
    pub algorithm: String,
    /// The width of a digit.
    pub digit_bits: u32,
    /// The length in digits at which the recursion stopped.
    pub cutoff: u64,
    /// The exponent that theory gives for the multiplications.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub predicted_exponent: Option<f64>,
    /// The exponent of the counted multiplications, between the two longest lengths.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multiplications_exponent: Option<f64>,
    /// The exponent of all the counted operations, between the two longest lengths.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub operations_exponent: Option<f64>,
    /// The counts, by length.
    pub counts: Vec<Count>,
}

impl CountSeries {
    /// A series that recurses to single digits, with the exponents that `counts` show.
    pub fn new(algorithm: impl Into<String>, digit_bits: u32, counts: Vec<Count>) -> Self {
        let mut series = Self {
            algorithm: algorithm.into(),
            digit_bits,
            cutoff: 1,
            counts,
            ..Self::default()
        };
        series.multiplications_exponent = series.exponent(Count::products);
        series.operations_exponent = series.exponent(Count::total);
        series
    }

    /// The growth of a quantity. Tables and charts use this, since a stored report's exponents may
    /// have been fitted in another way.
    pub(crate) fn exponent(&self, quantity: fn(&Count) -> Option<f64>) -> Option<f64> {
        stats::exponent(&self.curve(quantity))
    }

    /// A quantity against the length in digits, wherever it is known.
    pub(crate) fn curve(&self, quantity: fn(&Count) -> Option<f64>) -> Vec<(f64, f64)> {
        let point = |count: &Count| Some((count.digits as f64, quantity(count)?));
        self.counts.iter().filter_map(point).collect()
    }

    /// The counts that the paper's `T(n)` speaks of, each with its `T(n)`.
    pub(crate) fn charged(&self) -> impl Iterator<Item = (&Count, f64)> {
        let counts = self.counts.iter().filter(|count| count.operations() > 0);
        counts.filter_map(|count| Some((count, count.recurrence.filter(|&t| t >= 1.0)?)))
    }
}

/// The operations of one product, beside what was predicted.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Count {
    /// The digits of each operand.
    pub digits: u64,
    /// Multiplications of two digits.
    pub multiplications: u64,
    /// Additions and subtractions of two digits.
    pub additions: u64,
    /// Shifts of a digit, and products and quotients with a small constant.
    pub scalings: u64,
    /// The same operations, by phase.
    pub phases: Vec<PhaseCount>,
    /// The multiplications that theory predicts.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub predicted_multiplications: Option<f64>,
    /// The paper's recurrence `T(n)`, which charges for multiplications and additions together.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub recurrence: Option<f64>,
    /// The paper's closed form of `T(n)`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub closed_form: Option<f64>,
}

impl Count {
    /// The count of a product of two `digits`-digit numbers, totalled over its phases.
    pub fn new(digits: u64, phases: Vec<PhaseCount>) -> Self {
        Self {
            digits,
            multiplications: phases.iter().map(|phase| phase.multiplications).sum(),
            additions: phases.iter().map(|p| p.additions + p.subtractions).sum(),
            scalings: phases.iter().map(|phase| phase.scalings).sum(),
            phases,
            ..Self::default()
        }
    }

    pub(crate) fn operations(&self) -> u64 {
        self.multiplications
            .saturating_add(self.additions)
            .saturating_add(self.scalings)
    }

    pub(crate) fn products(&self) -> Option<f64> {
        Some(self.multiplications as f64)
    }

    pub(crate) fn total(&self) -> Option<f64> {
        Some(self.operations() as f64)
    }
}

/// The operations of one phase of a product.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct PhaseCount {
    /// The phase's name.
    pub phase: String,
    /// Multiplications of two digits.
    pub multiplications: u64,
    /// Additions of two digits.
    pub additions: u64,
    /// Subtractions of two digits.
    pub subtractions: u64,
    /// Shifts of a digit, and products and quotients with a small constant.
    pub scalings: u64,
}

impl PhaseCount {
    /// The counts of `phase`, with no scalings.
    pub fn new(
        phase: impl Into<String>,
        multiplications: u64,
        additions: u64,
        subtractions: u64,
    ) -> Self {
        Self {
            phase: phase.into(),
            multiplications,
            additions,
            subtractions,
            scalings: 0,
        }
    }

    pub(crate) fn operations(&self) -> f64 {
        let kinds = [
            self.multiplications,
            self.additions,
            self.subtractions,
            self.scalings,
        ];
        kinds.iter().map(|&count| count as f64).sum()
    }

    /// Whether the paper's `T(n)` has a term for this phase.
    pub(crate) fn is_charged(&self) -> bool {
        let charged = [Phase::Products, Phase::RunningSum, Phase::TareSums];
        charged.iter().any(|phase| phase.name() == self.phase)
    }
}

/// A claim of the paper, put to the test.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Claim {
    /// A short name that stays the same between runs.
    pub id: String,
    /// What the paper says.
    pub claim: String,
    /// What was measured, with the correction if one is needed.
    pub measured: String,
    /// Whether the claim holds.
    pub verdict: Verdict,
}

impl Claim {
    /// A claim with its verdict.
    pub fn new(
        id: impl Into<String>,
        claim: impl Into<String>,
        measured: impl Into<String>,
        verdict: Verdict,
    ) -> Self {
        Self {
            id: id.into(),
            claim: claim.into(),
            measured: measured.into(),
            verdict,
        }
    }
}

/// Whether a claim holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// It holds as printed.
    Holds,
    /// It holds once corrected.
    HoldsWithCorrection,
    /// It does not hold.
    Fails,
    /// The experiment could not run.
    NotTested,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Holds => "holds",
            Self::HoldsWithCorrection => "holds with a correction",
            Self::Fails => "fails",
            Self::NotTested => "not tested",
        })
    }
}
