//! Arithmetic on little-endian slices of 64-bit limbs.

#[doc(hidden)]
pub mod chain;
#[doc(hidden)]
pub mod fields;

use core::cmp::Ordering;

use chain::{add_step, combine, combine_row, store_step, sub_step};

/// `x` without its leading zero limbs.
#[inline]
pub fn trimmed(x: &[u64]) -> &[u64] {
    &x[..x
        .iter()
        .rposition(|&limb| limb != 0)
        .map_or(0, |top| top + 1)]
}

/// Compares two numbers of any lengths.
#[inline]
pub fn compare(x: &[u64], y: &[u64]) -> Ordering {
    let (x, y) = (trimmed(x), trimmed(y));
    x.len()
        .cmp(&y.len())
        .then_with(|| x.iter().rev().cmp(y.iter().rev()))
}

/// `out = x + y`, for equal lengths. Returns the carry.
#[inline]
pub fn add(out: &mut [u64], x: &[u64], y: &[u64]) -> bool {
    combine(out, Some(x), y, add_step)
}

/// `out = x - y`, for equal lengths. Returns the borrow.
#[inline]
pub fn sub(out: &mut [u64], x: &[u64], y: &[u64]) -> bool {
    combine(out, Some(x), y, sub_step)
}

/// `x += y`, where `x` is at least as long. Returns the carry out of `x`.
#[inline]
pub fn add_assign(x: &mut [u64], y: &[u64]) -> bool {
    let (low, high) = x.split_at_mut(y.len());
    let carry = combine(low, None, y, add_step);
    add_limb(high, carry.into()) != 0
}

/// `x -= y`, where `x` is at least as long. Returns the borrow out of `x`.
#[inline]
pub fn sub_assign(x: &mut [u64], y: &[u64]) -> bool {
    let (low, high) = x.split_at_mut(y.len());
    let borrow = combine(low, None, y, sub_step);
    sub_limb(high, borrow.into()) != 0
}

/// `x += limb`. Returns what does not fit in `x`.
#[inline]
pub fn add_limb(x: &mut [u64], mut limb: u64) -> u64 {
    for x in x {
        if limb == 0 {
            break;
        }
        let (sum, carry) = x.overflowing_add(limb);
        (*x, limb) = (sum, carry.into());
    }
    limb
}

/// `x -= limb`. Returns what is still owed past the end of `x`.
#[inline]
pub fn sub_limb(x: &mut [u64], mut limb: u64) -> u64 {
    for x in x {
        if limb == 0 {
            break;
        }
        let (difference, borrow) = x.overflowing_sub(limb);
        (*x, limb) = (difference, borrow.into());
    }
    limb
}

/// `out = y * limb`, for equal lengths. Returns the limb carried out.
#[inline]
pub fn mul_limb(out: &mut [u64], y: &[u64], limb: u64) -> u64 {
    combine_row(out, y, limb, store_step)
}

/// `x += y * limb`, for equal lengths. Returns the limb carried out.
#[inline]
pub fn add_mul_limb(x: &mut [u64], y: &[u64], limb: u64) -> u64 {
    combine_row(x, y, limb, add_step)
}

/// `x -= y * limb`, for equal lengths. Returns the limb borrowed.
#[inline]
pub fn sub_mul_limb(x: &mut [u64], y: &[u64], limb: u64) -> u64 {
    combine_row(x, y, limb, sub_step)
}

/// `1 / odd` modulo 2^64.
#[inline]
pub fn inverse(odd: u64) -> u64 {
    // It is its own inverse modulo 8, and each Newton step doubles the bits that are right.
    let step = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x)));
    (0..5).fold(odd, step)
}
