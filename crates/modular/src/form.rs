//! What the trials need of a reduction.

use crate::{Barrett, Montgomery};

/// Residues in a reduction's own form. Every slice has the length of the modulus.
pub(crate) trait Reducing {
    fn enter(&mut self, out: &mut [u64], x: &[u64]) {
        out.copy_from_slice(x);
    }

    fn leave(&mut self, out: &mut [u64], x: &[u64]) {
        out.copy_from_slice(x);
    }

    fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]);

    fn square(&mut self, out: &mut [u64], a: &[u64]);
}

impl Reducing for Montgomery {
    fn enter(&mut self, out: &mut [u64], x: &[u64]) {
        self.0.enter(out, x);
    }

    fn leave(&mut self, out: &mut [u64], x: &[u64]) {
        self.0.leave(out, x);
    }

    #[inline]
    fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.0.mul(out, a, b);
    }

    #[inline]
    fn square(&mut self, out: &mut [u64], a: &[u64]) {
        self.0.square(out, a);
    }
}

impl Reducing for Barrett {
    #[inline]
    fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.0.mul(out, a, b);
    }

    #[inline]
    fn square(&mut self, out: &mut [u64], a: &[u64]) {
        self.0.square(out, a);
    }
}
