//! What the kernels share: their constants, and the form that runs one of them.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::lanes::Compiled;
use crate::backend::ifma::lanes::Block;
use crate::backend::montgomery::limbs::{Secret, long_negated_inverse};
use crate::backend::montgomery::words::{Layout, Words};
use crate::backend::montgomery::{ResidueForm, Step};

/// The moduli of the lanes, laid out as residues are.
pub(super) struct Constants {
    pub(super) layout: Layout,
    pub(super) modulus: Words,
    /// What the kernel multiplies the low half of a product by.
    pub(super) reducer: Words,
}

impl Constants {
    /// With `-1/m mod R` as the reducer.
    pub(super) fn with_inverse(layout: Layout, moduli: &[&[u64]]) -> Self {
        let inverse = |m: &&[u64]| long_negated_inverse(m, layout.radix_bits.div_ceil(64));
        Self {
            layout,
            modulus: layout.encode(moduli),
            reducer: Layout {
                digits: layout.radix_bits / layout.digit_bits,
                ..layout
            }
            .encode(&moduli.iter().map(inverse).collect::<Vec<Secret>>()),
        }
    }

    pub(super) fn into_form<L: Compiled, K: Kernel>(
        self,
        lanes: L,
        kernel: K,
    ) -> Box<dyn ResidueForm> {
        Box::new(InDigits {
            lanes,
            constants: self,
            _kernel: kernel,
        })
    }
}

/// A Montgomery product, which is inlined where the CPU's features are enabled.
pub(super) trait Kernel: Sized + Send + Sync + 'static {
    /// Whether a square has code of its own.
    const SQUARES: bool = true;

    /// Writes `a b / R` to `out`. For a `SQUARE`, `b` is `a`.
    fn run<L: Compiled, const SQUARE: bool>(
        l: L,
        constants: &Constants,
        out: &mut [Block],
        a: &[Block],
        b: &[Block],
    );

    /// [`ResidueForm::advance`].
    fn advance<L: Compiled>(
        form: &InDigits<L, Self>,
        x: &mut Words,
        spare: &mut Words,
        step: Step,
    ) {
        step.take_by_turns(form, x, spare);
    }
}

pub(super) struct InDigits<L, K> {
    pub(super) lanes: L,
    pub(super) constants: Constants,
    _kernel: K,
}

impl<L: Compiled, K: Kernel> ResidueForm for InDigits<L, K> {
    fn layout(&self) -> Layout {
        self.constants.layout
    }

    fn mul(&self, out: &mut Words, a: &Words, b: &Words) {
        self.lanes.run::<K, false>(&self.constants, out, a, b);
    }

    fn square(&self, out: &mut Words, a: &Words) {
        if const { K::SQUARES } {
            self.lanes.run::<K, true>(&self.constants, out, a, a);
        } else {
            self.mul(out, a, a);
        }
    }

    fn advance(&self, x: &mut Words, spare: &mut Words, step: Step) {
        K::advance(self, x, spare, step);
    }

    fn select(&self, out: &mut [Block], table: &[Block], indices: &Block) {
        super::table::select(self.lanes, out, table, indices);
    }
}
