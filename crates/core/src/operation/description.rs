//! What each operation tells a sweep, and what it may ask of a config.

use crate::operation::pattern::Pattern;
use crate::random::Random;
use crate::{Error, Pair, Problem, WordModulus};

/// One size of one operation. The defaults are those of a product of two integers.
pub(crate) trait Description: Sized {
    const DOMAIN: Domain;
    const COMPUTES: Computes;
    /// The config keys that give its sizes.
    const KEYS: &[&str];
    /// The other config keys. A named set that lacks one takes it from its workload.
    const OPTIONS: &[&str] = &[];

    /// The sizes that a workload or a named set asks for.
    fn read<K: Keys>(keys: &K) -> Result<Vec<Self>, K::Error>;

    /// The bits of each operand.
    fn bits(&self) -> [u64; 2];

    fn options(&self) -> Options {
        Options::default()
    }

    /// The limbs of each operand.
    fn limbs(&self) -> [u64; 2] {
        self.bits().map(|bits| bits.div_ceil(64))
    }

    fn result_limbs(&self) -> u64 {
        self.limbs().iter().sum()
    }

    /// The word products that the schoolbook method would take.
    fn quadratic_work(&self) -> u64 {
        let [a, b] = self.limbs();
        a.saturating_mul(b)
    }

    /// The degree and the moduli, for an operation on polynomials.
    fn ring(&self) -> Option<(u64, &[u128])> {
        None
    }

    /// Makes the operands a quarter as long.
    fn quarter(&mut self);

    /// The operation's parameters. Those that the config leaves open are drawn from `seed`.
    fn problem(&self, seed: u64) -> Result<Problem, Error>;

    /// Draws a pair for the problem of `seed`.
    fn pair(&self, seed: u64, patterns: [Pattern; 2], random: &mut Random) -> Pair;

    /// All that it takes to repeat a product by hand, with the name of each part.
    fn inputs(&self, seed: u64, pair: Pair) -> Vec<(String, Input)>;
}

/// What an operation's operands and results are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Domain {
    Integers,
    /// Integers below a modulus.
    Residues,
    Polynomials,
}

/// What an operation makes of its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Computes {
    Product,
    /// The second operand is the exponent.
    Power,
    SumsOfProducts,
}

/// What tells apart two sizes of one operation whose operands are alike.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// The operations in one call, if there are several.
    pub batch: Option<u64>,
    pub terms: Option<u64>,
    pub outputs: Option<u64>,
    pub digit_bits: Option<u64>,
}

/// An operand or a parameter, in the form that the command line reads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    Integer(Vec<u64>),
    Coefficients(Vec<u64>),
}

/// The table of a config that holds a size. A key that is asked for and missing is an error.
pub trait Keys {
    /// A fault in the config, with its line.
    type Error;

    fn has(&self, key: &str) -> bool;

    fn size(&self, key: &str) -> Result<u64, Self::Error>;

    /// A number from 1 to `most`, if the key is there.
    fn count(&self, key: &str, most: u64) -> Result<Option<u64>, Self::Error>;

    /// The limbs of a number that is not negative, without leading zeros.
    fn exponent(&self, key: &str) -> Result<Vec<u64>, Self::Error>;

    /// Any mix of sizes and ranges, rising and each once.
    fn sizes(&self, key: &str) -> Result<Vec<u64>, Self::Error>;

    /// Sizes as they are listed, repeats included.
    fn size_list(&self, key: &str) -> Result<Vec<u64>, Self::Error>;

    /// The limbs of a number that is at least 2, without leading zeros.
    fn modulus(&self, key: &str) -> Result<Vec<u64>, Self::Error>;

    fn word_moduli(&self, key: &str) -> Result<Vec<WordModulus>, Self::Error>;

    /// The error for `key`. `fault` completes a sentence about it.
    fn invalid(&self, key: &str, fault: &str) -> Self::Error;
}
