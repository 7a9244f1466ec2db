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
/// The longest pass that is repeated, in units of `point_time`. A large budget lets a slow
/// contestant finish, and is not spare time.
const LONGEST_RETRY: u32 = 25;
/// A product this long is not run untimed first, unless the pages that it touches would show.
const LONG_CALL: Duration = Duration::from_secs(1);
/// A generous cost of touching fresh memory, in nanoseconds a byte.
const FIRST_TOUCH: f64 = 1.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pace {
    /// The products in a sample.
    pub(crate) calls: u64,
    /// The products before a sample, which win back the caches and predictors from a rival.
    pub(crate) warm_up_calls: u64,
    /// The rounds of one pass.
    pub(crate) rounds: u32,
    pub(crate) with_hard_pairs: bool,
    /// Whether a new process computes a product before its first sample.
    pub(crate) with_first_run: bool,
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
        let is_under_a_percent = |bytes: u64| bytes as f64 * FIRST_TOUCH < call_ns / 100.0;
        Self {
            with_first_run: time(1) < LONG_CALL
                || !probe.peak_bytes.is_some_and(is_under_a_percent),
            calls,
            warm_up_calls,
            rounds: rounds.clamp(timing.min_samples, timing.samples),
            with_hard_pairs: time(1) < CHEAP_CALL,
            batch_time,
        }
    }

    /// Whether there is time for `passes` in all, of which one has been made.
    pub(crate) fn affords(&self, passes: u32, budget: Duration, timing: &Timing) -> bool {
        let pass_time = self.batch_time * self.rounds.div_ceil(BATCH_ROUNDS);
        pass_time * passes <= budget && pass_time <= timing.point_time.saturating_mul(LONGEST_RETRY)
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

    fn pace(call_seconds: f64, peak_bytes: Option<u64>) -> Pace {
        let probe = Probe {
            constant_time: None,
            error: None,
            setup: Duration::ZERO,
            call_ns: call_seconds * 1e9,
            peak_bytes,
            digest: 0,
        };
        Pace::new(&probe, &Timing::default())
    }

    #[test]
    fn a_retry_needs_both_the_budget_and_a_short_pass() {
        let affords = |call_seconds, budget| {
            pace(call_seconds, None).affords(2, Duration::from_secs(budget), &Timing::default())
        };
        assert!(affords(1.0, 120));
        assert!(!affords(1.0, 10));
        assert!(!affords(3.0, 120));
    }

    #[test]
    fn only_a_long_product_on_little_memory_is_timed_cold() {
        assert!(!pace(2.0, Some(10 << 20)).with_first_run);
        assert!(pace(2.0, Some(1 << 30)).with_first_run);
        assert!(pace(2.0, None).with_first_run);
        assert!(pace(0.5, Some(0)).with_first_run);
    }
}
