//! A straight-line kernel for each length of modulus that fits the registers.
#![allow(unsafe_code)]

use alloc::boxed::Box;

use zeroize::Zeroizing;

use crate::backend::avx2::mulx::{In, Out, WINDOW, kernel};
use crate::backend::avx2::token::Avx2;
use crate::backend::macros::by_size;
use crate::backend::montgomery::words::{Layout, Words};
use crate::backend::montgomery::{ResidueForm, limbs};
use crate::memory::Line;

kernel!(separate_kernel<N, SQUARE>(m: In, out: Out, a: In, b: In)
    = "mb_montgomery {}, {}" in "../mulx.s", "../squares.s", "reduce.s");
kernel!(interleaved_kernel<N, SPARE>(m: In, out: Out, a: In, b: In)
    = "mb_interleaved {}, {}" in "../mulx.s", "reduce.s");

type Constructor = fn(Avx2, &[u64]) -> Box<dyn ResidueForm>;

static FORMS: [Constructor; WINDOW] = by_size!(N => InRegisters::<N, 0>::boxed);
/// From two limbs, for one spare bit and for two.
static INTERLEAVED_FORMS: [[Constructor; 2]; 5] =
    by_size!(N in 2 3 4 5 6 => [InRegisters::<N, 1>::boxed, InRegisters::<N, 2>::boxed]);

pub(super) fn form(cpu: Avx2, modulus: &[u64]) -> Box<dyn ResidueForm> {
    let n = modulus.len();
    let spare_bits = (64 * n - limbs::bit_length(modulus)).min(2);
    match INTERLEAVED_FORMS.get(n.wrapping_sub(2)) {
        Some(forms) if spare_bits > 0 => forms[spare_bits - 1](cpu, modulus),
        _ => FORMS[n - 1](cpu, modulus),
    }
}

/// Residues in the `N` limbs of a modulus whose top `SPARE` bits are clear. They are under `m`, or
/// under `2 m` with two spare bits, since then `R > 4 m` and nothing need be subtracted.
struct InRegisters<const N: usize, const SPARE: usize> {
    cpu: Avx2,
    /// `-1/m mod 2^64`, and then `m`.
    constants: Zeroizing<[u64; 1 + WINDOW]>,
}

impl<const N: usize, const SPARE: usize> InRegisters<N, SPARE> {
    fn boxed(cpu: Avx2, modulus: &[u64]) -> Box<dyn ResidueForm> {
        let constants = Zeroizing::default();
        let mut form = Box::new(Self { cpu, constants });
        form.constants[0] = limbs::negated_inverse(modulus);
        form.constants[1..=N].copy_from_slice(modulus);
        form
    }

    /// If `SQUARE` is 1, `b` is `a`.
    #[inline(always)]
    fn run<const SQUARE: usize>(&self, out: &mut Words, a: &Words, b: &Words) {
        let (Some(Line(out)), Some(Line(a)), Some(Line(b))) =
            (out.first_mut(), a.first(), b.first())
        else {
            // No residue is empty. A panic here would give every product a stack frame.
            return;
        };
        if N == 1 {
            out[0] = one_limb(a[0], b[0], self.constants[1], self.constants[0]);
            return;
        }
        let m = self.constants.as_ptr().wrapping_add(1);
        let kernel = if const { SPARE == 0 } {
            separate_kernel::<N, SQUARE>
        } else {
            interleaved_kernel::<N, SPARE>
        };
        // SAFETY: the token proves BMI2 and ADX, and a line holds the kernel's `N` limbs.
        unsafe { kernel(m, out.as_mut_ptr(), a.as_ptr(), b.as_ptr()) }
    }
}

impl<const N: usize, const SPARE: usize> ResidueForm for InRegisters<N, SPARE> {
    fn layout(&self) -> Layout {
        Layout::new(1, 64, N)
    }

    fn mul(&self, out: &mut Words, a: &Words, b: &Words) {
        self.run::<0>(out, a, b);
    }

    fn square(&self, out: &mut Words, a: &Words) {
        self.run::<1>(out, a, a);
    }

    fn select(&self, out: &mut [Line], table: &[Line], indices: &Line) {
        super::select(self.cpu, out, table, indices);
    }
}

/// Three multiplications, which cost less than the call of a kernel. The multiple of `m` has the
/// low limb of `a b`, so the difference of the high limbs is exact.
#[inline(always)]
fn one_limb(a: u64, b: u64, m: u64, inverse: u64) -> u64 {
    let (low, high) = a.carrying_mul(b, 0);
    let q = low.wrapping_mul(inverse.wrapping_neg());
    let (difference, borrow) = high.overflowing_sub(q.carrying_mul(m, 0).1);
    difference.wrapping_add(m & limbs::mask(borrow))
}
