//! The schoolbook kernels, written out for each length of up to six blocks.
#![allow(unsafe_code)]

use core::slice::{from_raw_parts, from_raw_parts_mut};

use super::radix::Radix;
use super::schoolbook;
use crate::backend::avx2::mulx;
use crate::backend::ifma::token::Ifma;
use crate::backend::macros::by_size;
use crate::backend::straight::{KernelTable, MAX_STRAIGHT, MulKernel, SquareKernel, Straight};

/// The length from which a balanced product is faster in vectors than by `mulx`.
const VECTOR_MUL: usize = 6;
/// The length from which a square is faster in vectors than by `mulx`.
const VECTOR_SQUARE: usize = 8;

macro_rules! by_length {
    ($kernel:ident) => {
        by_size!(N in 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26
            27 28 29 30 31 32 33 34 35 36 37 38 39 => $kernel::<N, { Radix::<52>::blocks(N) }>)
    };
}

static PRODUCTS: [MulKernel; 39] = by_length!(mul_kernel);
static SQUARES: [SquareKernel; 39] = by_length!(square_kernel);

Ifma! {
    unsafe extern "sysv64" fn mul_kernel<const N: usize, const BLOCKS: usize>(
        out: *mut u64,
        a: *const u64,
        b: *const u64,
    ) {
        // SAFETY: the callers below pass slices of these lengths.
        let (out, a, b) =
            unsafe { (from_raw_parts_mut(out, 2 * N), from_raw_parts(a, N), from_raw_parts(b, N)) };
        schoolbook::mul::<_, BLOCKS>(Ifma::enabled(), out, a, b);
    }
}

Ifma! {
    unsafe extern "sysv64" fn square_kernel<const N: usize, const BLOCKS: usize>(
        out: *mut u64,
        a: *const u64,
    ) {
        // SAFETY: the callers below pass slices of these lengths.
        let (out, a) = unsafe { (from_raw_parts_mut(out, 2 * N), from_raw_parts(a, N)) };
        schoolbook::square::<_, BLOCKS>(Ifma::enabled(), out, a);
    }
}

/// The faster of the `mulx` and the vector kernel at each length.
#[inline(always)]
pub(super) fn kernels(_: Ifma) -> Straight {
    static KERNELS: KernelTable = {
        let (mut table, mut len) = (mulx::TABLE, VECTOR_MUL);
        while len <= SQUARES.len() {
            if len <= MAX_STRAIGHT {
                table.products[len - 1][len - 1] = Some(PRODUCTS[len - 1]);
            }
            if len >= VECTOR_SQUARE {
                table.squares[len - 1] = Some(SQUARES[len - 1]);
            }
            len += 1;
        }
        table
    };
    // SAFETY: the token proves the features, and each kernel is at its lengths.
    unsafe { Straight::new(&KERNELS) }
}

/// Writes `a * b` to `out` for equal lengths, and returns false if they are too long.
#[inline(always)]
pub(super) fn mul_in_vectors(_: Ifma, out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    assert!(a.len() == b.len() && out.len() == 2 * a.len());
    let kernel = PRODUCTS.get(a.len().wrapping_sub(1));
    // SAFETY: the token proves the features, and the kernel is the one for this length.
    let run = |kernel: &MulKernel| unsafe { kernel(out.as_mut_ptr(), a.as_ptr(), b.as_ptr()) };
    kernel.map(run).is_some()
}

/// Like [`mul_in_vectors`], for `a * a`.
#[inline(always)]
pub(super) fn square_in_vectors(_: Ifma, out: &mut [u64], a: &[u64]) -> bool {
    assert!(out.len() == 2 * a.len());
    let kernel = SQUARES.get(a.len().wrapping_sub(1));
    // SAFETY: the token proves the features, and the kernel is the one for this length.
    let run = |kernel: &SquareKernel| unsafe { kernel(out.as_mut_ptr(), a.as_ptr()) };
    kernel.map(run).is_some()
}
