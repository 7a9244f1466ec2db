//! The paper's claims. Each verdict is computed from a run, never stored.

mod check;
mod complexity;
mod cpu_time;
mod examples;
mod fpga;
mod identities;
mod magnitudes;
mod mental;
mod pseudocode;
mod subject;
#[cfg(test)]
mod tests;

use anyhow::{Result, bail};
use mulbench_core::{Registry, nearest_name};
use mulbench_input::excerpt;
use mulbench_report::Claim;

use check::Check;
pub use check::Finding;
use subject::Subject;

/// The claims, in groups by topic.
const GROUPS: [&[Check]; 8] = [
    identities::CHECKS,
    pseudocode::CHECKS,
    complexity::CHECKS,
    magnitudes::CHECKS,
    cpu_time::CHECKS,
    fpga::CHECKS,
    mental::CHECKS,
    examples::CHECKS,
];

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

/// Every verdict, for a report. Some of them time algorithms, so nothing else should be running.
pub fn claims(registry: &Registry, seed: u64) -> Vec<Claim> {
    let subject = Subject::new(registry, seed);
    checks()
        .map(|check| check.finding(&subject).claim)
        .collect()
}
