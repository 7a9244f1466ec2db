//! What to use at which sizes, and by how much it wins.

pub(crate) mod crossover;
mod standing;

use std::cmp::Reverse;

use serde::Serialize;

use crate::table::Table;
use crate::text::{distinct, listed};
use crate::units;
use crate::workload::Workload;
pub(crate) use standing::Standing;

/// The result of one workload, in words.
#[derive(Serialize)]
pub(crate) struct Answer {
    pub(crate) title: String,
    pub(crate) headline: String,
    /// One row for each stretch of sizes that has the same winners.
    pub(crate) spans: Table,
    /// One row for each size.
    pub(crate) sizes: Table,
    /// What more threads gain over the winners.
    pub(crate) threads: Vec<String>,
    pub(crate) crossovers: Vec<String>,
}

impl Answer {
    pub(crate) fn new(workload: &Workload) -> Self {
        let standings = workload
            .rows
            .iter()
            .filter_map(|row| Standing::of(workload, row));
        let standings: Vec<_> = standings.collect();
        Self {
            title: workload.title(),
            headline: headline(workload, &standings),
            spans: spans(workload, &standings),
            sizes: sizes(workload, &standings),
            threads: threads(workload, &standings),
            crossovers: crossover::sentences(workload, &standings),
        }
    }
}

/// Only sizes at which the winner had a rival count as won.
fn headline(workload: &Workload, standings: &[Standing]) -> String {
    let contested: Vec<_> = standings
        .iter()
        .filter(|standing| standing.runner_up.is_some())
        .collect();
    if contested.is_empty() {
        let names = distinct(standings.iter().map(|standing| winners(workload, standing)));
        return match &names[..] {
            [] => "No algorithm has a time.".to_owned(),
            [only] => format!("{only} has no rival."),
            _ => "No size has two rivals.".to_owned(),
        };
    }
    let record = |name: &str| {
        let led = contested
            .iter()
            .filter(|standing| standing.leaders.contains(&name));
        let (wins, ties): (Vec<&&Standing>, Vec<_>) =
            led.partition(|standing| standing.leaders.len() == 1);
        (wins.len(), ties.len())
    };
    let best = workload
        .algorithms
        .iter()
        .min_by_key(|name| Reverse(record(name)));
    let best = best.copied().unwrap_or_default();
    let threads = |name| workload.report.threads(name);
    let mixed = threads(best) <= 1 && workload.algorithms.iter().any(|name| threads(name) > 1);
    let class = if mixed { " on one thread" } else { "" };
    let (name, share) = (recommended(workload, best), |count| {
        share(count, contested.len(), standings.len())
    });
    match record(best) {
        (0, _) => format!("The fastest{class} tie at {}.", share(contested.len())),
        (wins, 0) => format!("{name} is fastest{class} at {}.", share(wins)),
        (wins, ties) => format!(
            "{name} is fastest{class} at {}, and ties at {ties}.",
            share(wins)
        ),
    }
}

fn share(count: usize, contested: usize, all: usize) -> String {
    let size = if contested < all {
        "contested size"
    } else {
        "size"
    };
    match contested {
        _ if count < contested => format!("{count} of {contested} {size}s"),
        1 => format!("the one {size}"),
        2 => format!("both {size}s"),
        _ => format!("all {contested} {size}s"),
    }
}

fn spans(workload: &Workload, standings: &[Standing]) -> Table {
    let is_range = workload.is_range();
    let alike = |a: &Standing, b: &Standing| {
        is_range && a.leaders == b.leaders && a.runner_up.is_some() == b.runner_up.is_some()
    };
    let row = |span: &[Standing]| {
        [
            stretch(span),
            winners(workload, &span[0]),
            speedup(span),
            lead(workload, span),
        ]
    };
    Table::new(
        ["size", "use", &against_baseline(workload), "lead"],
        standings.chunk_by(alike).map(row),
    )
}

fn sizes(workload: &Workload, standings: &[Standing]) -> Table {
    let rows = standings.iter().map(|standing| {
        let time = standing.winner.time().map(units::time).unwrap_or_default();
        let noisy = if standing.winner.noisy {
            " (noisy)"
        } else {
            ""
        };
        let span = std::slice::from_ref(standing);
        [
            standing.row.label(),
            winners(workload, standing),
            time + noisy,
            speedup(span),
            lead(workload, span),
        ]
    });
    Table::new(
        [
            "size",
            "winner",
            "time",
            &against_baseline(workload),
            "lead",
        ],
        rows,
    )
}

fn threads(workload: &Workload, standings: &[Standing]) -> Vec<String> {
    let names = distinct(
        standings
            .iter()
            .filter_map(|standing| Some(standing.threaded?.0)),
    );
    let sentence = |name| {
        let gain = |standing: &Standing| Some(standing.threaded.filter(|t| t.0 == name)?.1);
        let ahead: Vec<_> = standings
            .iter()
            .filter(|standing| gain(standing).is_some())
            .collect();
        let sizes = match &ahead[..] {
            [first, _, ..] => format!("{} sizes, the smallest {}", ahead.len(), first.row.label()),
            _ => ahead.iter().map(|only| only.row.label()).collect(),
        };
        format!(
            "{} is {} as fast as the one-thread winner at {sizes}.",
            recommended(workload, name),
            units::ratio_range(standings.iter().filter_map(gain)),
        )
    };
    names.into_iter().map(sentence).collect()
}

fn speedup(span: &[Standing]) -> String {
    units::ratio_range(
        span.iter()
            .filter_map(|standing| Some(standing.speedup?.value)),
    )
}

fn lead(workload: &Workload, span: &[Standing]) -> String {
    let runners_up = || span.iter().filter_map(|standing| standing.runner_up);
    let lead = units::ratio_range(runners_up().map(|(_, lead)| lead));
    let names = distinct(runners_up().map(|(name, _)| workload.report.label(name)));
    match span.iter().any(|standing| standing.leaders.len() > 1) {
        _ if names.is_empty() => "no rival has a time".to_owned(),
        true => format!("{lead}, too close to call"),
        false => format!("{lead} over {}", names.join(", ")),
    }
}

fn stretch(span: &[Standing]) -> String {
    match span {
        [first, .., last] => format!("{} to {}", first.row.label(), last.row.label()),
        _ => span.iter().map(|only| only.row.label()).collect(),
    }
}

fn winners(workload: &Workload, standing: &Standing) -> String {
    let names = listed(
        standing
            .leaders
            .iter()
            .map(|name| recommended(workload, name)),
    );
    if standing.leaders.len() > 1 {
        format!("tie: {names}")
    } else {
        names
    }
}

/// An algorithm that failed at any size is never recommended without a word.
fn recommended(workload: &Workload, name: &str) -> String {
    let failed = workload.failed.contains(name);
    let warning = if failed { " (failed elsewhere)" } else { "" };
    workload.report.label(name) + warning
}

fn against_baseline(workload: &Workload) -> String {
    format!(
        "against {}",
        workload.report.label(workload.baseline.unwrap_or_default())
    )
}
