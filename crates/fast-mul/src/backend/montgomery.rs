//! What a back end gives to the modular product.
//!
//! Montgomery's method holds `x` as `x R mod m`, for a power of two `R` above the modulus. The
//! product `a b / R mod m` of two such residues is again in that form, and needs no division.

use mulbench_core::limb;
use mulbench_modular::Workspace;

use crate::memory::Line;

/// A back end's own modular products.
pub(crate) trait MontgomeryKernels: Copy {
    /// The back end's value of [`mulbench_core::Multiplier::reduction_cutoff`].
    fn reduction_cutoff(self) -> usize;

    /// Its kernel for an odd modulus above 1 whose top limb is not zero, if it has one.
    fn form(self, modulus: &[u64]) -> Option<Box<dyn Form>>;
}

/// A way to hold residues modulo `m`, and to multiply them. A product is a valid operand.
pub(crate) trait Form: Send + Sync {
    /// The exponent of `R`, a multiple of 32.
    fn radix_bits(&self) -> usize;

    /// Lays out a number under `m`, given in as many limbs as `m` has.
    fn encode(&self, limbs: &[u64]) -> Words {
        let mut words = Words::new(vec![Line::default(); limbs.len().div_ceil(8)]);
        words.limbs_mut(limbs.len()).copy_from_slice(limbs);
        words
    }

    /// Undoes [`encode`](Self::encode), for a residue of at most `m`.
    fn decode(&self, limbs: &mut [u64], words: &Words) {
        limbs.copy_from_slice(words.limbs(limbs.len()));
    }

    /// Writes a residue of `a b / R` to `out`. It is under `a b / R + m`.
    fn mul(&self, out: &mut Words, a: &Words, b: &Words);
}

/// A residue, as a [`Form`] lays it out.
pub(crate) struct Words {
    pub(crate) lines: Box<[Line]>,
    /// Scratch that is too large for the stack. It stays with a product's output, so that threads
    /// can share the form.
    workspace: Option<Box<Workspace>>,
}

impl Words {
    pub(crate) fn new(lines: impl Into<Box<[Line]>>) -> Self {
        Self {
            lines: lines.into(),
            workspace: None,
        }
    }

    #[inline(always)]
    pub(crate) fn limbs(&self, len: usize) -> &[u64] {
        &bytemuck::cast_slice(&self.lines)[..len]
    }

    #[inline(always)]
    pub(crate) fn limbs_mut(&mut self, len: usize) -> &mut [u64] {
        &mut bytemuck::cast_slice_mut(&mut self.lines)[..len]
    }

    /// The limbs, and the workspace, which `make` makes on first use.
    #[inline(always)]
    pub(crate) fn limbs_and_workspace(
        &mut self,
        len: usize,
        make: impl FnOnce() -> Workspace,
    ) -> (&mut [u64], &mut Workspace) {
        let workspace = self.workspace.get_or_insert_with(|| Box::new(make()));
        (
            &mut bytemuck::cast_slice_mut(&mut self.lines)[..len],
            workspace,
        )
    }
}

impl Clone for Words {
    fn clone(&self) -> Self {
        Self::new(self.lines.clone())
    }
}

/// What a reduction limb by limb needs of a modulus of `N` limbs.
pub(crate) struct OddModulus<const N: usize> {
    pub(crate) limbs: [u64; N],
    /// `-1/m mod 2^64`.
    pub(crate) inverse: u64,
}

impl<const N: usize> OddModulus<N> {
    pub(crate) fn new(modulus: &[u64]) -> Self {
        Self {
            limbs: std::array::from_fn(|i| modulus[i]),
            inverse: limb::inverse(modulus[0]).wrapping_neg(),
        }
    }
}

/// Reduces a number under twice the modulus, of which `carry` is the top bit.
#[inline]
pub(crate) fn subtract_once(x: &mut [u64], carry: bool, modulus: &[u64]) {
    if carry || limb::compare(x, modulus).is_ge() {
        limb::sub_assign(x, modulus);
    }
}
