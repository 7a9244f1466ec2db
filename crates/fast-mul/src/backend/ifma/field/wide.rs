//! Shoup's product in whole lanes, for primes past IFMA's width: five multiplications, with the
//! quotient `floor(w 2^64 / p)`.

use super::lazy::{IfmaField, Method};
use crate::backend::ifma::lanes::{LOW_52, Lanes};
use crate::transform::field::{Arithmetic, Field, Twiddle};

#[derive(Clone, Copy)]
pub(crate) struct Wide;

impl Method for Wide {
    const PRIME_BITS: u32 = 60;
    const LANE_BITS: u32 = 64;
    const UNIT: u64 = 2;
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
        l.sub(l.add(sum, l.mul(x, w.value)), l.mul(quotient, f.times_p(1)))
    }

    #[inline(always)]
    fn twiddle_over_radix<L: Lanes>(f: &IfmaField<L, Self>, x: L::Vector) -> Twiddle<L::Vector> {
        // Only plans call this, so plain arithmetic will do. A first reduction, by 2^40, leaves
        // w 2^64 mod p, and that is w 2^64 less the quotient times p.
        let (p, minus_inverse) = (u128::from(f.p), f.inverse.wrapping_neg());
        let quotient = bytemuck::cast::<_, [u64; 8]>(x).map(|x| {
            let multiple = u128::from(x.wrapping_mul(minus_inverse) % (1 << 40)) * p;
            (((u128::from(x) + multiple) >> 40) as u64).wrapping_mul(minus_inverse)
        });
        let value = quotient.map(|quotient| ((u128::from(quotient) * p) >> 64) as u64 + 1);
        f.stored_twiddle(bytemuck::cast(value), bytemuck::cast(quotient))
    }

    #[inline(always)]
    fn negated<L: Lanes>(f: &IfmaField<L, Self>, w: Twiddle<L::Vector>) -> Twiddle<L::Vector> {
        Twiddle {
            value: f.sub_lanes(f.times_p(1), w.value),
            quotient: f.sub_lanes(f.splat(u64::MAX), w.quotient),
        }
    }

    #[inline(always)]
    fn left_factor<L: Lanes>(_: &IfmaField<L, Self>, x: L::Vector) -> L::Vector {
        x
    }

    #[inline(always)]
    fn dot<L: Lanes>(f: &IfmaField<L, Self>, left: &[L::Vector], right: &[L::Vector]) -> L::Vector {
        // The sum is below 2^128, in three digits of radix 2^52. Two steps of Montgomery's
        // reduction leave less than p + 2^24.
        let (l, top) = (f.lanes, f.splat(52));
        let mut sum = [l.splat(0); 3];
        for (&x, &y) in left.iter().zip(right) {
            let (x_top, y_top) = (l.shift_right(x, top), l.shift_right(y, top));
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
            sum = [l.mul_add_low(sum[0], x, y), middle, high];
        }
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
        l.add(sum[0], l.shift_left(sum[1], top))
    }
}
