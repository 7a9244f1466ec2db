//! [`PackedLanes`] in plain Rust, so that the kernels' logic is tested on any CPU. Inlining the
//! loops over pieces into every kernel would double the time to compile the tests.

use core::array::from_fn;

use super::lanes::PackedLanes;
use crate::backend::ifma::lanes::Lanes;
use crate::backend::ifma::lanes::stand_in::StandIn;

type V = [u64; 8];

/// Piece `i` of `bits` bits.
fn piece(x: V, bits: u32, i: usize) -> u64 {
    let start = i * bits as usize;
    (x[start / 64] >> (start % 64)) % (1 << bits)
}

fn from_pieces(bits: u32, piece: impl Fn(usize) -> u64) -> V {
    let count = 64 / bits as usize;
    let placed =
        |word: usize, i: usize| (piece(word * count + i) % (1 << bits)) << (i * bits as usize);
    from_fn(|word| (0..count).map(|i| placed(word, i)).sum())
}

fn each(bits: u32, x: V, y: V, operation: impl Fn(u64, u64) -> u64) -> V {
    from_pieces(bits, |i| operation(piece(x, bits, i), piece(y, bits, i)))
}

impl<const BITS: u32> PackedLanes<BITS> for StandIn {
    type V = V;

    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }

    fn splat(self, word: u64) -> V {
        [word; 8]
    }

    #[inline(never)]
    fn add(self, x: V, y: V) -> V {
        each(BITS, x, y, u64::wrapping_add)
    }

    #[inline(never)]
    fn sub(self, x: V, y: V) -> V {
        each(BITS, x, y, u64::wrapping_sub)
    }

    #[inline(never)]
    fn halved(self, x: V, bound: V) -> V {
        each(BITS, x, bound, |x, bound| x.checked_sub(bound).unwrap_or(x))
    }

    #[inline(never)]
    fn mul_low(self, x: V, y: V) -> V {
        each(BITS, x, y, u64::wrapping_mul)
    }

    #[inline(never)]
    fn mul_high(self, x: V, y: V, uniform: bool) -> V {
        debug_assert!(!uniform || y == y.map(|word| word.rotate_left(BITS)));
        each(BITS, x, y, |x, y| (x * y) >> BITS)
    }

    fn transpose(self, rows: [V; 8]) -> [V; 8] {
        Lanes::transpose(self, rows)
    }

    #[inline(never)]
    fn exchange(self, pair: [V; 2], bits: u32) -> [V; 2] {
        from_fn(|k| from_pieces(bits, |i| piece(pair[i % 2], bits, i - i % 2 + k)))
    }

    #[inline(never)]
    fn narrow(self, words: &[u64]) -> V {
        from_pieces(BITS, |i| words[i])
    }

    #[inline(never)]
    fn widen(self, words: &mut [u64], x: V) {
        for (i, word) in words.iter_mut().enumerate() {
            *word = piece(x, BITS, i);
        }
    }
}
