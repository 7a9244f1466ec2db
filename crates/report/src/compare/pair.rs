//! Matches the points of two reports, and chooses what they are measured against.

use std::collections::HashMap;

use super::reading::Reading;
use super::shift::Shift;
use crate::text::{listed, plain};
use crate::workload::{Row, Workload};
use crate::{Error, Point, Report, Size, units};

/// One point in both reports, with its speed against the reference in each.
pub(super) struct PointPair<'a> {
    pub(super) point: &'a Point,
    pub(super) reference: &'a str,
    old: Reading,
    new: Reading,
}

pub(super) type Rows<'a> = HashMap<&'a Size, &'a Row<'a>>;

impl PointPair<'_> {
    pub(super) fn shift(&self) -> Shift {
        Shift::between(self.old, self.new)
    }

    pub(super) fn describe(&self) -> String {
        let (old, new) = (self.old.speed.exp(), self.new.speed.exp());
        let speeds = format!(
            "{} to {} the speed of {}",
            units::ratio(old),
            units::ratio(new),
            self.reference
        );
        format!("{:+.1}% time, from {speeds}", 100.0 * (old / new - 1.0))
    }
}

pub(super) fn rows_by_size<'a>(workloads: &'a [Workload]) -> Rows<'a> {
    workloads
        .iter()
        .flat_map(|workload| &workload.rows)
        .map(|row| (row.size, row))
        .collect()
}

pub(super) fn named_in_both<'a>(
    old: &Report,
    new: &'a Report,
    name: &str,
) -> Result<&'a str, Error> {
    let (before, mut names) = (old.algorithm_names(), new.algorithm_names());
    names.retain(|name| before.contains(name));
    let found = names
        .iter()
        .find(|known| known.to_lowercase() == name.to_lowercase());
    found.copied().ok_or_else(|| {
        let shared = if names.is_empty() {
            "no algorithm".to_owned()
        } else {
            listed(&names)
        };
        Error::Mismatch(plain(&format!(
            "the reference `{name}` is not in both reports, which share {shared}"
        )))
    })
}

/// For each algorithm, its pairs by size.
pub(super) fn pairs<'a>(
    workload: &Workload<'a>,
    old_rows: &Rows,
    reference: Option<&'a str>,
) -> Vec<Vec<PointPair<'a>>> {
    let rows = workload
        .rows
        .iter()
        .filter_map(|row| Some((*old_rows.get(row.size)?, row)));
    let rows: Vec<_> = rows.collect();
    let candidates = reference.map_or_else(|| default_references(workload), |name| vec![name]);
    let pair = |(old, new): &(&Row, &Row<'a>), name: &str| {
        let usable = |name: &&str| old.timed(name).and(new.timed(name)).is_some();
        let reference = candidates
            .iter()
            .copied()
            .find(usable)
            .filter(|&reference| reference != name)?;
        let speed = |row: &Row| Reading::of(row.timed(name)?, row.timed(reference)?);
        Some(PointPair {
            point: new.timed(name)?,
            reference,
            old: speed(old)?,
            new: speed(new)?,
        })
    };
    let series = |name: &&str| rows.iter().filter_map(|rows| pair(rows, name)).collect();
    workload.algorithms.iter().map(series).collect()
}

/// The baseline first. Where it has no time, a peer library is the least likely to have changed.
fn default_references<'a>(workload: &Workload<'a>) -> Vec<&'a str> {
    let peers = workload
        .report
        .algorithms
        .iter()
        .filter(|algorithm| algorithm.version.is_some());
    let preferred = workload
        .baseline
        .into_iter()
        .chain(["gmp"])
        .chain(peers.map(|peer| &*peer.name));
    preferred
        .chain(workload.algorithms.iter().copied())
        .collect()
}
