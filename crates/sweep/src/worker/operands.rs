//! Seeded operands, which every worker makes for itself and which are the same in all of them.

use mulbench_core::operation::{Input, Pattern, Shape};
use mulbench_core::random::Random;
use mulbench_core::{Error, Pair, Problem};
use serde::{Deserialize, Serialize};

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
    /// and only two once a product or a power has far more branches than a predictor can learn.
    pub fn timed_count(&self) -> usize {
        match self.shape.pair_bytes() {
            bytes if bytes > 1 << 20 || self.shape.power_work() > 1 << 20 => 2,
            bytes => ((16 << 10) / bytes).clamp(4, 128) as usize,
        }
    }

    pub fn count(&self) -> usize {
        self.timed_count() + usize::from(self.with_hard_pairs) * HARD_PAIRS.len()
    }

    pub fn problem(&self) -> Result<Problem, Error> {
        self.shape.problem(self.seed)
    }

    /// Random numbers of this seed, size and batch. Each pair has the stream of its own number.
    pub fn stream(&self, number: u64) -> Random {
        let parts = [self.shape.scale(), self.batch.into(), number];
        let mix = |seed, part| Random::new(seed).limb() ^ part;
        Random::new(parts.into_iter().fold(self.seed, mix))
    }

    /// Pair number `index`, for the result of [`problem`](Self::problem).
    pub fn pair(&self, index: usize) -> Pair {
        let random = &mut self.stream(index as u64);
        let hard = index.checked_sub(self.timed_count());
        let patterns = hard.map_or([self.pattern; 2], |hard| HARD_PAIRS[hard]);
        self.shape.pair(self.seed, patterns, random)
    }

    /// All that it takes to repeat the product of pair number `index` by hand.
    pub fn inputs(&self, index: usize) -> Vec<(String, Input)> {
        self.shape.inputs(self.seed, self.pair(index))
    }
}

#[cfg(test)]
mod tests {
    use mulbench_core::limb;
    use mulbench_core::operation::{ModMul, Mul, RingMul, Square};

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
        let pairs = (0..operands.count()).map(|index| operands.pair(index));
        (problem.clone(), pairs.collect())
    }

    #[test]
    fn integers_have_exactly_their_bits() {
        let width = |x: &[u64]| 64 * x.len() as u64 - u64::from(x[x.len() - 1].leading_zeros());
        for (bits, other_bits) in [(1, 64), (254, 65), (4096, 2698)] {
            for Pair { a, b, .. } in pairs(Shape::Mul(Mul { bits, other_bits }), 1, 0).1 {
                assert_eq!((width(&a), width(&b)), (bits, other_bits));
            }
        }
    }

    #[test]
    fn the_seed_and_the_batch_alone_decide_the_pairs() {
        let draw = |seed, batch| pairs(Shape::Square(Square { bits: 256 }), seed, batch).1;
        assert_eq!(draw(1, 0), draw(1, 0));
        assert_ne!(draw(1, 0)[0], draw(1, 0)[1]);
        assert_ne!(draw(1, 0)[0], draw(1, 1)[0]);
        assert_ne!(draw(1, 0)[0], draw(2, 0)[0]);
    }

    #[test]
    fn residues_are_below_an_odd_modulus() {
        for bits in [2, 64, 65, 381] {
            let (problem, pairs) = pairs(
                Shape::ModMul(ModMul {
                    bits,
                    modulus: None,
                    batch: 1,
                }),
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
        let (_, pairs) = pairs(Shape::RingMul(RingMul { degree: 8, moduli }), 1, 0);
        let largest = |row: usize| pairs.iter().flat_map(|p| &p.a[8 * row..][..8]).max();
        assert_eq!((largest(0), largest(1)), (Some(&3328), Some(&u64::MAX)));
    }
}
