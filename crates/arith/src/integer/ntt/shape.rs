//! How a product is laid out: the width of its digits, and the matrix that holds them.

use super::digits::{DigitWidth, MAX_RUN};
use crate::transform::primes::TWO_ADICITY;
use crate::transform::row::BLOCK_BYTES;

/// The longest product, in limbs, that one transform computes exactly.
pub(crate) const MAX_PRODUCT_LIMBS: usize = 3 << (TWO_ADICITY - 2);

/// Rows whose leaves are past this node make their twiddles as they go, which keeps the stored
/// tables smaller than a product of 1 Mibit.
const STORED_NODES: usize = 2048;
/// The stored nodes of a prepared operand. Longer tables take as long to read as to make.
const REUSED_NODES: usize = 8192;

/// A group of leaves in every back end, and a block of the CRT.
const MIN_ROW_DIGITS: usize = 64;

/// The first pass takes three levels at once.
const MIN_ROWS: usize = 5;

/// The limbs by which `b` takes `a b` past a length at which the cost jumps: a power of two, where
/// the transform gains a level, or the end of the wider digits. Zero if that is more
/// than `most`, or more than an eighth of `b`.
pub(crate) fn overshoot(a_len: usize, b_len: usize, most: usize) -> usize {
    let past_power = |width: DigitWidth| {
        let power = 1 << (width.digits(a_len + b_len) - 1).ilog2();
        a_len + b_len - width.limbs(power)
    };
    let past_digits = b_len.saturating_sub(DigitWidth::Limb.longest_exact_factor());
    let jumps = match past_digits {
        0 => [past_power(DigitWidth::Limb), 0],
        _ => [past_power(DigitWidth::Sixty), past_digits],
    };
    jumps
        .into_iter()
        .filter(|limbs| *limbs <= most.min(b_len / 8))
        .max()
        .unwrap_or(0)
}

/// The product's digits fill `rows` rows of `row_len` vectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub(crate) width: DigitWidth,
    pub(crate) lanes: usize,
    pub(crate) rows: usize,
    /// A power of two, of at least [`MIN_ROW_DIGITS`] digits.
    pub(crate) row_len: usize,
    /// From one row to the next, in vectors.
    pub(crate) stride: usize,
    /// The rows that go through their own levels together: short ones fill a block.
    pub(crate) batch: usize,
    /// The nodes whose twiddles are stored: enough for the columns, and to make any row's.
    pub(crate) stored_nodes: usize,
    /// The columns that the top levels transform at once; it divides `row_len`.
    pub(crate) tile_width: usize,
}

impl Shape {
    /// For a product of `product_len` limbs, one of whose factors has at most `short_len`.
    pub(crate) fn new(lanes: usize, product_len: usize, short_len: usize) -> Self {
        let width = DigitWidth::exact_for(short_len);
        let vectors = width
            .digits(product_len)
            .div_ceil(lanes)
            .max(MIN_ROWS * MIN_ROW_DIGITS / lanes);
        let most_rows = if vectors * lanes > 1 << 22 { 128 } else { 32 };
        // The shortest rows are dear for their length, and worth it only to keep the steps small.
        let least_digits = MIN_ROW_DIGITS << usize::from(vectors * lanes > 16 * MIN_ROW_DIGITS);
        let row_len = vectors
            .div_ceil(most_rows)
            .next_power_of_two()
            .max(least_digits / lanes);
        let tile_width = row_len.min(MAX_RUN / lanes);
        let all_stored = vectors <= STORED_NODES;
        // Rows a power of two apart would fall in the same sets of the caches: a tile's rows in the
        // second level, and the twelve that the first pass streams in the first.
        let padding = match row_len / tile_width {
            _ if all_stored => 0,
            ..16 => 24 / lanes,
            _ => tile_width,
        };
        Self {
            width,
            lanes,
            rows: vectors.div_ceil(row_len),
            row_len,
            stride: row_len + padding,
            batch: if all_stored {
                (BLOCK_BYTES / size_of::<u64>() / lanes / row_len).max(1)
            } else {
                1
            },
            stored_nodes: vectors.next_power_of_two().min(STORED_NODES).max(row_len),
            tile_width,
        }
    }

    /// For a long operand taken in pieces, each multiplied by one transform of the short operand,
    /// if that is cheaper than one whole product.
    pub(crate) fn in_pieces(lanes: usize, long_len: usize, short_len: usize) -> Option<Self> {
        // Longer pieces waste less on their overlaps, but have more levels and leave the cache.
        let target = (4 * short_len).max(2048).next_power_of_two();
        let pieces = long_len.div_ceil(target - short_len);
        (pieces >= 3).then(|| Self::new(lanes, long_len.div_ceil(pieces) + short_len, short_len))
    }

    /// The limbs of the product that one row holds.
    pub(crate) fn row_limbs(&self) -> usize {
        self.width.limbs(self.row_len * self.lanes)
    }

    /// The longest product that fits, in limbs.
    pub(crate) fn capacity(&self) -> usize {
        self.rows * self.row_limbs()
    }

    /// The vectors of one prime's matrix.
    pub(crate) fn matrix_len(&self) -> usize {
        self.rows * self.stride
    }

    /// Stores more twiddles, for an operand that is prepared to make its products cheap.
    pub(crate) fn for_reuse(self) -> Self {
        let stored_nodes = (self.full_rows() * self.row_len)
            .min(REUSED_NODES)
            .max(self.row_len);
        Self {
            stored_nodes,
            ..self
        }
    }

    /// The rows that the transform would have without truncation.
    pub(crate) fn full_rows(&self) -> usize {
        self.rows.next_power_of_two()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_product_has_its_roots_of_unity_and_its_exact_digits() {
        for lanes in [2, 4, 8] {
            let shape = Shape::new(lanes, MAX_PRODUCT_LIMBS, MAX_PRODUCT_LIMBS / 2);
            // There is a leaf for each vector, and w[j] has an order of at most 4 j.
            assert!(2 * shape.full_rows() * shape.row_len <= 1 << TWO_ADICITY);
            assert!(shape.width.longest_exact_factor() >= MAX_PRODUCT_LIMBS / 2);
        }
    }

    #[test]
    fn a_shape_holds_its_product_with_at_most_an_eighth_to_spare() {
        for lanes in [2, 4, 8] {
            let lengths = core::iter::successors(Some(512), |len| Some(len + len / 37));
            for len in lengths.take_while(|&len| len <= MAX_PRODUCT_LIMBS) {
                let capacity = Shape::new(lanes, len, len / 2).capacity();
                assert!(
                    (len..=len + len / 8).contains(&capacity),
                    "{len}: {capacity}"
                );
            }
        }
    }
}
