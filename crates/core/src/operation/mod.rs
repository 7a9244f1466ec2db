//! One module for each operation: its config keys, its operands, its check and its conformance
//! cases. This file only dispatches to them. No match here has a wildcard arm, so the compiler
//! points out each place that a new operation needs.

#![deny(
    clippy::wildcard_enum_match_arm,
    clippy::match_wildcard_for_single_variants
)]

mod description;
mod modexp;
mod modmul;
mod mul;
mod pattern;
mod ring_dot;
mod ring_mul;
mod square;
mod stand_in;

use self::description::Description;
pub use self::description::{Computes, Domain, Input, Keys, Options};
pub use self::modexp::ModExp;
pub use self::modmul::{ModMul, bit_length};
pub(crate) use self::modmul::{largest_residue, odd};
pub use self::mul::Mul;
pub use self::pattern::Pattern;
pub use self::ring_dot::RingDot;
pub use self::ring_mul::{MAX_MODULI, RingMul};
pub use self::square::Square;
pub use self::stand_in::stand_in;
use crate::conformance::{Failure, Run};
use crate::random::Random;
use crate::{Batch, Dot, Error, Operation, Pair, Problem, Ring};

/// An operation at one size.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Shape {
    Mul(Mul),
    Square(Square),
    ModMul(ModMul),
    RingMul(RingMul),
    ModExp(ModExp),
    RingDot(RingDot),
}

/// Evaluates `$body` with the description inside `$shape`.
macro_rules! described {
    ($shape:expr, $inner:ident => $body:expr) => {
        match $shape {
            Shape::Mul($inner) => $body,
            Shape::Square($inner) => $body,
            Shape::ModMul($inner) => $body,
            Shape::RingMul($inner) => $body,
            Shape::ModExp($inner) => $body,
            Shape::RingDot($inner) => $body,
        }
    };
}

/// The constant `$fact` in the description of `$operation`.
macro_rules! fact {
    ($operation:expr, $fact:ident) => {
        match $operation {
            Operation::Mul => Mul::$fact,
            Operation::Square => Square::$fact,
            Operation::ModMul => ModMul::$fact,
            Operation::RingMul => RingMul::$fact,
            Operation::ModExp => ModExp::$fact,
            Operation::RingDot => RingDot::$fact,
        }
    };
}

impl Domain {
    pub fn of(operation: Operation) -> Self {
        fact!(operation, DOMAIN)
    }
}

impl Computes {
    pub fn of(operation: Operation) -> Self {
        fact!(operation, COMPUTES)
    }
}

impl Shape {
    /// The config keys that give the sizes of `operation`, and its other keys.
    pub fn keys(operation: Operation) -> [&'static [&'static str]; 2] {
        [fact!(operation, KEYS), fact!(operation, OPTIONS)]
    }

    /// The sizes that a workload or a named set asks for.
    pub fn read<K: Keys>(operation: Operation, keys: &K) -> Result<Vec<Self>, K::Error> {
        fn read<D: Description, K: Keys>(
            keys: &K,
            wrap: fn(D) -> Shape,
        ) -> Result<Vec<Shape>, K::Error> {
            Ok(D::read(keys)?.into_iter().map(wrap).collect())
        }
        match operation {
            Operation::Mul => read(keys, Self::Mul),
            Operation::Square => read(keys, Self::Square),
            Operation::ModMul => read(keys, Self::ModMul),
            Operation::RingMul => read(keys, Self::RingMul),
            Operation::ModExp => read(keys, Self::ModExp),
            Operation::RingDot => read(keys, Self::RingDot),
        }
    }

    pub fn operation(&self) -> Operation {
        match self {
            Self::Mul(_) => Operation::Mul,
            Self::Square(_) => Operation::Square,
            Self::ModMul(_) => Operation::ModMul,
            Self::RingMul(_) => Operation::RingMul,
            Self::ModExp(_) => Operation::ModExp,
            Self::RingDot(_) => Operation::RingDot,
        }
    }

    /// The bits of each operand.
    pub fn bits(&self) -> [u64; 2] {
        described!(self, size => size.bits())
    }

    pub fn options(&self) -> Options {
        described!(self, size => size.options())
    }

    /// The degree and the moduli, for an operation on polynomials.
    pub fn ring(&self) -> Option<(u64, &[u128])> {
        described!(self, size => size.ring())
    }

    /// The size as a config gives it: the degree, or the bits of the first operand.
    pub fn scale(&self) -> u64 {
        self.ring().map_or(self.bits()[0], |(degree, _)| degree)
    }

    /// A scale of this kind of shape, in words.
    pub fn describe(&self, scale: u64) -> String {
        match self.ring() {
            Some(_) => format!("n = {scale}"),
            None => format!("{scale} bits"),
        }
    }

    pub fn pair_bytes(&self) -> u64 {
        8 * described!(self, size => size.limbs()).iter().sum::<u64>()
    }

    pub fn result_bytes(&self) -> u64 {
        8 * described!(self, size => size.result_limbs())
    }

    /// The word products that the schoolbook method would take.
    pub fn quadratic_work(&self) -> u64 {
        described!(self, size => size.quadratic_work())
    }

    /// The quadratic work of a power, whose bytes say little of its time. Other operations have 0.
    pub fn power_work(&self) -> u64 {
        match Computes::of(self.operation()) {
            Computes::Power => self.quadratic_work(),
            Computes::Product | Computes::SumsOfProducts => 0,
        }
    }

    /// The same kind of product on operands a quarter as long.
    pub fn quartered(&self) -> Self {
        let mut shape = self.clone();
        described!(&mut shape, size => size.quarter());
        shape
    }

    /// Whether the two differ in scale alone, so that one's time says something of the other's.
    pub fn resembles(&self, other: &Self) -> bool {
        let balance = |shape: &Self| shape.bits()[0] as f64 / shape.bits()[1] as f64;
        let [moduli, others] = [self, other].map(|shape| shape.ring().map(|(_, moduli)| moduli));
        self.operation() == other.operation()
            && moduli == others
            && self.options() == other.options()
            && (0.8..=1.25).contains(&(balance(self) / balance(other)))
    }

    /// The operation's parameters. Those that the config leaves open are drawn from `seed`.
    pub fn problem(&self, seed: u64) -> Result<Problem, Error> {
        described!(self, size => size.problem(seed))
    }

    /// Draws a pair for the problem of `seed`.
    pub fn pair(&self, seed: u64, patterns: [Pattern; 2], random: &mut Random) -> Pair {
        described!(self, size => size.pair(seed, patterns, random))
    }

    /// All that it takes to repeat a product by hand, with the name of each part.
    pub fn inputs(&self, seed: u64, pair: Pair) -> Vec<(String, Input)> {
        described!(self, size => size.inputs(seed, pair))
    }
}

/// An operation's check, prepared for one problem.
#[derive(Clone, Debug)]
pub(crate) enum Check<'a> {
    Mul(mul::Check),
    Square(mul::Check),
    ModMul(modmul::Check<'a>),
    RingMul(&'a Ring),
    /// With the check of each modulus.
    ModMulBatch(&'a Batch, Vec<modmul::Check<'a>>),
    ModExp(&'a Batch),
    /// With the seed.
    RingDot(&'a Dot, u64),
}

impl<'a> Check<'a> {
    pub(crate) fn new(problem: &'a Problem, seed: u64) -> Self {
        match problem {
            Problem::Mul => Self::Mul(mul::Check::new(seed)),
            Problem::Square => Self::Square(mul::Check::new(seed)),
            Problem::ModMul(modulus) => Self::ModMul(modmul::Check::new(modulus, seed)),
            Problem::RingMul(ring) => Self::RingMul(ring),
            Problem::ModMulBatch(batch) => {
                let distinct = batch.shared_modulus().map_or(batch.count(), |_| 1);
                let moduli = batch.moduli().take(distinct);
                Self::ModMulBatch(batch, moduli.map(|m| modmul::Check::new(m, seed)).collect())
            }
            Problem::ModExp(batch, _) => Self::ModExp(batch),
            Problem::RingDot(dot) => Self::RingDot(dot, seed),
        }
    }

    /// The largest error of a coefficient, which is 0 unless there is a `bound` to keep within.
    pub(crate) fn judge(
        &self,
        pair: &Pair,
        result: &[u64],
        bound: Option<u32>,
    ) -> Result<u64, Error> {
        match self {
            Self::Mul(check) => check.judge(&pair.a, &pair.b, result)?,
            Self::Square(check) => check.judge(&pair.a, &pair.a, result)?,
            Self::ModMul(check) => check.judge(pair, result)?,
            Self::ModMulBatch(batch, checks) => {
                modmul::judge_each(batch, pair, result, |index, pair, result| {
                    checks[index % checks.len()].judge(pair, result)
                })?
            }
            Self::ModExp(batch) => modexp::judge(batch, pair, result)?,
            Self::RingMul(ring) => return ring_mul::judge(ring, pair, result, bound),
            Self::RingDot(dot, seed) => return ring_dot::judge(dot, *seed, pair, result, bound),
        }
        Ok(0)
    }
}

pub(crate) fn run_cases(operation: Operation, run: &mut Run) -> Result<(), Failure> {
    match operation {
        Operation::Mul => mul::run_cases(run),
        Operation::Square => square::run_cases(run),
        Operation::ModMul => modmul::run_cases(run),
        Operation::RingMul => ring_mul::run_cases(run),
        Operation::ModExp => modexp::run_cases(run),
        Operation::RingDot => ring_dot::run_cases(run),
    }
}
