//! Arithmetic on limbs whose branches and addresses depend only on lengths.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::black_box;

use mulbench_base::limb;
use zeroize::Zeroizing;

/// A number that is wiped when it is dropped.
pub(crate) type Secret = Zeroizing<Vec<u64>>;

/// `x`, in `len` limbs, which is at least as many as it has.
pub(crate) fn padded(x: &[u64], len: usize) -> Secret {
    let mut limbs = Secret::new(vec![0; len]);
    limbs[..x.len()].copy_from_slice(x);
    limbs
}

/// The length in bits of a number whose top limb is not zero. That much of a modulus is public,
/// and the compiler must not answer a question about it by comparing the limb itself.
pub(crate) fn bit_length(x: &[u64]) -> usize {
    let spare_bits = x.last().map_or(0, |top| black_box(top.leading_zeros()));
    64 * x.len() - spare_bits as usize
}

/// All ones or all zeros. The compiler must not know that, or it could branch on which.
#[inline(always)]
pub(crate) fn mask(condition: bool) -> u64 {
    black_box(u64::from(condition).wrapping_neg())
}

/// `x += y`, for `y` no longer than `x`. Returns the carry.
#[inline(always)]
pub(crate) fn add_assign(x: &mut [u64], y: &[u64]) -> bool {
    let (low, high) = x.split_at_mut(y.len());
    let mut carry = false;
    for (x, &y) in low.iter_mut().zip(y) {
        (*x, carry) = x.carrying_add(y, carry);
    }
    for x in high {
        (*x, carry) = x.overflowing_add(carry.into());
    }
    carry
}

/// `x -= y` if the condition holds, for equal lengths.
#[inline(always)]
pub(crate) fn subtract_if(condition: bool, x: &mut [u64], y: &[u64]) {
    let (mask, mut borrow) = (mask(condition), false);
    for (x, &y) in x.iter_mut().zip(y) {
        (*x, borrow) = x.borrowing_sub(y & mask, borrow);
    }
}

/// Reduces a number under twice the modulus, of which `carry` is the top bit.
#[inline(always)]
pub(crate) fn subtract_once(x: &mut [u64], carry: bool, modulus: &[u64]) {
    let borrow = |borrow, (x, &m): (&u64, _)| x.borrowing_sub(m, borrow).1;
    let below = x.iter().zip(modulus).fold(false, borrow);
    subtract_if(carry | !below, x, modulus);
}

/// `x = 2 x mod m`, for `x` under `m`.
pub(crate) fn double(x: &mut [u64], modulus: &[u64]) {
    let mut top_bit = 0;
    for limb in &mut *x {
        (*limb, top_bit) = (*limb << 1 | top_bit, *limb >> 63);
    }
    subtract_once(x, top_bit != 0, modulus);
}

/// `-1/m mod 2^64`.
pub(crate) fn negated_inverse(m: &[u64]) -> u64 {
    limb::inverse(m[0]).wrapping_neg()
}

/// `-1/m mod 2^(64 len)`: the multiples of `m` that clear the limbs of 1, one by one.
#[cfg(any(test, x86_simd))]
pub(crate) fn long_negated_inverse(m: &[u64], len: usize) -> Secret {
    let (mut rest, inverse) = (padded(&[1], len + m.len()), negated_inverse(m));
    let clear = |i: usize| {
        let q = u64::wrapping_mul(rest[i], inverse);
        rest[i + m.len()] = limb::add_mul_limb(&mut rest[i..i + m.len()], m, q);
        q
    };
    Secret::new((0..len).map(clear).collect())
}
