//! Montgomery products on limbs, reduced a limb at a time, with `R = 2^(64 n)`.
//!
//! Adding `q m` to `t = a b`, for `q = t (-1/m) mod 2^64`, clears the lowest limb. After `n` such
//! rows the limbs that are left are `a b / R` modulo `m`, and under `2 m`.

use alloc::boxed::Box;

use mulbench_base::limb;
use zeroize::Zeroizing;

use super::schoolbook;
use super::token::Portable;
use crate::backend::macros::by_size;
use crate::backend::montgomery::limbs::{self, Secret};
use crate::backend::montgomery::words::{Layout, Words, with_scratch};
use crate::backend::montgomery::{MAX_LIMBS, MontgomeryKernels, ResidueForm};

type Constructor = fn(&[u64]) -> Box<dyn ResidueForm>;

/// A form for each length. Longer moduli gain nothing from code of their own.
static FORMS: [Constructor; 16] =
    by_size!(N in 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 => InLimbs::<N>::boxed);

impl MontgomeryKernels for Portable {
    fn reduction_cutoff(self) -> usize {
        150
    }

    fn form(self, modulus: &[u64]) -> Box<dyn ResidueForm> {
        match FORMS.get(modulus.len() - 1) {
            Some(form) => form(modulus),
            None => InLimbs::<MAX_LIMBS>::boxed(modulus),
        }
    }
}

/// Residues under `m`, in exactly `N` limbs, or in any number if that is [`MAX_LIMBS`].
struct InLimbs<const N: usize> {
    modulus: Secret,
    /// `-1/m mod 2^64`.
    inverse: Zeroizing<u64>,
}

impl<const N: usize> InLimbs<N> {
    fn boxed(modulus: &[u64]) -> Box<dyn ResidueForm> {
        Box::new(Self {
            modulus: modulus.to_vec().into(),
            inverse: limbs::negated_inverse(modulus).into(),
        })
    }

    /// Reduces the product that `multiply` writes, given the length of the modulus.
    #[inline(always)]
    fn reduce(&self, out: &mut Words, multiply: impl FnOnce(&mut [u64], usize)) {
        let n = if N == MAX_LIMBS {
            self.modulus.len()
        } else {
            N
        };
        let (out, m) = (out.limbs_mut(n), &self.modulus[..n]);
        with_scratch::<{ MAX_LIMBS / 4 }>(
            n.div_ceil(4),
            #[inline(always)]
            |scratch| {
                let t = &mut bytemuck::cast_slice_mut(scratch)[..2 * n];
                multiply(t, n);
                // Each row leaves its carry in `out`, for one addition at the end.
                for (i, carry) in out.iter_mut().enumerate() {
                    let q = t[i].wrapping_mul(*self.inverse);
                    *carry = limb::add_mul_limb(&mut t[i..i + n], m, q);
                }
                let carry = limbs::add_assign(out, &t[n..]);
                limbs::subtract_once(out, carry, m);
            },
        );
    }
}

impl<const N: usize> ResidueForm for InLimbs<N> {
    fn layout(&self) -> Layout {
        Layout::new(1, 64, self.modulus.len())
    }

    #[inline(never)]
    fn mul(&self, out: &mut Words, a: &Words, b: &Words) {
        self.reduce(out, |t, n| match const { N <= 4 } {
            true => schoolbook::mul_inlined(t, a.limbs(n), b.limbs(n)),
            false => schoolbook::mul(t, a.limbs(n), b.limbs(n)),
        });
    }

    fn square(&self, out: &mut Words, a: &Words) {
        if const { N == MAX_LIMBS } {
            self.reduce(out, |t, n| schoolbook::square(t, a.limbs(n)));
        } else {
            self.mul(out, a, a);
        }
    }
}
