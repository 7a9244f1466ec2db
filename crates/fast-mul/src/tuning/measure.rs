//! Finds each threshold by racing the two methods that it separates.

use std::hint::black_box;
use std::time::Duration;

use mulbench_core::race::Race;
use mulbench_core::random::Random;

use super::Tuning;
use super::key::{Key, Operands};
use crate::backend::thresholds::Thresholds;
use crate::backend::{Backend, Cpu};
use crate::integer::fast::Fast;

/// Lengths are raced from the default divided by this to the default multiplied by it.
const REACH: usize = 4;
const ROUNDS: usize = 9;
const SAMPLE: Duration = Duration::from_micros(300);
/// How much longer the long operand of a lopsided product is.
const LOPSIDED: usize = 128;

impl Tuning {
    /// Measures the thresholds of each back end that this CPU runs, in a few seconds.
    pub fn measure() -> Self {
        let mut tuning = Self::default();
        for cpu in Backend::ALL.iter().copied().filter_map(Cpu::running) {
            let thresholds = measure_backend(cpu);
            let values = Key::of(cpu).map(|key| (key.name(), key.get(&thresholds)));
            tuning.values.insert(cpu.backend(), values.collect());
        }
        tuning
    }
}

fn measure_backend(cpu: Cpu) -> Thresholds {
    let defaults = cpu.default_thresholds();
    let mut tuned = defaults;
    // A later method must not take over while an earlier one is raced.
    for key in Key::of(cpu) {
        key.set(&mut tuned, *key.range().end());
    }
    for key in Key::of(cpu) {
        let (default, (low, high)) = (key.get(&defaults), key.range().into_inner());
        let lengths = std::iter::successors(Some(low.max(default / REACH)), |len| {
            Some(len + 1 + len / 12)
        });
        let gains: Vec<_> = lengths
            .take_while(|&len| len < high.min(default * REACH))
            .map(|len| (len, gain(cpu, &tuned, key, len)))
            .collect();
        key.set(
            &mut tuned,
            best_threshold(&gains).unwrap_or(high.min(default * REACH)),
        );
    }
    tuned
}

/// The length from which the gains sum to the most, which one noisy crossing does not move far.
/// `None` if the new method is best left unused.
fn best_threshold(gains: &[(usize, f64)]) -> Option<usize> {
    let (mut best, mut most, mut sum) = (None, 0.0, 0.0);
    for &(len, gain) in gains.iter().rev() {
        sum += gain;
        if sum > most {
            (best, most) = (Some(len), sum);
        }
    }
    best
}

/// The logarithm of how much faster a product of this length is with the method of `key` on top.
fn gain(cpu: Cpu, tuned: &Thresholds, key: Key, len: usize) -> f64 {
    let lopsided = key.operands == Operands::Lopsided;
    let long_len = if lopsided { LOPSIDED * len } else { len };
    let rivals = [len, len + 1].map(|threshold| {
        let mut thresholds = *tuned;
        key.set(&mut thresholds, threshold);
        // The lopsided threshold holds in the limit, unless the balanced one is equal to it.
        if lopsided {
            thresholds.ntt_mul = threshold;
        }
        Fast::on(cpu, thresholds)
    });
    let mut random = Random::new(len as u64);
    let (a, b, mut out) = (
        random.limbs(long_len),
        random.limbs(len),
        vec![0; long_len + len],
    );
    let race = Race::run(2, ROUNDS, SAMPLE, &mut random, |rival, calls| {
        for _ in 0..calls {
            if key.operands == Operands::Square {
                rivals[rival].write_square(black_box(&mut out), &a);
            } else {
                rivals[rival].write_product(black_box(&mut out), &a, &b);
            }
        }
    });
    race.speedup(0, 1).ln()
}

#[cfg(test)]
mod tests {
    use super::best_threshold;

    #[test]
    fn the_threshold_ignores_a_lucky_length_and_an_unlucky_one() {
        let gains = [
            (10, -0.3),
            (20, 0.05),
            (30, -0.2),
            (40, 0.1),
            (50, -0.02),
            (60, 0.3),
        ];
        assert_eq!(best_threshold(&gains), Some(40));
        assert_eq!(best_threshold(&gains[..3]), None);
    }
}
