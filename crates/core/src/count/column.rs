//! Sums of digit products, for algorithms that work column by column.

use super::digits::{Digits, Mode};
use super::tally::{Kind, Phase};
use crate::limb::chain::{add_step, sub_step, sub_with_mask};

/// A sum of products: 192 bits in two's complement.
///
/// Adding two counts as two digit additions, for the two digits of a product, and one carry.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Column(pub(crate) [u64; 3]);

impl Column {
    /// The sum whose value is `low + 2^64 high`.
    #[inline(always)]
    pub fn from_words(low: u64, high: u128) -> Self {
        Self([low, high as u64, (high >> 64) as u64])
    }

    /// Its low 128 bits, which hold all of a single product.
    #[inline(always)]
    pub fn low_words(self) -> [u64; 2] {
        [self.0[0], self.0[1]]
    }

    #[inline(always)]
    pub(crate) fn product(x: u64, y: u64) -> Self {
        let (low, high) = x.carrying_mul(y, 0);
        Self([low, high, 0])
    }

    #[inline(always)]
    pub(crate) fn plus(self, other: Self) -> Self {
        self.combine(other, add_step)
    }

    #[inline(always)]
    pub(crate) fn minus(self, other: Self) -> Self {
        self.combine(other, sub_step)
    }

    #[inline(always)]
    fn combine(self, other: Self, step: impl Fn(u64, u64, bool) -> (u64, bool)) -> Self {
        let (low, carry) = step(self.0[0], other.0[0], false);
        let (middle, carry) = step(self.0[1], other.0[1], carry);
        Self([low, middle, step(self.0[2], other.0[2], carry).0])
    }
}

/// The difference of two digits, which is one bit wider than a digit.
#[derive(Clone, Copy, Debug)]
pub struct Difference {
    /// The value modulo 2^64.
    low: u64,
    /// All ones if the value is negative.
    sign: u64,
}

impl<M: Mode> Digits<M> {
    /// `x * y`, for two digits.
    #[inline(always)]
    pub fn product(self, x: u64, y: u64) -> Column {
        self.record(Kind::Multiplication, 1);
        Column::product(x, y)
    }

    /// `x - y`, for two digits.
    #[inline(always)]
    pub fn difference(self, x: u64, y: u64) -> Difference {
        self.record(Kind::Subtraction, 1);
        let (low, sign) = sub_with_mask(x, y);
        Difference { low, sign }
    }

    /// `x * y`: one unsigned multiplication, and a subtraction for the sign of each factor.
    #[inline(always)]
    pub fn difference_product(self, x: Difference, y: Difference) -> Column {
        self.phase(Phase::Signs).record(Kind::Subtraction, 2);
        let Column([low, high, _]) = self.product(x.low, y.low);
        // (x - sB)(y - tB) = xy - (sy + tx)B + stB^2, where s and t are the sign bits.
        let high = (u128::from(high) | u128::from(x.sign & y.sign & 1) << 64)
            .wrapping_sub((x.sign & y.low).into())
            .wrapping_sub((y.sign & x.low).into());
        Column::from_words(low, high)
    }

    /// `x * x`: one negation and one multiplication.
    #[inline(always)]
    pub fn difference_square(self, x: Difference) -> Column {
        self.phase(Phase::Signs).record(Kind::Subtraction, 1);
        let magnitude = (x.low ^ x.sign).wrapping_sub(x.sign);
        self.product(magnitude, magnitude)
    }

    /// `x + y`.
    #[inline(always)]
    pub fn add_columns(self, x: Column, y: Column) -> Column {
        self.record(Kind::Addition, 2);
        self.phase(Phase::Carries).record(Kind::Addition, 1);
        x.plus(y)
    }

    /// `x - y`.
    #[inline(always)]
    pub fn sub_columns(self, x: Column, y: Column) -> Column {
        self.record(Kind::Subtraction, 2);
        self.phase(Phase::Carries).record(Kind::Subtraction, 1);
        x.minus(y)
    }

    /// `x + y` for sums that fill their words, counted like three [`word_add`](Self::word_add)s.
    #[inline(always)]
    pub fn add_three_words(self, x: Column, y: Column) -> Column {
        self.record(Kind::Addition, 3 * self.word_len());
        x.plus(y)
    }

    /// Removes the lowest digit of a sum that is not negative. The rest is the next carry.
    #[inline(always)]
    pub fn take_digit(self, sum: &mut Column) -> u64 {
        let [low, middle, high] = sum.0;
        let pair = |low: u64, high: u64| self.split(u128::from(high) << 64 | u128::from(low));
        let (digit, new_low) = pair(low, middle);
        sum.0 = [new_low, pair(middle, high).1, pair(high, 0).1];
        digit
    }
}
