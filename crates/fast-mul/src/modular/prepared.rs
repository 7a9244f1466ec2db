//! The modulus and the residues that users hold.
//!
//! A number `x` enters the form `x R mod m` by a product with `R^2 mod m`, and leaves it by a
//! product with 1, since each product divides by `R`.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use mulbench_core::{Error, limb};
use mulbench_modular::{Barrett, Montgomery};

use super::by_products::{Even, Odd};
use crate::backend::dispatch;
use crate::backend::montgomery::{Form, MontgomeryKernels, Words, subtract_once};
use crate::integer::fast::Fast;

/// A modulus made ready for many products, by [`Fast::prepare_modulus`]. Any number of threads may
/// use one at once. Its time is not meant to be constant.
///
/// ```
/// let modulus = mulbench_fast::Fast::new().prepare_modulus(&[1001])?;
/// let (a, b) = (modulus.residue(&[123])?, modulus.residue(&[456])?);
/// let mut product = modulus.residue(&[])?;
/// modulus.mul_into(&mut product, &a, &b)?;
/// assert_eq!(modulus.value(&product)?, [32]);
/// # Ok::<(), mulbench_fast::Error>(())
/// ```
pub struct PreparedModulus {
    /// Tells its residues from those of every other one.
    id: usize,
    limbs: Vec<u64>,
    form: Box<dyn Form>,
    r_squared: Words,
}

/// A number modulo one [`PreparedModulus`], in the form that makes its products fast.
#[derive(Clone)]
pub struct Residue {
    modulus_id: usize,
    words: Words,
}

impl Fast {
    /// Prepares `modulus`, which may be even and may have leading zero limbs. Fails if it is under
    /// 2. The method depends only on the modulus and the back end.
    pub fn prepare_modulus(&self, modulus: &[u64]) -> Result<PreparedModulus, Error> {
        let (modulus, multiplier) = (limb::trimmed(modulus), Arc::new(self.clone()));
        let mut barrett = Barrett::new(multiplier.clone(), modulus)?;
        let form: Box<dyn Form> = if modulus[0].is_multiple_of(2) {
            Box::new(Even(Barrett::new(multiplier, modulus)?, modulus.len()))
        } else if let Some(form) = dispatch!(self.cpu, kernels => kernels.form(modulus)) {
            form
        } else {
            Box::new(Odd(Montgomery::new(multiplier, modulus)?, modulus.len()))
        };
        Ok(PreparedModulus::in_form(form, modulus, &mut barrett))
    }
}

impl PreparedModulus {
    /// `barrett` divides by the same modulus.
    pub(super) fn in_form(form: Box<dyn Form>, modulus: &[u64], barrett: &mut Barrett) -> Self {
        static NEXT_ID: AtomicUsize = AtomicUsize::new(0);
        // R^2 is 1, moved up by whole limbs. A division takes at most `n` of them at a time.
        let (n, shift) = (modulus.len(), form.radix_bits() / 32);
        let mut power = padded(&[1], n);
        for done in (0..shift).step_by(n) {
            let moved = [vec![0; n.min(shift - done)], power].concat();
            power = barrett.div_rem(&moved).1.to_vec();
        }
        Self {
            id: NEXT_ID.fetch_add(1, Ordering::Relaxed),
            limbs: modulus.to_vec(),
            r_squared: form.encode(&power),
            form,
        }
    }

    /// The residue of `x`, which has any number of limbs. Fails unless it is below the modulus.
    pub fn residue(&self, x: &[u64]) -> Result<Residue, Error> {
        if limb::compare(x, &self.limbs).is_ge() {
            return Err(Error::Invalid(
                "the operand must be below the modulus".to_owned(),
            ));
        }
        let words = self.times_number(&self.r_squared, limb::trimmed(x));
        Ok(Residue {
            modulus_id: self.id,
            words,
        })
    }

    /// The number below the modulus that `x` stands for, in as many limbs as the modulus has
    /// without leading zeros. Fails if `x` belongs to another `PreparedModulus`.
    pub fn value(&self, x: &Residue) -> Result<Vec<u64>, Error> {
        self.check(x)?;
        let mut limbs = vec![0; self.limbs.len()];
        self.form
            .decode(&mut limbs, &self.times_number(&x.words, &[1]));
        subtract_once(&mut limbs, false, &self.limbs);
        Ok(limbs)
    }

    /// Writes the residue of `a * b` to `out`. Fails if any of the three belongs to another
    /// `PreparedModulus`. Reuse `out`: for some moduli it keeps the product's scratch.
    #[inline]
    pub fn mul_into(&self, out: &mut Residue, a: &Residue, b: &Residue) -> Result<(), Error> {
        self.check(out)?;
        self.check(a)?;
        self.check(b)?;
        self.form.mul(&mut out.words, &a.words, &b.words);
        Ok(())
    }

    /// `words * number / R`.
    fn times_number(&self, words: &Words, number: &[u64]) -> Words {
        let number = self.form.encode(&padded(number, self.limbs.len()));
        let mut product = number.clone();
        self.form.mul(&mut product, words, &number);
        // Without the scratch.
        Words::new(product.lines)
    }

    #[inline]
    fn check(&self, x: &Residue) -> Result<(), Error> {
        if x.modulus_id == self.id {
            return Ok(());
        }
        std::hint::cold_path();
        Err(Error::Invalid(
            "the residue belongs to another prepared modulus".to_owned(),
        ))
    }
}

fn padded(x: &[u64], len: usize) -> Vec<u64> {
    let mut limbs = x.to_vec();
    limbs.resize(len, 0);
    limbs
}

impl fmt::Debug for PreparedModulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PreparedModulus")
            .field("len", &self.limbs.len())
            .finish_non_exhaustive()
    }
}

impl fmt::Debug for Residue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Residue").finish_non_exhaustive()
    }
}
