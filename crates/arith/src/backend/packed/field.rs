//! Unsigned residues of 16, 32 or 64 bits, with Shoup's product and Harvey's butterflies.
//!
//! With the quotient `floor(w 2^BITS / p)`, any `x` times a twiddle comes out in `[0, 2p)`. A
//! reduced residue is below a bound `B`, and a lifted one below `2B`. `B` is `2p` if `4p` fits a
//! lane. Otherwise it is `p`, and each product takes one more subtraction.

use mulbench_base::limb;

use super::lanes::PackedLanes;
use crate::transform::complete::field::RingField;
use crate::transform::complete::steps::Steps;
use crate::transform::field::{MAX_LANES, PrimeField, Twiddle, Vectors};
use crate::transform::modulus::Modulus;

/// For primes below `2^PRIME_BITS`, which is one or two bits less than `BITS`.
#[derive(Clone, Copy)]
pub(crate) struct PackedField<L, const BITS: u32, const PRIME_BITS: u32> {
    lanes: L,
    p: u64,
    /// `1/p mod 2^BITS`.
    inverse: u64,
}

impl<L: PackedLanes<BITS>, const BITS: u32, const PRIME_BITS: u32>
    PackedField<L, BITS, PRIME_BITS>
{
    const MAX: u64 = u64::MAX >> (64 - BITS);
    /// `B / p`.
    const BOUND: u64 = (BITS - PRIME_BITS) as u64;

    #[inline(always)]
    fn repeated(&self, x: u64) -> L::V {
        self.lanes.splat(x * (u64::MAX / Self::MAX))
    }

    /// Brings `x` from below `2 k p` to below `k p`.
    #[inline(always)]
    fn halved(&self, x: L::V, k: u64) -> L::V {
        self.lanes.halved(x, self.repeated(k * self.p))
    }

    /// Brings `x` from below `2p` to below `B`.
    #[inline(always)]
    fn bounded(&self, x: L::V) -> L::V {
        if Self::BOUND == 1 {
            self.halved(x, 1)
        } else {
            x
        }
    }

    #[inline(always)]
    fn canonical(&self, x: L::V) -> L::V {
        if Self::BOUND == 1 {
            x
        } else {
            self.halved(x, 1)
        }
    }

    #[inline(always)]
    fn mul(&self, x: L::V, w: Twiddle<L::V>, uniform: bool) -> L::V {
        self.bounded(self.lanes.mul_twiddle(x, w, self.repeated(self.p), uniform))
    }

    /// The sum and the difference of two reduced residues, lifted.
    #[inline(always)]
    fn sum_and_difference(&self, [x, y]: [L::V; 2]) -> [L::V; 2] {
        let (l, bound) = (self.lanes, self.repeated(Self::BOUND * self.p));
        [l.add(x, y), l.sub(l.add(x, bound), y)]
    }

    #[inline(always)]
    fn split(&self, [x, y]: [L::V; 2], w: Twiddle<L::V>, uniform: bool) -> [L::V; 2] {
        self.sum_and_difference([self.halved(x, Self::BOUND), self.mul(y, w, uniform)])
    }

    #[inline(always)]
    fn join(&self, pair: [L::V; 2], w: Twiddle<L::V>, uniform: bool) -> [L::V; 2] {
        let [sum, difference] = self.sum_and_difference(pair);
        [
            self.halved(sum, Self::BOUND),
            self.mul(difference, w, uniform),
        ]
    }
}

impl<L: PackedLanes<BITS>, const BITS: u32, const PRIME_BITS: u32> Vectors
    for PackedField<L, BITS, PRIME_BITS>
{
    type V = L::V;
}

impl<L: PackedLanes<BITS>, const BITS: u32, const PRIME_BITS: u32> Steps
    for PackedField<L, BITS, PRIME_BITS>
{
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn forward_first(&self, [x, y]: [L::V; 2], w: Twiddle<L::V>) -> [L::V; 2] {
        self.sum_and_difference([x, self.mul(y, w, true)])
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn forward(&self, pair: [L::V; 2], w: Twiddle<L::V>) -> [L::V; 2] {
        self.split(pair, w, true)
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn inverse(&self, pair: [L::V; 2], w: Twiddle<L::V>) -> [L::V; 2] {
        self.join(pair, w, true)
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn inverse_scaled(&self, pair: [L::V; 2], w: [Twiddle<L::V>; 2]) -> [L::V; 2] {
        let [sum, difference] = self.sum_and_difference(pair);
        [self.mul(sum, w[0], true), self.mul(difference, w[1], true)]
    }
}

impl<L: PackedLanes<BITS>, const BITS: u32, const PRIME_BITS: u32> PrimeField
    for PackedField<L, BITS, PRIME_BITS>
{
    type Token = L;
    const PRIME_BITS: u32 = PRIME_BITS;
    const RADIX_BITS: u32 = BITS;
    const STORES_QUOTIENT: bool = true;

    fn new(lanes: L, modulus: Modulus) -> Self {
        let p = modulus.get();
        let inverse = limb::inverse(p) & Self::MAX;
        Self { lanes, p, inverse }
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
        self.lanes.splat(word)
    }

    #[inline(always)]
    fn transpose(&self, rows: [L::V; MAX_LANES]) -> [L::V; MAX_LANES] {
        self.lanes.transpose(rows)
    }
}

impl<L: PackedLanes<BITS>, const BITS: u32, const PRIME_BITS: u32> RingField
    for PackedField<L, BITS, PRIME_BITS>
{
    const PACKING: usize = 64 / BITS as usize;

    /// A sum is kept reduced.
    type Sum = L::V;

    fn table_entry(&self, w: u64) -> [u64; 2] {
        [w, ((u128::from(w) << BITS) / u128::from(self.p)) as u64]
    }

    #[inline(always)]
    fn read(&self, words: &[u64]) -> L::V {
        self.lanes.narrow(words)
    }

    #[inline(always)]
    fn write(&self, words: &mut [u64], x: L::V) {
        self.lanes.widen(words, self.canonical(x));
    }

    #[inline(always)]
    fn exchange(&self, pair: [L::V; 2], level: usize) -> [L::V; 2] {
        self.lanes.exchange(pair, 32 >> level)
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn forward_packed(&self, pair: [L::V; 2], w: Twiddle<L::V>) -> [L::V; 2] {
        self.split(pair, w, false)
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn inverse_packed(&self, pair: [L::V; 2], w: Twiddle<L::V>) -> [L::V; 2] {
        self.join(pair, w, false)
    }

    #[inline(always)]
    fn factor(&self, x: L::V, w: Twiddle<L::V>) -> L::V {
        self.canonical(self.mul(x, w, false))
    }

    #[inline(always)]
    fn product(&self, x: L::V, factor: L::V) -> L::V {
        // Montgomery's: both high halves are below p, and the low halves cancel.
        let (l, p) = (self.lanes, self.repeated(self.p));
        let quotient = l.mul_low(l.mul_low(x, factor), self.repeated(self.inverse));
        let high = l.add(l.mul_high(x, factor, false), p);
        self.bounded(l.sub(high, l.mul_high(quotient, p, true)))
    }

    #[inline(always)]
    fn empty_sum(&self) -> L::V {
        self.splat(0)
    }

    #[inline(always)]
    fn add_product(&self, sum: L::V, x: L::V, factor: L::V) -> L::V {
        self.total(sum, self.product(x, factor))
    }

    #[inline(always)]
    fn total(&self, sum: L::V, addend: L::V) -> L::V {
        self.halved(self.lanes.add(sum, addend), Self::BOUND)
    }
}
