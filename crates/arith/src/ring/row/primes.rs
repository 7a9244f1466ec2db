//! The fixed primes of the ring products, and how many a sum needs.

/// A prime `2^bits - gap`, with the roots for every `n`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct FixedPrime {
    pub(super) bits: u32,
    pub(super) gap: u32,
}

impl FixedPrime {
    const fn new(bits: u32, steps: u32) -> Self {
        let gap = (steps << 21) - 1;
        Self { bits, gap }
    }

    pub(super) fn get(self) -> u64 {
        (1 << self.bits) - u64::from(self.gap)
    }
}

const SMALL: [FixedPrime; 4] = [
    FixedPrime::new(49, 22),
    FixedPrime::new(49, 28),
    FixedPrime::new(49, 40),
    FixedPrime::new(49, 65),
];

/// Each takes a little longer than a small one, and saves a whole prime where one bit is lacking.
const LARGE: [FixedPrime; 2] = [FixedPrime::new(50, 29), FixedPrime::new(50, 36)];

pub(super) const MAX_PRIMES: usize = SMALL.len();

/// From the cheapest. The primes of each sum to less than 2^51, as `conversion` needs.
const SETS: [&[FixedPrime]; 8] = [
    &[SMALL[0]],
    &[LARGE[0]],
    &[SMALL[0], SMALL[1]],
    &[SMALL[0], LARGE[0]],
    &LARGE,
    &[SMALL[0], SMALL[1], SMALL[2]],
    &[SMALL[0], SMALL[1], LARGE[0]],
    &SMALL,
];

/// The cheapest set that holds a sum of `products` products of factors up to these sizes.
pub(super) fn holding(products: usize, [a, b]: [u64; 2]) -> &'static [FixedPrime] {
    // The margin covers the roundings here and those of `conversion`.
    let span = (2.0 + 1e-9) * products as f64 * a as f64 * b as f64;
    let holds = |set: &&[FixedPrime]| set.iter().map(|p| p.get() as f64).product::<f64>() > span;
    SETS.into_iter().find(holds).unwrap_or(&SMALL)
}

#[cfg(test)]
mod tests {
    use mulbench_base::Ring;
    use num_bigint::BigUint;

    use super::*;
    use crate::PolynomialOptions;
    use crate::transform::modulus::Modulus;

    #[test]
    fn the_primes_have_every_property_that_the_conversions_assume() {
        for set in SETS {
            assert!(set.iter().map(|p| p.get()).sum::<u64>() < 1 << 51);
            for p in set {
                let modulus = Modulus::prime(p.get().into()).expect("a prime");
                assert!(modulus.two_adicity() > Ring::MAX_DEGREE.ilog2());
                let folded = (1 << (p.bits - 1)) + (u64::from(p.gap) << (63 - p.bits));
                assert!(folded < p.get());
            }
        }
    }

    #[test]
    fn the_chosen_primes_hold_every_sum_up_to_the_longest() {
        let longest = Ring::MAX_DEGREE * PolynomialOptions::MAX_TERMS;
        for products in (0..=longest.ilog2()).flat_map(|k| [1 << k, 3 << k >> 2 | 1]) {
            for (a, b) in
                (0..64).flat_map(|k| [(1 << k, 1 << k), (1 << k, 1 << 63), (1 << k, 3 << 61)])
            {
                let set = holding(products, [a, b]);
                let product: BigUint = set.iter().map(|p| BigUint::from(p.get())).product();
                let span = BigUint::from(2 * products) * a * b;
                assert!(&span + (&span >> 40) < product, "{products} of {a} x {b}");
            }
        }
    }

    #[test]
    fn the_external_product_of_tfhe_takes_two_primes() {
        assert_eq!(holding(2 * 2048, [1 << 22, 1 << 63]).len(), 2);
    }
}
