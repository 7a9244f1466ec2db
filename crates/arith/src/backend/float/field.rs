//! Residues as exact integers in `f64` lanes.
//!
//! A fused multiply-add recovers what rounding took from a product, so `x y - q p` is exact for
//! any integer `q` near `x y / p`. That quotient is estimated with a relative error of 2^-52 and
//! is below 2^51 / 2 for a twiddle, which is within `p / 2`, so that product is within `3 p / 4`.
//! With such a product as a factor, the quotient is below 2^51 3/4 and the result within `7 p / 8`.

use super::lanes::FloatLanes;
use crate::transform::ROUNDER;
use crate::transform::field::{Arithmetic, Field, MAX_LANES, PrimeField, Twiddle, Vectors};
use crate::transform::modulus::Modulus;
use crate::transform::primes::FIXED_PRIME_BITS;
use crate::transform::residue::{Lifted, Plain, Reduced, Unreduced};

/// The mantissa of 2^52 plus an integer below 2^52 is that integer.
const TWO_52: f64 = (1u64 << 52) as f64;

/// For primes below `2^PRIME_BITS`, which is 2^49 or 2^50.
#[derive(Clone, Copy)]
pub(crate) struct FloatField<L, const PRIME_BITS: u32> {
    pub(super) lanes: L,
    pub(super) p: f64,
    reciprocal: f64,
}

impl<L: FloatLanes, const PRIME_BITS: u32> FloatField<L, PRIME_BITS> {
    #[inline(always)]
    fn rounded_product(&self, x: L::V, y: L::V) -> L::V {
        let (l, rounder) = (self.lanes, self.lanes.splat(ROUNDER));
        l.sub(l.mul_add(x, y, rounder), rounder)
    }

    /// `x y - quotient p`, where `high` is `x y` rounded.
    #[inline(always)]
    fn remainder(&self, x: L::V, y: L::V, high: L::V, quotient: L::V) -> L::V {
        let l = self.lanes;
        l.add(
            l.negated_mul_add(quotient, l.splat(self.p), high),
            l.mul_sub(x, y, high),
        )
    }

    /// Brings a reduced `x` into `[0, p)`.
    #[inline(always)]
    pub(super) fn not_negative(&self, x: L::V) -> L::V {
        let l = self.lanes;
        l.add(x, l.and(l.is_negative(x), l.splat(self.p)))
    }

    /// The words of values from 0 to 2^52.
    #[inline(always)]
    pub(super) fn integers(&self, x: L::V) -> L::V {
        let (l, two_52) = (self.lanes, self.lanes.splat(TWO_52));
        l.xor(l.add(x, two_52), two_52)
    }

    #[inline(always)]
    pub(super) fn product(&self, x: L::V, y: L::V) -> L::V {
        let high = self.lanes.mul(x, y);
        let quotient = self.rounded_product(high, self.lanes.splat(self.reciprocal));
        self.remainder(x, y, high, quotient)
    }
}

impl<L: FloatLanes, const PRIME_BITS: u32> Vectors for FloatField<L, PRIME_BITS> {
    type V = L::V;
}

impl<L: FloatLanes, const PRIME_BITS: u32> Arithmetic for FloatField<L, PRIME_BITS> {
    /// Signed residues have 52 bits.
    const ROOM: u32 = 1 << (51 - PRIME_BITS);

    #[inline(always)]
    fn add_lanes(&self, x: L::V, y: L::V) -> L::V {
        self.lanes.add(x, y)
    }

    #[inline(always)]
    fn sub_lanes(&self, x: L::V, y: L::V) -> L::V {
        self.lanes.sub(x, y)
    }

    #[inline(always)]
    fn lift(&self, x: impl Plain<L::V>) -> Lifted<L::V> {
        Lifted(x.lanes())
    }

    #[inline(always)]
    fn reduce(&self, Lifted(x): Lifted<L::V>) -> Lifted<L::V> {
        let l = self.lanes;
        Lifted(l.negated_mul_add(
            self.rounded_product(x, l.splat(self.reciprocal)),
            l.splat(self.p),
            x,
        ))
    }

    #[inline(always)]
    fn lower(&self, Lifted(x): Lifted<L::V>) -> Reduced<L::V> {
        Reduced(self.reduce(Lifted(x)).0)
    }

    #[inline(always)]
    fn mul(&self, Lifted(x): Lifted<L::V>, w: Twiddle<L::V>) -> Reduced<L::V> {
        let quotient = self.rounded_product(x, w.quotient);
        Reduced(self.remainder(x, w.value, self.lanes.mul(x, w.value), quotient))
    }
}

impl<L: FloatLanes, const PRIME_BITS: u32> PrimeField for FloatField<L, PRIME_BITS> {
    type Token = L;
    const PRIME_BITS: u32 = PRIME_BITS;
    const RADIX_BITS: u32 = 0;
    const STORES_QUOTIENT: bool = false;

    fn new(lanes: L, modulus: Modulus) -> Self {
        let p = modulus.get() as f64;
        Self {
            lanes,
            p,
            reciprocal: 1.0 / p,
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
    fn splat(&self, word: u64) -> L::V {
        self.lanes.splat(f64::from_bits(word))
    }

    #[inline(always)]
    fn stored_twiddle(&self, value: L::V, _: L::V) -> Twiddle<L::V> {
        let quotient = self.lanes.mul(value, self.lanes.splat(self.reciprocal));
        Twiddle { value, quotient }
    }

    #[inline(always)]
    fn transpose(&self, rows: [L::V; MAX_LANES]) -> [L::V; MAX_LANES] {
        let [a, b, c, d] = self.lanes.transpose([rows[0], rows[1], rows[2], rows[3]]);
        [a, b, c, d, a, b, c, d]
    }
}

impl<L: FloatLanes> Field for FloatField<L, FIXED_PRIME_BITS> {
    type Words = [u64; 4];

    #[inline(always)]
    fn residues(&self, words: L::V) -> Reduced<L::V> {
        let (l, two_52) = (self.lanes, self.lanes.splat(TWO_52));
        Reduced(l.sub(l.xor(words, two_52), two_52))
    }

    #[inline(always)]
    fn limb_residues(&self, limbs: L::V) -> Reduced<L::V> {
        // With p = 2^49 - d, the limb is low + d high, in [0, 2p).
        let l = self.lanes;
        let low = l.and(limbs, self.splat((1 << FIXED_PRIME_BITS) - 1));
        let low_less_p = l.sub(l.xor(low, l.splat(TWO_52)), l.splat(TWO_52 + self.p));
        let high = self.residues(l.shift_right(limbs, FIXED_PRIME_BITS)).0;
        Reduced(l.mul_add(
            high,
            l.splat((1u64 << FIXED_PRIME_BITS) as f64 - self.p),
            low_less_p,
        ))
    }

    #[inline(always)]
    fn canonical(&self, Reduced(x): Reduced<L::V>) -> Reduced<L::V> {
        Reduced(self.not_negative(x))
    }

    #[inline(always)]
    fn words(&self, Reduced(x): Reduced<L::V>) -> L::V {
        self.integers(x)
    }

    #[inline(always)]
    fn twiddle_over_radix(&self, x: Reduced<L::V>) -> Twiddle<L::V> {
        self.stored_twiddle(self.reduce(self.lift(x)).0, x.0)
    }

    #[inline(always)]
    fn negated(&self, w: Twiddle<L::V>) -> Twiddle<L::V> {
        let (l, sign) = (self.lanes, self.lanes.splat(-0.0));
        Twiddle {
            value: l.xor(w.value, sign),
            quotient: l.xor(w.quotient, sign),
        }
    }

    #[inline(always)]
    fn dot(&self, left: &[L::V], right: &[L::V]) -> Unreduced<L::V> {
        Unreduced(self.add_lanes(
            self.product(left[0], right[0]),
            self.product(left[1], right[1]),
        ))
    }
}
