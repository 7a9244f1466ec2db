//! The tables and warnings that the terminal, the Markdown summary and the page share.

mod hardware;
mod paper;

use crate::table::Table;
use crate::text::{distinct, listed};
use crate::units::{self, plural};
use crate::workload::Workload;
use crate::{Contestant, Point, Report, Status};
pub(crate) use hardware::{cpu_winner, designs, fastest_designs};
pub(crate) use paper::{claims, exponents, phases};

/// What a reader must know before trusting the answer.
pub(crate) fn warnings(report: &Report) -> Vec<String> {
    let mut warnings = Vec::new();
    let failed = report.failed_points().count();
    if failed > 0 {
        let names = listed(distinct(report.failed_points().map(|p| &p.algorithm)));
        warnings.push(format!("{names} failed at {}.", plural(failed, "point")));
    }
    let noisy = report.points.iter().filter(|point| point.noisy).count();
    let timed = report
        .points
        .iter()
        .filter(|p| p.status == Status::Ok)
        .count();
    if noisy > 0 && 4 * noisy >= timed {
        warnings.push(format!(
            "{noisy} of {timed} times are noisy: their intervals are wide."
        ));
    }
    if report.interrupted {
        warnings.push("The sweep was interrupted, so points are missing.".to_owned());
    }
    if let Some(shards) = report
        .shards
        .as_ref()
        .filter(|s| s.present.len() < s.count as usize)
    {
        let (present, count) = (listed(&shards.present), shards.count);
        warnings.push(format!(
            "Of the sweep's {count} shards, this report holds only {present}."
        ));
    }
    if report.machines.len() > 1 {
        warnings.push(format!(
            "Sizes were measured on {} machines. Each ratio comes from one machine, but times at \
             different sizes may not.",
            report.machines.len()
        ));
    }
    warnings.extend(report.notes.iter().cloned());
    warnings
}

/// The points whose status passes `wanted`, with neighbouring sizes that are alike in one row.
pub(crate) fn unmeasured(workloads: &[Workload], wanted: fn(Status) -> bool) -> Table {
    let mut rows = Vec::new();
    for workload in workloads {
        for name in &workload.algorithms {
            let points: Vec<_> = workload
                .rows
                .iter()
                .filter_map(|row| row.point(name))
                .collect();

            let runs = points.chunk_by(|a, b| alike(a, b));
            rows.extend(runs.filter(|run| wanted(run[0].status)).map(unmeasured_row));
        }
    }
    Table::new(
        [
            "algorithm",
            "workload",
            "size",
            "status",
            "reason",
            "to reproduce",
        ],
        rows,
    )
}

/// Skipped sizes differ only in the predicted time.
fn alike(a: &Point, b: &Point) -> bool {
    let same_cause = a.reason == b.reason && a.reproduce == b.reproduce;
    a.status == b.status && (same_cause || a.status == Status::Skipped)
}

fn unmeasured_row(run: &[&Point]) -> [String; 6] {
    let (first, last) = (run[0], run[run.len() - 1]);
    let reason = |point: &Point| point.reason.clone().unwrap_or_default();
    let (from, to) = (units::size(&first.size), units::size(&last.size));
    let reasons = match first.reason == last.reason {
        true => reason(first),
        false => format!("at {from}: {}; at {to}: {}", reason(first), reason(last)),
    };
    [
        first.algorithm.clone(),
        first.size.workload.clone(),
        if run.len() == 1 {
            from
        } else {
            format!("{from} to {to}")
        },
        first.status.to_string(),
        reasons,
        first.reproduce.clone().unwrap_or_default(),
    ]
}

/// Every point of a workload: sizes down, algorithms across.
pub(crate) fn times(workload: &Workload) -> Table {
    let cell = |point: &Point| match point.time() {
        Some(time) if point.noisy => format!("{} (noisy)", units::time(time)),
        Some(time) => units::time(time),
        None => point.status.to_string(),
    };
    let names = || workload.algorithms.iter();
    let rows = workload.rows.iter().map(|row| {
        let cells = names().map(|name| row.point(name).map(cell).unwrap_or_default());
        [row.label()].into_iter().chain(cells).collect()
    });
    let labels = names().map(|name| workload.report.label(name));
    Table {
        title: String::new(),
        columns: ["size".to_owned()].into_iter().chain(labels).collect(),
        rows: rows.collect(),
    }
}

pub(crate) fn contestants(contestants: &[Contestant]) -> Table {
    let rows = contestants.iter().map(|entry| {
        let build = entry.handicap.iter().chain(&entry.build);
        let traits = [
            (entry.threads > 1).then(|| format!("{} threads", entry.threads)),
            entry.allocates.then(|| "allocates".to_owned()),
            entry
                .constant_time
                .then(|| "meant to be constant-time".to_owned()),
        ];
        [
            entry.name.clone(),
            entry.summary.clone(),
            entry.version.clone().unwrap_or_default(),
            build.cloned().collect::<Vec<_>>().join(": "),
            traits.into_iter().flatten().collect::<Vec<_>>().join(", "),
        ]
    });
    Table::new(
        ["algorithm", "method", "version", "build", "timed call"],
        rows,
    )
}
