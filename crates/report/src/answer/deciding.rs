//! The comparisons that a report's answers rest on. The findings quote them, and a sweep spends its
//! retries on them alone.

use std::collections::HashSet;

use mulbench_core::{DigitKind, MethodKind, Operation};

use super::duel::{Duel, fastest};
use super::standing::Standing;
use crate::roles::DIGIT_KINDS;
use crate::workload::{Row, Workload};
use crate::{Point, Report, Status};

/// A size, with the workload that it belongs to.
pub(crate) type Place<'a> = (&'a Workload<'a>, &'a Row<'a>);

impl Report {
    /// The pairs of algorithms that decide an answer at some size, and whose ratio there has half
    /// its interval wider than `noise`, or could be either a tie or a win.
    #[doc(hidden)]
    pub fn unsettled_pairs(&self, noise: f64) -> Vec<[String; 2]> {
        let workloads = Workload::all(self);
        let duels = all(&workloads).into_iter();
        let unsettled = duels.filter(|duel| duel.is_unsettled(noise));
        let names = |duel: Duel| [duel.point, duel.rival].map(|point| point.algorithm.clone());
        unsettled.map(names).collect()
    }
}

/// Every deciding comparison, once.
pub(crate) fn all<'a>(workloads: &'a [Workload]) -> Vec<Duel<'a>> {
    let mut duels = Vec::new();
    for workload in workloads {
        let standings = Standing::all(workload);
        for standing in &standings {
            let winner = standing.winner;
            let baseline = workload.baseline.and_then(|name| standing.row.timed(name));
            duels.extend(standing.against_the_rest(winner));
            duels.extend(baseline.map(|baseline| Duel::new(winner, baseline)));
            // More threads are mentioned only where they gain.
            duels.extend(standing.threaded.filter(|duel| duel.is_ahead()));
            duels.extend(standing.constant_time);
            duels.extend(standing.approximate);
        }
        if let Some(ours) = our_best(workload, &standings) {
            duels.extend(against_libraries(workload, &standings, ours));
        }
    }
    for (digits, _) in DIGIT_KINDS {
        duels.extend(
            formula_against_rivals(workloads, digits)
                .into_iter()
                .flatten(),
        );
    }
    let mut seen = HashSet::new();
    duels.retain(|Duel { point, rival }| {
        let (a, b) = (&point.algorithm, &rival.algorithm);
        a != b && seen.insert((&point.size, a.min(b), a.max(b)))
    });
    duels
}

/// The algorithm of ours that is the fastest of ours, or ties for that, at the most sizes.
pub(crate) fn our_best<'a>(workload: &Workload<'a>, standings: &[Standing]) -> Option<&'a str> {
    let mut ours = workload.algorithms.clone();
    ours.retain(|name| !workload.is_library(name));
    most_often_ahead(ours, standings)
}

/// The one of `names` that is the fastest of them, or ties for that, at the most sizes.
pub(crate) fn most_often_ahead<'a>(names: Vec<&'a str>, standings: &[Standing]) -> Option<&'a str> {
    let mut sizes_led = vec![0; names.len()];
    for standing in standings {
        let field = standing.field.iter().copied();
        let field: Vec<_> = field.filter(|p| names.contains(&&*p.algorithm)).collect();
        let best = fastest(field.iter().copied());
        for (name, count) in names.iter().zip(&mut sizes_led) {
            let pair = best.zip(field.iter().find(|point| point.algorithm == *name));
            *count += usize::from(pair.is_some_and(|(b, point)| !Duel::new(b, point).is_won()));
        }
    }
    let led = names
        .into_iter()
        .zip(sizes_led)
        .filter(|&(_, count)| count > 0);
    Some(led.rev().max_by_key(|&(_, count)| count)?.0)
}

/// One of ours against the best exact library that is not ours, at each size where both are known.
pub(crate) fn against_libraries<'a>(
    workload: &'a Workload,
    standings: &[Standing<'a>],
    ours: &str,
) -> Vec<Duel<'a>> {
    let report = workload.report;
    let mut libraries = workload.algorithms.clone();
    libraries.retain(|name| workload.is_library(name) && !report.is_approximate(name));
    libraries.retain(|name| report.threads(name) <= report.threads(ours));
    let places: Vec<_> = standings.iter().map(|s| (workload, s.row)).collect();
    let duel = |(index, &(_, row)): (usize, &Place<'a>)| {
        Some(Duel::new(
            row.timed(ours)?,
            best(&places, index, &libraries)?,
        ))
    };
    places.iter().enumerate().filter_map(duel).collect()
}

/// The sizes of all workloads that multiply two numbers of one length on `digits`, smallest first.
/// Lanes serve batches of modular products, and the other digits integer products.
pub(crate) fn balanced_products<'a>(
    workloads: &'a [Workload],
    digits: DigitKind,
) -> Vec<Place<'a>> {
    let operation = if digits == DigitKind::Lanes {
        Operation::ModMul
    } else {
        Operation::Mul
    };
    let products = workloads.iter().filter(|w| w.operation == Some(operation));
    let places = products.flat_map(|w| w.rows.iter().map(move |row| (w, row)));
    let mut places: Vec<_> = places.collect();
    places.retain(|(_, row)| row.size.bits == row.size.other_bits);
    places.sort_by_key(|(_, row)| row.size.bits);
    places
}

/// The best form of the formula against its best rival on the same digits, once for each size at
/// which both were entered and the formula was within its budget. It is `None` at a size where
/// either is not known.
pub(crate) fn formula_against_rivals<'a>(
    workloads: &'a [Workload],
    digits: DigitKind,
) -> Vec<Option<Duel<'a>>> {
    let Some(report) = workloads.first().map(|workload| workload.report) else {
        return Vec::new();
    };
    let (mut formulas, mut rivals) = (Vec::new(), Vec::new());
    let mut places = balanced_products(workloads, digits);
    let mut entered = report.like_for_like(digits);
    // An adapter has the method of its multiplier, but not its operations.
    entered.retain(|(name, _)| {
        let mut points = places.iter().filter_map(|(_, row)| row.point(name));
        points.any(|point| point.status != Status::Unavailable)
    });
    for (name, method) in entered {
        match method {
            MethodKind::Formula => formulas.push(name),
            _ => rivals.push(name),
        }
    }
    let has = |w: &Workload, names: &[&str]| names.iter().any(|n| w.algorithms.contains(n));
    places.retain(|(workload, _)| has(workload, &formulas) && has(workload, &rivals));
    places.retain(|(_, row)| {
        let mut tried = formulas
            .iter()
            .filter_map(|name| row.point(name))
            .peekable();
        tried.peek().is_none() || tried.any(|point| point.status != Status::Skipped)
    });

    let duel = |index: usize, bits: u64| {
        let mut formulas = formulas.clone();
        formulas.retain(|name| digits != DigitKind::Limbs || report.is_past_cutoff(name, bits));
        let formula = best(&places, index, &formulas)?;
        Some(Duel::new(formula, best(&places, index, &rivals)?))
    };
    let sizes: Vec<_> = places
        .iter()
        .map(|(_, row)| row.size.bits)
        .enumerate()
        .collect();
    let first_known = |same: &[(usize, u64)]| same.iter().find_map(|&(i, bits)| duel(i, bits));
    sizes.chunk_by(|a, b| a.1 == b.1).map(first_known).collect()
}

/// The fastest of `names` at one of the rising `places`, unless one that has no time there might
/// have been faster.
fn best<'a>(places: &[Place<'a>], index: usize, names: &[&str]) -> Option<&'a Point> {
    let (workload, row) = places[index];
    if workload.is_cut_short(row) {
        return None;
    }
    let best = fastest(names.iter().filter_map(|name| row.timed(name)))?;
    let was_ahead = |name: &str| {
        let mut smaller = places[..index].iter().rev();
        let last = smaller.find_map(|(_, row)| row.timed(name).zip(row.timed(&best.algorithm)));
        last.is_some_and(|(absent, best)| Duel::new(absent, best).is_won())
    };
    let might_be_faster = |name: &&str| match row.point(name).map(|point| point.status) {
        Some(Status::Ok | Status::Unavailable) => false,
        Some(Status::Skipped) => was_ahead(name),
        None if !workload.algorithms.contains(name) => was_ahead(name),
        // It failed or was not reached. One that has no time anywhere is simply out of the race.
        _ => places.iter().any(|(_, row)| row.timed(name).is_some()),
    };
    (!names.iter().any(might_be_faster)).then_some(best)
}
