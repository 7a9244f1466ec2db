//! Shoup's product in whole lanes, for primes past IFMA's width: five multiplications, with the
//! quotient `floor(w 2^64 / p)`.

use super::lazy::{IfmaField, Method, ProductSum};
use crate::backend::ifma::lanes::{LOW_52, Lanes};
use crate::transform::field::{Arithmetic, Twiddle};
use crate::transform::residue::Reduced;

/// For primes below `2^PRIME_BITS`, which is 2^60 or 2^62.
#[derive(Clone, Copy)]
pub(crate) struct Wide<const PRIME_BITS: u32>;

impl<const PRIME_BITS: u32> Method for Wide<PRIME_BITS> {
    const PRIME_BITS: u32 = PRIME_BITS;
    const ROOM: u32 = if PRIME_BITS <= 60 { 4 } else { 2 };
    const LANE_BITS: u32 = 64;
    const UNIT: u64 = if PRIME_BITS <= 60 { 2 } else { 1 };
    const RADIX_BITS: u32 = 104;

    #[inline(always)]
    fn mul_add<L: Lanes>(
        f: &IfmaField<L, Self>,
        sum: L::Vector,
        x: L::Vector,
        w: Twiddle<L::Vector>,
    ) -> L::Vector {
        // x w / p from the top 12 and low 52 bits of x. Two floors and two truncations of the
        // fraction each lose less than 1, so the remainder is below 4p.
        let l = f.lanes;
        let top = l.shift_right(x, l.splat(52));
        let (first, rest) = (
            l.shift_right(w.quotient, l.splat(12)),
            l.shift_left(w.quotient, l.splat(40)),
        );
        let quotient = l.mul_add_high(l.mul_add_high(l.mul(top, first), top, rest), x, first);
        let (product, multiple) = (l.mul(x, w.value), l.mul(quotient, f.times_p(1)));
        if Self::UNIT == 2 {
            return l.sub(l.add(sum, product), multiple);
        }
        let remainder = l.sub(product, multiple);
        l.add(sum, l.min(remainder, l.sub(remainder, f.times_p(2))))
    }

    #[inline(always)]
    fn add_product<L: Lanes>(
        l: L,
        sum: ProductSum<L::Vector>,
        x: L::Vector,
        y: L::Vector,
    ) -> ProductSum<L::Vector> {
        let (x_top, y_top) = (l.shift_right(x, l.splat(52)), l.shift_right(y, l.splat(52)));
        let middle = l.mul_add_low(
            l.mul_add_low(l.mul_add_high(sum[1], x, y), x, y_top),
            x_top,
            y,
        );
        let high = l.mul_add_high(
            l.mul_add_high(l.mul_add_low(sum[2], x_top, y_top), x, y_top),
            x_top,
            y,
        );
        [l.mul_add_low(sum[0], x, y), middle, high]
    }

    #[inline(always)]
    fn over_radix<L: Lanes>(
        f: &IfmaField<L, Self>,
        mut sum: ProductSum<L::Vector>,
        _: usize,
    ) -> L::Vector {
        // Four products are below 2^66 p. Two steps of Montgomery's reduction leave less than
        // p (1 + 2^-37), so the result is within p.
        let (l, top) = (f.lanes, f.lanes.splat(52));
        let (p, p_top) = (f.times_p(1), l.splat(f.p >> 52));
        for _ in 0..2 {
            // The multiple of p rounds the lowest digit up to a multiple of 2^52.
            let (multiple, carry) = (
                f.quotient_of(sum[0]),
                l.shift_right(l.add(sum[0], l.splat(LOW_52)), top),
            );
            let low = l.mul_add_low(
                l.mul_add_high(l.add(sum[1], carry), multiple, p),
                multiple,
                p_top,
            );
            sum = [low, l.mul_add_high(sum[2], multiple, p_top), l.splat(0)];
        }
        l.sub(l.add(sum[0], l.shift_left(sum[1], top)), p)
    }

    #[inline(always)]
    fn total<L: Lanes>(f: &IfmaField<L, Self>, sum: L::Vector, addend: L::Vector) -> L::Vector {
        f.lower(f.add(f.lift(Reduced(sum)), Reduced(addend))).0
    }
}
