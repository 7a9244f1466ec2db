//! Residues as signed words, with Montgomery's product, for CPUs with no suitable vectors.
//!
//! With `q = x w / p mod 2^64`, the low words of `x w` and `q p` are equal, so the difference of
//! their high words is `x w / 2^64` modulo `p`.
//!
//! Residues are within 2^61, so every product and reduction ends within `(1/2 + 1/8) p`.

use mulbench_base::limb;

use super::lanes::{V, each, high, wide};
use super::token::Portable;
use crate::backend::field::fields;
use crate::transform::complete::field::RingField;
use crate::transform::field::{Arithmetic, Field, MAX_LANES, PrimeField, Twiddle, Vectors};
use crate::transform::modulus::Modulus;
use crate::transform::primes::FIXED_PRIME_BITS;
use crate::transform::residue::{Lifted, Plain, Reduced, Unreduced};

fields!(Portable: ScalarField; ScalarField);

#[derive(Clone, Copy)]
pub(crate) struct ScalarField {
    p: i64,
    /// `1/p mod 2^64`.
    inverse: i64,
    /// `2^64 / p`, rounded down.
    reciprocal: i64,
}

impl Vectors for ScalarField {
    type V = V;
}

impl Arithmetic for ScalarField {
    const ROOM: u32 = 4;

    #[inline(always)]
    fn add_lanes(&self, x: V, y: V) -> V {
        each(x, y, |x, y| x + y)
    }

    #[inline(always)]
    fn sub_lanes(&self, x: V, y: V) -> V {
        each(x, y, |x, y| x - y)
    }

    #[inline(always)]
    fn lift(&self, x: impl Plain<V>) -> Lifted<V> {
        Lifted(x.lanes())
    }

    #[inline(always)]
    fn reduce(&self, Lifted(x): Lifted<V>) -> Lifted<V> {
        Lifted(x.map(|x| x - high(x + (self.p >> 1), self.reciprocal) * self.p))
    }

    #[inline(always)]
    fn lower(&self, Lifted(x): Lifted<V>) -> Reduced<V> {
        Reduced(self.reduce(Lifted(x)).0)
    }

    #[inline(always)]
    fn mul(&self, Lifted(x): Lifted<V>, w: Twiddle<V>) -> Reduced<V> {
        let multiple = each(x, w.quotient, |x, q| high(x.wrapping_mul(q), self.p));
        Reduced(self.sub_lanes(each(x, w.value, high), multiple))
    }
}

impl PrimeField for ScalarField {
    type Token = Portable;
    const PRIME_BITS: u32 = 59;
    const RADIX_BITS: u32 = 64;
    const STORES_QUOTIENT: bool = false;

    fn new(_: Portable, modulus: Modulus) -> Self {
        Self {
            p: modulus.get() as i64,
            inverse: limb::inverse(modulus.get()) as i64,
            reciprocal: (u64::MAX / modulus.get()) as i64,
        }
    }

    #[inline(always)]
    fn enable<R>(&self, kernel: impl FnOnce(&Self) -> R) -> R {
        kernel(&{ *self })
    }

    #[inline(always)]
    fn splat(&self, word: u64) -> V {
        [word as i64; 2]
    }

    #[inline(always)]
    fn stored_twiddle(&self, value: V, _: V) -> Twiddle<V> {
        let quotient = value.map(|w| w.wrapping_mul(self.inverse));
        Twiddle { value, quotient }
    }

    #[inline(always)]
    fn transpose(&self, mut rows: [V; MAX_LANES]) -> [V; MAX_LANES] {
        (rows[0][1], rows[1][0]) = (rows[1][0], rows[0][1]);
        rows
    }
}

impl Field for ScalarField {
    type Words = [u64; 2];

    #[inline(always)]
    fn limb_residues(&self, limbs: V) -> Reduced<V> {
        // Taking p once for each 2^49 leaves [0, 2p).
        Reduced(limbs.map(|x| {
            x.wrapping_sub(((x as u64 >> FIXED_PRIME_BITS) as i64 + 1).wrapping_mul(self.p))
        }))
    }

    #[inline(always)]
    fn canonical(&self, Reduced(x): Reduced<V>) -> Reduced<V> {
        Reduced(x.map(|x| x + (x >> 63 & self.p)))
    }

    #[inline(always)]
    fn twiddle_over_radix(&self, x: Reduced<V>) -> Twiddle<V> {
        self.stored_twiddle(x.0, x.0)
    }

    #[inline(always)]
    fn negated(&self, w: Twiddle<V>) -> Twiddle<V> {
        self.twiddle_over_radix(Reduced(w.value.map(|w| -w)))
    }

    #[inline(always)]
    fn dot(&self, left: &[V], right: &[V]) -> Unreduced<V> {
        let right = self.twiddle_over_radix(Reduced(right[0]));
        Unreduced(self.mul(Lifted(left[0]), right).0)
    }
}

impl RingField for ScalarField {
    type Sum = [i128; 2];

    fn table_entry(&self, w: u64) -> [u64; 2] {
        [((u128::from(w) << 64) % self.p as u128) as u64, 0]
    }

    #[inline(always)]
    fn write(&self, words: &mut [u64], x: V) {
        Self::store(words, self.canonical(Reduced(x)).0);
    }

    #[inline(always)]
    fn factor(&self, x: V, w: Twiddle<V>) -> V {
        self.mul(Lifted(x), w).0
    }

    #[inline(always)]
    fn product(&self, x: V, factor: V) -> V {
        self.over_radix(self.add_product([0; 2], x, factor))
    }

    #[inline(always)]
    fn empty_sum(&self) -> [i128; 2] {
        [0; 2]
    }

    #[inline(always)]
    fn add_product(&self, sum: [i128; 2], x: V, factor: V) -> [i128; 2] {
        [0, 1].map(|i| sum[i] + wide(x[i], factor[i]))
    }

    #[inline(always)]
    fn total(&self, sum: [i128; 2], addend: V) -> V {
        self.lower(Lifted(self.add_lanes(self.over_radix(sum), addend)))
            .0
    }
}

impl ScalarField {
    /// Montgomery's reduction. Four products are within `2^63 p`, which gives a result within `p`.
    #[inline(always)]
    fn over_radix(&self, sum: [i128; 2]) -> V {
        sum.map(|x| (x >> 64) as i64 - high((x as i64).wrapping_mul(self.inverse), self.p))
    }
}
