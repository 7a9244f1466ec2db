//! The resources that a part of a design takes.

use std::ops::AddAssign;

/// Resources. LUTs and block RAMs come in fractions until a whole design is rounded.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Cost {
    pub(crate) dsp: u64,
    pub(crate) lut: f64,
    pub(crate) ff: u64,
    pub(crate) bram: f64,
    /// The block RAM that is writable, and the UltraRAM that could take its place.
    pub(crate) movable_bram: f64,
    pub(crate) as_uram: u64,
    pub(crate) longest_carry: u64,
}

impl AddAssign for Cost {
    fn add_assign(&mut self, other: Self) {
        self.dsp += other.dsp;
        self.lut += other.lut;
        self.ff += other.ff;
        self.bram += other.bram;
        self.movable_bram += other.movable_bram;
        self.as_uram += other.as_uram;
        self.longest_carry = self.longest_carry.max(other.longest_carry);
    }
}
