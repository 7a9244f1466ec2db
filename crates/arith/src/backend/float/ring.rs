//! What the ring products need of the floating-point field.

use super::field::FloatField;
use super::lanes::FloatLanes;
use crate::transform::ROUNDER;
use crate::transform::complete::field::RingField;
use crate::transform::field::{Arithmetic, PrimeField, Twiddle};
use crate::transform::residue::Lifted;

impl<L: FloatLanes, const PRIME_BITS: u32> RingField for FloatField<L, PRIME_BITS> {
    type Sum = L::V;

    fn table_entry(&self, w: u64) -> [u64; 2] {
        let w = w as f64;
        let within_half = if 2.0 * w > self.p { w - self.p } else { w };
        [within_half.to_bits(), 0]
    }

    #[inline(always)]
    fn read(&self, words: &[u64]) -> L::V {
        // The rounder's top bit of mantissa adds 2^51 to a signed number of 52 bits.
        let (l, rounder) = (self.lanes, self.lanes.splat(ROUNDER));
        let low = l.and(Self::load(words), self.splat((1 << 52) - 1));
        l.sub(l.xor(low, rounder), rounder)
    }

    #[inline(always)]
    fn write(&self, words: &mut [u64], x: L::V) {
        Self::store(words, self.integers(self.not_negative(x)));
    }

    #[inline(always)]
    fn factor(&self, x: L::V, w: Twiddle<L::V>) -> L::V {
        self.mul(Lifted(x), w).0
    }

    #[inline(always)]
    fn product(&self, x: L::V, factor: L::V) -> L::V {
        FloatField::product(self, x, factor)
    }

    /// Adding to this zero changes no bits, so the compiler drops that addition.
    #[inline(always)]
    fn empty_sum(&self) -> L::V {
        self.lanes.splat(-0.0)
    }

    #[inline(always)]
    fn add_product(&self, sum: L::V, x: L::V, factor: L::V) -> L::V {
        self.add_lanes(sum, FloatField::product(self, x, factor))
    }

    #[inline(always)]
    fn total(&self, sum: L::V, addend: L::V) -> L::V {
        // Within 4.5p is past the room, but still exact, and the reduction needs no more.
        self.lower(Lifted(self.add_lanes(sum, addend))).0
    }
}
