//! Montgomery products on limbs, reduced a limb at a time, with `R = 2^(64 n)`.
//!
//! Adding `q m` to `t = a b`, for `q = t (-1/m) mod 2^64`, clears the lowest limb. After `n` such
//! rows the limbs that are left are `a b / R` modulo `m`, and under `2 m`.

use mulbench_core::limb;

use super::base_cases::schoolbook;
use super::token::Portable;
use crate::backend::macros::by_size;
use crate::backend::montgomery::{Form, MontgomeryKernels, OddModulus, Words, subtract_once};

type Constructor = fn(&[u64]) -> Box<dyn Form>;

/// A form for each length. Longer moduli gain nothing from code of their own.
static FORMS: [Constructor; 16] =
    by_size!(N in 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 => InLimbs::<N>::boxed);

impl MontgomeryKernels for Portable {
    fn reduction_cutoff(self) -> usize {
        150
    }

    fn form(self, modulus: &[u64]) -> Option<Box<dyn Form>> {
        Some(FORMS.get(modulus.len() - 1)?(modulus))
    }
}

/// Residues under `m`, in its `N` limbs.
struct InLimbs<const N: usize>(OddModulus<N>);

impl<const N: usize> InLimbs<N> {
    fn boxed(modulus: &[u64]) -> Box<dyn Form> {
        Box::new(Self(OddModulus::new(modulus)))
    }
}

impl<const N: usize> Form for InLimbs<N> {
    fn radix_bits(&self) -> usize {
        64 * N
    }

    fn mul(&self, out: &mut Words, a: &Words, b: &Words) {
        let OddModulus { limbs: m, inverse } = &self.0;
        let (out, mut halves) = (out.limbs_mut(N), [[0; N]; 2]);
        let t = halves.as_flattened_mut();
        schoolbook::mul(t, a.limbs(N), b.limbs(N));
        // Each row clears a limb of `t`, and leaves its carry in `out` for one addition at the end.
        for (i, carry) in out.iter_mut().enumerate() {
            let q = t[i].wrapping_mul(*inverse);
            *carry = limb::add_mul_limb(&mut t[i..i + N], m, q);
        }
        let carry = limb::add_assign(out, &t[N..]);
        subtract_once(out, carry, m);
    }
}
