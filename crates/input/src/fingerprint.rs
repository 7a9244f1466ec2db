//! Checks this crate's own long arithmetic by residues, with nothing but the language's `%`.
//!
//! Decimal conversion and powers multiply with `fast`, which is a contestant. A fault in it goes
//! unseen here only if the error is a multiple of both primes.

use std::{array, error, fmt};

/// The largest safe primes below 2^64 and 2^63. The powers of 2 and of 10 do not repeat modulo a
/// safe prime, so a limb or a digit in the wrong place shows too.
const PRIMES: [u128; 2] = [(1 << 64) - 1469, (1 << 63) - 4569];

/// A step on the way from text to a result, or back, failed its check. The input is not at fault.
#[derive(Clone, Copy, Debug)]
pub struct Miscalculation(pub(crate) &'static str);

impl fmt::Display for Miscalculation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} went wrong: the result fails its check by residues. The fault is in mulbench or \
             this machine, not in the input; MULBENCH_BACKEND=portable may avoid it",
            self.0
        )
    }
}

impl error::Error for Miscalculation {}

/// A number modulo each of [`PRIMES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Fingerprint([u128; 2]);

impl Fingerprint {
    pub(crate) fn of_limbs(x: &[u64]) -> Self {
        Self(PRIMES.map(|p| remainder(x, p)))
    }

    /// `digits` are ASCII, the most significant first.
    pub(crate) fn of_decimal(digits: &[u8]) -> Self {
        Self(digits.chunks(18).fold([0; 2], |residues, group| {
            let append = |x: u64, digit: &u8| 10 * x + u64::from(digit - b'0');
            let value = u128::from(group.iter().fold(0, append));
            let scale = u128::from(10u64.pow(group.len() as u32));
            array::from_fn(|i| (residues[i] * scale + value) % PRIMES[i])
        }))
    }

    /// The fingerprint of `self * factor + addend`.
    pub(crate) fn mul_add(self, factor: &[u64], addend: &[u64]) -> Self {
        let [factor, addend] = [factor, addend].map(|x| Self::of_limbs(x).0);
        Self(array::from_fn(|i| {
            (self.0[i] * factor[i] + addend[i]) % PRIMES[i]
        }))
    }

    /// Accepts `limbs`, which came from `step`, if this is their fingerprint.
    pub(crate) fn confirm(self, limbs: &[u64], step: &'static str) -> Result<(), Miscalculation> {
        let agrees = self == Self::of_limbs(limbs);
        agrees.then_some(()).ok_or(Miscalculation(step))
    }
}

/// `x mod q`, for `q` up to 2^64.
pub(crate) fn remainder(x: &[u64], q: u128) -> u128 {
    let limbs = x.iter().rev().skip_while(|&&limb| limb == 0);
    limbs.fold(0, |rest, &limb| (rest << 64 | u128::from(limb)) % q)
}

#[cfg(test)]
mod tests {
    use mulbench_core::WordModulus;

    use super::*;

    #[test]
    fn the_primes_are_safe() {
        for n in PRIMES.into_iter().flat_map(|p| [p, p / 2]) {
            assert!(WordModulus::new(n).unwrap().is_prime(), "{n}");
        }
    }
}
