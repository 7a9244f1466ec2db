//! The vector operations that only modular products need.

use super::kernel::{Constants, Kernel};
use crate::backend::ifma::lanes::{Block, Lanes};
use crate::backend::montgomery::words::Words;

/// Lanes that run a [`Kernel`]. Where a method has a `WIDTH`, the lanes belong to that many numbers
/// in turn, 1 or 2.
pub(super) trait Compiled: Lanes {
    /// Whether short moduli get straight-line code. It has the logic of the loops.
    const UNROLLS: bool;

    /// The `WIDTH` lanes of `block` from number `s` on, over and over. `WIDTH` divides `s`.
    fn broadcast_digit<const WIDTH: usize>(self, block: &Block, s: usize) -> Self::Vector;
    /// The lowest `WIDTH` lanes of `x`, over and over.
    fn spread_lowest<const WIDTH: usize>(self, x: Self::Vector) -> Self::Vector;
    /// The bits that are set in `x` or in `y`.
    fn either(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// Shifts in copies of the sign bit.
    fn shift_right_signed(self, x: Self::Vector, bits: u64) -> Self::Vector;

    /// Runs `K` with the CPU's features. Going through [`Lanes::enable`] would pass the arguments
    /// in memory, which the shortest products notice.
    fn run<K: Kernel, const SQUARE: bool>(
        self,
        m: &Constants,
        out: &mut Words,
        a: &Words,
        b: &Words,
    ) {
        K::run::<Self, SQUARE>(self, m, out, a, b);
    }
}

#[cfg(test)]
impl Compiled for crate::backend::ifma::lanes::stand_in::StandIn {
    const UNROLLS: bool = false;

    fn broadcast_digit<const WIDTH: usize>(self, block: &Block, s: usize) -> Self::Vector {
        core::array::from_fn(|lane| block.0[s + lane % WIDTH])
    }

    fn spread_lowest<const WIDTH: usize>(self, x: Self::Vector) -> Self::Vector {
        self.broadcast_digit::<WIDTH>(&Block(x), 0)
    }

    fn either(self, x: Self::Vector, y: Self::Vector) -> Self::Vector {
        core::array::from_fn(|lane| x[lane] | y[lane])
    }

    fn shift_right_signed(self, x: Self::Vector, bits: u64) -> Self::Vector {
        x.map(|lane| (lane as i64 >> bits) as u64)
    }
}
