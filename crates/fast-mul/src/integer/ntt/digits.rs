//! Cuts a number into the coefficients of a polynomial.

/// The bits of a coefficient. Narrower ones keep a longer product below the three primes' product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DigitWidth {
    Limb,
    Sixty,
}

/// This many 60-bit digits are one limb fewer.
const PACKED_DIGITS: usize = 16;
const PACKED_LIMBS: usize = 15;
const LOW_60: u64 = (1 << 60) - 1;

/// The most digits that [`DigitWidth::run`] gives at once.
pub(crate) const MAX_RUN: usize = 512;
static ZEROS: [u64; MAX_RUN] = [0; MAX_RUN];

impl DigitWidth {
    /// The widest digits that are exact when the shorter factor has `len` limbs.
    pub(crate) fn exact_for(len: usize) -> Self {
        if len <= Self::Limb.longest_exact_factor() {
            Self::Limb
        } else {
            Self::Sixty
        }
    }

    /// In limbs. A coefficient of the product sums one digit product for each of its digits, and
    /// the primes' product is a little under 2^147.
    pub(crate) const fn longest_exact_factor(self) -> usize {
        match self {
            Self::Limb => (1 << 19) - (1 << 5),
            Self::Sixty => ((1 << 27) - (1 << 13)) / PACKED_DIGITS * PACKED_LIMBS,
        }
    }

    /// The digits that hold `limbs` limbs.
    pub(crate) fn digits(self, limbs: usize) -> usize {
        match self {
            Self::Limb => limbs,
            Self::Sixty => limbs + limbs.div_ceil(PACKED_LIMBS),
        }
    }

    /// The limbs that `digits` digits hold, for a multiple of [`PACKED_DIGITS`].
    pub(crate) fn limbs(self, digits: usize) -> usize {
        match self {
            Self::Limb => digits,
            Self::Sixty => digits / PACKED_DIGITS * PACKED_LIMBS,
        }
    }

    /// As many digits of `number` as `staging` holds, from digit `first` on. They are borrowed from
    /// `number` where it has them as they are.
    #[inline(always)]
    pub(crate) fn run<'a>(
        self,
        number: &'a [u64],
        first: usize,
        staging: &'a mut [u64],
    ) -> &'a [u64] {
        let limbs = number.get(self.limbs(first)..).unwrap_or_default();
        match self {
            _ if limbs.is_empty() => return &ZEROS[..staging.len()],
            Self::Limb if limbs.len() >= staging.len() => return &limbs[..staging.len()],
            Self::Limb => {
                let (digits, zeros) = staging.split_at_mut(limbs.len());
                digits.copy_from_slice(limbs);
                zeros.fill(0);
            }
            Self::Sixty => unpack_all(staging.as_chunks_mut().0, limbs),
        }
        staging
    }
}

/// Fills `limbs` from 60-bit digits.
#[inline(never)]
pub(crate) fn pack(limbs: &mut [u64], digits: &[u64]) {
    let packed = |digits: &[u64; PACKED_DIGITS]| -> [u64; PACKED_LIMBS] {
        std::array::from_fn(|i| digits[i] >> (4 * i) | digits[i + 1] << (60 - 4 * i))
    };
    let ((whole, last), digits) = (limbs.as_chunks_mut(), digits.as_chunks().0);
    for (limbs, digits) in whole.iter_mut().zip(digits) {
        *limbs = packed(digits);
    }
    if let Some(digits) = digits.get(whole.len()) {
        last.copy_from_slice(&packed(digits)[..last.len()]);
    }
}

// Inlined among AVX-512 code, this becomes gathers and scatters, and three times slower.
#[inline(never)]
fn unpack_all(digits: &mut [[u64; PACKED_DIGITS]], limbs: &[u64]) {
    let (whole, last) = limbs.as_chunks();
    let (full, rest) = digits.split_at_mut(whole.len().min(digits.len()));
    for (digits, limbs) in full.iter_mut().zip(whole) {
        unpack(digits, limbs);
    }
    if let Some((partial, zeros)) = rest.split_first_mut() {
        let mut padded = [0; PACKED_LIMBS];
        padded[..last.len()].copy_from_slice(last);
        unpack(partial, &padded);
        zeros.fill([0; PACKED_DIGITS]);
    }
}

#[inline(always)]
fn unpack(digits: &mut [u64; PACKED_DIGITS], limbs: &[u64; PACKED_LIMBS]) {
    // Digit i starts in byte 7.5 i, so one unaligned word holds it.
    let bytes: &[u8] = bytemuck::cast_slice(limbs);
    for (i, digit) in digits.iter_mut().enumerate() {
        *digit = if cfg!(target_endian = "little") {
            bytemuck::pod_read_unaligned::<u64>(&bytes[60 * i / 8..][..8]) >> (60 * i % 8)
        } else {
            let pair = [i.saturating_sub(1), i.min(PACKED_LIMBS - 1)].map(|i| u128::from(limbs[i]));
            ((pair[1] << 64 | pair[0]) >> (64 - 4 * i)) as u64
        } & LOW_60;
    }
}

#[cfg(test)]
mod tests {
    use mulbench_core::limb;

    use super::*;
    use crate::transform::primes::PRIMES;

    fn product(factors: &[u64]) -> Vec<u64> {
        factors.iter().fold(vec![1], |number, &factor| {
            let mut product = vec![0; number.len()];
            let carry = limb::add_mul_limb(&mut product, &number, factor);
            product.push(carry);
            product
        })
    }

    #[test]
    fn no_coefficient_can_reach_the_product_of_the_primes() {
        for (width, largest) in [(DigitWidth::Limb, u64::MAX), (DigitWidth::Sixty, LOW_60)] {
            let terms = width.digits(width.longest_exact_factor()) as u64;
            let exact = |terms| {
                limb::compare(&product(&[terms, largest, largest]), &product(&PRIMES[..3])).is_lt()
            };
            assert!(exact(terms), "{width:?}");
            assert!(!exact(terms + terms / 1000), "{width:?} stops early");
        }
    }
}
