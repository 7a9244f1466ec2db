//! `ring-dot`: fresh polynomials times a prepared matrix of keys.

mod cases;
mod check;

pub(super) use self::cases::run_cases;
pub(super) use self::check::judge;
use crate::operation::description::{Computes, Description, Domain, Input, Keys, Options};
use crate::operation::pattern::Pattern;
use crate::operation::ring_mul::{RingMul, named_row};
use crate::random::Random;
use crate::{Dot, Error, Pair, Problem};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct RingDot {
    pub ring: RingMul,
    pub terms: u64,
    pub outputs: u64,
    pub digit_bits: Option<u64>,
}

impl RingDot {
    fn polynomials(&self, count: u64, pattern: Pattern, random: &mut Random) -> Vec<u64> {
        let mut residues = Vec::with_capacity((count * self.ring.result_limbs()) as usize);
        for &q in (0..count).flat_map(|_| &self.ring.moduli) {
            // Scaling a limb is uniform enough, and a division for each of 2^28 residues is slow.
            let scaled = |_| ((u128::from(pattern.limb(random)) * q) >> 64) as u64;
            residues.extend((0..self.ring.degree).map(scaled));
        }
        residues
    }

    fn keys(&self, seed: u64) -> Vec<u64> {
        let random = &mut Random::new(seed ^ self.ring.degree);
        self.polynomials(self.terms * self.outputs, Pattern::Random, random)
    }

    /// Names each row of each polynomial.
    fn rows(&self, name: impl Fn(u64) -> String, residues: &[u64]) -> Vec<(String, Input)> {
        let labels = (0..).flat_map(|index| self.ring.moduli.iter().map(move |q| (index, q)));
        let rows = labels.zip(residues.chunks(self.ring.degree as usize));
        rows.map(|((index, &q), row)| named_row(&name(index), q, row))
            .collect()
    }
}

/// The pair of `terms` polynomials of `n` signed digits, each with a row for each modulus.
fn digit_terms(terms: usize, n: usize, moduli: &[u128], mut digit: impl FnMut() -> i64) -> Pair {
    let mut residues = Vec::new();
    for _ in 0..terms {
        let digits: Vec<_> = (0..n).map(|_| digit()).collect();
        for &q in moduli {
            // Modulo 2^64, which `q` does not exceed, a negative digit's residue is `digit + q`.
            let residue = |&x: &i64| (x as u64).wrapping_add(if x < 0 { q as u64 } else { 0 });
            residues.extend(digits.iter().map(residue));
        }
    }
    Pair::new(residues, Vec::new())
}

impl Description for RingDot {
    const DOMAIN: Domain = Domain::Polynomials;
    const COMPUTES: Computes = Computes::SumsOfProducts;
    const KEYS: &[&str] = RingMul::KEYS;
    const OPTIONS: &[&str] = &["terms", "outputs", "digit_bits"];

    fn read<K: Keys>(keys: &K) -> Result<Vec<Self>, K::Error> {
        let terms = keys.count("terms", Dot::MAX_TERMS as u64)?.unwrap_or(1);
        let outputs = keys.count("outputs", Dot::MAX_OUTPUTS as u64)?.unwrap_or(1);
        let digit_bits = keys.count("digit_bits", 64)?;
        let size = |ring: RingMul| {
            let invalid = |key| move |fault| keys.invalid(key, &format!("is not valid: {fault}"));
            Dot::key_residues(ring.result_limbs(), terms, outputs).map_err(invalid("degree"))?;
            if let Some(bits) = digit_bits {
                let moduli = ring.moduli.iter().copied();
                mulbench_base::check_digit_bits(bits, moduli)
                    .map_err(|fault| invalid("digit_bits")(fault.to_string()))?;
            }
            Ok(Self {
                ring,
                terms,
                outputs,
                digit_bits,
            })
        };
        RingMul::read(keys)?.into_iter().map(size).collect()
    }

    fn bits(&self) -> [u64; 2] {
        self.ring.bits()
    }

    fn options(&self) -> Options {
        Options {
            terms: Some(self.terms),
            outputs: Some(self.outputs),
            digit_bits: self.digit_bits,
            ..Options::default()
        }
    }

    /// The keys count as the second operand, though all pairs share them.
    fn limbs(&self) -> [u64; 2] {
        [1, self.outputs].map(|each| each * self.terms * self.ring.result_limbs())
    }

    fn result_limbs(&self) -> u64 {
        self.outputs * self.ring.result_limbs()
    }

    fn quadratic_work(&self) -> u64 {
        self.ring
            .quadratic_work()
            .saturating_mul(self.terms * self.outputs)
    }

    fn ring(&self) -> Option<(u64, &[u128])> {
        self.ring.ring()
    }

    fn quarter(&mut self) {
        self.ring.quarter();
    }

    fn problem(&self, seed: u64) -> Result<Problem, Error> {
        let (terms, outputs) = (self.terms as usize, self.outputs as usize);
        let dot = Dot::new(self.ring.to_ring()?, terms, outputs, self.keys(seed))?;
        Ok(Problem::RingDot(match self.digit_bits {
            Some(bits) => dot.with_digit_bits(bits as u32)?,
            None => dot,
        }))
    }

    fn pair(&self, _seed: u64, [pattern, _]: [Pattern; 2], random: &mut Random) -> Pair {
        let Some(bits) = self.digit_bits else {
            return Pair::new(self.polynomials(self.terms, pattern, random), Vec::new());
        };
        // A limb of ones gives the largest digit, and one of zeros the smallest.
        let digit = || (pattern.limb(random) ^ 1 << 63) as i64 >> (64 - bits);
        let (terms, n) = (self.terms as usize, self.ring.degree as usize);
        digit_terms(terms, n, &self.ring.moduli, digit)
    }

    fn inputs(&self, seed: u64, pair: Pair) -> Vec<(String, Input)> {
        let key = |index| format!("key_({},{})", index / self.outputs, index % self.outputs);
        [
            self.rows(|term| format!("a_{term}"), &pair.a),
            self.rows(key, &self.keys(seed)),
        ]
        .concat()
    }
}
