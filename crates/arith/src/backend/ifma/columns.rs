//! Column sums of products of blocks.
//!
//! The product of two blocks is eight rows: row `s` is one block times digit `s` of the other, and
//! belongs `s` lanes up. All products that start in the same output block add up their rows in
//! place, and the rows slide once, at the end. So no multiplication has an idle lane, and no load
//! is unaligned.

use crate::backend::blocks::Pairs;
use crate::backend::ifma::lanes::{Block, LANES, Lanes};

/// An operand as whole blocks and a top block, which may use only its first few digits.
#[derive(Clone, Copy)]
pub(crate) struct Digits<'a> {
    blocks: &'a [Block],
    top_digits: usize,
}

impl<'a> Digits<'a> {
    /// The number of `count` digits that just fills `blocks`.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(crate) fn new(blocks: &'a [Block], count: usize) -> Self {
        assert!(!blocks.is_empty());
        debug_assert_eq!(blocks.len(), count.div_ceil(LANES));
        let top_digits = (count - 1) % LANES + 1;
        Self { blocks, top_digits }
    }

    /// The number that uses every digit of `blocks`.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(crate) fn filling(blocks: &'a [Block]) -> Self {
        Self::new(blocks, LANES * blocks.len())
    }

    /// The blocks under the top one.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(super) fn whole(self) -> &'a [Block] {
        &self.blocks[..self.blocks.len() - 1]
    }

    /// Adds the product of the top block and the one of `others` that meets it in output block `k`.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(super) fn add_top<L: Lanes, R: Rows<L>>(
        self,
        l: L,
        rows: &mut R,
        others: &[Block],
        k: usize,
    ) {
        let top = self.blocks.len() - 1;
        if let Some(other) = others.get(k.wrapping_sub(top)) {
            rows.add_part(l, l.load(other), &self.blocks[top], self.top_digits);
        }
    }

    /// Adds the rows of `self * other` that start in output block `k`.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(crate) fn add_product<L: Lanes>(
        self,
        l: L,
        rows: &mut impl Rows<L>,
        other: Self,
        k: usize,
    ) {
        for (_, x, y) in Pairs::meeting(self.whole(), other.whole(), k) {
            rows.add(l, l.load(x), y);
        }
        self.add_rim(l, rows, other, k);
    }

    /// Writes to empty rows those of the square that start in output block `k`. Each product of two
    /// different blocks is taken once, and doubled in the rows' `sums`.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(crate) fn set_square<L: Lanes, R: Rows<L>>(
        self,
        l: L,
        rows: &mut R,
        k: usize,
        sums: impl Fn(&mut R) -> &mut Sums<L>,
    ) {
        for (_, x, y) in Pairs::mirrored(self.whole(), k) {
            rows.add(l, l.load(x), y);
        }
        self.add_top(l, rows, self.whole(), k);
        for row in &mut sums(rows).0 {
            *row = l.add(*row, *row);
        }
        if k.is_multiple_of(2) {
            match self.whole().get(k / 2) {
                Some(x) => rows.add(l, l.load(x), x),
                None => self.add_top(l, rows, self.blocks, k),
            }
        }
    }

    /// Adds every product in output block `k` that involves a top block.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(super) fn add_rim<L: Lanes, R: Rows<L>>(self, l: L, rows: &mut R, other: Self, k: usize) {
        other.add_top(l, rows, self.blocks, k);
        self.add_top(l, rows, other.whole(), k);
    }
}

/// Neighbouring rows may share an accumulator, so they are kept apart.
pub(crate) const ROW_ORDER: [usize; LANES] = [0, 2, 4, 6, 1, 3, 5, 7];

/// Accumulators for the rows of one output block.
pub(crate) trait Rows<L: Lanes> {
    /// Adds `x` times digit `s` of `y` to row `s`.
    fn add_row(&mut self, l: L, x: L::Vector, y: &Block, s: usize);

    /// Adds `x` times `y`.
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn add(&mut self, l: L, x: L::Vector, y: &Block) {
        for s in ROW_ORDER {
            self.add_row(l, x, y, s);
        }
    }

    /// Adds `x` times `y`, whose digits are zero from number `count` on.
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn add_part(&mut self, l: L, x: L::Vector, y: &Block, count: usize) {
        // The better order of a whole block is worth a row of zeros.
        if count >= LANES - 1 {
            return self.add(l, x, y);
        }
        // Written out, since an index that is not a constant would put the rows in memory.
        macro_rules! rows {
            ($($s:literal)*) => {$(
                if count == $s {
                    return;
                }
                self.add_row(l, x, y, $s);
            )*};
        }
        self.add_row(l, x, y, 0);
        rows!(1 2 3 4 5);
    }
}

/// Rows of 52-bit digits. The high halves of one row have the weight of the next row's low halves.
pub(crate) struct Sums<L: Lanes>(pub(crate) [L::Vector; LANES + 1]);

impl<L: Lanes> Rows<L> for Sums<L> {
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn add_row(&mut self, l: L, x: L::Vector, y: &Block, s: usize) {
        self.0[s] = l.mul_add_low(self.0[s], x, l.broadcast(y, s));
        self.0[s + 1] = l.mul_add_high(self.0[s + 1], x, l.broadcast(y, s));
    }
}

impl<L: Lanes> Sums<L> {
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(crate) fn zero(l: L) -> Self {
        Self([l.splat(0); LANES + 1])
    }
}

/// Slides rows into column sums, and keeps what belongs to the next output block.
pub(crate) struct Fold<L: Lanes> {
    below: Sums<L>,
}

impl<L: Lanes> Fold<L> {
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(crate) fn new(below: Sums<L>) -> Self {
        Self { below }
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(crate) fn next(&mut self, l: L, rows: Sums<L>) -> L::Vector {
        let mut columns = l.add(rows.0[0], self.below.0[LANES]);
        for s in 1..LANES {
            columns = l.add(columns, l.slide(rows.0[s], self.below.0[s], s));
        }
        self.below = rows;
        columns
    }
}
