//! A short timing race inside one process, for tuning and for the experiments on the paper.
//!
//! Every round times each entrant once, in a shuffled order. A change in the machine's speed then
//! affects both sides of a round's ratio alike.

use std::time::{Duration, Instant};

use crate::random::Random;

/// Bounds a sample whose first calls were too quick for the clock to see.
const MAX_CALLS: u64 = 100_000;

/// The seconds that one call of each entrant took, round by round.
#[derive(Clone, Debug)]
pub struct Race {
    seconds: Vec<Vec<f64>>,
}

impl Race {
    /// Times `rounds` samples of each entrant, each about `sample` long. `work(entrant, calls)`
    /// makes that many calls.
    pub fn run(
        entrants: usize,
        rounds: usize,
        sample: Duration,
        random: &mut Random,
        mut work: impl FnMut(usize, u64),
    ) -> Self {
        let time = |entrant, calls| {
            let start = Instant::now();
            work(entrant, calls);
            start.elapsed().as_secs_f64()
        };
        Self::timed_by(entrants, rounds, sample, random, time)
    }

    fn timed_by(
        entrants: usize,
        rounds: usize,
        sample: Duration,
        random: &mut Random,
        mut time: impl FnMut(usize, u64) -> f64,
    ) -> Self {
        let mut each = |entrant, calls| time(entrant, calls).max(1e-9) / calls as f64;
        let fitting = |seconds: f64| ((sample.as_secs_f64() / seconds) as u64).clamp(1, MAX_CALLS);
        // The first call is cold, and one call alone may be shorter than a reading of the clock.
        let calls: Vec<_> = (0..entrants)
            .map(|entrant| (0..3).fold(1, |calls, _| fitting(each(entrant, calls))))
            .collect();
        let mut seconds = vec![Vec::with_capacity(rounds); entrants];
        let mut order: Vec<_> = (0..entrants).collect();
        for _ in 0..rounds {
            random.shuffle(&mut order);
            for &entrant in &order {
                seconds[entrant].push(each(entrant, calls[entrant]));
            }
        }
        Self { seconds }
    }

    /// The seconds of one call of `entrant`, in each round.
    pub fn seconds(&self, entrant: usize) -> &[f64] {
        &self.seconds[entrant]
    }

    /// How many times as fast as `rival` `entrant` was, as the median over the rounds.
    pub fn speedup(&self, entrant: usize, rival: usize) -> f64 {
        let rounds = self.seconds(rival).iter().zip(self.seconds(entrant));
        let mut ratios: Vec<_> = rounds.map(|(theirs, own)| theirs / own).collect();
        ratios.sort_by(f64::total_cmp);
        ratios[ratios.len() / 2]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_drifting_clock_and_one_long_pause_leave_the_ratio() {
        let (mut samples, mut last_calls) = (0, [0; 2]);
        let time = |entrant: usize, calls| {
            samples += 1;
            last_calls[entrant] = calls;
            let drift = 1.0 + f64::from((samples - 1) / 2) / 100.0;
            let pause = if samples == 11 { 1.0 } else { 0.0 };
            [3e-6, 1e-6][entrant] * drift * calls as f64 + pause
        };
        let sample = Duration::from_micros(300);
        let race = Race::timed_by(2, 9, sample, &mut Random::new(1), time);
        assert!((race.speedup(1, 0) - 3.0).abs() < 1e-9, "{race:?}");
        assert_eq!(race.seconds(0).len(), 9);
        assert_eq!(last_calls, [99, 294]);
    }
}
