//! Makes the report from the journal.

use std::collections::HashSet;
use std::path::Path;

use anyhow::{Context, Result};
use mulbench_report::{REPORT_FILE, Report, Shards};

use crate::config::Config;
use crate::folder::JOURNAL_FILE;
use crate::journal::{Header, Journal, read};
use crate::plan::{Case, plan};

/// A report with all that the journal's first line says.
fn without_points(header: &Header) -> Report {
    let identity = header.identity.clone();
    let name = identity.config.get("name").and_then(|name| name.as_str());
    let mut report = Report::new(name.unwrap_or_default());
    report.started = Some(header.started);
    report.seed = identity.config.get("seed").and_then(|seed| seed.as_u64());
    report.shards = identity
        .shard
        .map(|shard| Shards::one(shard.index, shard.count));
    report.machine = identity.machine;
    report.config = identity.config;
    report.algorithms = identity.algorithms;
    report
}

/// The run in a journal, marked as interrupted, if `path` is one or is a folder whose journal has
/// points that its report lacks. It needs neither the config nor the program that measured it.
pub fn recover(path: &Path) -> Result<Option<Report>> {
    let (file, written) = match path.is_dir() {
        true if path.join(REPORT_FILE).exists() => {
            (path.join(JOURNAL_FILE), Some(Report::read(path)?))
        }
        true => (path.join(JOURNAL_FILE), None),
        false if path.extension().is_some_and(|end| end == "jsonl") => (path.to_owned(), None),
        false => return Ok(None),
    };
    if written.as_ref().is_some_and(|report| !report.interrupted) {
        return Ok(None);
    }
    let contents = match read::read(&file) {
        Ok(Some(contents)) => contents,
        Err(error) if written.is_none() => {
            return Err(error).with_context(|| format!("cannot read {}", file.display()));
        }
        _ => return Ok(None),
    };
    let mut report = without_points(&contents.header);
    let mut seen = HashSet::new();
    report.points = contents.points;
    report
        .points
        .retain(|point| seen.insert((point.size.clone(), point.algorithm.clone())));
    report.baseline = report.points.iter().find_map(|p| p.baseline.clone());
    report.interrupted = true;
    report
        .notes
        .push("This report was made from the run's journal alone.".to_owned());
    if let damaged @ 1.. = contents.damaged_lines.len() {
        let note = format!("Torn or damaged lines of the journal were left out: {damaged}.");
        report.notes.push(note);
    }
    let adds_points = written.is_none_or(|written| written.points.len() < report.points.len());
    Ok(adds_points.then_some(report))
}

pub(crate) fn report(config: &Config, cases: &[Case], journal: &Journal) -> Report {
    let mut report = without_points(&journal.header);
    report.baseline = plan(config, None)
        .first()
        .map(|case| case.baseline.name.clone());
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
