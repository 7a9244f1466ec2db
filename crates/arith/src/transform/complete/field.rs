//! What the ring products need of a field.

use super::steps::Steps;
use crate::transform::field::{PrimeField, Twiddle};

/// The most products that a [`RingField::Sum`] holds.
pub(crate) const SUM_TERMS: usize = 4;

/// Besides the residues of [`Steps`], a ring's field has *factors*: both lifted and reduced.
///
/// Factors, products and totals are *addends*: reduced residues that a sum can take. So is zero,
/// in all-zero bits. A total is an addend again, so a sum of any length stays within the room.
pub(crate) trait RingField: Steps + PrimeField {
    /// The residues in a 64-bit lane, lowest first.
    const PACKING: usize = 1;

    /// Up to [`SUM_TERMS`] products.
    type Sum: Copy;

    /// Whether the field can compute modulo the odd prime `p`.
    fn takes(p: u64) -> bool {
        p >> Self::PRIME_BITS == 0
    }

    /// The value and the quotient of the twiddle `w`, for `0 < w < p`.
    fn table_entry(&self, w: u64) -> [u64; 2];

    /// Reduced residues from one word each. The words are below `p`; if reduced residues have
    /// signs, they may also be negative, down to `-p`.
    #[inline(always)]
    fn read(&self, words: &[u64]) -> Self::V {
        Self::load(words)
    }

    /// Writes reduced residues as words below `p`.
    fn write(&self, words: &mut [u64], x: Self::V);

    /// A lifted `x` times `w`, as a factor.
    fn factor(&self, x: Self::V, w: Twiddle<Self::V>) -> Self::V;
    /// A lifted `x` times a factor, over `2^RADIX_BITS`.
    fn product(&self, x: Self::V, factor: Self::V) -> Self::V;
    fn empty_sum(&self) -> Self::Sum;
    /// Adds the [`product`](Self::product) of `x` and `factor`.
    fn add_product(&self, sum: Self::Sum, x: Self::V, factor: Self::V) -> Self::Sum;
    fn total(&self, sum: Self::Sum, addend: Self::V) -> Self::V;

    /// Moves the lower half of each node that is `level` levels below a lane to the first vector,
    /// and its upper half to the second. A second call undoes that.
    #[inline(always)]
    fn exchange(&self, pair: [Self::V; 2], _level: usize) -> [Self::V; 2] {
        pair
    }

    /// [`Steps::forward_lazy`] where the residues of a lane have different twiddles.
    #[inline(always)]
    fn forward_packed(&self, pair: [Self::V; 2], w: Twiddle<Self::V>) -> [Self::V; 2] {
        self.forward_lazy(pair, w)
    }

    /// [`Steps::inverse_lazy`] where the residues of a lane have different twiddles.
    #[inline(always)]
    fn inverse_packed(&self, pair: [Self::V; 2], w: Twiddle<Self::V>) -> [Self::V; 2] {
        self.inverse_lazy(pair, w)
    }
}
