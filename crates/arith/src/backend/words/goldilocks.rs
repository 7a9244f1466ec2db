//! The field of `p = 2^64 - 2^32 + 1`, which leaves no room in a lane.
//!
//! A reduced residue is below `p`, and a lifted one is any word. With `e = 2^32 - 1`, a carry is
//! worth `e`, and `1 / 2^32` is `-e`. A twiddle is `w 2^32` and `w 2^64`: one factor for each half
//! of the other operand, so the product has 97 bits, and Montgomery's reduction takes off 32.

use super::lanes::WordLanes;
use crate::transform::complete::field::RingField;
use crate::transform::complete::steps::Steps;
use crate::transform::field::{MAX_LANES, PrimeField, Twiddle, Vectors};
use crate::transform::modulus::Modulus;

const E: u64 = (1 << 32) - 1;
const P: u64 = E.wrapping_neg();

#[derive(Clone, Copy)]
pub(crate) struct Goldilocks<L>(L);

impl<L: WordLanes> Goldilocks<L> {
    /// `x - y`, for `y <= p`. It is reduced if `x` is.
    #[inline(always)]
    fn difference(&self, x: L::V, y: L::V) -> L::V {
        let l = self.0;
        l.add_where_above(y, x, l.sub(x, y), self.splat(P))
    }

    /// The sum of reduced residues, reduced.
    #[inline(always)]
    fn sum(&self, x: L::V, y: L::V) -> L::V {
        self.difference(x, self.0.sub(self.splat(P), y))
    }

    /// `x w`, reduced.
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn mul(&self, x: L::V, w: Twiddle<L::V>) -> L::V {
        let l = self.0;
        let (e, x_high) = (l.splat(E), l.high_half(x));
        // Each sum is at most e^2 + e, which is p - 1.
        let first = l.mul_halves(x, w.value);
        let second = l.add(l.mul_halves(x_high, w.quotient), l.low_half(first));
        let above_first = l.add(l.mul_halves(x, l.high_half(w.value)), l.high_half(first));
        let above_second = l.add(
            l.mul_halves(x_high, l.high_half(w.quotient)),
            l.high_half(second),
        );
        self.difference(
            above_first,
            self.difference(l.mul_halves(second, e), above_second),
        )
    }
}

impl<L: WordLanes> Vectors for Goldilocks<L> {
    type V = L::V;
}

impl<L: WordLanes> Steps for Goldilocks<L> {
    #[inline(always)]
    fn forward_first(&self, pair: [L::V; 2], w: Twiddle<L::V>) -> [L::V; 2] {
        self.forward(pair, w)
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn forward(&self, [x, y]: [L::V; 2], w: Twiddle<L::V>) -> [L::V; 2] {
        // After a carry the sum is below p - 1, so adding e cannot carry again.
        let (l, wy) = (self.0, self.mul(y, w));
        let sum = l.add(x, wy);
        [
            l.add_where_above(wy, sum, sum, self.splat(E)),
            self.difference(x, wy),
        ]
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn inverse(&self, [u, v]: [L::V; 2], w: Twiddle<L::V>) -> [L::V; 2] {
        [self.sum(u, v), self.mul(self.difference(u, v), w)]
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn inverse_scaled(&self, pair: [L::V; 2], w: [Twiddle<L::V>; 2]) -> [L::V; 2] {
        let [sum, product] = self.inverse(pair, w[1]);
        [self.mul(sum, w[0]), product]
    }
}

impl<L: WordLanes> PrimeField for Goldilocks<L> {
    type Token = L;
    const PRIME_BITS: u32 = 64;
    const RADIX_BITS: u32 = 32;
    const STORES_QUOTIENT: bool = true;

    fn new(lanes: L, _: Modulus) -> Self {
        Self(lanes)
    }

    #[inline(always)]
    fn enable<R>(&self, kernel: impl FnOnce(&Self) -> R) -> R {
        self.0.enable(
            #[inline(always)]
            || kernel(self),
        )
    }

    #[inline(always)]
    fn splat(&self, word: u64) -> L::V {
        self.0.splat(word)
    }

    #[inline(always)]
    fn transpose(&self, rows: [L::V; MAX_LANES]) -> [L::V; MAX_LANES] {
        self.0.transpose(rows)
    }
}

impl<L: WordLanes> RingField for Goldilocks<L> {
    /// A sum is kept reduced.
    type Sum = L::V;

    fn takes(p: u64) -> bool {
        p == P
    }

    fn table_entry(&self, w: u64) -> [u64; 2] {
        [32, 64].map(|bits| ((u128::from(w) << bits) % u128::from(P)) as u64)
    }

    #[inline(always)]
    fn write(&self, words: &mut [u64], x: L::V) {
        Self::store(words, x);
    }

    #[inline(always)]
    fn factor(&self, x: L::V, w: Twiddle<L::V>) -> L::V {
        self.mul(x, w)
    }

    #[inline(always)]
    fn product(&self, x: L::V, value: L::V) -> L::V {
        let l = self.0;
        let (low, high) = (l.raised(value), l.high_half(value));
        let quotient = self.sum(low, l.mul_halves(high, self.splat(E)));
        self.mul(x, Twiddle { value, quotient })
    }

    #[inline(always)]
    fn empty_sum(&self) -> L::V {
        self.splat(0)
    }

    #[inline(always)]
    fn add_product(&self, sum: L::V, x: L::V, factor: L::V) -> L::V {
        self.sum(sum, self.product(x, factor))
    }

    #[inline(always)]
    fn total(&self, sum: L::V, addend: L::V) -> L::V {
        self.sum(sum, addend)
    }
}
