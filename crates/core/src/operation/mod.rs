//! One module for each operation: its config keys, its operands, its check and its conformance
//! cases. This file only dispatches to them. No match here has a wildcard arm, so the compiler
//! points out each place that a new operation needs.

mod description;
mod modmul;
mod mul;
mod pattern;
mod ring_mul;
mod square;

use self::description::Description;
pub use self::description::{Input, Keys};
pub use self::modmul::ModMul;
pub use self::mul::Mul;
pub use self::pattern::Pattern;
pub use self::ring_mul::{MAX_MODULI, RingMul};
pub use self::square::Square;
use crate::conformance::{Failure, Run};
use crate::random::Random;
use crate::{Error, Operation, Pair, Problem, Ring};

/// An operation at one size.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Shape {
    Mul(Mul),
    Square(Square),
    ModMul(ModMul),
    RingMul(RingMul),
}

/// Evaluates `$body` with the description inside `$shape`.
macro_rules! described {
    ($shape:expr, $inner:ident => $body:expr) => {
        match $shape {
            Shape::Mul($inner) => $body,
            Shape::Square($inner) => $body,
            Shape::ModMul($inner) => $body,
            Shape::RingMul($inner) => $body,
        }
    };
}

impl Shape {
    /// The config keys that give the sizes of `operation`.
    pub fn keys(operation: Operation) -> &'static [&'static str] {
        match operation {
            Operation::Mul => Mul::KEYS,
            Operation::Square => Square::KEYS,
            Operation::ModMul => ModMul::KEYS,
            Operation::RingMul => RingMul::KEYS,
        }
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
        }
    }

    pub fn operation(&self) -> Operation {
        match self {
            Self::Mul(_) => Operation::Mul,
            Self::Square(_) => Operation::Square,
            Self::ModMul(_) => Operation::ModMul,
            Self::RingMul(_) => Operation::RingMul,
        }
    }

    /// The bits of each operand.
    pub fn bits(&self) -> [u64; 2] {
        described!(self, size => size.bits())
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
}

impl<'a> Check<'a> {
    pub(crate) fn new(problem: &'a Problem, seed: u64) -> Self {
        match problem {
            Problem::Mul => Self::Mul(mul::Check::new(seed)),
            Problem::Square => Self::Square(mul::Check::new(seed)),
            Problem::ModMul(modulus) => Self::ModMul(modmul::Check::new(modulus, seed)),
            Problem::RingMul(ring) => Self::RingMul(ring),
        }
    }

    pub(crate) fn judge(&self, pair: &Pair, result: &[u64]) -> Result<(), Error> {
        match self {
            Self::Mul(check) => check.judge(&pair.a, &pair.b, result),
            Self::Square(check) => check.judge(&pair.a, &pair.a, result),
            Self::ModMul(check) => check.judge(pair, result),
            Self::RingMul(ring) => ring_mul::judge(ring, pair, result),
        }
    }
}

pub(crate) fn run_cases(operation: Operation, run: &mut Run) -> Result<(), Failure> {
    match operation {
        Operation::Mul => mul::run_cases(run),
        Operation::Square => square::run_cases(run),
        Operation::ModMul => modmul::run_cases(run),
        Operation::RingMul => ring_mul::run_cases(run),
    }
}
