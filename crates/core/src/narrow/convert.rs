//! Between 64-bit limbs and 60-bit digits. Fifteen limbs are exactly sixteen digits, so a number is
//! whole groups and one shorter group, and every shift within a group is a constant.

use crate::count::Form;

/// The bits in a digit.
pub const DIGIT_BITS: u32 = 60;

pub(super) const MAX_DIGIT: u64 = (1 << DIGIT_BITS) - 1;
const GROUP_LIMBS: usize = 15;
const GROUP_DIGITS: usize = 16;
/// Each limb of a group starts this many bits further into its digit than the one before.
const SPARE_BITS: usize = (u64::BITS - DIGIT_BITS) as usize;

/// The digits that hold any number of `limbs` limbs.
#[inline]
pub const fn digit_len(limbs: usize) -> usize {
    limbs + limbs.div_ceil(GROUP_LIMBS)
}

/// The most limbs that always fit in `digits` digits.
#[inline]
pub(super) const fn limb_len(digits: usize) -> usize {
    digits - digits.div_ceil(GROUP_DIGITS)
}

/// Calls the copy of `$convert` that is compiled for a last group of `$limbs` limbs.
macro_rules! last_group {
    ($convert:ident($to:expr, $from:expr), $limbs:expr) => {
        last_group!($convert($to, $from), $limbs, 1 2 3 4 5 6 7 8 9 10 11 12 13 14)
    };
    ($convert:ident($to:expr, $from:expr), $limbs:expr, $($len:literal)*) => {
        match $limbs {
            $($len => $convert::<$len>($to, $from),)*
            _ => {}
        }
    };
}

/// Writes the number `limbs` as digits.
///
/// # Panics
///
/// If the length of `digits` is not the [`digit_len`] of that of `limbs`.
pub fn from_limbs(mut digits: &mut [u64], mut limbs: &[u64]) {
    assert_eq!(
        digits.len(),
        digit_len(limbs.len()),
        "wrong number of digits"
    );
    while limbs.len() >= GROUP_LIMBS {
        unpack::<GROUP_LIMBS>(digits, limbs);
        (digits, limbs) = (&mut digits[GROUP_DIGITS..], &limbs[GROUP_LIMBS..]);
    }
    last_group!(unpack(digits, limbs), limbs.len());
}

/// Fills `limbs` with the low bits of the number `digits`. Each digit is below 2^60.
///
/// # Panics
///
/// If the length of `digits` is less than the [`digit_len`] of that of `limbs`.
pub fn to_limbs(mut limbs: &mut [u64], mut digits: &[u64]) {
    assert!(digits.len() >= digit_len(limbs.len()), "too few digits");
    while limbs.len() >= GROUP_LIMBS {
        pack::<GROUP_LIMBS>(limbs, digits);
        (limbs, digits) = (&mut limbs[GROUP_LIMBS..], &digits[GROUP_DIGITS..]);
    }
    last_group!(pack(limbs, digits), limbs.len());
}

#[inline(always)]
fn unpack<const LIMBS: usize>(digits: &mut [u64], limbs: &[u64]) {
    let (digits, limbs) = (&mut digits[..=LIMBS], &limbs[..LIMBS]);
    let mut left_over = 0;
    for i in 0..LIMBS {
        digits[i] = (limbs[i] << (SPARE_BITS * i) | left_over) & MAX_DIGIT;
        left_over = limbs[i] >> (DIGIT_BITS as usize - SPARE_BITS * i);
    }
    digits[LIMBS] = left_over;
}

#[inline(always)]
fn pack<const LIMBS: usize>(limbs: &mut [u64], digits: &[u64]) {
    let (limbs, digits) = (&mut limbs[..LIMBS], &digits[..=LIMBS]);
    for i in 0..LIMBS {
        let shift = SPARE_BITS * i;
        limbs[i] = digits[i] >> shift | digits[i + 1] << (DIGIT_BITS as usize - shift);
    }
}

/// The words that [`through_digits`] keeps for the digits of both operands and of their product.
pub fn conversion_scratch(a_limbs: usize, b_limbs: usize) -> usize {
    2 * (digit_len(a_limbs) + digit_len(b_limbs))
}

/// `out = a * b` on limbs, by `multiply`, which takes the same four arguments on digits.
#[inline(always)]
pub fn through_digits<F: Form>(
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    scratch: &mut [u64],
    multiply: impl FnOnce(&mut [u64], &[u64], &[u64], &mut [u64]),
) {
    let (a_digits, scratch) = scratch.split_at_mut(digit_len(a.len()));
    let (b_digits, scratch) = scratch.split_at_mut(digit_len(b.len()));
    let (product, scratch) = scratch.split_at_mut(a_digits.len() + b_digits.len());
    from_limbs(a_digits, a);
    if F::IS_SQUARE {
        multiply(product, a_digits, a_digits, scratch);
    } else {
        from_limbs(b_digits, b);
        multiply(product, a_digits, b_digits, scratch);
    }
    to_limbs(out, product);
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::*;
    use crate::random::Random;

    #[test]
    fn conversion_keeps_the_value_at_every_length() {
        let value = |digits: &[u64], bits: u32| {
            let shift_in = |high: BigUint, &digit: &u64| (high << bits) + digit;
            digits.iter().rev().fold(BigUint::ZERO, shift_in)
        };
        for len in 0..=47 {
            assert_eq!(digit_len(len), (64 * len).div_ceil(60));
            assert_eq!(limb_len(len), 60 * len / 64);
            for limbs in [Random::new(1).limbs(len), vec![u64::MAX; len]] {
                let (mut digits, mut back) = (vec![u64::MAX; digit_len(len)], vec![7; len]);
                from_limbs(&mut digits, &limbs);
                assert!(digits.iter().all(|&digit| digit <= MAX_DIGIT));
                assert_eq!(value(&digits, DIGIT_BITS), value(&limbs, u64::BITS));
                to_limbs(&mut back, &digits);
                assert_eq!(back, limbs);
            }
        }
    }
}
