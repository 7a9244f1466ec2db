//! `mul`: `a * b`.

pub(super) mod cases;
mod check;

pub(super) use self::cases::run_cases;
pub(super) use self::check::Check;
use crate::operation::description::{Computes, Description, Domain, Input, Keys};
use crate::operation::pattern::Pattern;
use crate::random::Random;
use crate::{Error, Pair, Problem};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Mul {
    pub bits: u64,
    pub other_bits: u64,
}

impl Description for Mul {
    const DOMAIN: Domain = Domain::Integers;
    const COMPUTES: Computes = Computes::Product;
    const KEYS: &[&str] = &["bits", "other_bits"];

    fn read<K: Keys>(keys: &K) -> Result<Vec<Self>, K::Error> {
        let other = keys.has("other_bits").then(|| keys.size("other_bits"));
        let other = other.transpose()?;
        let size = |bits| Self {
            bits,
            other_bits: other.unwrap_or(bits),
        };
        Ok(keys.sizes("bits")?.into_iter().map(size).collect())
    }

    fn bits(&self) -> [u64; 2] {
        [self.bits, self.other_bits]
    }

    fn quarter(&mut self) {
        [self.bits, self.other_bits] = self.bits().map(|bits| bits.div_ceil(4));
    }

    fn problem(&self, _seed: u64) -> Result<Problem, Error> {
        Ok(Problem::Mul)
    }

    fn pair(&self, _seed: u64, [a, b]: [Pattern; 2], random: &mut Random) -> Pair {
        Pair::new(
            a.integer(self.bits, random),
            b.integer(self.other_bits, random),
        )
    }

    fn inputs(&self, _seed: u64, Pair { a, b }: Pair) -> Vec<(String, Input)> {
        vec![
            ("a".into(), Input::Integer(a)),
            ("b".into(), Input::Integer(b)),
        ]
    }
}
