//! Seeded operands, which every worker makes for itself and which are the same in all of them.

use mulbench_core::random::Random;
use mulbench_core::{Error, Pair, Problem, Ring, WordModulus, limb};
use serde::{Deserialize, Serialize};

use super::Shape;

/// How the bits of an operand are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Pattern {
    Random,
    /// The largest value.
    Ones,
    /// One set bit in one limb of eight.
    Sparse,
    /// Long runs of zeros and ones, which carries travel through.
    Runs,
}

impl Pattern {
    pub const NAMES: [(&str, Self); 4] = [
        ("random", Self::Random),
        ("ones", Self::Ones),
        ("sparse", Self::Sparse),
        ("runs", Self::Runs),
    ];

    fn limb(self, random: &mut Random) -> u64 {
        let draw = random.limb();
        let shift = draw >> 58;
        match (self, draw % 8) {
            (Self::Random, _) => draw,
            (Self::Ones, _) | (Self::Runs, 0..3) => u64::MAX,
            (Self::Sparse, 0) => 1 << shift,
            (Self::Runs, 3) => u64::MAX << shift,
            (Self::Runs, 4) => u64::MAX >> shift,
            (Self::Sparse | Self::Runs, _) => 0,
        }
    }

    /// A number of exactly `bits` bits.
    fn integer(self, bits: u64, random: &mut Random) -> Vec<u64> {
        let mut limbs: Vec<_> = (0..bits.div_ceil(64)).map(|_| self.limb(random)).collect();
        if let Some(top) = limbs.last_mut() {
            *top = (*top | 1 << 63) >> (bits.wrapping_neg() % 64);
        }
        limbs
    }

    /// A number below `modulus`, which has exactly `bits` bits.
    fn residue(self, bits: u64, modulus: &[u64], random: &mut Random) -> Vec<u64> {
        if self == Self::Ones {
            let mut largest = modulus.to_vec();
            limb::sub_limb(&mut largest, 1);
            return largest;
        }
        let mut limbs = self.integer(bits, random);
        if limb::compare(&limbs, modulus).is_ge() {
            limb::sub_assign(&mut limbs, modulus);
        }
        limbs
    }

    fn polynomial(self, ring: &Ring, random: &mut Random) -> Vec<u64> {
        let mut rows = Vec::with_capacity(ring.degree() * ring.moduli().len());
        for max in ring.moduli().iter().map(|q| q.max_residue()) {
            rows.extend((0..ring.degree()).map(|_| match self {
                Self::Random => random.up_to(max),
                _ => self.limb(random).min(max),
            }));
        }
        rows
    }
}

/// The pairs that follow the timed ones. They are only checked.
const HARD_PAIRS: [[Pattern; 2]; 4] = [
    [Pattern::Ones, Pattern::Ones],
    [Pattern::Ones, Pattern::Random],
    [Pattern::Sparse, Pattern::Sparse],
    [Pattern::Runs, Pattern::Runs],
];

/// The description of a list of pairs.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Operands {
    pub shape: Shape,
    pub pattern: Pattern,
    pub seed: u64,
    /// Each batch of rounds has pairs of its own.
    pub batch: u32,
    pub with_hard_pairs: bool,
}

impl Operands {
    /// The pairs that a timed run rotates through: as many as leave half of a level-1 cache free,
    /// and only two once an operand has far more branches than a predictor can learn.
    pub fn timed_count(&self) -> usize {
        match self.shape.pair_bytes() {
            bytes if bytes > 1 << 20 => 2,
            bytes => ((16 << 10) / bytes).clamp(4, 128) as usize,
        }
    }

    pub fn count(&self) -> usize {
        self.timed_count() + usize::from(self.with_hard_pairs) * HARD_PAIRS.len()
    }

    pub fn problem(&self) -> Result<Problem, Error> {
        Ok(match &self.shape {
            Shape::Mul { .. } => Problem::Mul,
            Shape::Square { .. } => Problem::Square,
            Shape::ModMul { bits, modulus } => {
                Problem::ModMul(modulus.clone().unwrap_or_else(|| {
                    let mut odd = Random::new(self.seed ^ bits).bits(*bits);
                    odd[0] |= 1;
                    odd
                }))
            }
            Shape::Ring { degree, moduli } => {
                let moduli: Result<_, _> = moduli.iter().copied().map(WordModulus::new).collect();
                Problem::RingMul(Ring::new(*degree as usize, moduli?)?)
            }
        })
    }

    /// Random numbers of this seed, size and batch. Each pair has the stream of its own number.
    pub fn stream(&self, number: u64) -> Random {
        let parts = [self.shape.scale(), self.batch.into(), number];
        let mix = |seed, part| Random::new(seed).limb() ^ part;
        Random::new(parts.into_iter().fold(self.seed, mix))
    }

    /// Pair number `index`, for the result of [`problem`](Self::problem).
    pub fn pair(&self, problem: &Problem, index: usize) -> Pair {
        let random = &mut self.stream(index as u64);
        let hard = index.checked_sub(self.timed_count());
        let patterns = hard.map_or([self.pattern; 2], |hard| HARD_PAIRS[hard]);
        let bits = self.shape.bits();
        let [a, b] = [0, 1].map(|side| match problem {
            Problem::ModMul(modulus) => patterns[side].residue(bits[side], modulus, random),
            Problem::RingMul(ring) => patterns[side].polynomial(ring, random),
            _ => patterns[side].integer(bits[side], random),
        });
        Pair::new(a, b)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pairs(shape: Shape, seed: u64, batch: u32) -> (Problem, Vec<Pair>) {
        let operands = Operands {
            shape,
            pattern: Pattern::Random,
            seed,
            batch,
            with_hard_pairs: true,
        };
        let problem = operands.problem().unwrap();
        let pairs = (0..operands.count()).map(|index| operands.pair(&problem, index));
        (problem.clone(), pairs.collect())
    }

    #[test]
    fn integers_have_exactly_their_bits() {
        let width = |x: &[u64]| 64 * x.len() as u64 - u64::from(x[x.len() - 1].leading_zeros());
        for (bits, other_bits) in [(1, 64), (254, 65), (4096, 2698)] {
            for Pair { a, b, .. } in pairs(Shape::Mul { bits, other_bits }, 1, 0).1 {
                assert_eq!((width(&a), width(&b)), (bits, other_bits));
            }
        }
    }

    #[test]
    fn the_seed_and_the_batch_alone_decide_the_pairs() {
        let draw = |seed, batch| pairs(Shape::Square { bits: 256 }, seed, batch).1;
        assert_eq!(draw(1, 0), draw(1, 0));
        assert_ne!(draw(1, 0)[0], draw(1, 0)[1]);
        assert_ne!(draw(1, 0)[0], draw(1, 1)[0]);
        assert_ne!(draw(1, 0)[0], draw(2, 0)[0]);
    }

    #[test]
    fn residues_are_below_an_odd_modulus() {
        for bits in [2, 64, 65, 381] {
            let (problem, pairs) = pairs(
                Shape::ModMul {
                    bits,
                    modulus: None,
                },
                7,
                0,
            );
            let Problem::ModMul(modulus) = problem else {
                panic!("{problem:?}");
            };
            assert_eq!(modulus[0] % 2, 1);
            let mut operands = pairs.iter().flat_map(|pair| [&pair.a, &pair.b]);
            assert!(operands.all(|x| limb::compare(x, &modulus).is_lt()));
        }
    }

    #[test]
    fn coefficients_reach_but_never_pass_the_largest_residue() {
        let moduli = vec![3329, 1 << 64];
        let (_, pairs) = pairs(Shape::Ring { degree: 8, moduli }, 1, 0);
        let largest = |row: usize| pairs.iter().flat_map(|p| &p.a[8 * row..][..8]).max();
        assert_eq!((largest(0), largest(1)), (Some(&3328), Some(&u64::MAX)));
    }
}
