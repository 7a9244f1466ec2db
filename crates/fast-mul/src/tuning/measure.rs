//! Finds each threshold by racing the two methods that it separates.

use std::collections::BTreeMap;
use std::hint::black_box;
use std::time::Duration;

use mulbench_arith::{Engine, Threshold};
use mulbench_core::race::Race;
use mulbench_core::random::Random;

use super::Tuning;
use crate::Backend;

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
        for &backend in Backend::ALL {
            if Backend::of(&backend.engine()) == backend {
                tuning.values.insert(backend, measured(backend.engine()));
            }
        }
        tuning
    }
}

fn measured(mut engine: Engine) -> BTreeMap<&'static str, usize> {
    let default = |&which: &Threshold| Some((which, engine.threshold(which)?));
    let defaults: Vec<_> = Threshold::ALL.iter().filter_map(default).collect();
    // A later method must not take over while an earlier one is raced.
    for &(which, _) in &defaults {
        engine = engine.with_threshold(which, usize::MAX);
    }
    let mut values = BTreeMap::new();
    for (which, default) in defaults {
        let (low, high) = which.range().into_inner();
        let (start, end) = (low.max(default / REACH), high.min(default * REACH));
        let lengths = std::iter::successors(Some(start), |len| Some(len + 1 + len / 12));
        let gains: Vec<_> = lengths
            .take_while(|&len| len < end)
            .map(|len| (len, gain(&engine, which, len)))
            .collect();
        let best = best_threshold(&gains).unwrap_or(end);
        engine = engine.with_threshold(which, best);
        values.insert(which.name(), best);
    }
    values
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

/// The logarithm of how much faster a product of this length is with the method of `which` on top.
fn gain(tuned: &Engine, which: Threshold, len: usize) -> f64 {
    let lopsided = which == Threshold::NttLopsided;
    let squares = matches!(which, Threshold::SplitSquare | Threshold::NttSquare);
    let long_len = if lopsided { LOPSIDED * len } else { len };
    // The lopsided threshold holds in the limit, unless the balanced one is equal to it.
    let also = if lopsided { Threshold::NttMul } else { which };
    let rivals = [len, len + 1]
        .map(|limbs| (tuned.clone().with_threshold(which, limbs)).with_threshold(also, limbs));
    let mut random = Random::new(len as u64);
    let (a, b, mut out) = (
        random.limbs(long_len),
        random.limbs(len),
        vec![0; long_len + len],
    );
    let race = Race::run(2, ROUNDS, SAMPLE, &mut random, |rival, calls| {
        for _ in 0..calls {
            let done = match squares {
                true => rivals[rival].square_into(black_box(&mut out), &a),
                false => rivals[rival].mul_into(black_box(&mut out), &a, &b),
            };
            done.expect("the output has the product's length");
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
