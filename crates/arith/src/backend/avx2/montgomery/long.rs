//! A whole product, and then a reduction that clears a window of limbs in each pass over `m`.
#![allow(unsafe_code)]

use alloc::boxed::Box;

use super::karatsuba;
use crate::backend::avx2::mulx::{self, In, Out, WINDOW, kernel};
use crate::backend::avx2::token::Avx2;
use crate::backend::macros::by_size;
use crate::backend::montgomery::limbs::{self, Secret};
use crate::backend::montgomery::words::{Layout, Words, with_scratch};
use crate::backend::montgomery::{MAX_LIMBS, ResidueForm, Step};
use crate::memory::Line;

kernel!(strip_kernel<N>(t: Out, m: In, len: usize, carry: bool) -> bool
    = "mb_clearing_strip {}" in "../mulx.s", "reduce.s");
kernel!(add_if_kernel(out: Out, x: In, y: In, len: usize, condition: bool)
    = "mb_add_if" in "../mulx.s", "reduce.s");

type Strip = unsafe extern "sysv64" fn(Out, In, usize, bool) -> bool;

/// The narrowest strip, which is half of the shortest modulus.
const NARROWEST: usize = 4;

static STRIPS: [Strip; WINDOW + 1 - NARROWEST] = by_size!(N in 4 5 6 7 8 => strip_kernel::<N>);

/// For a modulus of more than [`WINDOW`] limbs.
pub(super) fn form(cpu: Avx2, modulus: &[u64]) -> Box<dyn ResidueForm> {
    let mut complement = limbs::padded(&[], modulus.len());
    mulx::sub_assign(&mut complement, modulus);
    Box::new(InWindows {
        cpu,
        constants: [&[limbs::negated_inverse(modulus)], modulus]
            .concat()
            .into(),
        complement,
        padded_len: karatsuba::padded_len(modulus.len()),
    })
}

/// Residues under `R`, from which `m` is taken only when they would overflow. They are also under
/// `4 m`: if `R` is above that, operands under `2 m` give a result under `2 m`.
struct InWindows {
    cpu: Avx2,
    /// `-1/m mod 2^64`, and then `m`.
    constants: Secret,
    /// `R - m`.
    complement: Secret,
    /// The length of the operands of a product.
    padded_len: usize,
}

impl InWindows {
    /// Calls `work` with room for a product, and with that product's scratch.
    #[inline(always)]
    fn with_room(&self, work: impl FnOnce(&mut [u64], &mut [u64])) {
        const MAX_LINES: usize = (2 * MAX_LIMBS + karatsuba::scratch_len(MAX_LIMBS)) / 8;
        let len = 2 * self.padded_len;
        with_scratch::<MAX_LINES>(
            (len + karatsuba::scratch_len(self.padded_len)).div_ceil(8),
            |lines| {
                let (t, scratch) = bytemuck::cast_slice_mut(lines).split_at_mut(len);
                work(t, scratch);
            },
        );
    }

    /// Writes a residue of `t / R` to `out`.
    #[inline(always)]
    fn reduce(&self, out: &mut Words, t: &mut [u64]) {
        let (m, n) = (
            self.constants.as_ptr().wrapping_add(1),
            self.complement.len(),
        );
        let (mut done, mut carry) = (0, false);
        while done < n {
            let width = mulx::strip_width(n - done);
            let t = t[done..][..n + width].as_mut_ptr();
            // SAFETY: the token proves BMI2 and ADX, and `t` has room for this strip of `m`.
            carry = unsafe { STRIPS[width - NARROWEST](t, m, n, carry) };
            done += width;
        }
        let (out, high) = (out.limbs_mut(n).as_mut_ptr(), t[n..2 * n].as_ptr());
        // SAFETY: the token proves BMI2, and all three have `n` limbs.
        unsafe { add_if_kernel(out, high, self.complement.as_ptr(), n, carry) }
    }
}

impl ResidueForm for InWindows {
    fn layout(&self) -> Layout {
        Layout {
            excess_bits: 2,
            ..Layout::new(1, 64, self.complement.len())
        }
    }

    fn mul(&self, out: &mut Words, a: &Words, b: &Words) {
        let (a, b) = (a.limbs(self.padded_len), b.limbs(self.padded_len));
        self.with_room(|t, scratch| {
            karatsuba::mul(self.cpu, t, a, b, scratch);
            self.reduce(out, t);
        });
    }

    fn square(&self, out: &mut Words, a: &Words) {
        self.with_room(|t, scratch| {
            karatsuba::square(self.cpu, t, a.limbs(self.padded_len), scratch);
            self.reduce(out, t);
        });
    }

    fn advance(&self, x: &mut Words, _: &mut Words, step: Step) {
        let len = self.padded_len;
        self.with_room(|t, scratch| {
            for _ in 0..step.squares {
                karatsuba::square(self.cpu, t, x.limbs(len), scratch);
                self.reduce(x, t);
            }
            if let Some(factor) = step.factor {
                karatsuba::mul(self.cpu, t, x.limbs(len), factor.limbs(len), scratch);
                self.reduce(x, t);
            }
        });
    }

    fn select(&self, out: &mut [Line], table: &[Line], indices: &Line) {
        super::select(self.cpu, out, table, indices);
    }
}
