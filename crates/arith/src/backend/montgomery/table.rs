//! Reads a table at a secret index, by reading all of it.

use core::array::from_fn;

use super::limbs;
use crate::memory::Line;

/// The most lines of the result that are gathered together, in registers.
const RUN: usize = 5;

/// Vectors that can be masked by whether an entry is the one wanted.
pub(crate) trait Reader: Copy {
    type Vector: Copy;

    fn zero(self) -> Self::Vector;
    /// All ones in the words that want this entry. The compiler must not know it for a mask, or it
    /// could skip the loads that it clears.
    fn mask(self, entry: u64) -> Self::Vector;
    fn add_masked(self, sum: Self::Vector, line: &Line, mask: Self::Vector) -> Self::Vector;
    fn line(self, sum: Self::Vector) -> Line;
}

/// Wants one entry, in all its words.
#[derive(Clone, Copy)]
pub(crate) struct OneLane(pub(crate) u64);

impl Reader for OneLane {
    type Vector = [u64; 8];

    #[inline(always)]
    fn zero(self) -> [u64; 8] {
        [0; 8]
    }

    #[inline(always)]
    fn mask(self, entry: u64) -> [u64; 8] {
        [limbs::mask(entry == self.0); 8]
    }

    #[inline(always)]
    fn add_masked(self, sum: [u64; 8], line: &Line, mask: [u64; 8]) -> [u64; 8] {
        from_fn(|i| sum[i] | line.0[i] & mask[i])
    }

    #[inline(always)]
    fn line(self, sum: [u64; 8]) -> Line {
        Line(sum)
    }
}

/// Writes to `out` what the reader wants of a table whose entries are as long as `out`.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn select(reader: impl Reader, out: &mut [Line], table: &[Line]) {
    let stride = out.len();
    for (index, run) in out.chunks_mut(RUN).enumerate() {
        let table = &table[RUN * index..];
        match run.len() {
            1 => gather::<1>(reader, run, table, stride),
            2 => gather::<2>(reader, run, table, stride),
            3 => gather::<3>(reader, run, table, stride),
            4 => gather::<4>(reader, run, table, stride),
            _ => gather::<RUN>(reader, run, table, stride),
        }
    }
}

#[cfg_attr(not(opt_level_0), inline(always))]
fn gather<const N: usize>(reader: impl Reader, run: &mut [Line], table: &[Line], stride: usize) {
    let (mut sums, mut entry) = ([reader.zero(); N], 0);
    while let Some(lines) = table.get(entry * stride..entry * stride + N) {
        let mask = reader.mask(entry as u64);
        for (sum, line) in sums.iter_mut().zip(lines) {
            *sum = reader.add_masked(*sum, line, mask);
        }
        entry += 1;
    }
    for (line, sum) in run.iter_mut().zip(sums) {
        *line = reader.line(sum);
    }
}
