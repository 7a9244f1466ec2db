//! The points of a report, arranged by workload and size.

use std::collections::{HashMap, HashSet};

use mulbench_core::{Operation, Origin};

use crate::stats::Estimate;
use crate::text::distinct;
use crate::{Point, Report, Size, units};

/// The points of one workload.
pub(crate) struct Workload<'a> {
    pub(crate) report: &'a Report,
    pub(crate) name: &'a str,
    /// `None` for an operation of a later version.
    pub(crate) operation: Option<Operation>,
    /// Its algorithms, in the config's order.
    pub(crate) algorithms: Vec<&'a str>,
    pub(crate) baseline: Option<&'a str>,
    /// Its sizes, smallest first.
    pub(crate) rows: Vec<Row<'a>>,
}

/// The points of one size.
pub(crate) struct Row<'a> {
    pub(crate) size: &'a Size,
    pub(crate) points: Vec<&'a Point>,
}

impl<'a> Workload<'a> {
    pub(crate) fn all(report: &'a Report) -> Vec<Self> {
        let mut rows: Vec<Row> = Vec::new();
        let mut places = HashMap::new();
        for point in &report.points {
            let size = &point.size;
            let place = *places.entry(size).or_insert_with(|| {
                rows.push(Row {
                    size,
                    points: Vec::new(),
                });
                rows.len() - 1
            });
            rows[place].points.push(point);
        }
        let names = distinct(rows.iter().map(Row::workload));
        let workload = |name| {
            let own = rows.extract_if(.., |row| row.workload() == name);
            Self::new(report, own.collect())
        };
        names.into_iter().map(workload).collect()
    }

    /// `rows` is not empty.
    fn new(report: &'a Report, mut rows: Vec<Row<'a>>) -> Self {
        rows.sort_by_key(|row| (row.scale(), row.size.bits, row.size.other_bits));
        let points = || rows.iter().flat_map(|row| &row.points);
        let present: HashSet<_> = points().map(|point| &*point.algorithm).collect();
        let mut algorithms = report.algorithm_names();
        algorithms.retain(|name| present.contains(name));
        let baseline = points()
            .filter_map(|point| point.baseline.as_deref())
            .chain(report.baseline.as_deref())
            .chain(report.configured("baseline"))
            .find(|name| rows.iter().any(|row| row.timed(name).is_some()));
        let (name, operation) = (rows[0].workload().0, rows[0].size.known_operation());
        Self {
            report,
            name,
            operation,
            algorithms,
            baseline,
            rows,
        }
    }

    pub(crate) fn title(&self) -> String {
        let operation = &self.rows[0].size.operation;
        match self.name == operation {
            true => self.name.to_owned(),
            false => format!("{} ({operation})", self.name),
        }
    }

    /// Whether `name` is among the libraries that ours are set against. A user's own is, unless
    /// none of ours is entered: it then takes their place.
    pub(crate) fn is_library(&self, name: &str) -> bool {
        let origin = |name: &str| self.report.role(name).origin;
        let is_ours = |name: &&str| origin(name) == Some(Origin::Ours);
        match origin(name) == Some(Origin::User) {
            true => self.algorithms.iter().any(is_ours),
            false => !is_ours(&name),
        }
    }

    /// Whether the sizes lie along one axis, rather than being separate parameter sets.
    pub(crate) fn is_range(&self) -> bool {
        let rising = self.rows.is_sorted_by(|a, b| a.scale() < b.scale());
        let unnamed = self.rows.iter().any(|row| row.size.set.is_none());
        rising && unnamed && self.rows.len() > 1 && self.rows[0].scale() > 0
    }

    /// Whether an interrupted sweep stopped before it had recorded all the points of `row`.
    pub(crate) fn is_cut_short(&self, row: &Row) -> bool {
        let baselines = row.points.iter().filter_map(|p| p.baseline.as_deref());
        let mut expected = baselines.chain(self.algorithms.iter().copied());
        self.report.interrupted && expected.any(|name| row.point(name).is_none())
    }

    /// The speed of a point of `row` against the baseline.
    pub(crate) fn speedup(&self, row: &Row, point: &Point) -> Option<Estimate> {
        match point.speedup {
            Some(speedup) if point.baseline.as_deref() == self.baseline => Some(speedup),
            _ => point.lead_over(row.timed(self.baseline?)?),
        }
    }
}

impl<'a> Row<'a> {
    fn workload(&self) -> (&'a str, &'a str) {
        (&self.size.workload, &self.size.operation)
    }

    /// Its place on the size axis.
    pub(crate) fn scale(&self) -> u64 {
        self.size.degree.unwrap_or(self.size.bits)
    }

    pub(crate) fn label(&self) -> String {
        units::size(self.size)
    }

    pub(crate) fn point(&self, algorithm: &str) -> Option<&'a Point> {
        self.points
            .iter()
            .copied()
            .find(|point| point.algorithm == algorithm)
    }

    /// The algorithm's point, if it has a time.
    pub(crate) fn timed(&self, algorithm: &str) -> Option<&'a Point> {
        self.point(algorithm).filter(|point| point.time().is_some())
    }
}
