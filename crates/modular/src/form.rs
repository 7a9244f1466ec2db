//! What the trials need of a reduction.

use crate::{Barrett, Montgomery};

/// Residues in a reduction's own form. Every slice has the length of the modulus.
pub(crate) trait Form {
    fn enter(&mut self, out: &mut [u64], x: &[u64]) {
        out.copy_from_slice(x);
    }

    fn leave(&mut self, out: &mut [u64], x: &[u64]) {
        out.copy_from_slice(x);
    }

    fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]);

    fn square(&mut self, out: &mut [u64], a: &[u64]);
}

impl Form for Montgomery {
    fn enter(&mut self, out: &mut [u64], x: &[u64]) {
        Self::enter(self, out, x);
    }

    fn leave(&mut self, out: &mut [u64], x: &[u64]) {
        Self::leave(self, out, x);
    }

    #[inline]
    fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        Self::mul(self, out, a, b);
    }

    #[inline]
    fn square(&mut self, out: &mut [u64], a: &[u64]) {
        Self::square(self, out, a);
    }
}

impl Form for Barrett {
    #[inline]
    fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        Self::mul(self, out, a, b);
    }

    #[inline]
    fn square(&mut self, out: &mut [u64], a: &[u64]) {
        Self::square(self, out, a);
    }
}
