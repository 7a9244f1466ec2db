//! Carries between the digits of a vector, which take the same steps however far they run.

use crate::backend::blocks::each_block;
use crate::backend::ifma::lanes::{Block, LANES, LOW_52, Lanes};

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

    /// Writes the digits of the `columns` of each block, of which there are at most `2 BLOCKS`.
    /// Carrying runs a block behind, when its input is ready and it holds up no multiplication.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(super) fn write<const BLOCKS: usize>(
        &mut self,
        l: L,
        out: &mut [Block],
        mut columns: impl FnMut(usize) -> L::Vector,
    ) {
        let mut last = l.splat(0);
        each_block::<BLOCKS>(
            out.len(),
            #[inline(always)]
            |k| {
                let next = columns(k);
                if k > 0 {
                    out[k - 1] = l.store(self.digits(l, last));
                }
                last = next;
            },
        );
        out[out.len() - 1] = l.store(self.digits(l, last));
    }

    /// The bits above each digit are left as they fall, since IFMA does not read them.
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn digits(&mut self, l: L, columns: L::Vector) -> L::Vector {
        let max = l.splat(LOW_52);
        let carries = l.shift_right(columns, l.splat(52));
        let digits = l.add(l.and(columns, max), l.slide(carries, self.pending, WIDTH));
        self.pending = carries;
        let receivers = self.ripple(l.above(digits, max), l.equal(digits, max));
        // The compiler would turn a masked addition of 1 into two instructions.
        l.add_where(receivers, digits, l.splat(1 + (1 << 52)))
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
        let sum = (making << 1)
            .wrapping_add(passing)
            .wrapping_add(self.rippled);
        self.rippled = sum >> LANES & copies;
        let receivers = (sum ^ passing) & own;
        (receivers | receivers >> 16) as u8
    }
}

#[cfg(test)]
mod tests {
    use mulbench_core::random::Random;

    use super::*;
    use crate::backend::ifma::lanes::stand_in::StandIn;

    /// Columns that make a carry, pass one on or stop it, in random order, against a plain loop.
    fn assert_ripples<const WIDTH: usize>() {
        let edges = [
            0,
            LOW_52,
            LOW_52,
            LOW_52,
            LOW_52 - 1,
            1 << 52,
            (2 << 52) - 1,
            u64::MAX >> 1,
        ];
        let mut random = Random::new(WIDTH as u64);
        for _ in 0..2000 {
            let mut column = |_| edges[random.up_to(7) as usize];
            let columns = [(); 3].map(|()| Block(core::array::from_fn(&mut column)));
            let mut digits = columns;
            Carries::<_, WIDTH>::new([0; LANES]).write::<3>(StandIn, &mut digits, |k| columns[k].0);
            let mut carries = [0; WIDTH];
            let words = |blocks: [Block; 3]| blocks.into_iter().flat_map(|block| block.0);
            for (i, (column, digit)) in words(columns).zip(words(digits)).enumerate() {
                let sum = column + carries[i % WIDTH];
                assert_eq!(digit & LOW_52, sum & LOW_52, "word {i} of {columns:x?}");
                carries[i % WIDTH] = sum >> 52;
            }
        }
    }

    #[test]
    fn a_carry_runs_through_any_lanes_and_blocks() {
        assert_ripples::<1>();
        assert_ripples::<2>();
    }
}
