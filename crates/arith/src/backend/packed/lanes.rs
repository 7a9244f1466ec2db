//! The vector operations that the packed field is written over.

use bytemuck::Pod;

use crate::transform::field::{MAX_LANES, Twiddle};

/// A vector of words, each with one, two or four unsigned integers of `BITS` bits. Sums wrap.
pub(crate) trait PackedLanes<const BITS: u32>: Copy + Send + Sync + 'static {
    type V: Pod + Send + Sync;

    /// Runs `kernel`, which must be inlined, with these instructions enabled.
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R;
    fn splat(self, word: u64) -> Self::V;
    fn add(self, x: Self::V, y: Self::V) -> Self::V;
    fn sub(self, x: Self::V, y: Self::V) -> Self::V;
    /// Brings `x` from below `2 bound` to below `bound`, which is at most `2^(BITS - 1)`.
    fn halved(self, x: Self::V, bound: Self::V) -> Self::V;
    fn mul_low(self, x: Self::V, y: Self::V) -> Self::V;
    /// The high halves of the products. `uniform` promises that each word of `y` repeats one
    /// integer.
    fn mul_high(self, x: Self::V, y: Self::V, uniform: bool) -> Self::V;

    /// Shoup's product modulo `p`, in `[0, 2p)`.
    #[inline(always)]
    fn mul_twiddle(self, x: Self::V, w: Twiddle<Self::V>, p: Self::V, uniform: bool) -> Self::V {
        let multiple = self.mul_low(self.mul_high(x, w.quotient, uniform), p);
        self.sub(self.mul_low(x, w.value), multiple)
    }

    /// Transposes the words of as many vectors as one has words.
    fn transpose(self, rows: [Self::V; MAX_LANES]) -> [Self::V; MAX_LANES];
    /// Cuts both vectors in pieces of `bits` bits, and swaps the odd pieces of the first with the
    /// even pieces of the second.
    fn exchange(self, pair: [Self::V; 2], bits: u32) -> [Self::V; 2];

    /// One integer from each of `words`, which all fit.
    fn narrow(self, words: &[u64]) -> Self::V;
    /// Undoes [`narrow`](Self::narrow).
    fn widen(self, words: &mut [u64], x: Self::V);
}
