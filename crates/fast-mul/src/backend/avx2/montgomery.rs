//! Montgomery products by straight-line `mulx` kernels, with `R = 2^(64 n)`.
//!
//! A kernel makes `a b`, and then adds `n` multiples of `m`, each of which clears the lowest limb.

use super::mulx;
use super::token::Avx2;
use crate::backend::macros::by_size;
use crate::backend::montgomery::{Form, MontgomeryKernels, OddModulus, Words};

type Constructor = fn(Avx2, &[u64]) -> Box<dyn Form>;

static FORMS: [Constructor; mulx::WINDOW] = by_size!(N => InRegisters::<N>::boxed);

impl MontgomeryKernels for Avx2 {
    fn reduction_cutoff(self) -> usize {
        36
    }

    fn form(self, modulus: &[u64]) -> Option<Box<dyn Form>> {
        Some(FORMS.get(modulus.len() - 1)?(self, modulus))
    }
}

/// Residues under `m`, in its `N` limbs.
struct InRegisters<const N: usize> {
    cpu: Avx2,
    modulus: OddModulus<N>,
}

impl<const N: usize> InRegisters<N> {
    fn boxed(cpu: Avx2, modulus: &[u64]) -> Box<dyn Form> {
        let modulus = OddModulus::new(modulus);
        Box::new(Self { cpu, modulus })
    }
}

impl<const N: usize> Form for InRegisters<N> {
    fn radix_bits(&self) -> usize {
        64 * N
    }

    fn mul(&self, out: &mut Words, a: &Words, b: &Words) {
        let (out, a, b) = (&mut out.lines[0].0, &a.lines[0].0, &b.lines[0].0);
        let OddModulus { limbs: m, inverse } = &self.modulus;
        if N == 1 {
            out[0] = one_limb(a[0], b[0], m[0], *inverse);
        } else {
            mulx::montgomery(self.cpu, out, a, b, m, *inverse);
        }
    }
}

/// Three multiplications, which cost less than the call of a kernel. The multiple of `m` has the
/// low limb of `a b`, so the difference of the high limbs is exact.
#[inline(always)]
fn one_limb(a: u64, b: u64, m: u64, inverse: u64) -> u64 {
    let (low, high) = a.carrying_mul(b, 0);
    let multiple = low
        .wrapping_mul(inverse.wrapping_neg())
        .carrying_mul(m, 0)
        .1;
    let (difference, borrow) = high.overflowing_sub(multiple);
    difference.wrapping_add(std::hint::select_unpredictable(borrow, m, 0))
}
