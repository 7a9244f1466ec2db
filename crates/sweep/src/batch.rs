//! One batch: a fresh process for each contestant, and a few rounds in shuffled order.

use std::collections::HashMap;
use std::ops::Range;

use anyhow::Result;

use crate::config::Entrant;
use crate::pace::{BATCH_ROUNDS, Pace};
use crate::plan::Case;
use crate::supervisor::Supervisor;
use crate::worker::{Check, Digest, Fault, Operands, Probe, Sample, Worker};

/// A contestant that has qualified at a size, and how it has done so far.
pub(crate) struct Entry<'a> {
    pub(crate) entrant: &'a Entrant,
    pub(crate) probe: Probe,
    pub(crate) pace: Pace,
    /// The rounds that it takes part in, in the current pass.
    pub(crate) attends: Range<u32>,
    /// Rounds, with the nanoseconds of a product in each.
    pub(crate) samples: Vec<(u32, f64)>,
    /// Rounds, with the gauge's reading in each, if it is gauged.
    readings: Vec<(u32, f64)>,
    pub(crate) fault: Option<Fault>,
}

impl<'a> Entry<'a> {
    pub(crate) fn new(entrant: &'a Entrant, probe: Probe, supervisor: &Supervisor) -> Self {
        Self {
            entrant,
            probe,
            pace: Pace::new(&probe, &supervisor.config.timing),
            attends: 0..0,
            samples: Vec::new(),
            readings: Vec::new(),
            fault: None,
        }
    }

    /// The rounds in which it had a shared core, if it is gauged.
    pub(crate) fn shared_rounds(&self, supervisor: &Supervisor) -> Option<Vec<u32>> {
        let limit = supervisor.core_wait().limit;
        let shared = self
            .readings
            .iter()
            .filter(|&&(_, reading)| reading > limit);
        (!self.readings.is_empty()).then(|| shared.map(|&(round, _)| round).collect())
    }
}

/// Runs batch number `batch` for the entries that attend it. Only one worker runs at any time.
pub(crate) async fn run_batch(
    supervisor: &Supervisor<'_>,
    case: &Case<'_>,
    entries: &mut [Entry<'_>],
    batch: u32,
) -> Result<()> {
    let rounds = batch * BATCH_ROUNDS..(batch + 1) * BATCH_ROUNDS;
    let attends = |entry: &&mut Entry| entry.attends.contains(&rounds.start);
    let mut entries: Vec<_> = entries.iter_mut().filter(attends).collect();
    let mut order = supervisor.operands(case, batch).stream(u64::MAX);
    order.shuffle(&mut entries);

    let mut verified = Verified::default();
    if let Some(entry) = entries.first().filter(|_| batch == 0) {
        verified.insert(0, entry.probe.digest);
    }
    let mut participants = Vec::new();
    for entry in entries {
        let mut participant = Participant::new(supervisor, case, entry, batch)?;
        let known_before = verified.len();
        let mut outcome = participant.start(supervisor.core, &mut verified).await;
        // The independent check leaves the heap fragmented, which can slow a contestant that
        // allocates by over a tenth. So the process that ran the check is replaced.
        if outcome.is_ok() && participant.checks_all_pairs() && verified.len() > known_before {
            participant.worker.stop().await;
            participant = Participant::new(supervisor, case, participant.entry, batch)?;
            outcome = participant.start(supervisor.core, &mut verified).await;
        }
        participant.settle(outcome).await;
        participants.push(participant);
    }
    for round in rounds {
        order.shuffle(&mut participants);
        for participant in participants
            .iter_mut()
            .filter(|participant| participant.runs_in(round))
        {
            let outcome = participant.sample(supervisor, round, &mut verified).await;
            participant.settle(outcome).await;
        }
    }
    for participant in &mut participants {
        if participant.entry.fault.is_none() && participant.checks_all_pairs() {
            let outcome = participant
                .check(0..participant.operands.count(), &mut verified)
                .await;
            participant.settle(outcome).await;
        }
        participant.worker.stop().await;
    }
    Ok(())
}

/// The digests of this batch's products that have passed the independent check, by pair.
type Verified = HashMap<usize, Digest>;

fn check_of(pair: usize, verified: &Verified) -> Check {
    let known = verified.get(&pair).copied();
    Check { pair, known }
}

/// An entry with its process.
struct Participant<'a, 'e> {
    entry: &'a mut Entry<'e>,
    worker: Worker,
    operands: Operands,
    operations_per_call: u64,
}

impl<'a, 'e> Participant<'a, 'e> {
    fn new(
        supervisor: &Supervisor,
        case: &Case,
        entry: &'a mut Entry<'e>,
        batch: u32,
    ) -> Result<Self> {
        let mut operands = supervisor.operands(case, batch);
        operands.with_hard_pairs = entry.pace.with_hard_pairs && entry.samples.is_empty();
        Ok(Self {
            worker: supervisor.spawn(case.shape, entry.pace.batch_time)?,
            entry,
            operands,
            operations_per_call: case.operations_per_call(),
        })
    }

    fn runs_in(&self, round: u32) -> bool {
        self.entry.fault.is_none() && self.entry.attends.contains(&round)
    }

    /// Where a sample is one product, that product is checked, and the pairs need no other check.
    fn checks_all_pairs(&self) -> bool {
        self.entry.pace.calls > 1 || self.operands.with_hard_pairs
    }

    async fn start(&mut self, core: Option<usize>, verified: &mut Verified) -> Result<(), Fault> {
        self.worker.load(&self.entry.entrant.recipe, core).await?;
        self.worker.prepare(self.operands.clone()).await?;
        let pairs = if self.checks_all_pairs() {
            self.operands.count()
        } else {
            usize::from(self.entry.pace.with_first_run)
        };
        self.check(0..pairs, verified).await
    }

    async fn check(&mut self, pairs: Range<usize>, verified: &mut Verified) -> Result<(), Fault> {
        let checks = pairs.clone().map(|pair| check_of(pair, verified)).collect();
        verified.extend(pairs.zip(self.worker.check(checks).await?));
        Ok(())
    }

    async fn sample(
        &mut self,
        supervisor: &Supervisor<'_>,
        round: u32,
        verified: &mut Verified,
    ) -> Result<(), Fault> {
        let (pace, pairs) = (self.entry.pace, self.operands.timed_count() as u64);
        let first_pair = u64::from(round + 1) % pairs;
        let last_pair = ((first_pair + pace.calls - 1) % pairs) as usize;
        let sample = Sample {
            first_pair: first_pair as usize,
            warm_up_calls: pace.warm_up_calls,
            calls: pace.calls,
            last: check_of(last_pair, verified),
            // Two readings say little about all that lay between them in a long sample.
            core_wait: (supervisor.core.is_some() && pace.warm_up_calls > 0)
                .then(|| supervisor.core_wait()),
        };
        let sampled = self.worker.sample(sample).await?;
        verified.insert(last_pair, sampled.digest);
        supervisor.note(&sampled);
        (self.entry.readings).extend(sampled.reading.map(|reading| (round, reading)));
        let operations = pace.calls * self.operations_per_call;
        // Picoseconds are past any clock's precision, and keep the files short.
        let picoseconds = (sampled.time.as_nanos() as f64 * 1e3 / operations as f64).round();
        self.entry.samples.push((round, picoseconds.max(1.0) / 1e3));
        Ok(())
    }

    async fn settle(&mut self, outcome: Result<(), Fault>) {
        if let Err(fault) = outcome {
            self.entry.fault = Some(fault);
            self.worker.stop().await;
        }
    }
}
