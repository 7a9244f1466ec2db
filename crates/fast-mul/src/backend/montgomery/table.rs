//! Reads a table at a secret index, by reading all of it.

use std::array::from_fn;

use zeroize::optimization_barrier;

use crate::memory::Line;

/// The lines of the result that are gathered together, in registers.
const RUN: usize = 4;

/// Writes to word `i` of each line of `out` that word of entry `indices[i]`. The table has an
/// entry as long as `out` for each line of `masks`, which is scratch.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn select(out: &mut [Line], table: &[Line], masks: &mut [Line], indices: &Line) {
    for (entry, mask) in (0..).zip(&mut *masks) {
        mask.0 = from_fn(|i| u64::from(indices.0[i] == entry).wrapping_neg());
    }
    // A compiler that knew them for masks could skip the loads that they clear.
    optimization_barrier(masks);
    let masks = std::hint::black_box(&*masks);
    let (len, (runs, rest)) = (out.len(), out.as_chunks_mut::<RUN>());
    for (index, run) in runs.iter_mut().enumerate() {
        *run = gather(&table[RUN * index..], len, masks);
    }
    for (line, start) in rest.iter_mut().zip(RUN * runs.len()..) {
        [*line] = gather(&table[start..], len, masks);
    }
}

#[cfg_attr(not(opt_level_0), inline(always))]
fn gather<const N: usize>(table: &[Line], stride: usize, masks: &[Line]) -> [Line; N] {
    let mut sums = [Line::default(); N];
    for (entry, mask) in masks.iter().enumerate() {
        for (sum, line) in sums.iter_mut().zip(&table[entry * stride..][..N]) {
            sum.0 = from_fn(|i| sum.0[i] | line.0[i] & mask.0[i]);
        }
    }
    sums
}
