//! A number with a few bits more than its digits hold.

use mulbench_core::count::{Digits, Mode};

/// `digits + top * B^len`, for the digit base `B`.
pub(super) struct Value<'a, M> {
    pub(super) arithmetic: Digits<M>,
    pub(super) digits: &'a mut [u64],
    pub(super) top: i64,
}

impl<'a, M: Mode> Value<'a, M> {
    /// The number that `digits` hold now, with nothing above them.
    pub(super) fn new(arithmetic: Digits<M>, digits: &'a mut [u64]) -> Self {
        Self {
            arithmetic,
            digits,
            top: 0,
        }
    }

    /// Becomes the sum of `weight * block`. It is quickest if the first weight is 1.
    pub(super) fn set_sum<'b>(&mut self, terms: impl Iterator<Item = (&'b [u64], i64)>) {
        let mut terms = terms.peekable();
        let (first, weight) = terms.next().unwrap_or((&[], 1));
        let is_plain = weight == 1 && first.len() == self.digits.len();
        if let Some((second, _)) = terms.next_if(|&(_, weight)| is_plain && weight == 1) {
            self.top = self.arithmetic.add(self.digits, first, second);
        } else {
            let (low, high) = self.digits.split_at_mut(first.len());
            low.copy_from_slice(first);
            high.fill(0);
            self.top = 0;
            self.add_digits(weight - 1, first);
        }
        terms.for_each(|(block, weight)| self.add_digits(weight, block));
    }

    /// Adds `factor * other`, where `other` may be shorter.
    pub(super) fn add_digits(&mut self, factor: i64, other: &[u64]) {
        self.top += self.arithmetic.add_scaled(self.digits, other, factor);
    }

    /// Adds `factor * other`, for equal lengths.
    pub(super) fn add(&mut self, factor: i64, other: &Self) {
        self.add_digits(factor, other.digits);
        self.top += factor * other.top;
    }

    /// Divides a value that is not negative by one of its divisors.
    #[inline]
    pub(super) fn divide(&mut self, divisor: u64) {
        debug_assert!(self.top >= 0);
        let top = self.top as u64;
        self.top = self.arithmetic.divide_exactly(self.digits, top, divisor) as i64;
    }

    /// Becomes `|x - y|`, and returns the sign of `x - y` as 1 or -1.
    pub(super) fn set_distance(&mut self, x: &Self, y: &Self) -> i64 {
        let negative = x.top < y.top || x.top == y.top && self.arithmetic.less(x.digits, y.digits);
        let (x, y) = if negative { (y, x) } else { (x, y) };
        self.top = x.top - y.top + self.arithmetic.sub(self.digits, x.digits, y.digits);
        if negative { -1 } else { 1 }
    }

    /// Turns `|c(-x)|` into `(c(x) - c(-x)) / 2`, given `c(x)` and the sign of `c(-x)`.
    pub(super) fn into_odd_part(mut self, at_plus: &Self, sign: i64) -> Self {
        if sign < 0 {
            self.add(1, at_plus);
        } else {
            let borrow = self.arithmetic.sub_from(self.digits, at_plus.digits);
            self.top = at_plus.top - self.top + borrow;
        }
        self.divide(2);
        self
    }

    /// Adds the value to `out` at digit `start`. What falls past the end of `out` is zero.
    pub(super) fn add_to(&self, out: &mut [u64], start: usize) {
        let out = tail(out, start);
        let len = self.digits.len().min(out.len());
        let (low, high) = out.split_at_mut(len);
        let carry = self.arithmetic.add_assign(low, &self.digits[..len]);
        self.arithmetic.carry_into(high, carry + self.top);
    }
}

/// The digits from `start` on, if there are any.
pub(super) fn tail(digits: &mut [u64], start: usize) -> &mut [u64] {
    digits.get_mut(start..).unwrap_or_default()
}
