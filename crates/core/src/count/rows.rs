//! A number times a digit or a small constant, and the schoolbook product made of such rows:
//!
//! ```text
//! a b = sum over j of (a b_j) B^j
//! a a = sum over i of a_i^2 B^2i + 2 * sum over i < j of a_i a_j B^(i+j)
//! ```
//!
//! In base `B`, a digit product plus two digits is at most `B^2 - 1`, so a row carries one digit.

use super::digits::{Digits, Mode};
use super::tally::{Kind, Phase};
use crate::limb::chain::{add_step, combine_row, store_step, sub_step};

impl<M: Mode> Digits<M> {
    /// `out = y * digit`, for equal lengths. Returns the digit carried out.
    #[inline(always)]
    pub fn row(self, out: &mut [u64], y: &[u64], digit: u64) -> u64 {
        self.record(Kind::Multiplication, y.len());
        self.record(Kind::Addition, y.len().saturating_sub(1));
        if self.is_limb() {
            return combine_row(out, y, digit, store_step);
        }
        out.fill(0);
        self.narrow_row(out, y, digit as i64) as u64
    }

    /// `x += y * digit`, for equal lengths. Returns the digit carried out.
    #[inline(always)]
    pub fn add_row(self, x: &mut [u64], y: &[u64], digit: u64) -> u64 {
        self.record(Kind::Multiplication, y.len());
        self.record(Kind::Addition, 2 * y.len());
        if self.is_limb() {
            return combine_row(x, y, digit, add_step);
        }
        self.narrow_row(x, y, digit as i64) as u64
    }

    /// `x += y * factor` for a small factor of either sign, which need not fit a digit. Returns the
    /// carry. It branches on the factor, and on the carry if `y` is shorter than `x`.
    pub fn add_scaled(self, x: &mut [u64], y: &[u64], factor: i64) -> i64 {
        match factor {
            0 => return 0,
            1 => return self.add_assign(x, y),
            -1 => return self.sub_assign(x, y),
            ..0 => self.record(Kind::Subtraction, y.len()),
            _ => self.record(Kind::Addition, y.len()),
        }
        self.record(Kind::Scaling, y.len());
        let (low, high) = x.split_at_mut(y.len());
        let carry = if !self.is_limb() {
            self.narrow_row(low, y, factor)
        } else if factor < 0 {
            -(combine_row(low, y, factor.unsigned_abs(), sub_step) as i64)
        } else {
            combine_row(low, y, factor as u64, add_step) as i64
        };
        self.carry_into(high, carry)
    }

    fn narrow_row(self, x: &mut [u64], y: &[u64], factor: i64) -> i64 {
        assert_eq!(x.len(), y.len());
        let mut carry = 0;
        for (x, &y) in x.iter_mut().zip(y) {
            let sum = i128::from(y as i64) * i128::from(factor) + i128::from(*x);
            (*x, carry) = self.split((sum + i128::from(carry as i64)) as u128);
        }
        carry as i64
    }

    /// Divides the number whose digits are `x`, with `top` above them, by one of its divisors.
    /// Returns the new `top`. Powers of two and factors of 2^64 - 1 (3, 5, 15, 17, ...) are quick.
    #[inline]
    pub fn divide_exactly(self, x: &mut [u64], top: u64, divisor: u64) -> u64 {
        self.record(Kind::Scaling, x.len());
        if self.is_limb() && divisor.is_power_of_two() && divisor > 1 {
            shift_down(x, top, divisor.ilog2());
        } else if self.is_limb() && u64::MAX.is_multiple_of(divisor) {
            divide_by_cofactor(x, u64::MAX / divisor);
        } else {
            let mut remainder = u128::from(top % divisor);
            for digit in x.iter_mut().rev() {
                let value = remainder << self.bits() | u128::from(*digit);
                *digit = (value / u128::from(divisor)) as u64;
                remainder = value % u128::from(divisor);
            }
            debug_assert_eq!(remainder, 0);
        }
        top / divisor
    }

    /// `out = a * b`, one row for each digit of `b`. It is quickest with `a` the longer.
    pub fn schoolbook(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let n = a.len();
        let Some((&first, rest)) = b.split_first() else {
            return out.fill(0);
        };
        out[n] = self.row(&mut out[..n], a, first);
        for (i, &digit) in rest.iter().enumerate() {
            let row = &mut out[i + 1..][..=n];
            row[n] = self.add_row(&mut row[..n], a, digit);
        }
    }

    /// `out = a * a`: each product of two different digits once, doubled, plus the squares.
    pub fn schoolbook_square(self, out: &mut [u64], a: &[u64]) {
        let n = a.len();
        if n < 2 {
            return self.schoolbook(out, a, a);
        }
        (out[0], out[2 * n - 1]) = (0, 0);
        out[n] = self.row(&mut out[1..n], &a[1..], a[0]);
        for i in 1..n - 1 {
            out[n + i] = self.add_row(&mut out[2 * i + 1..n + i], &a[i + 1..], a[i]);
        }
        self.double_and_add_squares(out, a);
    }

    #[inline]
    fn double_and_add_squares(self, out: &mut [u64], a: &[u64]) {
        self.record(Kind::Multiplication, a.len());
        self.record(Kind::Addition, 2 * out.len());
        self.phase(Phase::Carries).record(Kind::Addition, a.len());
        let mut carry = 0;
        for (pair, &digit) in out.as_chunks_mut::<2>().0.iter_mut().zip(a) {
            let (low, high) = self.split(u128::from(digit).pow(2) + u128::from(carry));
            let (first, rest) = self.split(2 * u128::from(pair[0]) + u128::from(low));
            let above = 2 * u128::from(pair[1]) + u128::from(high) + u128::from(rest);
            pair[0] = first;
            (pair[1], carry) = self.split(above);
        }
    }
}

#[inline]
fn shift_down(x: &mut [u64], top: u64, bits: u32) {
    for i in 1..x.len() {
        x[i - 1] = x[i - 1] >> bits | x[i] << (u64::BITS - bits);
    }
    if let Some(last) = x.last_mut() {
        *last = *last >> bits | top << (u64::BITS - bits);
    }
}

/// With `cofactor = (B - 1) / d`, the quotient `q = x / d` is `q B - x * cofactor`, which gives
/// each limb from the one below it. No multiplication waits for another.
#[inline]
fn divide_by_cofactor(x: &mut [u64], cofactor: u64) {
    let mut next = 0;
    for limb in x {
        let (low, high) = limb.carrying_mul(cofactor, 0);
        let borrow;
        (*limb, borrow) = sub_step(next, low, false);
        (next, _) = sub_step(*limb, high, borrow);
    }
}
