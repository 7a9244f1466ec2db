//! Whole products of words from the products of their halves, so that the packed field also serves
//! one residue in a lane.

use super::lanes::WordLanes;
use crate::backend::packed::lanes::PackedLanes;
use crate::transform::field::{MAX_LANES, Twiddle};

/// For primes below 2^62.
#[derive(Clone, Copy)]
pub(crate) struct ByHalves<L>(pub(crate) L);

impl<L: WordLanes> From<L> for ByHalves<L> {
    fn from(lanes: L) -> Self {
        Self(lanes)
    }
}

impl<L: WordLanes> PackedLanes<64> for ByHalves<L> {
    type V = L::V;

    #[inline(always)]
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        self.0.enable(kernel)
    }

    #[inline(always)]
    fn splat(self, word: u64) -> L::V {
        self.0.splat(word)
    }

    #[inline(always)]
    fn add(self, x: L::V, y: L::V) -> L::V {
        self.0.add(x, y)
    }

    #[inline(always)]
    fn sub(self, x: L::V, y: L::V) -> L::V {
        self.0.sub(x, y)
    }

    #[inline(always)]
    fn halved(self, x: L::V, bound: L::V) -> L::V {
        self.0.halved(x, bound)
    }

    #[inline(always)]
    fn mul_low(self, x: L::V, y: L::V) -> L::V {
        self.0.mul_difference([x, y], [self.splat(0); 2])
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn mul_high(self, x: L::V, y: L::V, _: bool) -> L::V {
        let l = self.0;
        let (x_high, y_high) = (l.high_half(x), l.high_half(y));
        let first = l.add(l.mul_halves(x_high, y), l.high_half(l.mul_halves(x, y)));
        let second = l.add(l.mul_halves(x, y_high), l.low_half(first));
        let carries = l.add(l.high_half(first), l.high_half(second));
        l.add(l.mul_halves(x_high, y_high), carries)
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn mul_twiddle(self, x: L::V, w: Twiddle<L::V>, p: L::V, _: bool) -> L::V {
        // Without the carries from its low word the quotient is up to 2 less, which leaves 4p.
        let l = self.0;
        let (x_high, high) = (l.high_half(x), l.high_half(w.quotient));
        let (first, second) = (l.mul_halves(x_high, w.quotient), l.mul_halves(x, high));
        let crossed = l.add(l.high_half(first), l.high_half(second));
        let quotient = l.add(l.mul_halves(x_high, high), crossed);
        l.halved(l.mul_difference([x, w.value], [quotient, p]), l.add(p, p))
    }

    #[inline(always)]
    fn transpose(self, rows: [L::V; MAX_LANES]) -> [L::V; MAX_LANES] {
        self.0.transpose(rows)
    }

    /// A lane has no pieces.
    #[inline(always)]
    fn exchange(self, pair: [L::V; 2], _: u32) -> [L::V; 2] {
        pair
    }

    #[inline(always)]
    fn narrow(self, words: &[u64]) -> L::V {
        bytemuck::pod_read_unaligned(bytemuck::cast_slice(words))
    }

    #[inline(always)]
    fn widen(self, words: &mut [u64], x: L::V) {
        words.copy_from_slice(bytemuck::cast_slice(&[x]));
    }
}
