//! A whole product, and then a reduction that clears a window of limbs in each pass over `m`.
#![allow(unsafe_code)]

use super::karatsuba;
use crate::backend::avx2::mulx::{self, In, Out, WINDOW, kernel};
use crate::backend::avx2::token::Avx2;
use crate::backend::macros::by_size;
use crate::backend::montgomery::limbs::{self, Secret};
use crate::backend::montgomery::words::{Layout, Words, with_scratch};
use crate::backend::montgomery::{Form, MAX_LIMBS};
use crate::memory::Line;

kernel!(strip_kernel<N>(t: Out, m: In, len: usize)
    = "mb_clearing_strip {}" in "../mulx.s", "reduce.s");

/// The narrowest strip, which is half of the shortest modulus.
const NARROWEST: usize = 4;

static STRIPS: [unsafe extern "sysv64" fn(Out, In, usize); WINDOW + 1 - NARROWEST] =
    by_size!(N in 4 5 6 7 8 => strip_kernel::<N>);

/// For a modulus of more than [`WINDOW`] limbs.
pub(super) fn form(cpu: Avx2, modulus: &[u64]) -> Box<dyn Form> {
    let constants = [&[limbs::negated_inverse(modulus)], modulus].concat().into();
    Box::new(InStrips { cpu, constants })
}

/// Residues under `m`.
struct InStrips {
    cpu: Avx2,
    /// `-1/m mod 2^64`, and then `m`.
    constants: Secret,
}

impl InStrips {
    /// Reduces the product that `multiply` writes, given its output and its scratch.
    #[inline(always)]
    fn reduce(&self, out: &mut Words, multiply: impl FnOnce(&mut [u64], &mut [u64])) {
        const MAX_LINES: usize = (2 * MAX_LIMBS + karatsuba::scratch_len(MAX_LIMBS)) / 8;
        let m = &self.constants[1..];
        let (n, padded) = (m.len(), karatsuba::padded_len(m.len()));
        with_scratch::<MAX_LINES>(
            (2 * padded + karatsuba::scratch_len(padded)).div_ceil(8),
            #[inline(always)]
            |scratch| {
                let (t, scratch) = bytemuck::cast_slice_mut(scratch).split_at_mut(2 * padded);
                multiply(t, scratch);
                self.clear_low_half(t);
                let ((sum, high), out) = (t.split_at_mut(n), out.limbs_mut(n));
                let carry = mulx::add_assign(sum, &high[..n]);
                let borrow = mulx::sub(out, sum, m);
                karatsuba::copy_if(borrow & !carry, out, sum);
            },
        );
    }

    /// Leaves `t / R mod m` as the sum of the two halves of `t`, which is under `2 m`.
    #[inline(always)]
    fn clear_low_half(&self, t: &mut [u64]) {
        let (m, n) = (self.constants.as_ptr().wrapping_add(1), self.constants.len() - 1);
        let mut done = 0;
        while done < n {
            let (width, t) = (mulx::strip_width(n - done), &mut t[done..][..n]);
            // SAFETY: the token proves BMI2 and ADX. Both have `n` limbs, no fewer than the strip.
            unsafe { STRIPS[width - NARROWEST](t.as_mut_ptr(), m, n) };
            done += width;
        }
    }
}

impl Form for InStrips {
    fn layout(&self) -> Layout {
        Layout::new(1, 64, self.constants.len() - 1)
    }

    fn mul(&self, out: &mut Words, a: &Words, b: &Words) {
        self.reduce(out, |t, scratch| {
            let len = t.len() / 2;
            karatsuba::mul(self.cpu, t, a.limbs(len), b.limbs(len), scratch);
        });
    }

    fn square(&self, out: &mut Words, a: &Words) {
        self.reduce(out, |t, scratch| {
            karatsuba::square(self.cpu, t, a.limbs(t.len() / 2), scratch);
        });
    }

    fn select(&self, out: &mut [Line], table: &[Line], masks: &mut [Line], indices: &Line) {
        super::select(self.cpu, out, table, masks, indices);
    }
}
