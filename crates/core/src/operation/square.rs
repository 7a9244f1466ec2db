//! `square`: `a * a`. It is checked as the product of `a` and `a`.

use crate::check::Checker;
use crate::conformance::{Failure, Run};
use crate::operation::description::{Computes, Description, Domain, Input, Keys};
use crate::operation::mul::cases::{
    Call, balanced_lengths, block_patterns, direct_and_in_trial, kinds,
};
use crate::operation::pattern::Pattern;
use crate::random::Random;
use crate::{Error, Pair, Problem};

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
    let square: Call = |m, pair, out, scratch| m.square(out, &pair.a, scratch);
    for len in balanced_lengths(run.suite) {
        let mut cases = Vec::new();
        for kind in kinds(len, len) {
            let a = kind.operand(len, &mut run.random);
            // A different second operand shows up a trial that does not ignore it.
            cases.push((kind.name(), Pair::new(a, vec![1; len])));
        }
        let setting = format!("{len} limbs");
        direct_and_in_trial(run, &Problem::Square, &checker, square, &setting, cases)?;
    }
    block_patterns(run, &checker, square)
}
