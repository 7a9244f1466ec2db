//! `ring-mul`: the product in `Z_q[X]/(X^n + 1)`, row by row for each modulus.

pub(super) mod cases;
mod check;
mod moduli;

pub(super) use self::cases::run_cases;
pub(super) use self::check::{judge, judge_length, judge_row};
pub use self::moduli::MAX_MODULI;
use crate::operation::description::{Computes, Description, Domain, Input, Keys};
use crate::operation::pattern::Pattern;
use crate::random::Random;
use crate::{Error, Pair, Problem, Ring, WordModulus};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct RingMul {
    pub degree: u64,
    pub moduli: Vec<u128>,
}

impl RingMul {
    pub(super) fn to_ring(&self) -> Result<Ring, Error> {
        let moduli: Result<_, _> = self.moduli.iter().copied().map(WordModulus::new).collect();
        Ring::new(self.degree as usize, moduli?)
    }
}

/// One row of the polynomial `name`, as an input.
pub(super) fn named_row(name: &str, q: u128, row: &[u64]) -> (String, Input) {
    (format!("{name} mod {q}"), Input::Coefficients(row.into()))
}

impl Description for RingMul {
    const DOMAIN: Domain = Domain::Polynomials;
    const COMPUTES: Computes = Computes::Product;
    const KEYS: &[&str] = &["degree", "modulus", "prime_bits"];

    fn read<K: Keys>(keys: &K) -> Result<Vec<Self>, K::Error> {
        let size = |degree: u64| {
            let invalid = |error| keys.invalid("degree", &format!("is not valid: {error}"));
            let n = usize::try_from(degree).unwrap_or(usize::MAX);
            Ring::new(n, vec![WordModulus::NATIVE]).map_err(invalid)?;
            let moduli = moduli::read(keys, degree)?.into_iter();
            let moduli = moduli.map(WordModulus::get).collect();
            Ok(Self { degree, moduli })
        };
        keys.sizes("degree")?.into_iter().map(size).collect()
    }

    fn bits(&self) -> [u64; 2] {
        let residue_bits = self.moduli.iter().map(|q| u64::from((q - 1).ilog2() + 1));
        [self.degree * residue_bits.sum::<u64>(); 2]
    }

    fn limbs(&self) -> [u64; 2] {
        [self.result_limbs(); 2]
    }

    fn result_limbs(&self) -> u64 {
        self.degree * self.moduli.len() as u64
    }

    fn quadratic_work(&self) -> u64 {
        self.result_limbs().saturating_mul(self.degree)
    }

    fn ring(&self) -> Option<(u64, &[u128])> {
        Some((self.degree, &self.moduli))
    }

    fn quarter(&mut self) {
        self.degree = self.degree.div_ceil(4);
    }

    fn problem(&self, _seed: u64) -> Result<Problem, Error> {
        self.to_ring().map(Problem::RingMul)
    }

    fn pair(&self, _seed: u64, patterns: [Pattern; 2], random: &mut Random) -> Pair {
        let [a, b] = patterns.map(|pattern| {
            let mut rows = Vec::with_capacity(self.result_limbs() as usize);
            for max in self.moduli.iter().map(|q| (q - 1) as u64) {
                rows.extend((0..self.degree).map(|_| match pattern {
                    Pattern::Random => random.up_to(max),
                    Pattern::Ones | Pattern::Sparse | Pattern::Runs => {
                        pattern.limb(random).min(max)
                    }
                }));
            }
            rows
        });
        Pair::new(a, b)
    }

    fn inputs(&self, _seed: u64, Pair { a, b }: Pair) -> Vec<(String, Input)> {
        let n = self.degree as usize;
        let rows = self.moduli.iter().zip(a.chunks(n).zip(b.chunks(n)));
        rows.flat_map(|(&q, (a, b))| [named_row("a", q, a), named_row("b", q, b)])
            .collect()
    }
}
