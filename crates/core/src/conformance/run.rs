//! Runs cases, and names the first that fails.

use std::fmt::Display;
use std::panic::{self, AssertUnwindSafe};

use super::suite::Suite;
use crate::check::Checker;
use crate::random::Random;
use crate::{Algorithm, Error, Operation, Pair, Problem};

/// What a run that found no fault did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// Products computed and found right.
    pub checked: usize,
    /// Products that the algorithm said it cannot serve, such as those with an even modulus.
    pub declined: usize,
}

/// The first case that an algorithm got wrong.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{operation} of {case}: {fault}")]
#[non_exhaustive]
pub struct Failure {
    /// The kind of product.
    pub operation: Operation,
    /// The operands, in words.
    pub case: String,
    /// What went wrong.
    pub fault: String,
}

/// One algorithm on its way through the cases of one operation.
pub(crate) struct Run<'a> {
    pub(crate) suite: &'a Suite,
    pub(crate) algorithm: &'a Algorithm,
    pub(super) operation: Operation,
    pub(crate) random: Random,
    pub(super) summary: Summary,
}

impl Run<'_> {
    /// Runs `call`, and names the case if it fails or panics. `None` means that it was declined.
    fn attempt<T>(
        &self,
        case: impl FnOnce() -> String,
        call: impl FnOnce() -> Result<T, Error>,
    ) -> Result<Option<T>, Failure> {
        let fault = match panic::catch_unwind(AssertUnwindSafe(call)) {
            Ok(Ok(value)) => return Ok(Some(value)),
            Ok(Err(Error::Unavailable(_) | Error::Invalid(_))) => return Ok(None),
            Ok(Err(error)) => error.to_string(),
            Err(payload) => {
                let text = payload.downcast_ref::<String>().map(String::as_str);
                let text = text.or_else(|| payload.downcast_ref::<&str>().copied());
                format!("panicked: {}", text.unwrap_or("no message"))
            }
        };
        Err(Failure {
            operation: self.operation,
            case: case(),
            fault,
        })
    }

    /// Puts the named pairs through one trial, so that what one product leaves behind meets the
    /// next. `setting` describes what they share.
    pub(crate) fn trial(
        &mut self,
        problem: &Problem,
        setting: &str,
        cases: Vec<(impl Display, Pair)>,
    ) -> Result<(), Failure> {
        let (names, pairs): (Vec<_>, Vec<_>) = cases.into_iter().unzip();
        let prepare = || self.algorithm.trial(problem, &pairs);
        let Some(mut trial) = self.attempt(|| format!("operands {setting}"), prepare)? else {
            self.summary.declined += pairs.len();
            return Ok(());
        };
        let checker = Checker::new(problem, self.suite.seed);
        for (index, (name, pair)) in names.iter().zip(&pairs).enumerate() {
            let call = || {
                // The timed loop may be a copy of `compute`, so both get their turns.
                match index % 2 {
                    0 => trial.run(index, pairs.len(), 1),
                    _ => trial.compute(index),
                }
                checker.check_within(pair, &trial.result()?, trial.error_bound())?;
                Ok(())
            };
            self.product(|| format!("{name}, {setting}"), call)?;
        }
        Ok(())
    }

    /// Counts one product, which `call` computes and checks.
    pub(crate) fn product(
        &mut self,
        case: impl FnOnce() -> String,
        call: impl FnOnce() -> Result<(), Error>,
    ) -> Result<(), Failure> {
        match self.attempt(case, call)? {
            Some(()) => self.summary.checked += 1,
            None => self.summary.declined += 1,
        }
        Ok(())
    }
}
