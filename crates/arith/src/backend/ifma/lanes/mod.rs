//! The vector operations that the IFMA kernels are written over.

#[cfg(test)]
pub(crate) mod stand_in;
#[cfg(transform)]
mod words;
#[cfg(x86_simd)]
mod zmm;
#[cfg(all(transform, x86_simd))]
mod zmm_packed;

use bytemuck::Pod;

/// A vector in memory.
pub(crate) use crate::memory::Line as Block;

/// The digits in a vector.
pub(crate) const LANES: usize = 8;

/// The bits of a factor that IFMA reads.
pub(crate) const LOW_52: u64 = (1 << 52) - 1;

/// Eight 64-bit lanes. Sums wrap, and bit `i` of a mask belongs to lane `i`.
pub(crate) trait Lanes: Copy + Send + Sync + 'static {
    type Vector: Pod + Send + Sync;

    /// Runs `kernel`, which must be inlined, with these instructions enabled.
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R;

    fn splat(self, value: u64) -> Self::Vector;
    /// Lane `s` of `block` in every lane.
    fn broadcast(self, block: &Block, s: usize) -> Self::Vector;
    fn load(self, block: &Block) -> Self::Vector;
    fn store(self, x: Self::Vector) -> Block;
    /// The 64 bytes of `limbs` from byte `offset` on. Bytes past the end are zero.
    fn load_bytes(self, limbs: &[u64], offset: usize) -> Self::Vector;
    /// Writes over the 64 bytes of `limbs` from byte `offset` on, as far as they exist.
    fn store_bytes(self, limbs: &mut [u64], offset: usize, x: Self::Vector);

    fn add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn sub(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn and(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn shift_left(self, x: Self::Vector, bits: Self::Vector) -> Self::Vector;
    fn shift_right(self, x: Self::Vector, bits: Self::Vector) -> Self::Vector;
    /// Adds `y` in the lanes of `mask`.
    fn add_where(self, mask: u8, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn above(self, x: Self::Vector, y: Self::Vector) -> u8;
    fn equal(self, x: Self::Vector, y: Self::Vector) -> u8;

    /// Adds bits 0 to 51 of the product of the low 52 bits of `x` and `y`.
    fn mul_add_low(self, sum: Self::Vector, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// Adds bits 52 to 103 of the product of the low 52 bits of `x` and `y`.
    fn mul_add_high(self, sum: Self::Vector, x: Self::Vector, y: Self::Vector) -> Self::Vector;

    /// Moves `x` up by `count` lanes, 0 to 8, and fills in from the top of `below`.
    fn slide(self, x: Self::Vector, below: Self::Vector, count: usize) -> Self::Vector;
    /// Byte `i` is the byte of `x` that byte `i` of `from` names.
    fn pick_bytes(self, x: Self::Vector, from: Self::Vector) -> Self::Vector;

    fn min(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// The low 64 bits of the product.
    fn mul(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// The product of the low 32 bits.
    fn mul_halves(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// The entries of a table of 16 that the low four bits of each index select.
    fn look_up(self, table: [Self::Vector; 2], indices: Self::Vector) -> Self::Vector;
    /// The lanes of `table` that the low three bits of each index select.
    fn permute(self, table: Self::Vector, indices: Self::Vector) -> Self::Vector;
    fn transpose(self, rows: [Self::Vector; 8]) -> [Self::Vector; 8];
}
