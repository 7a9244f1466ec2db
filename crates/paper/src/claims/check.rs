//! A claim, its experiment, and what comes of it.

use std::fmt;

use anyhow::Result;
use mulbench_core::Error;
use mulbench_core::count::CountError;
use mulbench_report::display::Table;
use mulbench_report::{Claim, Verdict};
use serde::Serialize;

use super::subject::Subject;

/// One claim and its experiment.
pub(super) struct Check {
    pub(super) id: &'static str,
    pub(super) claim: &'static str,
    pub(super) run: fn(&Subject) -> Result<Evidence>,
}

/// What an experiment showed.
pub(super) struct Evidence {
    verdict: Verdict,
    measured: String,
    tables: Vec<Table>,
}

impl Evidence {
    /// The verdict follows from whether the claim is true as printed, and whether once corrected.
    pub(super) fn new(as_printed: bool, corrected: bool, measured: String) -> Self {
        Self {
            verdict: verdict(as_printed, corrected),
            measured,
            tables: Vec::new(),
        }
    }

    /// For a claim that no correction would save.
    pub(super) fn plain(holds: bool, measured: String) -> Self {
        Self::new(holds, false, measured)
    }

    pub(super) fn not_tested(reason: impl fmt::Display) -> Self {
        Self {
            verdict: Verdict::NotTested,
            measured: format!("The experiment could not run: {reason}."),
            tables: Vec::new(),
        }
    }

    pub(super) fn with(mut self, table: Table) -> Self {
        self.tables.push(table);
        self
    }
}

pub(super) fn verdict(as_printed: bool, corrected: bool) -> Verdict {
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
    /// The experiment went wrong, as on a wrong product. One that cannot run here is not aborted.
    #[serde(skip)]
    pub aborted: bool,
}

impl Check {
    /// An experiment that does not finish says nothing about the paper, whatever stopped it.
    pub(super) fn finding(&self, subject: &Subject) -> Finding {
        let outcome = (self.run)(subject);
        let aborted = outcome.as_ref().is_err_and(|error| !is_missing_part(error));
        let evidence = outcome.unwrap_or_else(|error| Evidence::not_tested(format!("{error:#}")));
        Finding {
            claim: Claim::new(self.id, self.claim, evidence.measured, evidence.verdict),
            tables: evidence.tables,
            aborted,
        }
    }
}

/// Whether an algorithm, a CPU feature or a design is lacking, as opposed to broken.
pub(super) fn is_missing_part(error: &anyhow::Error) -> bool {
    matches!(
        error.downcast_ref(),
        Some(Error::UnknownAlgorithm { .. } | Error::Unavailable(_))
    ) || matches!(error.downcast_ref(), Some(CountError::NotCounted(_)))
        || error.is::<mulbench_hw::Error>()
}
