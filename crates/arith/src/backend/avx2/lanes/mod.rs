//! The vector operations that the base cases are written over.

#[cfg(test)]
mod stand_in;
#[cfg(x86_simd)]
mod ymm;
#[cfg(x86_simd)]
mod ymm_packed;
#[cfg(x86_simd)]
mod ymm_words;

use crate::backend::float::lanes::FloatLanes;

/// The digits in a vector.
pub(super) const LANES: usize = 4;
/// The limbs that those digits fill.
pub(super) const LIMBS: usize = 3;
/// The bits in a digit.
pub(super) const BITS: u32 = 48;

/// A vector in memory.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub(super) struct Block(pub(super) [u64; LANES]);

/// Four doubles, whose bits can also be taken as words: wrapping integers.
pub(super) trait Lanes: FloatLanes {
    #[inline(always)]
    fn splat_word(self, bits: u64) -> Self::V {
        self.splat(f64::from_bits(bits))
    }

    /// Lane `s` of `block` in every lane.
    fn broadcast(self, block: &Block, s: usize) -> Self::V;
    fn load(self, lanes: &[u64; LANES]) -> Self::V;
    fn store(self, x: Self::V) -> [u64; LANES];

    fn add_words(self, x: Self::V, y: Self::V) -> Self::V;
    fn sub_words(self, x: Self::V, y: Self::V) -> Self::V;
    /// The bits of each lane above its digit.
    fn carries(self, x: Self::V) -> Self::V;
    /// Whether any lane has bits above its digit.
    fn has_carry(self, x: Self::V) -> bool;

    /// Adds `x y` to `sum`, rounding once to the nearest double, and returns what was rounded off.
    fn mul_add_exact(self, sum: &mut Self::V, x: Self::V, y: Self::V) -> Self::V;

    /// Moves `x` up by one lane, and fills in from the top of `below`.
    fn slide_one(self, x: Self::V, below: Self::V) -> Self::V;
    /// Moves `x` up by two lanes, and fills in from the top of `below`.
    fn slide_two(self, x: Self::V, below: Self::V) -> Self::V;
    /// Cuts the three lowest lanes into four digits.
    fn spread(self, limbs: Self::V) -> Self::V;
    /// Joins four digits in the three lowest lanes. The top lane may be anything.
    fn gather(self, digits: Self::V) -> Self::V;
}
