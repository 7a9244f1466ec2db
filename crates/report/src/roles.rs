//! What each contestant is (another author's library, Zhu's formula, or a rival of the formula),
//! and what the report calls it.

use std::borrow::Cow;

use mulbench_core::{DigitKind, MethodKind, Origin};

use crate::text::distinct;
use crate::undeclared::guess_role;
use crate::{Contestant, Report};

/// The digits on which the formula has rivals, as the findings call them.
pub(crate) const DIGIT_KINDS: [(DigitKind, &str); 4] = [
    (DigitKind::Limbs, "full limbs"),
    (DigitKind::Narrow, "narrow digits"),
    (DigitKind::Vectors, "vectors"),
    (DigitKind::Lanes, "batches in vector lanes"),
];

/// The formula, then its rivals from the nearest.
pub(crate) const COMPARED_METHODS: [MethodKind; 4] = [
    MethodKind::Formula,
    MethodKind::Karatsuba,
    MethodKind::KaratsubaComba,
    MethodKind::LongMultiplication,
];

impl Report {
    /// The entry of `name`, which has an `origin` even in an old report.
    pub(crate) fn role(&self, name: &str) -> Cow<'_, Contestant> {
        match self.contestant(name) {
            Some(entry) if entry.origin.is_some() => Cow::Borrowed(entry),
            Some(entry) => Cow::Owned(guess_role(self, entry.clone())),
            None => Cow::Owned(guess_role(self, Contestant::new(name, ""))),
        }
    }

    /// The formula and its rivals on `digits`, in the config's order.
    pub(crate) fn like_for_like(&self, digits: DigitKind) -> Vec<(&str, MethodKind)> {
        let compared = |name| {
            let role = self.role(name);
            let method = role.method.filter(|m| COMPARED_METHODS.contains(m))?;
            let is_alike = role.digits == Some(digits) && role.threads <= 1;
            (is_alike && role.origin == Some(Origin::Ours)).then_some((name, method))
        };
        self.algorithm_names()
            .into_iter()
            .filter_map(compared)
            .collect()
    }

    /// Whether a recursive algorithm on full limbs takes its own step at this size. Up to its
    /// cutoff, it is its base case under another name.
    pub(crate) fn is_past_cutoff(&self, name: &str, bits: u64) -> bool {
        let cutoff = self.role(name).cutoff;
        cutoff.is_none_or(|limbs| bits.div_ceil(64) > limbs as u64)
    }

    /// The algorithms in the config's order, then any others that have points.
    pub(crate) fn algorithm_names(&self) -> Vec<&str> {
        let entered = self.algorithms.iter().map(|algorithm| &*algorithm.name);
        distinct(entered.chain(self.points.iter().map(|point| &*point.algorithm)))
    }

    /// An algorithm's name, with what gives it an edge or holds it back.
    pub(crate) fn label(&self, algorithm: &str) -> String {
        let setup = match self.threads(algorithm) {
            ..=1 => self.handicap(algorithm).map(str::to_owned),
            threads => Some(format!("{threads} threads")),
        };
        let approximate = self.is_approximate(algorithm).then(|| "approx.".to_owned());
        match Vec::from_iter(approximate.into_iter().chain(setup)).join(", ") {
            none if none.is_empty() => algorithm.to_owned(),
            notes => format!("{algorithm} ({notes})"),
        }
    }

    pub(crate) fn is_approximate(&self, algorithm: &str) -> bool {
        let mut approximate = self.points.iter().filter(|point| point.is_approximate());
        approximate.any(|point| point.algorithm == algorithm)
    }

    pub(crate) fn has_failed(&self, algorithm: &str) -> bool {
        self.failed_points().any(|p| p.algorithm == algorithm)
    }

    /// An algorithm's label. One that failed at any size is never recommended without a word.
    pub(crate) fn recommended(&self, algorithm: &str) -> String {
        let failed = self.has_failed(algorithm);
        self.label(algorithm) + if failed { " (failed elsewhere)" } else { "" }
    }

    pub(crate) fn threads(&self, name: &str) -> usize {
        self.contestant(name).map_or(1, |entered| entered.threads)
    }

    pub(crate) fn handicap(&self, name: &str) -> Option<&str> {
        self.contestant(name)?.handicap.as_deref()
    }

    fn contestant(&self, name: &str) -> Option<&Contestant> {
        self.algorithms.iter().find(|entered| entered.name == name)
    }
}
