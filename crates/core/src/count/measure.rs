//! Runs an algorithm with the counters on, and checks its product.

use super::digits::Digits;
use super::tally::{Counts, Tally};
use crate::Multiplier;
use crate::random::Random;

/// The longest operands that [`measure`] takes. A quadratic count at this length can take minutes.
pub const MAX_DIGITS: usize = 1 << 17;

/// The two largest primes below 2^63. A wrong product passes only if both divide its error.
const CHECK_PRIMES: [u128; 2] = [(1 << 63) - 25, (1 << 63) - 165];

/// Why there are no counts.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CountError {
    /// The length is out of range.
    #[error("the number of digits is {0}, but must be from 1 to {MAX_DIGITS}")]
    Length(usize),
    /// The digit width is out of range.
    #[error("the digit width is {0} bits, but must be from 1 to 64")]
    Width(u32),
    /// The algorithm of this name has no counters.
    #[error("`{0}` does not count its operations")]
    NotCounted(String),
    /// The algorithm of this name gave a wrong product.
    #[error("`{0}` gave a wrong product")]
    WrongProduct(String),
}

/// Counts the work of one product of two seeded random numbers, each `len` digits of `digit_bits`
/// bits, and checks the product.
pub fn measure(
    multiplier: &dyn Multiplier,
    len: usize,
    digit_bits: u32,
    seed: u64,
) -> Result<Counts, CountError> {
    if !(1..=MAX_DIGITS).contains(&len) {
        return Err(CountError::Length(len));
    }
    if !(1..=u64::BITS).contains(&digit_bits) {
        return Err(CountError::Width(digit_bits));
    }
    let mut random = Random::new(seed);
    let mut operand = || Vec::from_iter((0..len).map(|_| random.limb() >> (64 - digit_bits)));
    run(multiplier, digit_bits, &operand(), &operand())
}

/// Checks an algorithm's counted products on hard operands, short and of unequal lengths too, at
/// digit widths from 1 bit to 64. It is for tests, beside the conformance suite.
pub fn check(multiplier: &dyn Multiplier) -> Result<(), CountError> {
    let mut random = Random::new(0);
    let lengths = (1..=34).map(|n| (n, n));
    for (a_len, b_len) in lengths.chain([(1, 9), (23, 2), (7, 40), (50, 31), (81, 81)]) {
        for bits in [1, 2, 3, 7, 32, 33, 63, 64] {
            let max = u64::MAX >> (64 - bits);
            let digit_sets: [&[u64]; 4] =
                [&[max], &[0, max], &[0, 0, 0, 1], &[1, max / 3, max - 1]];
            for set in digit_sets {
                let mut digit = |_| set[random.up_to(set.len() as u64 - 1) as usize];
                let [a, b] = [a_len, b_len].map(|len| Vec::from_iter((0..len).map(&mut digit)));
                run(multiplier, bits, &a, &b)?;
            }
        }
    }
    Ok(())
}

fn run(
    multiplier: &dyn Multiplier,
    digit_bits: u32,
    a: &[u64],
    b: &[u64],
) -> Result<Counts, CountError> {
    let tally = Tally::default();
    let digits = Digits::counting(&tally, digit_bits);
    let product = multiplier
        .counted_product(digits, a, b)
        .ok_or_else(|| CountError::NotCounted(multiplier.info().name))?;

    let congruent = |prime: u128| {
        let fold = |rest: u128, &digit: &u64| ((rest << digit_bits) + u128::from(digit)) % prime;
        let residue = |x: &[u64]| x.iter().rev().fold(0, fold);
        residue(a) * residue(b) % prime == residue(&product)
    };
    let carried = product.iter().all(|&digit| digit <= digits.max_digit());
    if carried && CHECK_PRIMES.into_iter().all(congruent) {
        Ok(tally.into_counts())
    } else {
        Err(CountError::WrongProduct(multiplier.info().name))
    }
}
