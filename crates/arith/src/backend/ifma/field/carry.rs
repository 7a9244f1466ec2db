//! Sums the coefficients at their places, eight at a time.
//!
//! A coefficient spans three digits of the product. Digits are kept in the top `BITS` bits of
//! their lanes, so that a digit overflows exactly when its lane does.

use crate::backend::ifma::lanes::{LOW_52, Lanes};
use crate::transform::carry::Carry;
use crate::transform::primes::PRIMES;

pub(super) struct VectorCarry<L: Lanes, const BITS: u32> {
    lanes: L,
    /// The last vector's middle digits, its top digits, and those with their carries added.
    middle: L::Vector,
    top: L::Vector,
    carried: L::Vector,
    /// The carry out of the last vector's final sum.
    ripple: u32,
}

impl<L: Lanes, const BITS: u32> VectorCarry<L, BITS> {
    const SPARE: u32 = 64 - BITS;

    #[inline(always)]
    pub(super) fn new(lanes: L) -> Self {
        let zero = lanes.splat(0);
        Self {
            lanes,
            middle: zero,
            top: zero,
            carried: zero,
            ripple: 0,
        }
    }

    /// The three digits of `d0 + p0 d1 + p0 p1 d2`.
    #[inline(always)]
    fn coefficient(&self, [d0, d1, d2]: [L::Vector; 3]) -> [L::Vector; 3] {
        let l = self.lanes;
        let p0_p1 = u128::from(PRIMES[0]) * u128::from(PRIMES[1]);
        let (p0, low, high) = (
            l.splat(PRIMES[0]),
            l.splat(p0_p1 as u64),
            l.splat((p0_p1 >> 52) as u64),
        );
        // In radix 2^52 first, each digit taking the carry of the one before.
        let e0 = l.mul_add_low(l.mul_add_low(d0, d1, p0), d2, low);
        let e1 = l.mul_add_high(
            l.mul_add_high(l.mul_add_low(self.right(e0, 52), d2, high), d1, p0),
            d2,
            low,
        );
        let e2 = l.mul_add_high(self.right(e1, 52), d2, high);
        let (e0, e1) = (l.and(e0, l.splat(LOW_52)), l.and(e1, l.splat(LOW_52)));
        [
            l.add(self.left(e0, Self::SPARE), self.left(e1, 52 + Self::SPARE)),
            l.add(
                self.left(self.right(e1, BITS - 52), Self::SPARE),
                self.left(e2, 104 - BITS + Self::SPARE),
            ),
            self.left(self.right(e2, 2 * BITS - 104), Self::SPARE),
        ]
    }

    #[inline(always)]
    fn left(&self, x: L::Vector, bits: u32) -> L::Vector {
        self.lanes.shift_left(x, self.lanes.splat(bits.into()))
    }

    #[inline(always)]
    fn right(&self, x: L::Vector, bits: u32) -> L::Vector {
        self.lanes.shift_right(x, self.lanes.splat(bits.into()))
    }
}

impl<L: Lanes, const BITS: u32> Carry<L::Vector> for VectorCarry<L, BITS> {
    #[inline(always)]
    fn digits(&mut self, mixed_radix: [L::Vector; 3]) -> L::Vector {
        let (l, one) = (self.lanes, self.lanes.splat(1 << Self::SPARE));
        let [low, middle, top] = self.coefficient(mixed_radix);
        let first = l.add(low, l.slide(middle, self.middle, 1));
        // A top digit is below 2^28, so it takes the first sum's carry along.
        let next = l.slide(top, self.top, 1);
        let carried = l.add_where(l.above(low, first), next, one);
        let sum = l.add(first, l.slide(carried, self.carried, 1));
        // An addition of the masks ripples each carry through the digits that are all ones.
        let generate = u32::from(l.above(first, sum));
        let propagate = u32::from(l.equal(sum, l.splat(u64::MAX << Self::SPARE)));
        let rippled = 2 * generate + propagate + self.ripple;
        *self = Self {
            lanes: l,
            middle,
            top,
            carried,
            ripple: rippled >> 8,
        };
        self.right(
            l.add_where((rippled ^ propagate) as u8, sum, one),
            Self::SPARE,
        )
    }

    #[inline(always)]
    fn overflow(&self) -> u128 {
        let last = |x: L::Vector| u128::from(bytemuck::cast::<_, [u64; 8]>(x)[7] >> Self::SPARE);
        last(self.middle) + last(self.carried) + u128::from(self.ripple) + (last(self.top) << BITS)
    }
}
