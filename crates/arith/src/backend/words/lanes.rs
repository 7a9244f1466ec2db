//! The vector operations that the fields of the largest primes are written over.

use bytemuck::Pod;

use crate::transform::field::MAX_LANES;

/// Lanes of unsigned 64-bit integers. Sums wrap.
pub(crate) trait WordLanes: Copy + Send + Sync + 'static {
    type V: Pod + Send + Sync;

    /// Runs `kernel`, which must be inlined, with these instructions enabled.
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R;
    fn splat(self, word: u64) -> Self::V;
    fn add(self, x: Self::V, y: Self::V) -> Self::V;
    fn sub(self, x: Self::V, y: Self::V) -> Self::V;
    fn low_half(self, x: Self::V) -> Self::V;
    fn high_half(self, x: Self::V) -> Self::V;
    /// `x 2^32`.
    fn raised(self, x: Self::V) -> Self::V;
    /// The product of the low halves.
    fn mul_halves(self, x: Self::V, y: Self::V) -> Self::V;
    /// The low word of the first pair's product less the second's.
    fn mul_difference(self, first: [Self::V; 2], second: [Self::V; 2]) -> Self::V;
    /// Adds `addend` to `sum` where `x > y`.
    fn add_where_above(self, x: Self::V, y: Self::V, sum: Self::V, addend: Self::V) -> Self::V;
    /// Brings `x` from below `2 bound` to below `bound`, which is at most 2^63.
    fn halved(self, x: Self::V, bound: Self::V) -> Self::V;
    /// Transposes as many vectors as one has lanes.
    fn transpose(self, rows: [Self::V; MAX_LANES]) -> [Self::V; MAX_LANES];
}
