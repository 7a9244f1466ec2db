//! Shoup's product: three multiplications, with the quotient `floor(w 2^52 / p)`.
//!
//! With `q = floor(x quotient / 2^52)`, `x w - q p` is in `[0, 2p)`, so its low 52 bits are enough.

use super::lazy::{IfmaField, Method};
use crate::backend::ifma::lanes::{LOW_52, Lanes};
use crate::transform::field::{Arithmetic, Field, Twiddle};
use crate::transform::residue::Lifted;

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

    #[inline(always)]
    fn twiddle_over_radix<L: Lanes>(f: &IfmaField<L, Self>, x: L::Vector) -> Twiddle<L::Vector> {
        let quotient = f.quotient_of(x);
        let value = f.lanes.mul_add_high(f.splat(1), quotient, f.times_p(1));
        Twiddle { value, quotient }
    }

    #[inline(always)]
    fn negated<L: Lanes>(f: &IfmaField<L, Self>, w: Twiddle<L::Vector>) -> Twiddle<L::Vector> {
        Twiddle {
            value: f.sub_lanes(f.times_p(1), w.value),
            quotient: f.sub_lanes(f.splat(LOW_52), w.quotient),
        }
    }

    /// In `[0, ROOM p / 2)`.
    #[inline(always)]
    fn left_factor<L: Lanes>(f: &IfmaField<L, Self>, x: L::Vector) -> L::Vector {
        if Self::ROOM == 4 {
            f.reduce_above(0, x)
        } else {
            f.canonical(f.lower(Lifted(x))).0
        }
    }

    #[inline(always)]
    fn dot<L: Lanes>(f: &IfmaField<L, Self>, left: &[L::Vector], right: &[L::Vector]) -> L::Vector {
        // Four products sum to less than 4 ROOM p^2 <= 2p 2^52, so the reduction gives (-p, 2p).
        // The offset makes that (-2p, p) where the room is 4p, and lifts it otherwise.
        let l = f.lanes;
        let (mut low, mut high) = (l.splat(0), f.times_p(if Self::ROOM == 4 { -1 } else { 1 }));
        for (&x, &y) in left.iter().zip(right) {
            low = l.mul_add_low(low, x, y);
            high = l.mul_add_high(high, x, y);
        }
        let sum = f.over_radix(low, l.add(high, l.shift_right(low, l.splat(52))));
        if Self::ROOM == 4 {
            sum
        } else {
            f.lower(Lifted(sum)).0
        }
    }
}
