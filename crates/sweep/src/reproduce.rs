//! Shows a fault again: the command for it, and what that command does.

use std::time::Duration;

use anyhow::Result;

use crate::batch::{Entry, run_batch};
use crate::config::{Config, Entrant};
use crate::pace::BATCH_ROUNDS;
use crate::plan::Case;
use crate::supervisor::Supervisor;
use crate::worker::{Fault, Operands};

/// A shell command that repeats one batch of one point, from any folder.
pub(crate) fn command(
    config: &Config,
    case: &Case,
    entrant: &Entrant,
    batch: u32,
) -> Option<String> {
    let program = std::env::current_exe().ok()?;
    let option = |name: &str, value: &str| Some(format!("--{name}={}", quoted(value)?));
    let cap = std::env::var("MULBENCH_BACKEND").ok();
    let cap = cap.and_then(|cap| Some(format!("MULBENCH_BACKEND={} ", quoted(&cap)?)));
    let words = [
        quoted(program.to_str()?)?,
        "reproduce".to_owned(),
        quoted(config.origin.to_str()?)?,
        option("workload", &case.workload.name)?,
        option("size", &case.label())?,
        option("algorithm", &entrant.name)?,
        option("batch", &batch.to_string())?,
    ];
    Some(cap.unwrap_or_default() + &words.join(" "))
}

fn quoted(word: &str) -> Option<String> {
    Some(shlex::try_quote(word).ok()?.into_owned())
}

/// Runs a contestant's probe and one batch as a sweep does. Returns the fault, if there is one,
/// with the operands that it came on.
pub async fn replay(
    config: &Config,
    case: &Case<'_>,
    entrant: &Entrant,
    batch: u32,
) -> Result<Option<(Fault, Operands)>> {
    let supervisor = Supervisor::new(config)?;
    let operands = supervisor.operands(case, 0);
    let probe = supervisor.probe(entrant, operands.clone(), None, Duration::ZERO);
    let mut entries = match probe.await? {
        Ok(probe) => [Entry::new(entrant, probe, &supervisor)],
        Err(fault) => return Ok(Some((fault, operands))),
    };
    entries[0].attends = batch * BATCH_ROUNDS..(batch + 1) * BATCH_ROUNDS;
    // Whatever the pace is today, this checks every pair that the sweep can have met.
    entries[0].pace.with_hard_pairs = true;
    run_batch(&supervisor, case, &mut entries, batch).await?;
    let fault = entries[0].fault.take();
    Ok(fault.map(|fault| (fault, supervisor.operands(case, batch))))
}
