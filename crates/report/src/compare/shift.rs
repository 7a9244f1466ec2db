//! Tells a change of speed from noise.
//!
//! A point's own samples are too narrow a guide, since they miss two things.
//!
//! - Scatter between runs, as from the layout of memory. A real change moves neighbouring sizes
//!   together, so the jumps between neighbours show the scatter alone.
//! - Contention. A slower clock cancels in a ratio, but a busy sibling thread slows each algorithm
//!   by its own factor. How far the reference fell short of its best bounds what that can explain.
//!
//! The constants for contention are as seen on a shared Zen 4 host.

use super::reading::Reading;

/// The share of comparisons of unchanged code in which scatter may raise an alarm.
const FALSE_ALARMS: f64 = 0.05;
/// The standard errors by which an algorithm's sizes, all taken together, must have moved.
const POOLED_ERRORS: f64 = 2.5;
const MIN_POOLED: usize = 3;
/// The noise that all the sizes of an algorithm share, which no number of them averages away.
const SHARED_NOISE: f64 = 0.01;
/// Fewer jumps than this say more about a real change than about the scatter.
const MIN_JUMPS: usize = 12;
/// On a steady machine, the reference's drift and the shifts differ by less between sizes.
const STEADY: f64 = 0.06;
/// The reference counts as undisturbed this close to its best.
const UNDISTURBED: f64 = 0.02;
/// A run that disturbs the reference makes an algorithm look slower by up to this multiple.
const SLOWS: f64 = 2.0;
/// A run that disturbs the reference makes an algorithm look faster by up to this multiple.
const FLATTERS: f64 = 0.5;
/// The furthest that a disturbed run moves an algorithm, either way.
const MAX_CONTENTION: f64 = 0.5;
/// Contention that lasts through both runs leaves no such trace, and moves a few sizes this far.
const HIDDEN_CONTENTION: f64 = 0.2;
/// The clock alone moves the reference by up to this much; contention moves it further.
const CLOCK: f64 = 0.08;

/// How a point moved between two runs, in logarithms of the new time over the old.
#[derive(Clone, Copy)]
pub(super) struct Shift {
    /// Its time relative to the reference.
    log: f64,
    variance: f64,
    /// The reference's own time.
    drift: f64,
    /// How far the reference fell short of its best in the old run and in the new.
    disturbance: [f64; 2],
}

impl Shift {
    pub(super) fn between(old: Reading, new: Reading) -> Self {
        let best = old.reference_best.min(new.reference_best);
        Self {
            log: old.speed - new.speed,
            variance: old.variance + new.variance,
            drift: new.reference - old.reference,
            disturbance: [old, new].map(|run| (run.reference - best - UNDISTURBED).max(0.0)),
        }
    }

    /// How far contention could have moved it, either way.
    fn doubt(&self) -> f64 {
        SLOWS * (self.disturbance[0] + self.disturbance[1])
    }

    /// How far contention could have moved it up, for a positive `direction`, or down.
    fn contention(&self, direction: f64) -> f64 {
        let [old, new] = self.disturbance;
        let (slowed, flattered) = if direction > 0.0 {
            (new, old)
        } else {
            (old, new)
        };
        (SLOWS * slowed + FLATTERS * flattered).min(MAX_CONTENTION)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Movement {
    Slower,
    Faster,
    /// Past the threshold, but no further than noise could take it.
    Unsure,
    Same,
}

/// What counts as a change in one comparison.
pub(super) struct Judge {
    threshold: f64,
    /// The variance between runs that the points' samples miss.
    scatter: f64,
    /// Whether the runs differ by more than the speed of the clock.
    pub(super) contended: bool,
    /// The standard errors that no point is likely to reach by chance, among this many.
    errors: f64,
}

impl Judge {
    /// Each of `series` is one algorithm over the sizes of one workload. `noisy` says whether
    /// either sweep has a point that is noisy or came largely from a shared core.
    pub(super) fn new(series: &[Vec<Shift>], threshold: f64, noisy: bool) -> Self {
        let drifts = || series.iter().flatten().map(|shift| shift.drift);
        let (low, high) = (
            drifts().fold(f64::MAX, f64::min),
            drifts().fold(f64::MIN, f64::max),
        );
        let contended = high - low > STEADY
            || match jump(series, 90, f64::INFINITY) {
                Some(jump) => jump > STEADY,
                None => noisy && high.max(-low) > STEADY,
            };
        Self {
            threshold: threshold.ln_1p(),
            // Three quarters of the jumps between normal values are under 1.63 standard deviations.
            scatter: jump(series, 75, HIDDEN_CONTENTION).map_or(0.0, |jump| (jump / 1.63).powi(2)),
            contended,
            errors: (2.0 * (drifts().count().max(1) as f64 / FALSE_ALARMS).ln()).sqrt(),
        }
    }

    /// A movement for each shift of one series. A shift past the threshold stands if the whole
    /// series moved so, or the run of neighbours that passed the threshold with it.
    pub(super) fn movements(&self, shifts: &[Shift]) -> Vec<Movement> {
        let pooled =
            (shifts.len() >= MIN_POOLED).then(|| self.together(shifts, POOLED_ERRORS, 0.0));
        let agreed = self.agreement(shifts);
        let runs = shifts.chunk_by(|a, b| self.direction(a.log) == self.direction(b.log));
        let movements = runs.flat_map(|run| {
            let movement = match self.direction(run[0].log) {
                Movement::Same => Movement::Same,
                direction if [pooled, agreed].contains(&Some(direction)) => direction,
                _ => self.together(run, self.errors, HIDDEN_CONTENTION),
            };
            std::iter::repeat_n(movement, run.len())
        });
        movements.collect()
    }

    /// The way that three quarters of the sizes clearly moved, of those at which the reference took
    /// the same time in both runs: whatever the load was there, it was alike.
    fn agreement(&self, shifts: &[Shift]) -> Option<Movement> {
        let alike = || shifts.iter().filter(|shift| shift.drift.abs() < CLOCK);
        let clear = |shift: &&Shift| shift.log.abs() > POOLED_ERRORS * shift.variance.sqrt();
        let ways = [Movement::Slower, Movement::Faster];
        ways.into_iter().find(|&way| {
            let moved = alike()
                .filter(clear)
                .filter(|shift| self.direction(shift.log) == way)
                .count();
            moved >= MIN_POOLED && 4 * moved >= 3 * alike().count()
        })
    }

    fn direction(&self, log: f64) -> Movement {
        match log {
            _ if log > self.threshold => Movement::Slower,
            _ if log < -self.threshold => Movement::Faster,
            _ => Movement::Same,
        }
    }

    /// Judges a mean of the shifts in which the most certain weigh most.
    fn together(&self, shifts: &[Shift], errors: f64, hidden: f64) -> Movement {
        let if_contended = |amount: f64| if self.contended { amount } else { 0.0 };
        let variance = |shift: &Shift| (shift.variance + self.scatter).max(1e-8);
        let weight = |shift: &Shift| 1.0 / (variance(shift) + if_contended(shift.doubt()).powi(2));
        let total: f64 = shifts.iter().map(weight).sum();
        let mean = |of: &dyn Fn(&Shift) -> f64| {
            shifts.iter().map(|s| weight(s) * of(s)).sum::<f64>() / total
        };
        let log = mean(&|shift| shift.log);
        let contention = if_contended(mean(&|shift| shift.contention(log)) + hidden);
        let noise = mean(&|shift| weight(shift) * variance(shift)) / total + SHARED_NOISE.powi(2);
        match log.abs() > contention + errors * noise.sqrt() {
            true => self.direction(log),
            false => Movement::Unsure,
        }
    }
}

/// A percentile of the jumps between neighbours that together are in less doubt than `max_doubt`.
fn jump(series: &[Vec<Shift>], percentile: usize, max_doubt: f64) -> Option<f64> {
    let neighbours = series.iter().flat_map(|shifts| shifts.array_windows());
    let trusted = neighbours.filter(|[a, b]| a.doubt() + b.doubt() < max_doubt);
    let mut jumps: Vec<_> = trusted.map(|[a, b]| (a.log - b.log).abs()).collect();
    jumps.sort_by(f64::total_cmp);
    (jumps.len() >= MIN_JUMPS).then(|| jumps[percentile * jumps.len() / 100])
}
