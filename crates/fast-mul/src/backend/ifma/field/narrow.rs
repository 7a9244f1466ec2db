//! Two multiplications for small primes: the fraction of `x w / p`, and that times `p`.
//!
//! A twiddle is `w 2^52 / p` rounded up. That adds less than `x / 2^52` to the fraction, which is
//! under `1 / p` while `8 p^2 < 2^52`, so the product is exactly `x w mod p`.

use super::lazy::{IfmaField, Method};
use crate::backend::ifma::lanes::Lanes;
use crate::transform::field::{Arithmetic, Field, Twiddle};

#[derive(Clone, Copy)]
pub(crate) struct Narrow;

impl Method for Narrow {
    const PRIME_BITS: u32 = 24;
    const STORES_QUOTIENT: bool = false;

    #[inline(always)]
    fn mul_add<L: Lanes>(
        f: &IfmaField<L, Self>,
        sum: L::Vector,
        x: L::Vector,
        w: Twiddle<L::Vector>,
    ) -> L::Vector {
        let l = f.lanes;
        l.mul_add_high(sum, l.mul_add_low(l.splat(0), x, w.value), f.times_p(1))
    }

    #[inline(always)]
    fn twiddle_over_radix<L: Lanes>(f: &IfmaField<L, Self>, x: L::Vector) -> Twiddle<L::Vector> {
        let value = f.add_lanes(f.quotient_of(x), f.splat(1));
        f.stored_twiddle(value, value)
    }

    #[inline(always)]
    fn negated<L: Lanes>(f: &IfmaField<L, Self>, w: Twiddle<L::Vector>) -> Twiddle<L::Vector> {
        let value = f.sub_lanes(f.splat((1 << 52) + 1), w.value);
        f.stored_twiddle(value, value)
    }

    #[inline(always)]
    fn left_factor<L: Lanes>(_: &IfmaField<L, Self>, x: L::Vector) -> L::Vector {
        x
    }

    #[inline(always)]
    fn dot<L: Lanes>(f: &IfmaField<L, Self>, left: &[L::Vector], right: &[L::Vector]) -> L::Vector {
        // Each product is below 8p p < 2^52, so it has no high half.
        let l = f.lanes;
        let mut low = l.splat(0);
        for (&x, &y) in left.iter().zip(right) {
            low = l.mul_add_low(low, x, y);
        }
        f.over_radix(low, l.shift_right(low, l.splat(52)))
    }
}
