//! What a back end gives to modular arithmetic.
//!
//! Montgomery's method holds `x` as `x R mod m`, for a power of two `R` above the modulus. The
//! product `a b / R mod m` of two such residues is again in that form, and needs no division.
//!
//! In a back end's forms, no branch or address depends on a residue, or on more of a modulus than
//! its length. Sums of secrets are written as wrapping, since an overflow check is a branch.

pub(crate) mod limbs;
pub(crate) mod table;
#[cfg(all(test, x86_simd))]
pub(crate) mod valgrind;
pub(crate) mod words;

use alloc::boxed::Box;
use core::mem::swap;

use crate::LaneMethod;
use crate::memory::Line;
use words::{Layout, Words};

/// The longest modulus, in limbs, that every back end has a form for.
pub(crate) const MAX_LIMBS: usize = 256;
/// The most operations that a form does at once.
pub(crate) const MAX_LANES: usize = 8;
/// The longest modulus, in limbs, of a form with several lanes. The stack holds its scratch.
pub(crate) const MAX_LANE_LIMBS: usize = 128;

/// A back end's own modular products. Each modulus is odd and above 1, and its top limb is not zero.
pub(crate) trait MontgomeryKernels: Copy {
    /// The limbs from which Montgomery's reduction is faster by whole products than word by word.
    fn reduction_cutoff(self) -> usize;

    /// The form with one lane, for a modulus of at most [`MAX_LIMBS`].
    fn form(self, modulus: &[u64]) -> Box<dyn ResidueForm>;

    /// A form for the first few of `moduli`, if that is faster than one at a time or if a `method`
    /// is named. They have one length, at most [`MAX_LANE_LIMBS`]. Spare lanes repeat them.
    fn batch_form(
        self,
        _moduli: &[&[u64]],
        _method: Option<LaneMethod>,
    ) -> Option<Box<dyn ResidueForm>> {
        None
    }
}

/// A way to hold a residue in each lane, and to multiply them. A product is a valid operand.
pub(crate) trait ResidueForm: Send + Sync {
    fn layout(&self) -> Layout;

    /// Writes a residue of `a b / R` to `out`. If `b` is under `m`, then `a` may be any number that
    /// has as many limbs as `m`.
    fn mul(&self, out: &mut Words, a: &Words, b: &Words);

    fn square(&self, out: &mut Words, a: &Words) {
        self.mul(out, a, a);
    }

    /// Takes `x` through a step. A kernel with much scratch sets that up only once.
    fn advance(&self, x: &mut Words, spare: &mut Words, step: Step) {
        step.take_by_turns(self, x, spare);
    }

    /// Writes to word `i` of each line of `out` that word of entry `indices[i]`, reading every entry.
    /// The words of one lane have one index.
    fn select(&self, out: &mut [Line], table: &[Line], indices: &Line) {
        table::select(table::OneLane(indices.0[0]), out, table);
    }
}

/// A step of a power: so many squares, and then a product by the factor, if there is one.
#[derive(Clone, Copy)]
pub(crate) struct Step<'a> {
    pub(crate) squares: usize,
    pub(crate) factor: Option<&'a Words>,
}

impl Step<'_> {
    /// Writes each product to the buffer that the last one read.
    #[inline(always)]
    pub(crate) fn take_by_turns(
        self,
        form: &(impl ResidueForm + ?Sized),
        x: &mut Words,
        spare: &mut Words,
    ) {
        for _ in 0..self.squares {
            form.square(spare, x);
            swap(x, spare);
        }
        if let Some(factor) = self.factor {
            form.mul(spare, x, factor);
            swap(x, spare);
        }
    }
}
