//! The forms for a modulus that has no kernel: a reduction over the integer product.

use mulbench_modular::{Barrett, Montgomery};

use crate::backend::montgomery::{Form, Words};

/// Montgomery's reduction for an odd modulus of so many limbs.
pub(super) struct Odd(pub(super) Montgomery, pub(super) usize);

impl Form for Odd {
    fn radix_bits(&self) -> usize {
        64 * self.1
    }

    fn mul(&self, out: &mut Words, a: &Words, b: &Words) {
        let Self(montgomery, n) = self;
        let (out, space) = out.limbs_and_workspace(*n, || montgomery.workspace());
        montgomery.mul_in(space, out, a.limbs(*n), b.limbs(*n));
    }
}

/// Barrett's reduction for a modulus of so many limbs. Residues stay as they are, so `R = 1`.
pub(super) struct Even(pub(super) Barrett, pub(super) usize);

impl Form for Even {
    fn radix_bits(&self) -> usize {
        0
    }

    fn mul(&self, out: &mut Words, a: &Words, b: &Words) {
        let Self(barrett, n) = self;
        let (out, space) = out.limbs_and_workspace(*n, || barrett.workspace());
        barrett.mul_in(space, out, a.limbs(*n), b.limbs(*n));
    }
}
