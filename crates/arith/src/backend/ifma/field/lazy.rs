//! Residues in 64-bit integer lanes, multiplied by IFMA.
//!
//! IFMA ignores the top twelve bits of its factors, so below 2^50 sums are taken modulo 2^52 and
//! those bits are left to hold rubbish. That saves a mask on every product.

use core::marker::PhantomData;

use mulbench_base::limb;

use crate::backend::ifma::lanes::Lanes;
use crate::transform::complete::field::{RingField, SUM_TERMS};
use crate::transform::field::{Arithmetic, MAX_LANES, PrimeField, Twiddle, Vectors};
use crate::transform::modulus::Modulus;
use crate::transform::residue::{Lifted, Plain, Reduced};

/// A sum of products in digits of radix 2^52, with no carries between them.
pub(crate) type ProductSum<V> = [V; 3];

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

    /// `sum` plus `x w mod p`, which is taken from `[0, 2 UNIT p)`.
    fn mul_add<L: Lanes>(
        f: &IfmaField<L, Self>,
        sum: L::Vector,
        x: L::Vector,
        w: Twiddle<L::Vector>,
    ) -> L::Vector;
    /// [`Arithmetic::split`], on bare vectors.
    #[inline(always)]
    fn split<L: Lanes>(
        f: &IfmaField<L, Self>,
        [x, y]: [L::Vector; 2],
        w: Twiddle<L::Vector>,
    ) -> [L::Vector; 2] {
        let wy = Self::mul_add(f, f.units(-1), y, w);
        [f.lanes.add(x, wy), f.lanes.sub(x, wy)]
    }
    /// Adds the product of a lifted `x` and a canonical `y`.
    fn add_product<L: Lanes>(
        l: L,
        sum: ProductSum<L::Vector>,
        x: L::Vector,
        y: L::Vector,
    ) -> ProductSum<L::Vector>;
    /// A sum of `terms` products over `2^RADIX_BITS`: in `[-p, terms p)`, and exact in all 64 bits.
    fn over_radix<L: Lanes>(
        f: &IfmaField<L, Self>,
        sum: ProductSum<L::Vector>,
        terms: usize,
    ) -> L::Vector;
    /// A sum of products plus an `addend`, reduced. Both are exact in all 64 bits.
    fn total<L: Lanes>(f: &IfmaField<L, Self>, sum: L::Vector, addend: L::Vector) -> L::Vector;
}

#[derive(Clone, Copy)]
pub(crate) struct IfmaField<L: Lanes, M> {
    pub(super) lanes: L,
    pub(super) p: u64,
    /// `1/p mod 2^64`.
    pub(super) inverse: u64,
    /// A lifted residue lies in one of `4 ROOM` buckets of `2^bucket_bits` values, at most a unit.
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

    /// A lifted `x`, brought into the two units from `k` on. `buckets` is 16, or 8 if those hold
    /// `x`: a look-up in one vector leaves the multiplier's ports free.
    #[inline(always)]
    pub(super) fn reduce_above(&self, k: i64, x: L::Vector, buckets: u32) -> L::Vector {
        let (l, offset) = (self.lanes, self.units(k + 1));
        let [low, high] = self.corrections;
        let table = [l.add(low, offset), l.add(high, offset)];
        // A count that might be 64 would cost the shift a mask.
        let bucket = l.shift_right(x, l.splat(self.bucket_bits % 64));
        let correction = match buckets {
            8 => l.permute(table[0], bucket),
            _ => l.look_up(table, bucket),
        };
        l.add(x, correction)
    }

    /// Brings `x` from `[0, 2 UNIT p)` into `[0, p)`.
    #[inline(always)]
    fn below_p(&self, x: L::Vector) -> L::Vector {
        let l = self.lanes;
        let mut x = l.and(x, l.splat(u64::MAX >> (64 - M::LANE_BITS)));
        for k in (1..=M::UNIT as i64).rev() {
            x = l.min(x, l.sub(x, self.times_p(k)));
        }
        x
    }

    /// Brings a reduced `x` into `[0, p)`.
    #[inline(always)]
    pub(super) fn not_negative(&self, x: L::Vector) -> L::Vector {
        self.below_p(self.lanes.add(x, self.units(1)))
    }
}

impl<L: Lanes, M: Method> Vectors for IfmaField<L, M> {
    type V = L::Vector;
}

impl<L: Lanes, M: Method> Arithmetic for IfmaField<L, M> {
    const ROOM: u32 = M::ROOM;
    #[cfg(test)]
    const UNIT: u64 = M::UNIT;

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
        Lifted(self.reduce_above(Self::BIAS - 1, x, 4 * M::ROOM))
    }

    #[inline(always)]
    fn lower(&self, Lifted(x): Lifted<L::Vector>) -> Reduced<L::Vector> {
        Reduced(self.reduce_above(-1, x, 4 * M::ROOM))
    }

    #[inline(always)]
    fn mul(&self, Lifted(x): Lifted<L::Vector>, w: Twiddle<L::Vector>) -> Reduced<L::Vector> {
        Reduced(M::mul_add(self, self.units(-1), x, w))
    }

    #[inline(always)]
    fn mul_lifted(&self, Lifted(x): Lifted<L::Vector>, w: Twiddle<L::Vector>) -> Lifted<L::Vector> {
        Lifted(M::mul_add(self, self.units(Self::BIAS - 1), x, w))
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn split(
        &self,
        [x, y]: [Lifted<L::Vector>; 2],
        w: Twiddle<L::Vector>,
    ) -> [Lifted<L::Vector>; 2] {
        let [u, v] = M::split(self, [x.0, y.0], w);
        [Lifted(u), Lifted(v)]
    }
}

impl<L: Lanes, M: Method> PrimeField for IfmaField<L, M> {
    type Token = L;
    const PRIME_BITS: u32 = M::PRIME_BITS;
    const RADIX_BITS: u32 = M::RADIX_BITS;
    const STORES_QUOTIENT: bool = true;

    fn new(lanes: L, modulus: Modulus) -> Self {
        let (p, unit) = (modulus.get(), M::UNIT * modulus.get());
        let bucket_bits = u64::from(unit.ilog2());
        let correction = |bucket: u64| ((bucket << bucket_bits) / unit + 1).wrapping_mul(unit);
        let corrections: [u64; 16] = core::array::from_fn(|i| correction(i as u64).wrapping_neg());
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
    fn transpose(&self, rows: [L::Vector; MAX_LANES]) -> [L::Vector; MAX_LANES] {
        self.lanes.transpose(rows)
    }
}

impl<L: Lanes, M: Method> RingField for IfmaField<L, M> {
    type Sum = ProductSum<L::Vector>;

    fn table_entry(&self, w: u64) -> [u64; 2] {
        let quotient = (u128::from(w) << M::LANE_BITS) / u128::from(self.p);
        [w, quotient as u64]
    }

    #[inline(always)]
    fn write(&self, words: &mut [u64], x: L::Vector) {
        Self::store(words, self.not_negative(x));
    }

    #[inline(always)]
    fn factor(&self, x: L::Vector, w: Twiddle<L::Vector>) -> L::Vector {
        self.below_p(M::mul_add(self, self.splat(0), x, w))
    }

    #[inline(always)]
    fn product(&self, x: L::Vector, factor: L::Vector) -> L::Vector {
        M::over_radix(self, self.add_product(self.empty_sum(), x, factor), 1)
    }

    #[inline(always)]
    fn empty_sum(&self) -> Self::Sum {
        [self.splat(0); 3]
    }

    #[inline(always)]
    fn add_product(&self, sum: Self::Sum, x: L::Vector, factor: L::Vector) -> Self::Sum {
        M::add_product(self.lanes, sum, x, factor)
    }

    #[inline(always)]
    fn total(&self, sum: Self::Sum, addend: L::Vector) -> L::Vector {
        M::total(self, M::over_radix(self, sum, SUM_TERMS), addend)
    }
}
