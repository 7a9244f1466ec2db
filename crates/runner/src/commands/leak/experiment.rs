//! Times single calls on fixed and on random operands, in shuffled order.

use std::time::{Duration, Instant};

use mulbench_core::random::Random;
use mulbench_core::{Algorithm, Error, Pair, Problem, limb};

use super::welch::Sample;

/// A batch of operands stays within the first-level cache if it can.
const BATCH_BITS: u64 = 64 << 10;
const MIN_BATCH: u64 = 8;

/// The value of both operands in the fixed class.
#[derive(Clone, Copy, Debug, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Fixed {
    /// Shows short cuts on zero limbs, and branches on signs and carries
    Zero,
    /// Shows carries that travel
    Ones,
    /// One random pair, whose branches the CPU can learn
    Random,
    /// m - 1, modulo 2^N - 1 unless --modulus is given. There a Montgomery form is a rotation of
    /// the bits, so it too is all ones but one, whatever the algorithm's digits
    Carries,
}

pub(super) struct Experiment<'a> {
    pub(super) algorithm: &'a Algorithm,
    pub(super) problem: Problem,
    pub(super) bits: u64,
    /// The operations in one call.
    pub(super) count: usize,
    pub(super) modulus: Option<Vec<u64>>,
    pub(super) random: Random,
    /// What the trials say of themselves.
    pub(super) constant_time: Option<bool>,
}

impl Experiment<'_> {
    /// A bound on the memory of a batch, in the algorithm's own form too, and of its scratch.
    pub(super) fn bytes(bits: u64) -> u64 {
        bits / 8 * (4 * MIN_BATCH + 16)
    }

    /// Takes `count` samples, or as many as fit in `limit`.
    pub(super) fn run(
        &mut self,
        fixed: Fixed,
        count: usize,
        limit: Duration,
    ) -> Result<Vec<Sample>, Error> {
        let fixed = Pair::new(self.fixed_operand(fixed), self.fixed_operand(fixed));
        let start = Instant::now();
        let mut samples = Vec::with_capacity(count);
        while samples.len() < count && start.elapsed() < limit {
            let (classes, pairs) = self.batch(&fixed);
            let mut trial = self.algorithm.trial(&self.problem, &pairs)?;
            self.constant_time = trial.constant_time();
            // The first call on fresh buffers is slow whatever its class.
            trial.compute(pairs.len() - 1);
            let mut times = vec![Duration::ZERO; pairs.len()];
            for (pair, time) in times.iter_mut().enumerate() {
                let before = Instant::now();
                trial.compute(pair);
                *time = before.elapsed();
            }
            // The classes are read only now, so that the timed loop cannot depend on them.
            let sample = |(time, fixed): (Duration, bool)| Sample {
                nanoseconds: time.as_nanos() as u64,
                fixed,
            };
            samples.extend(times.into_iter().zip(classes).map(sample));
        }
        samples.truncate(count);
        Ok(samples)
    }

    /// Both classes are allocated and written alike, so that only their values differ.
    fn batch(&mut self, fixed: &Pair) -> (Vec<bool>, Vec<Pair>) {
        let len = (BATCH_BITS / self.bits / self.count as u64).clamp(MIN_BATCH, 256) & !1;
        let mut classes: Vec<bool> = (0..len).map(|i| i % 2 == 0).collect();
        self.random.shuffle(&mut classes);
        let mut operand = |is_fixed: bool, fixed: &[u64]| {
            let mut x = self.random_operand();
            for (x, &fixed) in x.iter_mut().zip(fixed) {
                *x = std::hint::select_unpredictable(is_fixed, fixed, *x);
            }
            x
        };
        let pair =
            |&is_fixed: &bool| Pair::new(operand(is_fixed, &fixed.a), operand(is_fixed, &fixed.b));
        let pairs = classes.iter().map(pair).collect();
        (classes, pairs)
    }

    fn fixed_operand(&mut self, fixed: Fixed) -> Vec<u64> {
        let len = self.bits.div_ceil(64) as usize;
        let one = match (fixed, self.modulus.clone()) {
            (Fixed::Zero, _) => vec![0; len],
            (Fixed::Carries, Some(mut largest)) => {
                limb::sub_limb(&mut largest, 1);
                largest
            }
            (Fixed::Ones | Fixed::Carries, _) => self.within_range(vec![u64::MAX; len]),
            (Fixed::Random, _) => return self.random_operand(),
        };
        one.repeat(self.count)
    }

    fn random_operand(&mut self) -> Vec<u64> {
        let mut operands = Vec::new();
        for _ in 0..self.count {
            let limbs = self.random.limbs(self.bits.div_ceil(64) as usize);
            operands.extend(self.within_range(limbs));
        }
        operands
    }

    /// Cuts `x` to the size, or to a bit less, which is below any modulus of that size.
    fn within_range(&self, mut x: Vec<u64>) -> Vec<u64> {
        let modular = self.modulus.is_some();
        if let Some(top) = x.last_mut() {
            *top = *top >> (self.bits.wrapping_neg() % 64) >> u32::from(modular);
        }
        x
    }
}
