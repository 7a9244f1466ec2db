//! Shoup's product: three multiplications, with the quotient `floor(w 2^52 / p)`.
//!
//! With `q = floor(x quotient / 2^52)`, `x w - q p` is in `[0, 2p)`, so its low 52 bits are enough.

use super::lazy::{IfmaField, Method, ProductSum};
use crate::backend::ifma::lanes::Lanes;
use crate::transform::field::Twiddle;

/// For primes below `2^PRIME_BITS`, which is 2^49 or 2^50.
#[derive(Clone, Copy)]
pub(crate) struct Shoup<const PRIME_BITS: u32>;

impl<const PRIME_BITS: u32> Method for Shoup<PRIME_BITS> {
    const PRIME_BITS: u32 = PRIME_BITS;
    /// Signed residues have 52 bits.
    const ROOM: u32 = 1 << (51 - PRIME_BITS);

    #[inline(always)]
    fn mul_add<L: Lanes>(
        f: &IfmaField<L, Self>,
        sum: L::Vector,
        x: L::Vector,
        w: Twiddle<L::Vector>,
    ) -> L::Vector {
        let l = f.lanes;
        // The quotient is floor(x w / p) or one less.
        let quotient = l.mul_add_high(l.splat(0), x, w.quotient);
        l.mul_add_low(l.mul_add_low(sum, x, w.value), quotient, f.times_p(-1))
    }

    /// Adds the product onto `x` in place, which saves a copy of a register.
    #[inline(always)]
    fn split<L: Lanes>(
        f: &IfmaField<L, Self>,
        [x, y]: [L::Vector; 2],
        w: Twiddle<L::Vector>,
    ) -> [L::Vector; 2] {
        // One more in the quotient brings the product within p.
        let l = f.lanes;
        let quotient = l.mul_add_high(l.splat(1), y, w.quotient);
        let twice = l.add(x, x);
        let u = l.mul_add_low(l.mul_add_low(x, y, w.value), quotient, f.times_p(-1));
        [u, l.sub(twice, u)]
    }

    #[inline(always)]
    fn add_product<L: Lanes>(
        l: L,
        sum: ProductSum<L::Vector>,
        x: L::Vector,
        y: L::Vector,
    ) -> ProductSum<L::Vector> {
        [
            l.mul_add_low(sum[0], x, y),
            l.mul_add_high(sum[1], x, y),
            sum[2],
        ]
    }

    #[inline(always)]
    fn over_radix<L: Lanes>(
        f: &IfmaField<L, Self>,
        [low, mut high, _]: ProductSum<L::Vector>,
        terms: usize,
    ) -> L::Vector {
        // Each product is below 2^52 p, and Montgomery's reduction takes off less than that.
        let l = f.lanes;
        if terms > 1 {
            high = l.add(high, l.shift_right(low, l.splat(52)));
        }
        let quotient = l.mul_add_low(l.splat(0), low, l.splat(f.inverse));
        l.sub(high, l.mul_add_high(l.splat(0), quotient, f.times_p(1)))
    }

    #[inline(always)]
    fn total<L: Lanes>(f: &IfmaField<L, Self>, sum: L::Vector, addend: L::Vector) -> L::Vector {
        // Up to 7p may pass 2^52, but these lanes hold no rubbish, and 16 buckets reach 8p.
        let l = f.lanes;
        f.reduce_above(-1, l.add(l.add(sum, addend), f.times_p(2)), 16)
    }
}
