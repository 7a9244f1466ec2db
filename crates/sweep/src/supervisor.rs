//! Starts the workers of a sweep, which share a core and the memory, and finds out before a race
//! whether a contestant will finish, whether it is right, and roughly how fast it is.

use std::cell::{Cell, RefCell};
use std::time::Duration;

use anyhow::Result;
use mulbench_core::operation::Shape;
use mulbench_input::limits::shared_memory;
use mulbench_report::Status;

use crate::config::{Config, Entrant};
use crate::forecast::{Advice, Forecast};
use crate::pace::least_cost;
use crate::plan::Case;
use crate::worker::{
    CoreWait, Digest, Fault, Limits, LowestReadings, Operands, Probe, Sampled, Worker, timing_core,
};

pub(crate) struct Supervisor<'a> {
    pub(crate) config: &'a Config,
    pub(crate) core: Option<usize>,
    /// The bytes for all the workers together. `ulimit -v` is left out, being for each process.
    pub(crate) memory: u64,
    lowest: RefCell<LowestReadings>,
    /// What the current size has left, to wait for a core of its own.
    patience: Cell<Duration>,
}

impl<'a> Supervisor<'a> {
    pub(crate) fn new(config: &'a Config) -> Result<Self> {
        Ok(Self {
            config,
            core: timing_core(config.timing.core)?,
            memory: shared_memory().map_or(u64::MAX, |bytes| bytes / 10 * 9),
            lowest: RefCell::default(),
            patience: Cell::default(),
        })
    }

    /// Gives a new size its full patience.
    pub(crate) fn renew_patience(&self) {
        self.patience.set(self.config.timing.patience);
    }

    /// One sample may use an eighth of a size's patience.
    pub(crate) fn core_wait(&self) -> CoreWait {
        CoreWait {
            limit: self.lowest.borrow().limit(),
            patience: self.patience.get().min(self.config.timing.patience / 8),
        }
    }

    pub(crate) fn note(&self, sampled: &Sampled) {
        let Some(reading) = sampled.reading else {
            return;
        };
        // After one wait in vain, more of them are unlikely to pay.
        let in_vain = reading > self.core_wait().limit;
        let left = self.patience.get().saturating_sub(sampled.waited);
        self.patience
            .set(if in_vain { Duration::ZERO } else { left });
        self.lowest.borrow_mut().note(reading);
    }

    pub(crate) fn operands(&self, case: &Case, batch: u32) -> Operands {
        Operands {
            shape: case.shape.clone(),
            pattern: case.workload.pattern,
            seed: self.config.seed,
            batch,
            with_hard_pairs: false,
        }
    }

    /// Starts a worker whose requests should each take `expected` at most.
    pub(crate) fn spawn(&self, shape: &Shape, expected: Duration) -> Result<Worker> {
        let timing = &self.config.timing;
        // Making the operands and checking a product take time too.
        let chores = Duration::from_micros(2 * shape.pair_bytes() + shape.power_work() / 32);
        let generous = (1 << 30) + 64 * shape.pair_bytes();
        Worker::spawn(Limits {
            time: timing.timeout + timing.patience + 10 * (expected + timing.sample_time) + chores,
            memory: timing.memory_limit.unwrap_or(generous).min(self.memory),
        })
    }

    /// By default the baseline has a larger budget, since without it no other point has a speed.
    pub(crate) fn budget(&self, entrant: &Entrant, case: &Case) -> Duration {
        let sets_the_pace = case.is_baseline(entrant) && case.entrants().len() > 1;
        let usual = self.config.timing.budget * if sets_the_pace { 4 } else { 1 };
        entrant.budget.unwrap_or(usual)
    }

    /// The contestant's probe, or why it cannot race. `known` is the first pair's digest.
    pub(crate) async fn qualify(
        &self,
        entrant: &Entrant,
        case: &Case<'_>,
        known: Option<Digest>,
        forecast: &mut Forecast,
    ) -> Result<Result<Probe, Fault>> {
        let timing = &self.config.timing;
        let budget = self.budget(entrant, case);
        let expected = loop {
            let (shape, expected) = match forecast.advise(&entrant.name, case.shape, budget) {
                Advice::Measure(expected) => break expected,
                Advice::Scout(shape, expected) => (shape, expected),
                Advice::Skip(cost, scale) => {
                    let grounds = format!("predicted from {}", case.shape.describe(scale));
                    return Ok(Err(over_budget(cost, budget, &grounds)));
                }
            };
            let operands = Operands {
                shape: shape.clone(),
                ..self.operands(case, 0)
            };
            match self.probe(entrant, operands, None, expected).await? {
                Ok(probe) => forecast.learn(&entrant.name, &shape, least_cost(&probe, timing)),
                // A fault at another size says nothing for certain about this one.
                Err(_) => break expected,
            }
        };
        let probe = self.probe(entrant, self.operands(case, 0), known, expected);
        Ok(probe.await?.and_then(|probe| {
            let cost = least_cost(&probe, timing);
            forecast.learn(&entrant.name, case.shape, cost);
            if cost > budget {
                return Err(over_budget(
                    cost,
                    budget,
                    "predicted from one product at this size",
                ));
            }
            Ok(probe)
        }))
    }

    pub(crate) async fn probe(
        &self,
        entrant: &Entrant,
        operands: Operands,
        known: Option<Digest>,
        expected: Duration,
    ) -> Result<Result<Probe, Fault>> {
        let mut worker = self.spawn(&operands.shape, expected)?;
        let sample_time = self.config.timing.sample_time;
        let probe = match worker.load(&entrant.recipe, self.core).await {
            Ok(_) => worker.probe(operands, known, sample_time).await,
            Err(fault) => Err(fault),
        };
        worker.stop().await;
        Ok(probe)
    }
}

fn over_budget(cost: Duration, budget: Duration, grounds: &str) -> Fault {
    let cost = match cost.as_secs() {
        0..120 => format!("{cost:.1?}"),
        _ => indicatif::HumanDuration(cost).to_string(),
    };
    let reason = format!("would take {cost}, over the time budget of {budget:?} ({grounds})");
    Fault::new(Status::Skipped, reason)
}
