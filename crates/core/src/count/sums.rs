//! Sums and differences of numbers, and their carries.
//!
//! What leaves the top of a slice comes back as a small signed number: 1 for a carry, -1 for a
//! borrow.

use super::digits::{Digits, Mode};
use super::tally::{Kind, Phase};
use crate::limb::chain::{add_step, combine, sub_step, sub_with_mask};

#[derive(Clone, Copy)]
enum Sign {
    Plus,
    Minus,
}

impl<M: Mode> Digits<M> {
    /// `out = x + y`. `x` has the length of `out`; if `y` is shorter, this branches on its carry.
    #[inline]
    pub fn add(self, out: &mut [u64], x: &[u64], y: &[u64]) -> i64 {
        self.sum(Sign::Plus, out, Some(x), y)
    }

    /// `out = x - y`, under the rules of [`add`](Self::add).
    #[inline]
    pub fn sub(self, out: &mut [u64], x: &[u64], y: &[u64]) -> i64 {
        self.sum(Sign::Minus, out, Some(x), y)
    }

    /// `x += y`, under the rules of [`add`](Self::add).
    #[inline]
    pub fn add_assign(self, x: &mut [u64], y: &[u64]) -> i64 {
        self.sum(Sign::Plus, x, None, y)
    }

    /// `x -= y`, under the rules of [`add`](Self::add).
    #[inline]
    pub fn sub_assign(self, x: &mut [u64], y: &[u64]) -> i64 {
        self.sum(Sign::Minus, x, None, y)
    }

    /// `x = y - x`, for equal lengths.
    #[inline]
    pub fn sub_from(self, x: &mut [u64], y: &[u64]) -> i64 {
        self.record(Kind::Subtraction, y.len());
        -i64::from(self.chain(x, None, y, |x, y, borrow| sub_step(y, x, borrow)))
    }

    #[inline(always)]
    fn sum(self, sign: Sign, out: &mut [u64], x: Option<&[u64]>, y: &[u64]) -> i64 {
        let (low, high) = out.split_at_mut(y.len());
        let x_low = x.map(|x| &x[..y.len()]);
        let carry = if matches!(sign, Sign::Minus) {
            self.record(Kind::Subtraction, y.len());
            -i64::from(self.chain(low, x_low, y, sub_step))
        } else {
            self.record(Kind::Addition, y.len());
            i64::from(self.chain(low, x_low, y, add_step))
        };
        if high.is_empty() {
            return carry;
        }
        if let Some(x) = x {
            high.copy_from_slice(&x[y.len()..]);
        }
        self.carry_into(high, carry)
    }

    #[inline(always)]
    fn chain(
        self,
        out: &mut [u64],
        x: Option<&[u64]>,
        y: &[u64],
        step: impl Fn(u64, u64, bool) -> (u64, bool) + Copy,
    ) -> bool {
        if self.is_limb() {
            return combine(out, x, y, step);
        }
        // In a narrow digit, both a carry and a borrow set the bit above it.
        let mut carry = false;
        for (i, out) in out.iter_mut().enumerate() {
            let (value, _) = step(x.map_or(*out, |x| x[i]), y[i], carry);
            (*out, carry) = (value & self.max_digit(), value > self.max_digit());
        }
        carry
    }

    /// `x += carry`. It branches, to stop as soon as nothing is left to carry.
    #[inline]
    pub fn carry_into(self, x: &mut [u64], mut carry: i64) -> i64 {
        for digit in x {
            // Testing after the digit spares a branch that random data would miss half the time.
            carry = self.carry_step(digit, carry);
            if carry == 0 {
                break;
            }
        }
        carry
    }

    /// `x += carry`, always through every digit.
    #[inline]
    pub fn carry_through(self, x: &mut [u64], carry: i64) -> i64 {
        x.iter_mut()
            .fold(carry, |carry, digit| self.carry_step(digit, carry))
    }

    #[inline(always)]
    fn carry_step(self, digit: &mut u64, carry: i64) -> i64 {
        self.phase(Phase::Carries).record(Kind::Addition, 1);
        let rest;
        (*digit, rest) = self.split((i128::from(*digit) + i128::from(carry)) as u128);
        rest as i64
    }

    /// `out = |x - y|`, where `x` has the length of `out` and `y` may be shorter. Returns whether
    /// `x < y`, and branches on it.
    #[inline]
    pub fn abs_diff(self, out: &mut [u64], x: &[u64], y: &[u64]) -> bool {
        let negative = self.less(x, y);
        let (low, high) = out.split_at_mut(y.len());
        let (x_low, x_high) = x.split_at(y.len());
        let (larger, smaller) = std::hint::select_unpredictable(negative, (y, x_low), (x_low, y));
        let borrow = self.sub(low, larger, smaller);
        if !high.is_empty() {
            high.copy_from_slice(x_high);
            self.carry_into(high, borrow);
        }
        negative
    }

    /// Whether `x < y`, where `y` may be shorter. It stops at the first digit that differs.
    #[inline]
    pub fn less(self, x: &[u64], y: &[u64]) -> bool {
        for (i, &x) in x.iter().enumerate().rev() {
            self.phase(Phase::Signs).record(Kind::Subtraction, 1);
            let y = y.get(i).copied().unwrap_or(0);
            if x != y {
                return x < y;
            }
        }
        false
    }

    /// `x = -x` if `negate`, without a branch on it. Returns the borrow.
    #[inline]
    pub fn negate_if(self, x: &mut [u64], negate: bool) -> i64 {
        self.phase(Phase::Signs).record(Kind::Addition, x.len());
        let (_, mask) = sub_with_mask(0, negate.into());
        let mut carry = mask & 1;
        for digit in x {
            let flipped = *digit ^ (mask & self.max_digit());
            (*digit, carry) = self.split(u128::from(flipped) + u128::from(carry));
        }
        mask.wrapping_add(carry) as i64
    }
}
