//! Reads a table at a secret index for each lane.

use core::hint::black_box;

use super::lanes::Compiled;
use crate::backend::ifma::lanes::Block;
use crate::backend::montgomery::table::{self, Reader};

/// [`ResidueForm::select`](crate::backend::montgomery::ResidueForm::select).
#[inline(never)]
pub(super) fn select<L: Compiled>(l: L, out: &mut [Block], table: &[Block], indices: &Block) {
    l.enable(
        #[inline(always)]
        || {
            let (indices, ones) = (l.load(indices), l.splat(black_box(u64::MAX)));
            table::select(EachLane { l, indices, ones }, out, table);
        },
    );
}

#[derive(Clone, Copy)]
struct EachLane<L: Compiled> {
    l: L,
    indices: L::Vector,
    /// All ones, which the compiler does not know.
    ones: L::Vector,
}

impl<L: Compiled> Reader for EachLane<L> {
    type Vector = L::Vector;

    #[inline(always)]
    fn zero(self) -> L::Vector {
        self.l.splat(0)
    }

    /// The distance from the wanted entry, capped at 1, less 1.
    #[inline(always)]
    fn mask(self, entry: u64) -> L::Vector {
        let l = self.l;
        let distance = l.sub(self.indices, l.splat(entry));
        l.add(l.min(distance, l.sub(self.zero(), self.ones)), self.ones)
    }

    #[inline(always)]
    fn add_masked(self, sum: L::Vector, line: &Block, mask: L::Vector) -> L::Vector {
        self.l.either(sum, self.l.and(self.l.load(line), mask))
    }

    #[inline(always)]
    fn line(self, sum: L::Vector) -> Block {
        self.l.store(sum)
    }
}
