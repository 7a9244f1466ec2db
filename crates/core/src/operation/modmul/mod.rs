//! `modmul`: `a * b mod m`.

mod cases;
mod check;
mod quotient;

pub(super) use self::cases::{batches, hard_moduli, hard_residues, run_cases, setting, staggered};
pub(super) use self::check::{Check, judge_each};
use crate::operation::description::{Computes, Description, Domain, Input, Keys, Options};
use crate::operation::pattern::Pattern;
use crate::random::Random;
use crate::{Batch, Error, Pair, Problem, limb};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct ModMul {
    pub bits: u64,
    /// Without it, each operation of a batch has a seeded odd number of `bits` bits.
    pub modulus: Option<Vec<u64>>,
    pub batch: u64,
}

impl ModMul {
    pub(super) fn moduli(&self, seed: u64) -> Vec<Vec<u64>> {
        let mut random = Random::new(seed ^ self.bits);
        let mut seeded = || odd(random.bits(self.bits));
        (0..self.batch)
            .map(|_| self.modulus.clone().unwrap_or_else(&mut seeded))
            .collect()
    }

    pub(super) fn to_batch(&self, seed: u64) -> Result<Batch, Error> {
        match &self.modulus {
            Some(modulus) => Batch::sharing(modulus.clone(), self.batch as usize),
            None => Batch::new(self.moduli(seed)),
        }
    }

    pub(super) fn residue(
        &self,
        modulus: &[u64],
        pattern: Pattern,
        random: &mut Random,
    ) -> Vec<u64> {
        if pattern == Pattern::Ones {
            return largest_residue(modulus);
        }
        // It has as many bits as the modulus, so it is below twice that.
        let mut x = pattern.integer(self.bits, random);
        if limb::compare(&x, modulus).is_ge() {
            limb::sub_assign(&mut x, modulus);
        }
        x
    }
}

pub(crate) fn odd(mut x: Vec<u64>) -> Vec<u64> {
    x[0] |= 1;
    x
}

pub(crate) fn largest_residue(modulus: &[u64]) -> Vec<u64> {
    let mut largest = modulus.to_vec();
    limb::sub_limb(&mut largest, 1);
    largest
}

/// The bits of a number, without leading zeros.
pub fn bit_length(x: &[u64]) -> u64 {
    let x = limb::trimmed(x);
    64 * x.len() as u64 - u64::from(x.last().map_or(0, |top| top.leading_zeros()))
}

impl Description for ModMul {
    const DOMAIN: Domain = Domain::Residues;
    const COMPUTES: Computes = Computes::Product;
    const KEYS: &[&str] = &["bits", "modulus"];
    const OPTIONS: &[&str] = &["batch"];

    fn read<K: Keys>(keys: &K) -> Result<Vec<Self>, K::Error> {
        let batch = keys.count("batch", Batch::MAX_COUNT as u64)?.unwrap_or(1);
        if keys.has("modulus") {
            if keys.has("bits") {
                return Err(keys.invalid("bits", "cannot stand beside `modulus`, which sets them"));
            }
            let modulus = keys.modulus("modulus")?;
            return Ok(vec![Self {
                bits: bit_length(&modulus),
                modulus: Some(modulus),
                batch,
            }]);
        }
        let size = |bits| match bits {
            1 => Err(keys.invalid(
                "bits",
                "is 1, but a modulus must be at least 2, which has 2 bits",
            )),
            _ => Ok(Self {
                bits,
                modulus: None,
                batch,
            }),
        };
        keys.sizes("bits")?.into_iter().map(size).collect()
    }

    fn bits(&self) -> [u64; 2] {
        [self.bits; 2]
    }

    fn options(&self) -> Options {
        Options {
            batch: (self.batch > 1).then_some(self.batch),
            ..Options::default()
        }
    }

    fn limbs(&self) -> [u64; 2] {
        [self.result_limbs(); 2]
    }

    fn result_limbs(&self) -> u64 {
        self.batch * self.bits.div_ceil(64)
    }

    fn quadratic_work(&self) -> u64 {
        self.result_limbs().saturating_mul(self.bits.div_ceil(64))
    }

    fn quarter(&mut self) {
        (self.bits, self.modulus) = (self.bits.div_ceil(4).max(2), None);
    }

    fn problem(&self, seed: u64) -> Result<Problem, Error> {
        match self.batch {
            1 => Ok(Problem::ModMul(self.moduli(seed).remove(0))),
            _ => self.to_batch(seed).map(Problem::ModMulBatch),
        }
    }

    fn pair(&self, seed: u64, patterns: [Pattern; 2], random: &mut Random) -> Pair {
        Batch::join(self.moduli(seed).iter().map(|modulus| {
            let [a, b] = patterns.map(|pattern| self.residue(modulus, pattern, random));
            Pair::new(a, b)
        }))
    }

    fn inputs(&self, seed: u64, Pair { a, b }: Pair) -> Vec<(String, Input)> {
        let count = self.batch as usize;
        let operands = a.chunks(a.len() / count).zip(b.chunks(b.len() / count));
        let mut inputs = Vec::new();
        for (index, ((a, b), m)) in operands.zip(self.moduli(seed)).enumerate() {
            let suffix = if count > 1 {
                format!("_{index}")
            } else {
                String::new()
            };
            let parts = [("a", a), ("b", b), ("m", &m)];
            inputs.extend(
                parts.map(|(name, x)| (format!("{name}{suffix}"), Input::Integer(x.into()))),
            );
        }
        inputs
    }
}
