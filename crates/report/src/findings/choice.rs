//! What to use, and how ours compares with other authors' libraries.

use crate::answer::{Duel, Outcome, Record, Standing, deciding};
use crate::text::{distinct, joined, listed};
use crate::workload::Workload;
use crate::{Report, units};

pub(super) fn sentences(report: &Report, workloads: &[Workload]) -> Vec<String> {
    let races: Vec<_> = workloads.iter().map(|w| (w, Standing::all(w))).collect();
    let led = |name: &&str| -> usize {
        let records = races
            .iter()
            .map(|(w, standings)| Record::of(name, w, standings));
        records.map(|record| record.led()).sum()
    };
    let overall = report.algorithm_names().into_iter().rev().max_by_key(led);

    let (mut picks, mut duels) = (Vec::new(), Vec::new());
    for (workload, standings) in &races {
        let Some(best) = Record::best(workload, standings) else {
            continue;
        };
        // One algorithm for everything is better advice than one more for a small lead.
        let overall = overall.filter(|name| standings.iter().all(|s| s.keeps_up(name)));
        let overall = overall.map(|name| Record::of(name, workload, standings));
        let pick = overall
            .into_iter()
            .chain([best])
            .find(Record::leads_at_most_sizes);
        let ours = pick
            .map(|pick| pick.name)
            .filter(|name| !workload.is_library(name));
        if let Some(ours) = ours.or_else(|| deciding::our_best(workload, standings)) {
            duels.extend(deciding::against_libraries(workload, standings, ours));
        }
        picks.push((workload.name, pick));
    }

    let cpus = distinct(report.all_machines().iter().map(|machine| &machine.cpu));
    let cpu = if cpus.len() > 1 {
        "these CPUs"
    } else {
        "this CPU"
    };
    let mut sentences = Vec::new();
    for name in distinct(picks.iter().map(|(_, pick)| pick.map(|pick| pick.name))) {
        let mut alike = picks.clone();
        alike.retain(|(_, pick)| pick.map(|pick| pick.name) == name);
        let names = listed(alike.iter().map(|(workload, _)| workload));
        let scope = match alike.len() == workloads.len() {
            true => format!("On {cpu}"),
            false => format!("For {names} on {cpu}"),
        };
        let records = alike.into_iter().filter_map(|(_, pick)| pick);
        let record = records.reduce(Record::plus);
        sentences.push(match record {
            Some(record) => format!("{scope}, {}.", advice(report, &record)),
            None => format!("{scope}, no algorithm leads at most sizes; see the table."),
        });
    }
    for name in distinct(duels.iter().map(|duel| &duel.point.algorithm)) {
        let own = duels.iter().filter(|duel| duel.point.algorithm == *name);
        let own: Vec<_> = own.copied().collect();
        sentences.push(against_libraries(&report.recommended(name), &own));
    }
    sentences.extend(handicaps(report));
    sentences
}

/// Names the timed libraries whose builds are not their best, since they flatter their rivals.
fn handicaps(report: &Report) -> Option<String> {
    let names = distinct(report.timed_points().map(|point| &*point.algorithm));
    let mut handicapped = names.iter().filter(|name| report.handicap(name).is_some());
    let labels: Vec<_> = handicapped.clone().map(|name| report.label(name)).collect();
    let subject = match labels.len() {
        0 => return None,
        1 => "One library is not in its fastest build",
        _ => "Some libraries are not in their fastest builds",
    };
    let remedy = match handicapped.any(|name| report.role(name).buildable) {
        true => "; `mulbench build-peers` builds GMP and FLINT for the CPU",
        false => "",
    };
    Some(format!("{subject}: {}{remedy}.", listed(labels)))
}

fn advice(report: &Report, record: &Record) -> String {
    let (name, predicate) = (report.label(record.name), record.predicate());
    if report.has_failed(record.name) {
        format!("{name} {predicate}, but it failed elsewhere in this run, so do not rely on it")
    } else if record.wins == 0 {
        format!("{name} {predicate}")
    } else {
        format!("use {name}: it {predicate}")
    }
}

/// `duels` are in the order of their workloads.
fn against_libraries(name: &str, duels: &[Duel]) -> String {
    let by_workload = duels.chunk_by(|a, b| a.point.size.workload == b.point.size.workload);
    let speeds = by_workload.map(|duels| {
        let speed = units::ratio_range(duels.iter().map(|duel| duel.lead()));
        format!("{speed} in {}", duels[0].point.size.workload)
    });
    let libraries = joined(
        distinct(duels.iter().map(|duel| &duel.rival.algorithm)),
        " or ",
    );
    let exceptions = [(Outcome::Loss, "loses"), (Outcome::Tie, "ties")].map(|(outcome, verb)| {
        let count = duels
            .iter()
            .filter(|duel| duel.outcome() == outcome)
            .count();
        (count > 0).then(|| format!("{verb} at {}", units::plural(count, "size")))
    });
    let exceptions = match listed(exceptions.into_iter().flatten()) {
        none if none.is_empty() => none,
        some => format!(" It {some}."),
    };
    format!(
        "Against the best library that is not ours ({libraries}), the speed of {name} is \
         {}.{exceptions}",
        listed(speeds)
    )
}
