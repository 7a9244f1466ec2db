//! Carries between the digits of a vector, which take the same steps however far they run.

use crate::backend::ifma::lanes::{LANES, LOW_52, Lanes};

/// Turns blocks of column sums into 52-bit digits, from the lowest block up. The lanes belong to
/// `WIDTH` numbers in turn, 1 or 2.
pub(super) struct Carries<L: Lanes, const WIDTH: usize> {
    /// The top lanes are the carries into the next block.
    pending: L::Vector,
    /// One more for each number, at bits 0 and 16.
    rippled: u32,
}

impl<L: Lanes, const WIDTH: usize> Carries<L, WIDTH> {
    /// Starts with the top lanes of `carry` as the carries into the first block.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(super) fn new(carry: L::Vector) -> Self {
        Self {
            pending: carry,
            rippled: 0,
        }
    }

    /// The bit above each digit is left as it falls, since IFMA does not read it.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(super) fn digits(&mut self, l: L, columns: L::Vector) -> L::Vector {
        let max = l.splat(LOW_52);
        let carries = l.shift_right(columns, l.splat(52));
        let digits = l.add(l.and(columns, max), l.slide(carries, self.pending, WIDTH));
        self.pending = carries;
        let receivers = self.ripple(l.above(digits, max), l.equal(digits, max));
        l.add_where(receivers, digits, l.splat(1))
    }

    /// The lanes that receive a carry, given those that make one and those that pass one on. Each
    /// number has half of one addition, in which the other's lanes pass everything on.
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn ripple(&mut self, making: u8, passing: u8) -> u8 {
        let (copies, own, others) = match WIDTH {
            1 => (1, 0xff, 0),
            _ => (0x1_0001, 0xaa_0055, 0x55_00aa),
        };
        let making = u32::from(making).wrapping_mul(copies) & own;
        let passing = u32::from(passing).wrapping_mul(copies) | others;
        let sum = (making << 1).wrapping_add(passing).wrapping_add(self.rippled);
        self.rippled = sum >> LANES & copies;
        let receivers = (sum ^ passing) & own;
        (receivers | receivers >> 16) as u8
    }
}
