//! `square`: `a * a`. It is checked as the product of `a` and `a`.

use crate::check::Checker;
use crate::conformance::{Failure, Run};
use crate::operation::description::{Computes, Description, Domain, Input, Keys};
use crate::operation::mul::cases::{DENSE, balanced_lengths, block_patterns, direct, kinds};
use crate::operation::pattern::Pattern;
use crate::random::Random;
use crate::{Error, Multiplier, Pair, Problem};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Square {
    pub bits: u64,
}

impl Description for Square {
    const DOMAIN: Domain = Domain::Integers;
    const COMPUTES: Computes = Computes::Product;
    const KEYS: &[&str] = &["bits"];

    fn read<K: Keys>(keys: &K) -> Result<Vec<Self>, K::Error> {
        Ok(keys
            .sizes("bits")?
            .into_iter()
            .map(|bits| Self { bits })
            .collect())
    }

    fn bits(&self) -> [u64; 2] {
        [self.bits; 2]
    }

    fn result_limbs(&self) -> u64 {
        self.limbs().iter().sum()
    }

    fn quarter(&mut self) {
        self.bits = self.bits.div_ceil(4);
    }

    fn problem(&self, _seed: u64) -> Result<Problem, Error> {
        Ok(Problem::Square)
    }

    fn pair(&self, _seed: u64, patterns: [Pattern; 2], random: &mut Random) -> Pair {
        let [a, ignored] = patterns.map(|pattern| pattern.integer(self.bits, random));
        Pair::new(a, ignored)
    }

    fn inputs(&self, _seed: u64, pair: Pair) -> Vec<(String, Input)> {
        vec![("a".into(), Input::Integer(pair.a))]
    }
}

pub(crate) fn run_cases(run: &mut Run) -> Result<(), Failure> {
    let checker = Checker::new(&Problem::Square, run.suite.seed);
    let square = |m: &dyn Multiplier, pair: &Pair, out: &mut [u64], scratch: &mut [u64]| {
        m.square(out, &pair.a, scratch);
    };
    for len in balanced_lengths(run.suite) {
        let mut cases = Vec::new();
        for kind in kinds(len, len) {
            let a = kind.operand(len, &mut run.random);
            // A different second operand shows up a trial that does not ignore it.
            cases.push((kind.name().to_owned(), Pair::new(a, vec![1; len])));
        }
        let setting = format!("{len} limbs");
        for (name, pair) in &cases {
            let case = || format!("{name}, {setting}");
            direct(run, &checker, case, pair, |m, out, scratch| {
                square(m, pair, out, scratch)
            })?;
        }
        if len > DENSE {
            cases.truncate(1);
        }
        run.trial(&Problem::Square, &setting, cases)?;
    }
    block_patterns(run, &checker, square)
}
