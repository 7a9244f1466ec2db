//! The rows of products of blocks. A block has eight digits of one number, or four digits each of
//! two numbers, in alternate lanes.

use super::lanes::Compiled;
use crate::backend::blocks::each_block;
use crate::backend::ifma::columns::{Digits, ROW_ORDER, Rows, Sums};
use crate::backend::ifma::lanes::{Block, LANES};

/// The rows of `WIDTH` products. Two have only the even rows, and their high halves in the odd ones.
pub(super) struct Interleaved<L: Compiled, const WIDTH: usize>(Sums<L>);

impl<L: Compiled, const WIDTH: usize> Rows<L> for Interleaved<L, WIDTH> {
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn add_row(&mut self, l: L, x: L::Vector, y: &Block, s: usize) {
        if s.is_multiple_of(WIDTH) {
            let (rows, y) = (&mut self.0.0, l.broadcast_digit::<WIDTH>(y, s));
            rows[s] = l.mul_add_low(rows[s], x, y);
            rows[s + 1] = l.mul_add_high(rows[s + 1], x, y);
        }
    }

    /// Written out, since a broadcast needs its digit's place as a constant.
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn add(&mut self, l: L, x: L::Vector, y: &Block) {
        each_block::<{ LANES / 2 }>(
            LANES,
            #[inline(always)]
            |i| self.add_row(l, x, y, ROW_ORDER[i]),
        );
    }
}

impl<L: Compiled, const WIDTH: usize> Interleaved<L, WIDTH> {
    /// The rows of `a b` that start in block `k`, of which number `s` belongs `s` lanes up. For a
    /// `SQUARE`, `b` is `a`.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(super) fn of<const SQUARE: bool>(l: L, a: Digits, b: Digits, k: usize) -> Sums<L> {
        let mut rows = Self(Sums::zero(l));
        if SQUARE {
            a.set_square(l, &mut rows, k, |rows| &mut rows.0);
        } else {
            a.add_product(l, &mut rows, b, k);
        }
        let Sums(mut rows) = rows.0;
        if WIDTH == 2 {
            for s in [1, 3, 5, 7] {
                (rows[s], rows[s + 1]) = (l.splat(0), l.add(rows[s + 1], rows[s]));
            }
        }
        Sums(rows)
    }
}
