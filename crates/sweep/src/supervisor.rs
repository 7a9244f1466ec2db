//! What all the workers of a sweep share: a core, the memory, and the limits on each.

use std::cell::{Cell, RefCell};
use std::time::Duration;

use anyhow::Result;
use mulbench_core::operation::Shape;

use crate::config::Config;
use crate::plan::Case;
use crate::worker::{CoreWait, Limits, LowestReadings, Operands, Sampled, Worker, timing_core};
use mulbench_input::limits::shared_memory;

pub(crate) struct Supervisor<'a> {
    pub(crate) config: &'a Config,
    pub(crate) core: Option<usize>,
    /// For all the workers together. `ulimit -v` is no part of it, being for each process.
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
}
