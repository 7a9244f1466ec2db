//! Times single calls on fixed and on random operands, in shuffled order.

use std::time::{Duration, Instant};

use super::welch::TimedCall;
use crate::operation::{ModExp, Pattern, largest_residue, odd};
use crate::random::Random;
use crate::{Algorithm, Batch, Error, Operation, Pair, Problem};

/// The operands of a round stay within the first-level cache if they can.
const ROUND_BITS: u64 = 64 << 10;
const MIN_ROUND_CALLS: u64 = 8;

/// The value of both operands in the fixed class.
#[derive(Clone, Copy, Debug)]
pub enum Fixed {
    Zero,
    Ones,
    Random,
    /// `m - 1`, where `m` is `2^bits - 1` unless it is given.
    Carries,
}

pub struct Experiment {
    problem: Problem,
    bits: u64,
    /// The operations in one call.
    batch: usize,
    modulus: Option<Vec<u64>>,
    fixed: Fixed,
    random: Random,
    /// Whether the trials that were run say that they are constant-time.
    pub constant_time: Option<bool>,
}

impl Experiment {
    /// The operations that [`new`](Self::new) accepts.
    pub const OPERATIONS: [Operation; 4] = [
        Operation::Mul,
        Operation::Square,
        Operation::ModMul,
        Operation::ModExp,
    ];

    /// `batch` and `given_modulus`, which has `bits` bits, serve only the modular operations.
    pub fn new(
        operation: Operation,
        bits: u64,
        batch: usize,
        given_modulus: Option<&[u64]>,
        fixed: Fixed,
        seed: u64,
    ) -> Result<Self, Error> {
        let (mut random, mut modulus) = (Random::new(seed), None);
        let mut choose_modulus = || {
            let seeded = || seeded_modulus(bits, fixed, &mut random);
            let chosen = given_modulus.map_or_else(seeded, |given| Ok(given.to_vec()))?;
            Ok::<_, Error>(modulus.insert(chosen).clone())
        };
        let problem = match operation {
            Operation::Mul => Problem::Mul,
            Operation::Square => Problem::Square,
            Operation::ModMul if batch == 1 => Problem::ModMul(choose_modulus()?),
            Operation::ModMul => Problem::ModMulBatch(Batch::sharing(choose_modulus()?, batch)?),
            Operation::ModExp => {
                ModExp::check_work(bits, bits, batch as u64).map_err(Error::Invalid)?;
                Problem::ModExp(Batch::sharing(choose_modulus()?, batch)?, bits as usize)
            }
            Operation::RingMul | Operation::RingDot => {
                return Err(Error::Invalid(format!("{operation} has no test for leaks")));
            }
        };
        Ok(Self {
            problem,
            bits,
            batch,
            modulus,
            fixed,
            random,
            constant_time: None,
        })
    }

    pub fn is_modular(&self) -> bool {
        self.modulus.is_some()
    }

    /// A bound on the memory of the samples, and of a round's operands and scratch in the
    /// algorithm's own form too. A call has `bits` bits in each operand.
    pub fn bytes(bits: u64, samples: u64) -> u64 {
        bits / 8 * (4 * MIN_ROUND_CALLS + 16) + samples * size_of::<TimedCall>() as u64
    }

    /// Takes `count` samples, or as many as fit in `limit`.
    pub fn run(
        &mut self,
        algorithm: &Algorithm,
        count: usize,
        limit: Duration,
    ) -> Result<Vec<TimedCall>, Error> {
        let fixed = Pair::new(self.fixed_operand(), self.fixed_operand());
        let start = Instant::now();
        let mut samples = Vec::with_capacity(count);
        while samples.len() < count && start.elapsed() < limit {
            let (classes, pairs) = self.draw_round(&fixed);
            let mut trial = algorithm.trial(&self.problem, &pairs)?;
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
            let sample = |(time, fixed): (Duration, bool)| TimedCall {
                nanoseconds: time.as_nanos() as u64,
                fixed,
            };
            samples.extend(times.into_iter().zip(classes).map(sample));
        }
        samples.truncate(count);
        Ok(samples)
    }

    /// Both classes are allocated and written alike, so that only their values differ.
    fn draw_round(&mut self, fixed: &Pair) -> (Vec<bool>, Vec<Pair>) {
        let len = (ROUND_BITS / self.bits / self.batch as u64).clamp(MIN_ROUND_CALLS, 256) & !1;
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

    fn fixed_operand(&mut self) -> Vec<u64> {
        let len = self.bits.div_ceil(64) as usize;
        let one = match (self.fixed, &self.modulus) {
            (Fixed::Zero, _) => vec![0; len],
            (Fixed::Carries, Some(modulus)) => largest_residue(modulus),
            (Fixed::Ones | Fixed::Carries, _) => self.within_range(vec![u64::MAX; len]),
            (Fixed::Random, _) => return self.random_operand(),
        };
        one.repeat(self.batch)
    }

    fn random_operand(&mut self) -> Vec<u64> {
        let mut operands = Vec::new();
        for _ in 0..self.batch {
            let limbs = self.random.limbs(self.bits.div_ceil(64) as usize);
            operands.extend(self.within_range(limbs));
        }
        operands
    }

    /// Cuts `x` to the size, or to a bit less, which is below any modulus of that size.
    fn within_range(&self, mut x: Vec<u64>) -> Vec<u64> {
        if let Some(top) = x.last_mut() {
            *top = *top >> (self.bits.wrapping_neg() % 64) >> u32::from(self.is_modular());
        }
        x
    }
}

/// An odd number of exactly `bits` bits.
fn seeded_modulus(bits: u64, fixed: Fixed, random: &mut Random) -> Result<Vec<u64>, Error> {
    if bits < 2 {
        return Err(Error::Invalid("a modulus has at least 2 bits".into()));
    }
    let pattern = match fixed {
        Fixed::Carries => Pattern::Ones,
        Fixed::Zero | Fixed::Ones | Fixed::Random => Pattern::Random,
    };
    Ok(odd(pattern.integer(bits, random)))
}
