//! Exact division by a fixed modulus, from the low end (Hensel's).

use crate::check::field::word_inverse;
use crate::check::natural::{difference, shifted_down};
use crate::check::reference::product;

/// A modulus `2^twos * odd` of `n` limbs, with `1 / odd` modulo `2^(64 n)`.
#[derive(Clone, Debug)]
pub(super) struct ExactDivisor {
    twos: usize,
    inverse: Vec<u64>,
}

impl ExactDivisor {
    pub(super) fn new(modulus: &[u64]) -> Self {
        let zeros = modulus.iter().take_while(|&&limb| limb == 0).count();
        let lowest = modulus.get(zeros).copied().unwrap_or(1);
        let twos = 64 * zeros + lowest.trailing_zeros() as usize;
        let odd = shifted_down(modulus, twos, modulus.len().max(1));
        Self {
            twos,
            inverse: inverse(&odd),
        }
    }

    /// The quotient, if the modulus divides `x` and the quotient has at most its length.
    pub(super) fn quotient(&self, x: &[u64]) -> Vec<u64> {
        let len = self.inverse.len();
        let mut quotient = product(&shifted_down(x, self.twos, len), &self.inverse);
        quotient.truncate(len);
        quotient
    }
}

/// Newton's step: if `odd * y = 1 + e B^h`, then `y - y e B^h` is right to `2h` limbs.
fn inverse(odd: &[u64]) -> Vec<u64> {
    let len = odd.len();
    if len == 1 {
        return vec![word_inverse(odd[0])];
    }
    let half = len.div_ceil(2);
    let mut y = inverse(&odd[..half]);
    let correction = product(&y, &product(odd, &y)[half..len]);
    y.extend(difference(&[], &correction, len - half).0);
    y
}
