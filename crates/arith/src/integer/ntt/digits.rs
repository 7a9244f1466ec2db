//! Cuts a number into the coefficients of a polynomial.

use core::hint::black_box;

/// The bits of a coefficient. Narrower ones keep a longer product below the three primes' product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DigitWidth {
    Limb,
    Sixty,
}

/// Sixteen 60-bit digits fill fifteen limbs.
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
            Self::Sixty => unpack(staging.as_chunks_mut().0, number, self.limbs(first)),
        }
        staging
    }
}

/// Fills `limbs` from 60-bit digits. Its shifts become vector code in a kernel.
#[inline(always)]
pub(crate) fn pack(limbs: &mut [u64; PACKED_LIMBS], digits: &[u64; PACKED_DIGITS]) {
    for i in 0..PACKED_LIMBS {
        limbs[i] = digits[i] >> (4 * i) | digits[i + 1] << (60 - 4 * i);
    }
}

/// Fills `digits` from the limbs of `number` from `start` on.
#[inline(always)]
fn unpack(digits: &mut [[u64; PACKED_DIGITS]], number: &[u64], start: usize) {
    // Shifts that are not constants keep every lane alike, and so in vectors.
    let shifts: &[[u64; PACKED_DIGITS]; 2] = black_box(
        &const {
            let (mut shifts, mut i) = ([[0; PACKED_DIGITS]; 2], 0);
            while i < PACKED_DIGITS {
                (shifts[0][i], shifts[1][i]) = (63 - 4 * i as u64, 4 * i as u64);
                i += 1;
            }
            shifts
        },
    );
    for (group, digits) in digits.iter_mut().enumerate() {
        // Digit i starts in limb i of the window, which has one limb to spare at either end.
        let below = (start + group * PACKED_LIMBS).wrapping_sub(1);
        let padded;
        let window = match number.get(below..).and_then(<[_]>::first_chunk) {
            Some(window) => window,
            None => {
                padded = padded_window(number, below);
                &padded
            }
        };
        *digits = {
            let mut digits = [0; PACKED_DIGITS];
            for i in 0..PACKED_DIGITS {
                let low = (window[i] >> 1).wrapping_shr(shifts[0][i] as u32);
                digits[i] = (low | window[i + 1].wrapping_shl(shifts[1][i] as u32)) & LOW_60;
            }
            digits
        };
    }
}

#[cold]
fn padded_window(number: &[u64], first: usize) -> [u64; PACKED_DIGITS + 1] {
    core::array::from_fn(|i| number.get(first.wrapping_add(i)).copied().unwrap_or(0))
}

#[cfg(test)]
mod tests {
    use mulbench_base::limb;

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
    fn narrow_digits_pack_back_to_their_number_from_any_start_and_at_any_end() {
        for len in 1..=62 {
            let number = mulbench_core::random::Random::new(len as u64).limbs(len);
            for first in [0, 16, 32] {
                let staging = &mut [u64::MAX; 48];
                let digits = DigitWidth::Sixty.run(&number, first, staging);
                assert!(digits.iter().all(|&digit| digit <= LOW_60));
                let mut limbs = [[0; PACKED_LIMBS]; 3];
                for (limbs, digits) in limbs.iter_mut().zip(digits.as_chunks().0) {
                    pack(limbs, digits);
                }
                let mut expected = number.get(first / 16 * 15..).unwrap_or_default().to_vec();
                expected.resize(45, 0);
                assert_eq!(limbs.as_flattened(), expected, "{len} from {first}");
            }
        }
    }

    #[test]
    fn no_coefficient_can_reach_the_product_of_the_primes() {
        for (width, largest) in [(DigitWidth::Limb, u64::MAX), (DigitWidth::Sixty, LOW_60)] {
            let terms = width.digits(width.longest_exact_factor()) as u64;
            let exact = |terms| {
                limb::compare(&product(&[terms, largest, largest]), &product(&PRIMES)).is_lt()
            };
            assert!(exact(terms), "{width:?}");
            assert!(!exact(terms + terms / 1000), "{width:?} stops early");
        }
    }
}
