//! What to use at which sizes, and by how much it wins.

mod classes;
pub(crate) mod crossover;
pub(crate) mod deciding;
mod duel;
mod record;
mod span;
mod standing;

use serde::Serialize;

use crate::table::Table;
use crate::text::{distinct, listed};
use crate::units;
use crate::workload::Workload;
pub(crate) use duel::{Duel, Outcome};
pub(crate) use record::Record;
use span::Span;
pub(crate) use standing::Standing;

/// The result of one workload, in words.
#[derive(Serialize)]
pub(crate) struct Answer {
    pub(crate) title: String,
    pub(crate) headline: String,
    /// One row for each stretch of sizes that has one algorithm to use.
    pub(crate) spans: Table,
    /// One row for each size.
    pub(crate) sizes: Table,
    /// The spans of a range of sizes, or else each named set.
    pub(crate) overview: Table,
    /// The fastest constant-time and the fastest approximate algorithms.
    pub(crate) classes: Vec<String>,
    /// What more threads gain over the winners.
    pub(crate) threads: Vec<String>,
    pub(crate) crossovers: Vec<String>,
}

impl Answer {
    pub(crate) fn new(workload: &Workload) -> Self {
        let standings = Standing::all(workload);
        let spans = span::spans(&standings);
        let by_span = span_table(workload, &standings, &spans);
        let by_size = table(workload, standings.chunks(1).map(|s| (s, &*s[0].leaders)));
        let overview = if workload.is_range() {
            &by_span
        } else {
            &by_size
        };
        Self {
            title: workload.title(),
            headline: headline(workload, &standings),
            overview: overview.clone(),
            spans: by_span,
            sizes: by_size,
            classes: classes::sentences(workload, &standings),
            threads: threads(workload, &standings),
            crossovers: crossover::sentences(workload, &standings, &spans),
        }
    }
}

fn headline(workload: &Workload, standings: &[Standing]) -> String {
    if let Some(best) = Record::best(workload, standings) {
        return format!(
            "{} {}.",
            workload.report.recommended(best.name),
            best.predicate()
        );
    }
    let names = distinct(standings.iter().map(|s| winners(workload, &s.leaders)));
    let mut points = workload.rows.iter().flat_map(|row| &row.points);
    match &names[..] {
        [] if points.any(|point| point.time().is_some()) => "No size was finished.".to_owned(),
        [] => "No algorithm has a time.".to_owned(),
        [only] => format!("{only} has no rival."),
        _ => "No size has two rivals.".to_owned(),
    }
}

/// Sizes without a rival get rows of their own.
fn span_table(workload: &Workload, standings: &[Standing], spans: &[Span]) -> Table {
    let rows = spans.iter().flat_map(|span| {
        let sizes = &standings[span.sizes.clone()];
        let stretches = sizes.chunk_by(|a, b| a.is_contested() == b.is_contested());
        stretches.map(|stretch| (stretch, &*span.holders))
    });
    table(workload, rows)
}

/// A row for each stretch of sizes and the algorithms to use there. Its figures are the first's.
fn table<'a>(
    workload: &Workload,
    stretches: impl Iterator<Item = (&'a [Standing<'a>], &'a [&'a str])>,
) -> Table {
    let rows = stretches.map(|(stretch, names)| {
        let timed = |standing: &'a Standing| Some((standing, standing.row.timed(names[0])?));
        let points: Vec<_> = stretch.iter().filter_map(timed).collect();
        let times = points.iter().filter_map(|(_, point)| point.time());
        let noisy = matches!(points[..], [(_, point)] if point.noisy);
        let speedups = points
            .iter()
            .filter_map(|(s, p)| workload.speedup(s.row, p));
        let speedups: Vec<_> = speedups.map(|speedup| speedup.value).collect();
        let duels = points.iter().filter_map(|(s, p)| s.against_the_rest(p));
        [
            sizes(stretch),
            winners(workload, names),
            units::extremes(times, units::time, " to ") + if noisy { " (noisy)" } else { "" },
            units::ratio_range(speedups),
            lead(workload, &duels.collect::<Vec<_>>(), names.len() > 1),
        ]
    });
    let baseline = workload.report.label(workload.baseline.unwrap_or_default());
    Table::new(
        [
            "size",
            "use",
            "time",
            &format!("against {baseline}"),
            "lead",
        ],
        rows,
    )
}

fn threads(workload: &Workload, standings: &[Standing]) -> Vec<String> {
    let duels = standings.iter().filter_map(|standing| standing.threaded);
    let won: Vec<_> = duels.filter(|duel| duel.is_won()).collect();
    let sentence = |name: &String| {
        let won: Vec<_> = won
            .iter()
            .filter(|duel| duel.point.algorithm == *name)
            .collect();
        let smallest = units::short_size(&won[0].point.size);
        let sizes = match won.len() {
            1 => smallest,
            count => format!("{count} sizes from {smallest}"),
        };
        format!(
            "{} is {} as fast as the one-thread winner at {sizes}.",
            workload.report.recommended(name),
            units::ratio_range(won.iter().map(|duel| duel.lead())),
        )
    };
    let names = distinct(won.iter().map(|duel| &duel.point.algorithm));
    names.into_iter().map(sentence).collect()
}

fn lead(workload: &Workload, duels: &[Duel], is_tie: bool) -> String {
    let lead = units::ratio_range(duels.iter().map(|duel| duel.lead()));
    match distinct(duels.iter().map(|duel| &duel.rival.algorithm))[..] {
        [] => "no rival has a time".to_owned(),
        _ if is_tie => format!("{lead}, too close to call"),
        [rival] => format!("{lead} over {}", workload.report.label(rival)),
        _ => format!("{lead} over the next"),
    }
}

fn sizes(stretch: &[Standing]) -> String {
    let name = |standing: &Standing| units::short_size(standing.row.size);
    match stretch {
        [first, .., last] => format!("{} to {}", name(first), name(last)),
        _ => stretch.iter().map(|only| only.row.label()).collect(),
    }
}

fn winners(workload: &Workload, names: &[&str]) -> String {
    let tie = if names.len() > 1 { "tie: " } else { "" };
    let names = listed(names.iter().map(|name| workload.report.recommended(name)));
    format!("{tie}{names}")
}
