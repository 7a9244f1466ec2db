//! Scalar arithmetic modulo a transform prime, for constants and tables.

use mulbench_base::WordModulus;

/// Barrett's method serves the moduli below `2^BARRETT_BITS`.
const BARRETT_BITS: u32 = 62;

/// An odd modulus.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulus {
    p: u64,
    /// `2^(shift + 64) / p`, where `shift` is two less than the bits of `p`.
    reciprocal: u64,
    shift: u32,
}

impl Modulus {
    pub(crate) fn new(p: u64) -> Self {
        debug_assert!(p % 2 == 1 && p > 1);
        let shift = p.ilog2() - 1;
        Self {
            p,
            reciprocal: ((1 << (shift + 64)) / u128::from(p)) as u64,
            shift,
        }
    }

    /// `p`, if it is an odd prime.
    pub(crate) fn prime(p: u128) -> Option<Self> {
        (p % 2 == 1 && WordModulus::new(p).is_ok_and(WordModulus::is_prime))
            .then(|| Self::new(p as u64))
    }

    pub(crate) fn get(self) -> u64 {
        self.p
    }

    /// `x y mod p`, for `x, y < p`.
    #[inline]
    pub(crate) fn mul(self, x: u64, y: u64) -> u64 {
        let product = u128::from(x) * u128::from(y);
        if self.p >> BARRETT_BITS != 0 {
            return (product % u128::from(self.p)) as u64;
        }
        // Barrett's quotient loses less than 1/2 to the shift and 1 to the reciprocal.
        let quotient = ((product >> (self.shift % 64)) as u64)
            .carrying_mul(self.reciprocal, 0)
            .1;
        let r = (product as u64).wrapping_sub(quotient.wrapping_mul(self.p));
        let r = r.min(r.wrapping_sub(self.p));
        r.min(r.wrapping_sub(self.p))
    }

    pub(crate) fn pow(self, base: u64, exponent: u64) -> u64 {
        let base = base % self.p;
        (0..u64::BITS - exponent.leading_zeros())
            .rev()
            .fold(1, |power, bit| {
                let square = self.mul(power, power);
                if exponent >> bit & 1 == 1 {
                    self.mul(square, base)
                } else {
                    square
                }
            })
    }

    /// `1/x mod p`, for a prime `p`.
    pub(crate) fn inverse(self, x: u64) -> u64 {
        self.pow(x, self.p - 2)
    }

    /// The largest `k` such that `2^k` divides `p - 1`.
    pub(crate) fn two_adicity(self) -> u32 {
        (self.p - 1).trailing_zeros()
    }

    /// A root of unity of order exactly `2^two_adicity`, for a prime `p`.
    pub(crate) fn two_adic_root(self) -> u64 {
        let mut non_square = 2;
        while self.pow(non_square, self.p / 2) == 1 {
            non_square += 1;
        }
        self.pow(non_square, self.p >> self.two_adicity())
    }
}

#[cfg(test)]
mod tests {
    use mulbench_core::random::Random;

    use super::*;

    #[test]
    fn products_match_wide_division() {
        let mut random = Random::new(1);
        for p in [
            3,
            3329,
            (1 << 49) - 1,
            (1 << 61) + 1,
            (1 << BARRETT_BITS) - 1,
            u64::MAX,
        ] {
            let mut values = vec![0, 1, p / 2, p - 2, p - 1];
            values.extend((0..100).map(|_| random.up_to(p - 1)));
            for (&x, &y) in values
                .iter()
                .flat_map(|x| values.iter().map(move |y| (x, y)))
            {
                let expected = u128::from(x) * u128::from(y) % u128::from(p);
                assert_eq!(u128::from(Modulus::new(p).mul(x, y)), expected);
            }
        }
    }

    #[test]
    fn primality_matches_trial_division_and_rejects_strong_pseudoprimes() {
        for n in 3..5000 {
            let expected = (2..n).all(|d| n % d != 0);
            assert_eq!(Modulus::prime(n).is_some(), expected, "{n}");
        }
        for pseudoprime in [3_215_031_751, 2_152_302_898_747, 341_550_071_728_321] {
            assert!(Modulus::prime(pseudoprime).is_none());
        }
    }
}
