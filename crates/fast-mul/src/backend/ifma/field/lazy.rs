//! Residues in 64-bit integer lanes, multiplied by IFMA.
//!
//! IFMA ignores the top twelve bits of its factors, so below 2^50 sums are taken modulo 2^52 and
//! those bits are left to hold rubbish. That saves a mask on every product.

use std::marker::PhantomData;

use mulbench_core::limb;

use super::carry::VectorCarry;
use crate::backend::ifma::lanes::Lanes;
use crate::transform::carry::Carry;
use crate::transform::field::{Arithmetic, Field, MAX_LANES, Twiddle};
use crate::transform::modulus::Modulus;
use crate::transform::primes::FIXED_PRIME_BITS;
use crate::transform::residue::{Lifted, Plain, Reduced, Unreduced};

/// How to multiply modulo primes of one range of sizes.
pub(crate) trait Method: Copy + Send + Sync + 'static {
    /// The primes are below `2^PRIME_BITS`.
    const PRIME_BITS: u32;
    const ROOM: u32 = 4;
    /// The bits of a lane that count.
    const LANE_BITS: u32 = 52;
    /// Bounds are in multiples of `UNIT p`.
    const UNIT: u64 = 1;
    const RADIX_BITS: u32 = 52;
    const STORES_QUOTIENT: bool = true;

    /// `sum` plus `x w mod p`, which is taken from `[0, 2 UNIT p)`.
    fn mul_add<L: Lanes>(
        f: &IfmaField<L, Self>,
        sum: L::Vector,
        x: L::Vector,
        w: Twiddle<L::Vector>,
    ) -> L::Vector;
    /// As in [`Field`], for a canonical `x`.
    fn twiddle_over_radix<L: Lanes>(f: &IfmaField<L, Self>, x: L::Vector) -> Twiddle<L::Vector>;
    fn negated<L: Lanes>(f: &IfmaField<L, Self>, w: Twiddle<L::Vector>) -> Twiddle<L::Vector>;
    fn left_factor<L: Lanes>(f: &IfmaField<L, Self>, x: L::Vector) -> L::Vector;
    /// As in [`Field`]. Right factors are in `[0, 2 UNIT p)`.
    fn dot<L: Lanes>(f: &IfmaField<L, Self>, left: &[L::Vector], right: &[L::Vector]) -> L::Vector;
}

#[derive(Clone, Copy)]
pub(crate) struct IfmaField<L: Lanes, M> {
    pub(super) lanes: L,
    pub(super) p: u64,
    /// `1/p mod 2^64`.
    pub(super) inverse: u64,
    /// A lifted residue lies in one of 16 buckets of `2^bucket_bits` values, at most a unit.
    bucket_bits: u64,
    /// For each bucket, the multiple of the unit that brings it within one unit.
    corrections: [L::Vector; 2],
    method: PhantomData<M>,
}

impl<L: Lanes, M: Method> IfmaField<L, M> {
    /// The bias, in units. Twice the bias fits the lane.
    const BIAS: i64 = M::ROOM as i64;

    #[inline(always)]
    pub(super) fn times_p(&self, k: i64) -> L::Vector {
        self.lanes.splat(self.p.wrapping_mul(k as u64))
    }

    #[inline(always)]
    fn units(&self, k: i64) -> L::Vector {
        self.times_p(k * M::UNIT as i64)
    }

    /// `floor(w 2^52 / p)` from `x = w 2^52 mod p`, since `w 2^52 = quotient p + x`.
    #[inline(always)]
    pub(super) fn quotient_of(&self, x: L::Vector) -> L::Vector {
        let l = self.lanes;
        l.mul_add_low(l.splat(0), x, l.splat(self.inverse.wrapping_neg()))
    }

    /// Montgomery's reduction of `low + 2^52 high`: less than `p` below that over 2^52.
    #[inline(always)]
    pub(super) fn over_radix(&self, low: L::Vector, high: L::Vector) -> L::Vector {
        let l = self.lanes;
        let quotient = l.mul_add_low(l.splat(0), low, l.splat(self.inverse));
        l.sub(high, l.mul_add_high(l.splat(0), quotient, self.times_p(1)))
    }

    /// A lifted `x`, brought into the two units from `k` on.
    #[inline(always)]
    pub(super) fn reduce_above(&self, k: i64, x: L::Vector) -> L::Vector {
        let (l, offset) = (self.lanes, self.units(k + 1));
        let [low, high] = self.corrections;
        let table = [l.add(low, offset), l.add(high, offset)];
        // A count that might be 64 would cost the shift a mask.
        let bucket = l.shift_right(x, l.splat(self.bucket_bits % 64));
        l.add(x, l.look_up(table, bucket))
    }
}

impl<L: Lanes, M: Method> Arithmetic for IfmaField<L, M> {
    type V = L::Vector;
    const ROOM: u32 = M::ROOM;

    #[inline(always)]
    fn add_lanes(&self, x: L::Vector, y: L::Vector) -> L::Vector {
        self.lanes.add(x, y)
    }

    #[inline(always)]
    fn sub_lanes(&self, x: L::Vector, y: L::Vector) -> L::Vector {
        self.lanes.sub(x, y)
    }

    #[inline(always)]
    fn lift(&self, x: impl Plain<L::Vector>) -> Lifted<L::Vector> {
        Lifted(self.add_lanes(x.lanes(), self.units(Self::BIAS)))
    }

    #[inline(always)]
    fn reduce(&self, Lifted(x): Lifted<L::Vector>) -> Lifted<L::Vector> {
        Lifted(self.reduce_above(Self::BIAS - 1, x))
    }

    #[inline(always)]
    fn lower(&self, Lifted(x): Lifted<L::Vector>) -> Reduced<L::Vector> {
        Reduced(self.reduce_above(-1, x))
    }

    #[inline(always)]
    fn mul(&self, Lifted(x): Lifted<L::Vector>, w: Twiddle<L::Vector>) -> Reduced<L::Vector> {
        Reduced(M::mul_add(self, self.units(-1), x, w))
    }

    #[inline(always)]
    fn mul_lifted(&self, Lifted(x): Lifted<L::Vector>, w: Twiddle<L::Vector>) -> Lifted<L::Vector> {
        Lifted(M::mul_add(self, self.units(Self::BIAS - 1), x, w))
    }
}

impl<L: Lanes, M: Method> Field for IfmaField<L, M> {
    type Token = L;
    type Words = [u64; 8];
    const PRIME_BITS: u32 = M::PRIME_BITS;
    #[cfg(test)]
    const UNIT: u64 = M::UNIT;
    const RADIX_BITS: u32 = M::RADIX_BITS;
    const STORES_QUOTIENT: bool = M::STORES_QUOTIENT;

    fn new(lanes: L, modulus: Modulus) -> Self {
        let (p, unit) = (modulus.get(), M::UNIT * modulus.get());
        let bucket_bits = u64::from(unit.ilog2().min(M::LANE_BITS - 4));
        let correction = |bucket: u64| ((bucket << bucket_bits) / unit + 1).wrapping_mul(unit);
        let corrections: [u64; 16] = std::array::from_fn(|i| correction(i as u64).wrapping_neg());
        Self {
            lanes,
            p,
            inverse: limb::inverse(p),
            bucket_bits,
            corrections: [Self::load(&corrections), Self::load(&corrections[8..])],
            method: PhantomData,
        }
    }

    #[inline(always)]
    fn enable<R>(&self, kernel: impl FnOnce(&Self) -> R) -> R {
        self.lanes.enable(
            #[inline(always)]
            || kernel(&{ *self }),
        )
    }

    #[inline(always)]
    fn splat(&self, word: u64) -> L::Vector {
        self.lanes.splat(word)
    }

    #[inline(always)]
    fn residues(&self, words: L::Vector) -> Reduced<L::Vector> {
        Reduced(words)
    }

    #[inline(always)]
    fn limb_residues(&self, limbs: L::Vector) -> Reduced<L::Vector> {
        // With p = 2^49 - d, the limb is low + d high, in [0, 2p).
        let l = self.lanes;
        let low = l.and(limbs, l.splat((1 << FIXED_PRIME_BITS) - 1));
        let high = l.shift_right(limbs, l.splat(FIXED_PRIME_BITS.into()));
        Reduced(l.mul_add_low(
            l.sub(low, self.times_p(1)),
            high,
            l.splat((1 << FIXED_PRIME_BITS) - self.p),
        ))
    }

    #[inline(always)]
    fn canonical(&self, Reduced(x): Reduced<L::Vector>) -> Reduced<L::Vector> {
        let l = self.lanes;
        let mut x = l.and(
            l.add(x, self.units(1)),
            l.splat(u64::MAX >> (64 - M::LANE_BITS)),
        );
        for k in (1..=M::UNIT as i64).rev() {
            x = l.min(x, l.sub(x, self.times_p(k)));
        }
        Reduced(x)
    }

    #[inline(always)]
    fn words(&self, Reduced(x): Reduced<L::Vector>) -> L::Vector {
        x
    }

    #[inline(always)]
    fn twiddle_over_radix(&self, x: Reduced<L::Vector>) -> Twiddle<L::Vector> {
        M::twiddle_over_radix(self, self.canonical(x).0)
    }

    #[inline(always)]
    fn stored_twiddle(&self, value: L::Vector, quotient: L::Vector) -> Twiddle<L::Vector> {
        Twiddle { value, quotient }
    }

    #[inline(always)]
    fn negated(&self, w: Twiddle<L::Vector>) -> Twiddle<L::Vector> {
        M::negated(self, w)
    }

    #[inline(always)]
    fn transpose(&self, rows: [L::Vector; MAX_LANES]) -> [L::Vector; MAX_LANES] {
        self.lanes.transpose(rows)
    }

    #[inline(always)]
    fn left_factor(&self, Lifted(x): Lifted<L::Vector>) -> L::Vector {
        M::left_factor(self, x)
    }

    #[inline(always)]
    fn right_factor(&self, x: Lifted<L::Vector>, w: Twiddle<L::Vector>) -> L::Vector {
        M::mul_add(self, self.splat(0), x.0, w)
    }

    #[inline(always)]
    fn dot(&self, left: &[L::Vector], right: &[L::Vector]) -> Unreduced<L::Vector> {
        Unreduced(M::dot(self, left, right))
    }

    #[inline(always)]
    fn carry<const BITS: u32>(&self) -> impl Carry<L::Vector> {
        VectorCarry::<L, BITS>::new(self.lanes)
    }
}
