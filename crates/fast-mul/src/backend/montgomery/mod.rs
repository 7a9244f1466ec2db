//! What a back end gives to modular arithmetic.
//!
//! Montgomery's method holds `x` as `x R mod m`, for a power of two `R` above the modulus. The
//! product `a b / R mod m` of two such residues is again in that form, and needs no division.
//!
//! In a back end's forms, no branch or address depends on a residue, or on more of a modulus than
//! its length. Sums of secrets are written as wrapping, since an overflow check is a branch.

pub(crate) mod limbs;
pub(crate) mod table;
pub(crate) mod words;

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
    /// The back end's value of [`mulbench_core::Multiplier::reduction_cutoff`].
    fn reduction_cutoff(self) -> usize;

    /// The form with one lane, for a modulus of at most [`MAX_LIMBS`].
    fn form(self, modulus: &[u64]) -> Box<dyn Form>;

    /// A form for the first few of `moduli`, if that is faster than one at a time or if a `method`
    /// is named. They have one length, at most [`MAX_LANE_LIMBS`]. Spare lanes repeat them.
    fn batch_form(self, _moduli: &[&[u64]], _method: Option<LaneMethod>) -> Option<Box<dyn Form>> {
        None
    }
}

/// A way to hold a residue in each lane, and to multiply them. A product is a valid operand.
pub(crate) trait Form: Send + Sync {
    fn layout(&self) -> Layout;

    /// Writes a residue of `a b / R` to `out`, under `2 m`. If `b` is under `m`, then `a` may be
    /// any number that has as many limbs as `m`.
    fn mul(&self, out: &mut Words, a: &Words, b: &Words);

    fn square(&self, out: &mut Words, a: &Words) {
        self.mul(out, a, a);
    }

    /// [`table::select`], compiled for the form's back end.
    fn select(&self, out: &mut [Line], table: &[Line], masks: &mut [Line], indices: &Line) {
        table::select(out, table, masks, indices);
    }
}
