//! Measures all the points of one size, in passes of batches of rounds.

use anyhow::Result;
use bytesize::ByteSize;
use mulbench_report::{Contestant, Point, Report, Status};

use crate::batch::{Entry, run_batch};
use crate::config::Entrant;
use crate::forecast::Forecast;
use crate::pace::BATCH_ROUNDS;
use crate::plan::Case;
use crate::reproduce;
use crate::supervisor::Supervisor;
use crate::worker::Fault;

pub(crate) struct Race<'a> {
    supervisor: &'a Supervisor<'a>,
    case: &'a Case<'a>,
    /// The sweep's algorithms, as the report will describe them.
    contestants: &'a [Contestant],
    /// Takes each point as soon as it is final.
    record: &'a mut dyn FnMut(Point) -> Result<()>,
    entries: Vec<Entry<'a>>,
    next_batch: u32,
}

impl<'a> Race<'a> {
    /// No round will have a number below `first_round`, so none is paired with an older run's.
    pub(crate) fn new(
        supervisor: &'a Supervisor<'a>,
        case: &'a Case<'a>,
        contestants: &'a [Contestant],
        first_round: u32,
        record: &'a mut dyn FnMut(Point) -> Result<()>,
    ) -> Self {
        Self {
            supervisor,
            case,
            contestants,
            record,
            entries: Vec::new(),
            next_batch: first_round.div_ceil(BATCH_ROUNDS),
        }
    }

    pub(crate) async fn run(
        mut self,
        entrants: impl Iterator<Item = &'a Entrant>,
        forecast: &mut Forecast,
    ) -> Result<()> {
        let mut entrants: Vec<_> = entrants.collect();
        entrants.sort_by_key(|entrant| !self.case.is_baseline(entrant));
        for entrant in entrants {
            self.admit(entrant, forecast).await?;
        }
        self.supervisor.renew_patience();
        let mut taking_part = vec![true; self.entries.len()];
        let mut passes = 0;
        let points = loop {
            self.pass(&taking_part).await?;
            passes += 1;
            let points = self.points();
            taking_part = self.to_measure_again(&points, passes);
            if !taking_part.contains(&true) {
                break points;
            }
        };
        // The baseline goes last, so that a journal cut short never holds it without the others.
        points.into_iter().rev().try_for_each(self.record)
    }

    async fn admit(&mut self, entrant: &'a Entrant, forecast: &mut Forecast) -> Result<()> {
        let known = self.entries.first().map(|entry| entry.probe.digest);
        let probe = self.supervisor.qualify(entrant, self.case, known, forecast);
        match probe.await? {
            Ok(probe) => self
                .entries
                .push(Entry::new(entrant, probe, self.supervisor)),
            Err(fault) => return self.record_fault(entrant, fault, 0),
        }
        // Beside its own, a worker holds two pairs, maybe converted too, and a product twice.
        let held = 6 * self.case.shape.pair_bytes();
        let each = self
            .entries
            .iter()
            .map(|e| held + e.probe.peak_bytes.unwrap_or(0));
        let total: u64 = each.sum();
        if total > self.supervisor.memory && self.entries.len() > 1 {
            self.entries.pop();
            let (total, limit) = (ByteSize(total), ByteSize(self.supervisor.memory));
            let reason =
                format!("with it the contestants would need {total} of memory, of {limit}");
            return self.record_fault(entrant, Fault::new(Status::Skipped, reason), 0);
        }
        Ok(())
    }

    /// Each entry that takes part attends the first of the pass's rounds, as many as it can afford.
    async fn pass(&mut self, taking_part: &[bool]) -> Result<()> {
        let start = self.next_batch * BATCH_ROUNDS;
        for (entry, &takes_part) in self.entries.iter_mut().zip(taking_part) {
            entry.attends = start..start + u32::from(takes_part) * entry.pace.rounds;
        }
        loop {
            let (batch, round) = (self.next_batch, self.next_batch * BATCH_ROUNDS);
            if !self.entries.iter().any(|e| e.attends.contains(&round)) {
                return Ok(());
            }
            run_batch(self.supervisor, self.case, &mut self.entries, batch).await?;
            self.next_batch += 1;
            for mut entry in std::mem::take(&mut self.entries) {
                match entry.fault.take() {
                    Some(fault) => self.record_fault(entry.entrant, fault, batch)?,
                    None => self.entries.push(entry),
                }
            }
        }
    }

    /// The entries of each comparison that decides an answer and is not yet settled, if both have
    /// the budget for another pass. An entry with no rival is measured again while it is noisy.
    fn to_measure_again(&self, points: &[Point], passes: u32) -> Vec<bool> {
        let config = self.supervisor.config;
        if passes > config.timing.retries {
            return vec![false; points.len()];
        }
        let affords = |name: &String| {
            let mut entries = self.entries.iter().filter(|e| e.entrant.name == *name);
            let budget = |entry: &Entry| self.supervisor.budget(entry.entrant, self.case);
            entries.all(|entry| {
                entry
                    .pace
                    .affords(passes + 1, budget(entry), &config.timing)
            })
        };
        if let [only] = points {
            return vec![only.noisy && affords(&only.algorithm)];
        }
        let mut so_far = Report::new(&config.name);
        so_far.config = config.record.clone();
        so_far.algorithms = self.contestants.to_vec();
        so_far.points = points.to_vec();
        let mut pairs = so_far.unsettled_pairs(config.timing.noise);
        pairs.retain(|pair| pair.iter().all(affords));
        let is_paired = |point: &Point| pairs.as_flattened().contains(&point.algorithm);
        points.iter().map(is_paired).collect()
    }

    /// A point for each entry, from all its samples so far.
    fn points(&self) -> Vec<Point> {
        let config = self.supervisor.config;
        let mut points: Vec<_> = self.entries.iter().map(|e| self.point(e)).collect();
        // The baseline is the first entry, unless it has dropped out.
        let is_baseline = |point: &&Point| point.algorithm == self.case.baseline.name;
        let baseline = points.first().filter(is_baseline).cloned();
        for point in &mut points {
            if let Some(baseline) = &baseline {
                point.set_baseline(baseline, config.seed);
            }
            let has_partner = baseline.is_some() && self.entries.len() > 1;
            point.noisy = spread(point, has_partner) > config.timing.noise;
        }
        points
    }

    fn point(&self, entry: &Entry) -> Point {
        let (rounds, samples) = entry.samples.iter().copied().unzip();
        let (size, seed) = (self.case.size.clone(), self.supervisor.config.seed);
        let mut point = Point::measured(size, &entry.entrant.name, samples, seed);
        point.rounds = rounds;
        point.shared_rounds = entry.shared_rounds(self.supervisor);
        point.iterations = Some(entry.pace.calls * self.case.operations_per_call());
        point.constant_time = entry.probe.constant_time;
        (point.error_bits, point.error_bound_bits) = entry.probe.error.unzip();
        point.peak_bytes = entry.probe.peak_bytes;
        point.checked_by = Some("mulbench_core::check".to_owned());
        point
    }

    fn record_fault(&mut self, entrant: &Entrant, fault: Fault, batch: u32) -> Result<()> {
        let size = self.case.size.clone();
        let mut point = Point::unmeasured(size, &entrant.name, fault.status, fault.reason);
        if fault.status.is_failure() {
            point.reproduce = reproduce::command(self.supervisor.config, self.case, entrant, batch);
        }
        (self.record)(point)
    }
}

/// The relative half-width of the interval that readers will quote: the ratio's if there is one to
/// be had, since a machine whose speed drifts widens every time's interval but no ratio's.
fn spread(point: &Point, has_partner: bool) -> f64 {
    match (point.speedup, point.interval_ns.zip(point.median_ns)) {
        (Some(ratio), _) if has_partner => ratio.spread(),
        (_, Some((interval, median))) => (interval.high - interval.low) / (2.0 * median),
        _ => 0.0,
    }
}
