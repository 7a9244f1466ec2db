//! The paper's claims. Each verdict is computed from a run, never stored.

mod complexity;
mod efficiency;
mod examples;
mod identities;
mod magnitudes;
mod mental;
mod pseudocode;
#[cfg(test)]
mod tests;

use anyhow::{Result, bail};
use mulbench_core::{Error, Registry, nearest_name};
use mulbench_hw::{Arch, Device, Estimate};
use mulbench_report::{Claim, Verdict};
use serde::Serialize;
use vertical_mul::Numeral;
use vertical_mul::formula::{self, Vertical};
use vertical_mul::mental::{DigitProduct, Rule};

use mulbench_input::excerpt;
use mulbench_report::display::Table;

/// The claims, in groups by topic.
const GROUPS: [&[Check]; 7] = [
    identities::CHECKS,
    pseudocode::CHECKS,
    complexity::CHECKS,
    magnitudes::CHECKS,
    efficiency::CHECKS,
    mental::CHECKS,
    examples::CHECKS,
];

/// One claim and its experiment.
struct Check {
    id: &'static str,
    claim: &'static str,
    run: fn(&Subject) -> Result<Evidence>,
}

/// The code under test. Tests swap parts of it for broken ones.
#[derive(Clone, Copy)]
struct Subject<'a> {
    registry: &'a Registry,
    seed: u64,
    cross_product_sums: fn(&Numeral, &Numeral) -> Result<Numeral, Error>,
    vertical: fn(&Numeral, &Numeral) -> Result<Vertical, Error>,
    algorithm_1: fn(&Numeral, &Numeral) -> Result<Numeral, Error>,
    digit_product: fn(Rule, i128, i128, u64) -> Result<DigitProduct, Error>,
    best_design: fn(Arch, u64, &Device) -> Result<Estimate, mulbench_hw::Error>,
}

impl<'a> Subject<'a> {
    fn new(registry: &'a Registry, seed: u64) -> Self {
        Self {
            registry,
            seed,
            cross_product_sums: formula::cross_product_sums,
            vertical: formula::vertical,
            algorithm_1: formula::algorithm_1,
            digit_product: Rule::apply,
            best_design: mulbench_hw::best,
        }
    }
}

/// What an experiment showed.
struct Evidence {
    verdict: Verdict,
    measured: String,
    tables: Vec<Table>,
}

impl Evidence {
    /// The verdict follows from whether the claim is true as printed, and whether once corrected.
    fn new(as_printed: bool, corrected: bool, measured: String) -> Self {
        Self {
            verdict: verdict(as_printed, corrected),
            measured,
            tables: Vec::new(),
        }
    }

    /// For a claim that no correction would save.
    fn plain(holds: bool, measured: String) -> Self {
        Self::new(holds, false, measured)
    }

    fn with(mut self, table: Table) -> Self {
        self.tables.push(table);
        self
    }
}

fn verdict(as_printed: bool, corrected: bool) -> Verdict {
    match (as_printed, corrected) {
        (true, _) => Verdict::Holds,
        (false, true) => Verdict::HoldsWithCorrection,
        (false, false) => Verdict::Fails,
    }
}

/// A claim with its verdict and the figures behind it.
#[derive(Serialize)]
pub struct Finding {
    #[serde(flatten)]
    pub claim: Claim,
    pub tables: Vec<Table>,
    /// The experiment itself went wrong, as on a wrong product.
    #[serde(skip)]
    pub aborted: bool,
}

impl Check {
    fn finding(&self, subject: &Subject) -> Finding {
        let outcome = (self.run)(subject);
        let aborted = outcome.is_err();
        let evidence = outcome.unwrap_or_else(|error| {
            Evidence::plain(false, format!("The experiment stopped: {error:#}."))
        });
        Finding {
            claim: Claim::new(self.id, self.claim, evidence.measured, evidence.verdict),
            tables: evidence.tables,
            aborted,
        }
    }
}

fn checks() -> impl Iterator<Item = &'static Check> {
    GROUPS.into_iter().flatten()
}

fn find(id: &str) -> Result<&'static Check> {
    if let Some(check) = checks().find(|check| check.id.eq_ignore_ascii_case(id.trim())) {
        return Ok(check);
    }
    let nearest = nearest_name(id, checks().map(|check| check.id)).unwrap_or_default();
    bail!("unknown claim `{}`; did you mean `{nearest}`?", excerpt(id))
}

/// Tests the claims named by `ids`, or all if there are none.
pub fn examine(registry: &Registry, ids: &[String], seed: u64) -> Result<Vec<Finding>> {
    let mut chosen = ids.iter().map(|id| find(id)).collect::<Result<Vec<_>>>()?;
    if chosen.is_empty() {
        chosen.extend(checks());
    }
    let subject = Subject::new(registry, seed);
    Ok(chosen.iter().map(|check| check.finding(&subject)).collect())
}

/// Every verdict, for a report. One of them times algorithms, so nothing else should be running.
pub fn claims(registry: &Registry, seed: u64) -> Vec<Claim> {
    let subject = Subject::new(registry, seed);
    checks()
        .map(|check| check.finding(&subject).claim)
        .collect()
}
