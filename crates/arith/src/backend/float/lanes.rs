//! The vector operations that the floating-point field is written over.

use bytemuck::Pod;

/// Four `f64` lanes with fused multiply-adds.
pub(crate) trait FloatLanes: Copy + Send + Sync + 'static {
    type V: Pod + Send + Sync;

    /// Runs `kernel`, which must be inlined, with these instructions enabled.
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R;
    fn splat(self, x: f64) -> Self::V;
    fn add(self, x: Self::V, y: Self::V) -> Self::V;
    fn sub(self, x: Self::V, y: Self::V) -> Self::V;
    fn mul(self, x: Self::V, y: Self::V) -> Self::V;
    /// `x y + z`, rounded once.
    fn mul_add(self, x: Self::V, y: Self::V, z: Self::V) -> Self::V;
    /// `x y - z`, rounded once.
    fn mul_sub(self, x: Self::V, y: Self::V, z: Self::V) -> Self::V;
    /// `z - x y`, rounded once.
    fn negated_mul_add(self, x: Self::V, y: Self::V, z: Self::V) -> Self::V;
    /// All ones where `x < 0`.
    fn is_negative(self, x: Self::V) -> Self::V;
    fn and(self, x: Self::V, y: Self::V) -> Self::V;
    fn xor(self, x: Self::V, y: Self::V) -> Self::V;
    /// Shifts each lane's bits.
    fn shift_right(self, x: Self::V, count: u32) -> Self::V;
    fn transpose(self, rows: [Self::V; 4]) -> [Self::V; 4];
}
