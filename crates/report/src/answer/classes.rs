//! The fastest constant-time and the fastest approximate algorithm, beside the winner.

use super::duel::Duel;
use super::standing::Standing;
use crate::text::{distinct, joined};
use crate::units;
use crate::workload::Workload;

pub(super) fn sentences(workload: &Workload, standings: &[Standing]) -> Vec<String> {
    let sentences = [
        constant_time(workload, standings),
        approximate(workload, standings),
    ];
    sentences.into_iter().flatten().collect()
}

fn constant_time(workload: &Workload, standings: &[Standing]) -> Option<String> {
    let mut points = standings.iter().flat_map(|standing| &standing.field);
    points.find(|point| point.constant_time.is_some())?;
    let speed = |duels: &[Duel]| match duels.iter().all(|d| d.point.algorithm == d.rival.algorithm)
    {
        true => "where it is also the fastest of all".to_owned(),
        false => format!("with {} the speed of the fastest of all", leads(duels)),
    };
    let clauses = clauses(
        workload,
        standings,
        |standing| standing.constant_time,
        speed,
    );
    Some(clauses.map_or_else(
        || "None of these is meant to be constant-time.".to_owned(),
        |clauses| format!("Fastest in constant time: {clauses}."),
    ))
}

fn approximate(workload: &Workload, standings: &[Standing]) -> Option<String> {
    let cost = |duels: &[Duel]| {
        let exact = joined(
            distinct(duels.iter().map(|duel| &duel.rival.algorithm)),
            " or ",
        );
        let errors = duels.iter().filter_map(|duel| duel.point.error_bits);
        format!(
            "with {} the speed of the fastest exact one ({exact}) and errors of up to {}",
            leads(duels),
            units::error(errors.fold(0.0, f64::max)),
        )
    };
    let clauses = clauses(workload, standings, |standing| standing.approximate, cost)?;
    Some(format!("Fastest approximate: {clauses}."))
}

fn leads(duels: &[Duel]) -> String {
    units::ratio_range(duels.iter().map(|duel| duel.lead()))
}

/// A clause for each stretch of sizes at which one algorithm is the `best` of its class.
fn clauses<'a>(
    workload: &Workload,
    standings: &[Standing<'a>],
    best: fn(&Standing<'a>) -> Option<Duel<'a>>,
    describe: impl Fn(&[Duel]) -> String,
) -> Option<String> {
    let name = |standing: &Standing<'a>| best(standing).map(|duel| &duel.point.algorithm);
    let clause = |stretch: &[Standing<'a>]| {
        let duels: Vec<_> = stretch.iter().filter_map(best).collect();
        let name = workload.report.recommended(&duels.first()?.point.algorithm);
        let sizes = match stretch {
            [first, .., last] if stretch.len() < standings.len() => {
                let [first, last] = [first, last].map(|end| units::short_size(end.row.size));
                format!("from {first} to {last}")
            }
            [_, _, ..] => "at every size".to_owned(),
            _ => format!("at {}", units::short_size(stretch[0].row.size)),
        };
        Some(format!("{name} {sizes}, {}", describe(&duels)))
    };
    let stretches = standings.chunk_by(|a, b| name(a) == name(b));
    let clauses: Vec<_> = stretches.filter_map(clause).collect();
    (!clauses.is_empty()).then(|| clauses.join("; "))
}
