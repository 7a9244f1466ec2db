//! Exact column sums of products of blocks, in doubles.
//!
//! A sum `high` stays between 2^100 and 2^101, where doubles are the multiples of 2^48. Adding a
//! product of digits to it rounds off the low half, and a second multiplication recovers that:
//!
//! ```text
//! next = fma(x, y, high)      low += fma(x, y, high - next)      high = next
//! ```
//!
//! `low` stays between 2^52 and 2^53, where doubles are the integers. So the bits of both, less
//! those of their starting values, are the two halves of the sum. As in the IFMA kernels, each
//! digit of one block gives a row, and the rows slide into place once for each output block.

use crate::backend::avx2::lanes::{Block, LANES, Lanes};
use crate::backend::blocks::Pairs;

/// A rounded-off half is at most 2^47 either way, so 16 fit on each side of this.
const LOW_START: f64 = (3u64 << 51) as f64;

/// Where `high` starts, and how many products then fit.
#[derive(Clone, Copy)]
pub(super) struct Range {
    high_start: f64,
    products: usize,
}

impl Range {
    /// For products from 0 to 2^96.
    pub(super) const UNSIGNED: Self = Self {
        high_start: (1u128 << 100) as f64,
        products: 16,
    };
    /// For products from -2^96 to 2^96.
    pub(super) const SIGNED: Self = Self {
        high_start: (3u128 << 99) as f64,
        products: 8,
    };
}

/// The rows of up to [`Range::products`] products of blocks.
pub(super) struct Rows<L: Lanes> {
    low: [L::V; LANES],
    high: [L::V; LANES],
}

impl<L: Lanes> Rows<L> {
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn new(l: L, range: Range) -> Self {
        Self {
            low: [l.splat_word(LOW_START.to_bits()); LANES],
            high: [l.splat_word(range.high_start.to_bits()); LANES],
        }
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(super) fn add(&mut self, l: L, x: L::V, y: &Block) {
        for s in 0..LANES {
            let rounded_off = l.mul_add_exact(&mut self.high[s], x, l.broadcast(y, s));
            self.low[s] = l.add(self.low[s], rounded_off);
        }
    }

    /// The bits of the rows. The high halves of one have the weight of the next one's low halves.
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn sums(self, l: L) -> Sums<L> {
        let ([l0, l1, l2, l3], [h0, h1, h2, h3]) = (self.low, self.high);
        Sums([
            l0,
            l.add_words(l1, h0),
            l.add_words(l2, h1),
            l.add_words(l3, h2),
            h3,
        ])
    }
}

/// Five rows of integers, of which row `s` belongs `s` lanes up. They include their start values.
#[derive(Clone, Copy)]
pub(super) struct Sums<L: Lanes>([L::V; LANES + 1]);

impl<L: Lanes> Sums<L> {
    /// The starting values alone.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(super) fn empty(l: L, range: Range) -> Self {
        Rows::new(l, range).sums(l)
    }

    /// The product of two blocks, in [`Range::UNSIGNED`].
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(super) fn of_one(l: L, x: &Block, y: &Block) -> Self {
        let mut rows = Rows::new(l, Range::UNSIGNED);
        rows.add(l, l.load(&x.0), y);
        rows.sums(l)
    }

    /// The sum of the products that `add` makes of `pairs`, in batches that fit `range`. An
    /// operand of few `BLOCKS` has mirrored pairs for one batch only, so no other is compiled.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(super) fn of_many<'a, T, const BLOCKS: usize>(
        l: L,
        range: Range,
        mut pairs: Pairs<'a, T>,
        mut add: impl FnMut(&mut Rows<L>, (usize, &'a T, &'a T)),
    ) -> Self {
        let mut sums = Self::of_batch(l, range, &mut pairs, &mut add);
        if const { BLOCKS / 2 <= Range::SIGNED.products } {
            debug_assert!(pairs.is_empty());
            return sums;
        }
        while !pairs.is_empty() {
            let batch = Self::of_batch(l, range, &mut pairs, &mut add);
            sums = sums.add(l, batch.sub(l, Self::empty(l, range)));
        }
        sums
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn of_batch<'a, T>(
        l: L,
        range: Range,
        pairs: &mut Pairs<'a, T>,
        add: &mut impl FnMut(&mut Rows<L>, (usize, &'a T, &'a T)),
    ) -> Self {
        let mut rows = Rows::new(l, range);
        for pair in pairs.batch(range.products) {
            add(&mut rows, pair);
        }
        rows.sums(l)
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(super) fn add(mut self, l: L, other: Self) -> Self {
        for (row, other) in self.0.iter_mut().zip(other.0) {
            *row = l.add_words(*row, other);
        }
        self
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn sub(mut self, l: L, other: Self) -> Self {
        for (row, other) in self.0.iter_mut().zip(other.0) {
            *row = l.sub_words(*row, other);
        }
        self
    }
}

/// Slides rows into signed column sums, and keeps what belongs to the next output block.
pub(super) struct Fold<L: Lanes> {
    below: Sums<L>,
    /// What the starting values add to every column.
    excess: L::V,
}

impl<L: Lanes> Fold<L> {
    /// For rows that are `empty` when they hold no products.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(super) fn new(l: L, empty: Sums<L>) -> Self {
        let mut fold = Self {
            below: empty,
            excess: l.splat_word(0),
        };
        fold.next(l, empty);
        fold.excess = fold.next(l, empty);
        fold
    }

    /// A slide by one lane takes two instructions, so rows 1 and 3 share one.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(super) fn next(&mut self, l: L, Sums(mut rows): Sums<L>) -> L::V {
        let below = self.below.0;
        let even = l.add_words(
            l.add_words(rows[0], below[4]),
            l.slide_two(rows[2], below[2]),
        );
        rows[1] = l.add_words(rows[1], l.slide_two(rows[3], below[3]));
        self.below = Sums(rows);
        l.sub_words(
            l.add_words(even, l.slide_one(rows[1], below[1])),
            self.excess,
        )
    }
}
