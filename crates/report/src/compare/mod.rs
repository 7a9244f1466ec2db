//! What changed between two reports.

mod pair;
mod reading;
mod shift;

use std::fmt;

use crate::table::Table;
use crate::text::{distinct, listed, plain};
use crate::units::{self, plural};
use crate::workload::Workload;
use crate::{Error, Point, Report, Status};
use pair::{PointPair, Rows, named_in_both, pairs, rows_by_size};
use shift::{Judge, Movement};

/// The changes from one report to another. Its `Display` lists them.
///
/// Times are compared as ratios to a reference algorithm from the same rounds, since a machine's
/// speed drifts between runs.
#[derive(Debug)]
pub struct Comparison {
    regressions: Vec<Change>,
    improvements: Vec<Change>,
    unsure: Vec<Change>,
    others: Vec<Change>,
    compared: usize,
    references: Vec<String>,
    threshold: f64,
    warnings: Vec<String>,
}

/// A workload, a size, an algorithm, and what happened there.
type Change = [String; 4];

impl Comparison {
    /// Compares two reports. A `threshold` of 0.1 passes over changes of up to 10%. Without a
    /// `reference`, each workload uses its baseline.
    pub fn new(
        old: &Report,
        new: &Report,
        reference: Option<&str>,
        threshold: f64,
    ) -> Result<Self, Error> {
        let reference = reference
            .map(|name| named_in_both(old, new, name))
            .transpose()?;
        let (old_workloads, workloads) = (Workload::all(old), Workload::all(new));
        let old_rows = rows_by_size(&old_workloads);
        let series: Vec<_> = workloads
            .iter()
            .flat_map(|workload| pairs(workload, &old_rows, reference))
            .collect();
        let mut comparison = Self {
            regressions: Vec::new(),
            improvements: Vec::new(),
            unsure: Vec::new(),
            others: Vec::new(),
            compared: series.iter().map(Vec::len).sum(),
            references: distinct(
                series
                    .iter()
                    .flatten()
                    .map(|pair| pair.reference.to_owned()),
            ),
            threshold,
            warnings: differences(old, new),
        };
        comparison.add_statuses(old, new, &old_rows, &rows_by_size(&workloads));
        let noisy = old
            .points
            .iter()
            .chain(&new.points)
            .any(Point::is_disturbed);
        comparison.add_speeds(&series, noisy);
        if comparison.compared == 0 && comparison.regressions.is_empty() {
            let reason = "nothing can be compared: no size has times for the reference and another \
                          algorithm in both reports";
            return Err(Error::Mismatch(reason.to_owned()));
        }
        for warning in &mut comparison.warnings {
            *warning = plain(warning);
        }
        Ok(comparison)
    }

    /// Whether a point became slower past the threshold, or began to fail.
    pub fn regressed(&self) -> bool {
        !self.regressions.is_empty()
    }

    /// Reasons to doubt the comparison, such as two different machines.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    fn add_speeds(&mut self, series: &[Vec<PointPair>], noisy: bool) {
        let shifts: Vec<Vec<_>> = series
            .iter()
            .map(|pairs| pairs.iter().map(PointPair::shift).collect())
            .collect();
        let judge = Judge::new(&shifts, self.threshold, noisy);
        let movements: Vec<_> = shifts
            .iter()
            .flat_map(|shifts| judge.movements(shifts))
            .collect();
        for (pair, movement) in series.iter().flatten().zip(&movements) {
            let list = match movement {
                Movement::Slower => &mut self.regressions,
                Movement::Faster => &mut self.improvements,
                Movement::Unsure => &mut self.unsure,
                Movement::Same => continue,
            };
            list.push(change(pair.point, pair.describe()));
        }
        if judge.contended {
            let warning = "the machine's load varied, which can hide a slowdown, above all one \
                           at only a few sizes";
            self.warnings.push(warning.to_owned());
        }
        self.doubt_reference(&movements);
    }

    fn doubt_reference(&mut self, movements: &[Movement]) {
        for (movement, word) in [(Movement::Faster, "slower"), (Movement::Slower, "faster")] {
            let moved = movements.iter().filter(|&&found| found == movement);
            if 4 * moved.count() > 3 * movements.len() {
                let references = listed(&self.references);
                self.warnings.push(format!(
                    "most points moved the same way, as they would if {references} itself \
                     became {word}"
                ));
            }
        }
    }

    fn add_statuses(&mut self, old: &Report, new: &Report, old_rows: &Rows, new_rows: &Rows) {
        let status_in = |rows: &Rows, point: &Point| {
            Some(rows.get(&point.size)?.point(&point.algorithm)?.status)
        };
        for point in &new.points {
            let before = status_in(old_rows, point);
            let list = match (before, point.status) {
                (Some(before), now) if before == now => continue,
                (_, now) if now.is_failure() && !before.is_some_and(Status::is_failure) => {
                    &mut self.regressions
                }
                (None, _) => continue,
                _ => &mut self.others,
            };
            let before = before.map_or("absent".to_owned(), |status| status.to_string());
            let mut what = format!("was {before}, now {}", point.status);
            what.extend(point.reason.as_ref().map(|reason| format!(": {reason}")));
            list.push(change(point, what));
        }
        for (report, other_rows, age) in [(old, new_rows, "old"), (new, old_rows, "new")] {
            let alone: Vec<_> = report
                .points
                .iter()
                .filter(|p| status_in(other_rows, p).is_none())
                .collect();
            if !alone.is_empty() {
                let names = listed(distinct(alone.iter().map(|point| &point.algorithm)));
                let points = plural(alone.len(), "point");
                self.warnings
                    .push(format!("only the {age} report has {points} of {names}"));
            }
        }
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lists = [
            ("Regressions", &self.regressions),
            ("Improvements", &self.improvements),
            ("Past the threshold, but within the noise", &self.unsure),
            ("Other changes", &self.others),
        ];
        for (title, changes) in lists.into_iter().filter(|(_, changes)| !changes.is_empty()) {
            let table = Table::new(
                ["workload", "size", "algorithm", "change"],
                changes.iter().cloned(),
            );
            writeln!(f, "{title}:\n{}\n", table.aligned().join("\n"))?;
        }
        write!(f, "{} compared", plural(self.compared, "point"))?;
        if !self.references.is_empty() {
            write!(f, " as ratios to {}", plain(&listed(&self.references)))?;
        }
        writeln!(
            f,
            ", with a threshold of {}: {}, {}.",
            units::percent(self.threshold),
            plural(self.regressions.len(), "regression"),
            plural(self.improvements.len(), "improvement"),
        )
    }
}

fn change(point: &Point, what: String) -> Change {
    [
        point.size.workload.clone(),
        units::size(&point.size),
        point.algorithm.clone(),
        what,
    ]
}

/// What differs between the runs, other than the code under test.
fn differences(old: &Report, new: &Report) -> Vec<String> {
    let fact = |report: &Report, wanted: &str| {
        let facts = report
            .all_machines()
            .iter()
            .flat_map(|machine| machine.facts());
        listed(distinct(
            facts
                .filter(|(name, _)| *name == wanted)
                .map(|(_, value)| value),
        ))
    };
    let names = [
        "host", "CPU", "cores", "features", "system", "back end", "compiler", "profile",
    ];
    let machines = names.into_iter().filter_map(|name| {
        let (before, now) = (fact(old, name), fact(new, name));
        (before != now).then(|| format!("the machines differ in {name}: `{before}` and `{now}`"))
    });
    let libraries = new.algorithms.iter().filter_map(|now| {
        let before = old
            .algorithms
            .iter()
            .find(|before| before.name == now.name)?;
        let (before_version, version) = (before.version.as_ref()?, now.version.as_ref()?);
        (before_version != version)
            .then(|| format!("{} went from {before_version} to {version}", now.name))
    });
    machines.chain(libraries).collect()
}
