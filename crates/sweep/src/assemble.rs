//! Makes the report from the journal.

use mulbench_report::{Report, Shards};

use crate::config::Config;
use crate::journal::Journal;
use crate::plan::Case;

pub(crate) fn report(config: &Config, cases: &[Case], journal: &Journal) -> Report {
    let (header, mut report) = (&journal.header, Report::new(&config.name));
    let identity = header.identity.clone();
    report.started = Some(header.started);
    report.seed = Some(config.seed);
    report.baseline = crate::plan::plan(config, None)
        .first()
        .map(|case| case.baseline.name.clone());
    report.shards = identity
        .shard
        .map(|shard| Shards::one(shard.index, shard.count));
    report.machine = identity.machine;
    report.config = identity.config;
    report.algorithms = identity.algorithms;
    for case in cases {
        let points = journal.points_of(&case.size);
        let of = |name: &str| points.iter().find(|point| point.algorithm == name).cloned();
        let in_order = case
            .entrants()
            .iter()
            .filter_map(|entrant| of(&entrant.name));
        report.points.extend(in_order);
    }
    report.notes = notes(cases, journal);
    report
}

fn notes(cases: &[Case], journal: &Journal) -> Vec<String> {
    let mut notes = Vec::new();
    for case in cases {
        let (wanted, used) = (case.workload.baseline.as_ref(), &case.baseline.name);
        let mut entrants = case.entrants().iter();
        let passed_over = entrants.find(|e| Some(&e.name) == wanted && e.name != *used);
        let note = passed_over.map(|wanted| {
            let (workload, wanted) = (&case.workload.name, &wanted.name);
            format!("In {workload}, speeds are relative to {used}, since {wanted} is unavailable.")
        });
        notes.extend(note.filter(|note| !notes.contains(note)));
    }
    if journal.resumed {
        notes.push("This run was stopped and resumed.".to_owned());
    }
    if cfg!(debug_assertions) {
        notes.push("This build has debug assertions on, so its times are not to be quoted.".into());
    }
    notes
}
