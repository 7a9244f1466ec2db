//! The first pass over an operand, which reads its digits and takes the top two or three levels.
//!
//! Doing both at once hides the wait for memory. An operand seldom fills more than half of the
//! transform, and the top level is then a mere copy.

use super::digits::DigitWidth;
use super::shape::Shape;
use super::tile::Tile;
use crate::memory::prefetch_line;
use crate::transform::butterfly;
use crate::transform::field::Field;
use crate::transform::residue::Reduced;
use crate::transform::roots::RootTable;

/// The length of a product from which its first pass waits for memory.
const FAR_LIMBS: usize = 1 << 16;

/// The digits of an operand that fall in one strip of columns.
pub(crate) struct Source<'a> {
    number: &'a [u64],
    width: DigitWidth,
    first_digit: usize,
    row_digits: usize,
    /// Whether the operand and its matrix are too large for the second-level cache.
    is_far: bool,
    staging: &'a mut [u64],
}

impl<'a> Source<'a> {
    /// The rows of a tile that `staging` must hold.
    pub(crate) const STAGED_ROWS: usize = 4;

    pub(crate) fn new(
        shape: &Shape,
        number: &'a [u64],
        first_column: usize,
        staging: &'a mut [u64],
    ) -> Self {
        Self {
            number,
            width: shape.width,
            first_digit: first_column * shape.lanes,
            row_digits: shape.row_len * shape.lanes,
            is_far: shape.capacity() >= FAR_LIMBS,
            staging,
        }
    }

    /// The rows from which on every digit is zero.
    fn rows(&self) -> usize {
        let digits = self.width.digits(self.number.len());
        digits
            .saturating_sub(self.first_digit)
            .div_ceil(self.row_digits)
    }

    /// Where a row's digits start, which may be past the number's end.
    #[inline(always)]
    fn address(&self, row: usize) -> *const u64 {
        let limb = self.width.limbs(row * self.row_digits + self.first_digit);
        self.number.as_ptr().wrapping_add(limb)
    }

    /// The first `count` of the rows `first`, `first + step` and so on. The others are empty.
    #[inline(always)]
    fn runs(&mut self, first: usize, step: usize, count: usize) -> [&[u64]; 4] {
        let mut runs: [&[u64]; 4] = Default::default();
        let stages = self
            .staging
            .chunks_exact_mut(self.staging.len() / Self::STAGED_ROWS);
        for (i, (run, staging)) in runs.iter_mut().zip(stages).take(count).enumerate() {
            let digit = (first + i * step) * self.row_digits + self.first_digit;
            *run = self.width.run(self.number, digit, staging);
        }
        runs
    }
}

/// Fills the nodes of the second or third level that lie over the first `rows` rows. Returns how
/// many nodes that level has.
pub(crate) fn top_levels<F: Field>(
    f: &F,
    table: RootTable,
    tile: &mut Tile<F::V>,
    source: &mut Source,
    rows: usize,
) -> usize {
    let (full_rows, inputs) = (rows.next_power_of_two(), source.rows());
    let radix = if inputs > full_rows / 2 { 4 } else { 8 };
    let step = full_rows / radix;
    for row in 0..step {
        let pass = match (inputs > row + 2 * step, rows.div_ceil(step)) {
            (true, ..=4) => pass::<F, 4, 4>,
            (true, ..=6) => pass::<F, 4, 6>,
            (true, _) => pass::<F, 4, 8>,
            (false, ..=4) => pass::<F, 2, 4>,
            (false, ..=6) => pass::<F, 2, 6>,
            (false, _) => pass::<F, 2, 8>,
        };
        pass(f, table, tile, source, [row, step]);
    }
    radix
}

/// From `INPUTS` rows of digits, two or four, to `OUTPUTS` rows of residues.
fn pass<F: Field, const INPUTS: usize, const OUTPUTS: usize>(
    f: &F,
    table: RootTable,
    tile: &mut Tile<F::V>,
    source: &mut Source,
    [row, step]: [usize; 2],
) {
    f.enable(
        #[inline(always)]
        |f| {
            let (is_far, stride) = (source.is_far, tile.stride());
            let next = |i: usize| source.address(row + 1 + i * step);
            let next_runs = [next(0), next(1), next(2), next(3)];
            let (runs, mut outs) = (
                source.runs(row, step, INPUTS),
                tile.rows::<OUTPUTS>(row, step),
            );
            let (w, width) = (table.family(f, 1), outs[0].len());
            let run = |i: usize| &F::vectors(runs[i % INPUTS])[..width];
            let runs = [run(0), run(1), run(2), run(3)];
            for column in 0..width {
                // The runs of the next pass are too short for the CPU to foresee.
                if is_far && column % (8 / F::LANES) == 0 {
                    for run in &next_runs[..INPUTS] {
                        prefetch_line(run.wrapping_add(column * F::LANES));
                    }
                    for out in &outs {
                        prefetch_line(out.as_ptr().wrapping_add(stride + column));
                    }
                }
                let mut x = [Reduced(f.splat(0)); 4];
                for i in 0..INPUTS {
                    x[i] = f.limb_residues(bytemuck::cast(runs[i][column]));
                }
                let halves = [
                    butterfly::enter_node_zero::<F, INPUTS>(f, x, w[0]),
                    butterfly::enter_node::<F, INPUTS>(f, x, w),
                ];
                for (out, &y) in outs.iter_mut().zip(halves.as_flattened()) {
                    out[column] = y.0;
                }
            }
        },
    );
}
