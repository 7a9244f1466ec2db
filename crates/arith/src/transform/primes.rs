//! The fixed primes of the integer product.

/// The primes are just under `2^FIXED_PRIME_BITS`.
pub(crate) const FIXED_PRIME_BITS: u32 = 49;

/// Each prime is 1 modulo `2^TWO_ADICITY`, which bounds a transform's length.
pub(crate) const TWO_ADICITY: u32 = 28;

/// In rising order, so that a residue of one is a residue of the next. Each is within 2^34 of
/// 2^49, which makes reducing a limb one multiplication.
pub(crate) const PRIMES: [u64; 3] = [below_2_49(41), below_2_49(35), below_2_49(32)];

const fn below_2_49(k: u64) -> u64 {
    (1 << FIXED_PRIME_BITS) - (k << TWO_ADICITY) + 1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::transform::modulus::Modulus;

    #[test]
    fn the_primes_have_every_property_that_the_kernels_assume() {
        assert!(PRIMES.is_sorted_by(|p, q| p < q));
        for p in PRIMES {
            let modulus = Modulus::prime(p.into()).expect("a prime");
            assert!(modulus.two_adicity() >= TWO_ADICITY);
            let (gap, largest_high_part) = ((1 << 49) - p, u64::MAX >> 49);
            assert!(gap < 1 << 34 && (1 << 49) + gap * largest_high_part <= 2 * p);
        }
    }
}
