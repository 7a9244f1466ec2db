//! How much of each contestant to run, from its probe.

use std::time::Duration;

use crate::config::Timing;
use crate::worker::Probe;

/// The rounds that one set of processes runs. A process is lucky or unlucky in its addresses for
/// life, so a point is spread over many.
pub(crate) const BATCH_ROUNDS: u32 = 5;

/// Refilling the caches adds under a percent to a product this long, so it gets no warm-up.
const SELF_WARMING: Duration = Duration::from_millis(20);
/// Products up to this long are also checked on hard operands.
const CHEAP_CALL: Duration = Duration::from_millis(5);
/// In units of `point_time`. A large budget lets a slow contestant finish, and is not spare time.
const LONGEST_RETRY: u32 = 100;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pace {
    /// The products in a sample.
    pub(crate) calls: u64,
    /// The products before it, which win back the caches and predictors from the last contestant.
    pub(crate) warm_up_calls: u64,
    /// The rounds of one pass.
    pub(crate) rounds: u32,
    pub(crate) with_hard_pairs: bool,
    /// The expected time of one batch.
    pub(crate) batch_time: Duration,
}

impl Pace {
    pub(crate) fn new(probe: &Probe, timing: &Timing) -> Self {
        let call_ns = probe.call_ns.max(0.1);
        let time = |calls: u64| Duration::from_secs_f64(calls as f64 * call_ns * 1e-9);
        let calls = (timing.sample_time.as_nanos() as f64 / call_ns).ceil() as u64;
        let warm_up_calls = if time(1) < SELF_WARMING {
            calls.div_ceil(4)
        } else {
            0
        };
        let batch_time = probe.setup + time(calls + warm_up_calls) * BATCH_ROUNDS + time(1);
        let batches = timing.point_time.min(timing.budget);
        let batches = batches.div_duration_f64(batch_time) as u32;
        let rounds = batches.saturating_mul(BATCH_ROUNDS);
        Self {
            calls,
            warm_up_calls,
            rounds: rounds.clamp(timing.min_samples, timing.samples),
            with_hard_pairs: time(1) < CHEAP_CALL,
            batch_time,
        }
    }

    pub(crate) fn batches(&self) -> u32 {
        self.rounds.div_ceil(BATCH_ROUNDS)
    }

    /// The expected time of one pass.
    fn pass_time(&self) -> Duration {
        self.batch_time * self.batches()
    }

    /// Whether there is time for `passes` in all, of which one has been made.
    pub(crate) fn affords(&self, passes: u32, budget: Duration, timing: &Timing) -> bool {
        self.pass_time() * passes <= budget
            && self.pass_time() <= timing.point_time.saturating_mul(LONGEST_RETRY)
    }
}

/// The least time that a point can take: a probe, a first check and the fewest samples.
pub(crate) fn least_cost(probe: &Probe, timing: &Timing) -> Duration {
    let calls = f64::from(timing.min_samples + 2);
    2 * probe.setup + Duration::from_secs_f64(calls * probe.call_ns * 1e-9)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn affords_a_second_pass(call_seconds: f64, budget_seconds: u64) -> bool {
        let timing = Timing {
            point_time: Duration::from_millis(50),
            ..Timing::default()
        };
        let probe = Probe {
            setup: Duration::ZERO,
            call_ns: call_seconds * 1e9,
            peak_bytes: None,
            digest: 0,
        };
        Pace::new(&probe, &timing).affords(2, Duration::from_secs(budget_seconds), &timing)
    }

    #[test]
    fn a_retry_needs_both_the_budget_and_a_short_pass() {
        assert!(affords_a_second_pass(0.5, 120));
        assert!(!affords_a_second_pass(0.5, 5));
        assert!(!affords_a_second_pass(2.0, 120));
    }
}
