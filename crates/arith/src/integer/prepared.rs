//! An operand that is transformed once and multiplied many times.

use core::fmt;

use super::ntt::shape::MAX_PRODUCT_LIMBS;
use super::ntt::{Spectrum, Transform};
use crate::Engine;
use crate::backend::field::Fields;
use crate::backend::{Cpu, dispatch};
use crate::error::{OperandError, check_output};

/// An operand made ready for many products, by [`Engine::prepare`].
///
/// It holds its transforms, about three times the size of a product. Any number of threads may
/// use one at once.
pub struct Prepared {
    engine: Engine,
    limbs: Vec<u64>,
    /// `None` at lengths where a product has no transform to save.
    spectrum: Option<Spectrum>,
}

impl Engine {
    /// Prepares `b` for products with operands of about `other_len` limbs. Operands of any other
    /// length work too.
    pub fn prepare(&self, b: &[u64], other_len: usize) -> Prepared {
        let half_limit = MAX_PRODUCT_LIMBS / 2;
        let other_len = other_len.min(half_limit);
        let (short_len, long_len) = (b.len().min(other_len), b.len().max(other_len));
        // Saving a third of the transforms moves their threshold as a longer operand does.
        let saves = long_len <= half_limit
            && self
                .methods
                .thresholds
                .transforms_mul(2 * long_len, short_len);
        Prepared {
            engine: self.clone(),
            limbs: b.to_vec(),
            spectrum: saves.then(|| transform(self.cpu).prepare(b, other_len)),
        }
    }
}

impl Prepared {
    /// The operand.
    pub fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    /// Returns its product with `a`, in as many limbs as the two have together.
    pub fn mul(&self, a: &[u64]) -> Vec<u64> {
        let mut out = vec![0; a.len() + self.limbs.len()];
        self.write_product(&mut out, a);
        out
    }

    /// Writes its product with `a` to `out`. Fails unless that has as many limbs as the two have
    /// together.
    #[inline(always)]
    pub fn mul_into(&self, out: &mut [u64], a: &[u64]) -> Result<(), OperandError> {
        check_output(out, a.len() + self.limbs.len()).map(|()| self.write_product(out, a))
    }

    #[inline(always)]
    fn write_product(&self, out: &mut [u64], a: &[u64]) {
        match &self.spectrum {
            // A far shorter operand is cheaper by a smaller transform, made afresh.
            Some(spectrum) if a.len() > spectrum.piece_len() / 4 => {
                self.product_by_spectrum(out, a, spectrum);
            }
            _ => self.engine.write_product(out, a, &self.limbs),
        }
    }

    /// Inlined, it would make the smallest products save its registers.
    #[inline(never)]
    fn product_by_spectrum(&self, out: &mut [u64], a: &[u64], spectrum: &Spectrum) {
        let Self { engine, limbs, .. } = self;
        engine.threads.mul(out, a, limbs, |out, a, workers| {
            transform(engine.cpu).mul_prepared(out, a, spectrum, workers);
        });
    }
}

fn transform(cpu: Cpu) -> &'static dyn Transform {
    dispatch!(cpu, token => token.basis())
}

impl fmt::Debug for Prepared {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Prepared")
            .field("len", &self.limbs.len())
            .finish_non_exhaustive()
    }
}
