//! Arithmetic modulo one odd word, and a primality test.

/// Montgomery arithmetic modulo an odd `p`, with `R = 2^64`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    pub(crate) p: u64,
    p_inverse: u64,
    r_squared: u64,
}

impl Field {
    pub(crate) fn new(p: u64) -> Self {
        let r = (1u128 << 64) % u128::from(p);
        Self {
            p,
            p_inverse: word_inverse(p),
            r_squared: (r * r % u128::from(p)) as u64,
        }
    }

    /// `x * y / R`, fully reduced. One factor must be below `p`.
    #[inline]
    pub(crate) fn mul(self, x: u64, y: u64) -> u64 {
        let (low, high) = x.carrying_mul(y, 0);
        let (_, multiple) = low.wrapping_mul(self.p_inverse).carrying_mul(self.p, 0);
        self.sub(high, multiple)
    }

    #[inline]
    pub(crate) fn add(self, x: u64, y: u64) -> u64 {
        self.sub(x, self.p - y)
    }

    #[inline]
    pub(crate) fn sub(self, x: u64, y: u64) -> u64 {
        let (difference, borrow) = x.overflowing_sub(y);
        difference.wrapping_add(std::hint::select_unpredictable(borrow, self.p, 0))
    }

    /// `x * R`: the Montgomery form of any word.
    #[inline]
    pub(crate) fn enter(self, x: u64) -> u64 {
        self.mul(x, self.r_squared)
    }

    /// A power, with `base` and the result in Montgomery form.
    pub(crate) fn pow(self, base: u64, exponent: u64) -> u64 {
        let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        bits.fold(self.enter(1), |power, bit| {
            let square = self.mul(power, power);
            match exponent >> bit & 1 {
                0 => square,
                _ => self.mul(square, base),
            }
        })
    }

    /// The Montgomery form of `1 / x`, for a prime `p`.
    pub(crate) fn reciprocal(self, x: u64) -> u64 {
        self.pow(self.enter(x), self.p - 2)
    }
}

/// `1 / x` modulo 2^64, for odd `x`. Contestants use `limb::inverse`, so the checker does not.
pub(crate) fn word_inverse(x: u64) -> u64 {
    // `x` is its own inverse modulo 8, and each Newton step doubles the right bits.
    (0..5).fold(x, |y, _| {
        y.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(y)))
    })
}

/// Miller and Rabin's test. The first twelve primes as bases decide every 64-bit number.
pub(crate) fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let field = Field::new(n);
    let (one, minus_one) = (field.enter(1), field.enter(n - 1));
    let twos = (n - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let x = field.pow(field.enter(base), (n - 1) >> twos);
        let squares = std::iter::successors(Some(x), |&x| Some(field.mul(x, x)));
        x == one || squares.take(twos as usize).any(|x| x == minus_one)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division_and_sees_through_pseudoprimes() {
        for n in 0..3000u64 {
            let by_division = n >= 2 && (2..n).all(|d| n % d != 0);
            assert_eq!(is_prime(n), by_division, "{n}");
        }
        assert!(is_prime(u64::MAX - 58));
        assert!(!is_prime(151 * 751 * 28351));
        assert!(!is_prime(149_491 * 747_451 * 34_233_211));
    }
}
