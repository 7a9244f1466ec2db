//! Column sums in two words.
//!
//! Sums wrap modulo 2^128 on the way. Every method is an identity in any commutative ring, so only
//! a finished column has to fit. With `X = 2^60`, a column of `n <= 256` products is at most
//! `256 (X - 1)^2`, and the carry into it is below `256 X`. Together they are below `256 X^2`,
//! which is 2^128.

use std::num::Wrapping;

use super::convert::{DIGIT_BITS, MAX_DIGIT};

/// A sum of digit products, modulo 2^128.
pub type Sum = Wrapping<u128>;

/// The most digit products that a finished column may hold.
pub const MAX_COLUMN: usize = 1 << (u128::BITS - 2 * DIGIT_BITS);

/// `x * y`, where both words are signed: a digit, or a sum or difference of digits.
#[inline(always)]
pub fn digit_product(x: u64, y: u64) -> Sum {
    Wrapping((i128::from(x as i64) * i128::from(y as i64)) as u128)
}

/// `sum + x * y`, for signed words.
///
/// The addition is hidden from the compiler, which would otherwise reorder a long sum so that all
/// its products are made first and wait on the stack.
#[inline(always)]
#[allow(unsafe_code)]
pub fn add_product(sum: Sum, x: u64, y: u64) -> Sum {
    #[cfg(target_arch = "x86_64")]
    {
        let (mut sum, product) = (store(sum), store(digit_product(x, y)));
        // SAFETY: two baseline instructions that touch only their registers and the flags.
        unsafe {
            std::arch::asm!(
                "add {low}, {product_low}",
                "adc {high}, {product_high}",
                low = inout(reg) sum[0],
                high = inout(reg) sum[1],
                product_low = in(reg) product[0],
                product_high = in(reg) product[1],
                options(pure, nomem, nostack),
            );
        }
        load(sum)
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        sum + digit_product(x, y)
    }
}

/// Removes the lowest digit of a finished column, leaving the carry to the next one.
#[inline(always)]
pub fn take_digit(sum: &mut Sum) -> u64 {
    let digit = sum.0 as u64 & MAX_DIGIT;
    *sum >>= DIGIT_BITS as usize;
    digit
}

/// A [`Sum`] in scratch, which is aligned only for words. The low word comes first.
pub(super) type Stored = [u64; 2];

#[inline(always)]
pub(super) fn load([low, high]: Stored) -> Sum {
    Wrapping(u128::from(high) << 64 | u128::from(low))
}

#[inline(always)]
pub(super) fn store(sum: Sum) -> Stored {
    [sum.0 as u64, (sum.0 >> 64) as u64]
}
