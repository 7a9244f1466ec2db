//! One modulus, and the residues that users hold.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use mulbench_base::limb;

use super::by_products::ByProducts;
use super::error::ModularError;
use super::group::ModulusGroup;
use super::power::check_exponent;
use crate::Engine;
use crate::backend::dispatch;
use crate::backend::montgomery::limbs::{self, Secret};
use crate::backend::montgomery::words::Words;
use crate::backend::montgomery::{MAX_LIMBS, MontgomeryKernels, ResidueForm};
use crate::owner::Owner;

/// A modulus made ready for products and powers, by [`Engine::prepare_modulus`]. Any number of
/// threads may use one at once.
///
/// If it [is constant-time](Self::is_constant_time), every method keeps [the crate's
/// promise](crate#secrets), and it wipes the modulus when it is dropped.
///
/// ```
/// let modulus = mulbench_arith::Engine::new().prepare_modulus(&[1001])?;
/// let (a, b) = (modulus.residue(&[123]), modulus.residue(&[456]));
/// let mut product = modulus.residue(&[]);
/// modulus.mul_into(&mut product, &a, &b)?;
/// assert_eq!(modulus.value(&product)?, [32]);
///
/// // 2^10, with an exponent that is only known to be under 2^8.
/// assert_eq!(modulus.pow(&[2], &[10], 8)?, [23]);
/// # Ok::<(), mulbench_arith::ModularError>(())
/// ```
pub struct PreparedModulus {
    owner: Owner,
    pub(super) group: ModulusGroup,
    /// The residue of `2^(64 n)`, for a modulus of `n` limbs. It is under the modulus.
    limb_radix: Words,
}

/// A number modulo one [`PreparedModulus`], in the form that makes its products fast. It is wiped
/// when it is dropped.
#[derive(Clone)]
pub struct Residue {
    owner: Owner,
    words: Words,
}

impl Owner {
    #[inline(always)]
    pub(super) fn check<const N: usize>(self, others: [Self; N]) -> Result<(), ModularError> {
        if others.iter().all(|&other| other == self) {
            return Ok(());
        }
        core::hint::cold_path();
        Err(ModularError::ForeignResidue)
    }
}

impl Engine {
    /// Prepares `modulus`, which may be even and may have leading zero limbs. Fails if it is under
    /// 2. The method depends only on the back end, and on the modulus's parity and length.
    pub fn prepare_modulus(&self, modulus: &[u64]) -> Result<PreparedModulus, ModularError> {
        dispatch!(self.cpu, kernels => PreparedModulus::new(self, kernels, modulus))
    }
}

/// Whether the back ends have forms for a modulus whose top limb is not zero.
fn has_kernel(modulus: &[u64]) -> bool {
    (2..=64 * MAX_LIMBS).contains(&limbs::bit_length(modulus)) && modulus[0] & 1 == 1
}

/// The form with one lane, for a modulus whose top limb is not zero.
fn single_form(
    engine: &Engine,
    kernels: impl MontgomeryKernels,
    modulus: &[u64],
) -> Result<Box<dyn ResidueForm>, ModularError> {
    if has_kernel(modulus) {
        return Ok(kernels.form(modulus));
    }
    let form = ByProducts::new(engine, modulus).map_err(|_| ModularError::ModulusUnderTwo)?;
    Ok(Box::new(form))
}

impl PreparedModulus {
    pub(super) fn new(
        engine: &Engine,
        kernels: impl MontgomeryKernels,
        modulus: &[u64],
    ) -> Result<Self, ModularError> {
        let modulus = limb::trimmed(modulus);
        let group = ModulusGroup::new(single_form(engine, kernels, modulus)?, &[modulus]);
        Ok(Self {
            owner: Owner::new(),
            limb_radix: group.residue_of_power_of_two(64 * modulus.len()),
            group,
        })
    }

    /// Whether it keeps [the promise on secrets](crate#secrets): it does if the modulus is odd and
    /// has at most 16,384 bits.
    pub fn is_constant_time(&self) -> bool {
        has_kernel(self.group.modulus(0))
    }

    /// The residue of `x`, which has any number of limbs and need not be under the modulus.
    pub fn residue(&self, x: &[u64]) -> Residue {
        Residue {
            owner: self.owner,
            words: self.group.enter(&[self.shortened(x)]),
        }
    }

    /// The number under the modulus that `x` stands for, in as many limbs as the modulus has
    /// without leading zeros. Fails if `x` belongs to another `PreparedModulus`.
    pub fn value(&self, x: &Residue) -> Result<Vec<u64>, ModularError> {
        self.owner.check([x.owner])?;
        Ok(self.plain(&x.words))
    }

    /// Writes the residue of `a * b` to `out`. Fails if any of the three belongs to another
    /// `PreparedModulus`.
    ///
    /// It allocates nothing, except that a modulus that is not constant-time makes scratch for each
    /// further thread that uses it at once, and for a thread's first long product.
    #[inline]
    pub fn mul_into(
        &self,
        out: &mut Residue,
        a: &Residue,
        b: &Residue,
    ) -> Result<(), ModularError> {
        self.owner.check([out.owner, a.owner, b.owner])?;
        self.group.form.mul(&mut out.words, &a.words, &b.words);
        Ok(())
    }

    /// Like [`mul_into`](Self::mul_into), for `a * a`.
    #[inline]
    pub fn square_into(&self, out: &mut Residue, a: &Residue) -> Result<(), ModularError> {
        self.owner.check([out.owner, a.owner])?;
        self.group.form.square(&mut out.words, &a.words);
        Ok(())
    }

    /// Like [`pow`](Self::pow), on residues. Fails also if either belongs to another
    /// `PreparedModulus`.
    pub fn pow_into(
        &self,
        out: &mut Residue,
        base: &Residue,
        exponent: &[u64],
        exponent_bits: usize,
    ) -> Result<(), ModularError> {
        self.owner.check([out.owner, base.owner])?;
        check_exponent(exponent, exponent_bits)?;
        out.words = self.group.power(&base.words, &[exponent], exponent_bits);
        Ok(())
    }

    /// `base` to the power `exponent`, as [`value`](Self::value) gives it. Both have any number of
    /// limbs. Every base to the power 0 is 1, and so is 0^0.
    ///
    /// `exponent_bits` is public and sets the time: give a bound that does not depend on a secret,
    /// such as the length of the modulus. Fails unless the exponent is under `2^exponent_bits`.
    pub fn pow(
        &self,
        base: &[u64],
        exponent: &[u64],
        exponent_bits: usize,
    ) -> Result<Vec<u64>, ModularError> {
        check_exponent(exponent, exponent_bits)?;
        let base = self.residue(base).words;
        Ok(self.plain(&self.group.power(&base, &[exponent], exponent_bits)))
    }

    /// Like [`pow`](Self::pow) and faster, for a public exponent: its time gives the exponent away.
    /// The base and the modulus stay as secret as in `pow`.
    pub fn pow_vartime(&self, base: &[u64], exponent: &[u64]) -> Vec<u64> {
        self.plain(
            &self
                .group
                .power_vartime(&self.residue(base).words, exponent),
        )
    }

    fn plain(&self, words: &Words) -> Vec<u64> {
        self.group.leave(words).next().unwrap_or_default()
    }

    /// A number with the residue of `x` and the limbs of the modulus, by Horner's rule.
    pub(super) fn shortened(&self, x: &[u64]) -> Secret {
        let (group, modulus) = (&self.group, self.group.modulus(0));
        let mut parts = x.chunks(modulus.len()).rev();
        let mut sum = limbs::padded(parts.next().unwrap_or_default(), modulus.len());
        for part in parts {
            let moved_up = group.product(&group.layout.encode(&[sum]), &self.limb_radix);
            sum = group.reduced(&moved_up, 0);
            let carry = limbs::add_assign(&mut sum, part);
            limbs::subtract_if(carry, &mut sum, modulus);
        }
        sum
    }
}

impl fmt::Debug for PreparedModulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PreparedModulus")
            .field("limbs", &self.group.modulus(0).len())
            .finish_non_exhaustive()
    }
}

impl fmt::Debug for Residue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Residue").finish_non_exhaustive()
    }
}
