//! [`Lanes`] on AVX-512.
#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::mem::transmute;

use super::{Block, Lanes};
use crate::backend::ifma::token::Ifma;
use crate::backend::macros::intrinsics;

type V = __m512i;

impl Lanes for Ifma {
    type Vector = V;

    #[inline(always)]
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        Ifma! { fn enabled<R>(kernel: impl FnOnce() -> R) -> R { kernel() } }
        // SAFETY: the token proves the features.
        unsafe { enabled(kernel) }
    }

    intrinsics! {
        fn splat(value: u64) -> V = _mm512_set1_epi64(value as i64);
        fn load(block: &Block) -> V = transmute::<Block, V>(*block);
        fn store(x: V) -> Block = transmute::<V, Block>(x);
        fn add(x: V, y: V) -> V = _mm512_add_epi64(x, y);
        fn sub(x: V, y: V) -> V = _mm512_sub_epi64(x, y);
        fn and(x: V, y: V) -> V = _mm512_and_si512(x, y);
        fn shift_left(x: V, bits: V) -> V = _mm512_sllv_epi64(x, bits);
        fn shift_right(x: V, bits: V) -> V = _mm512_srlv_epi64(x, bits);
        fn add_where(mask: u8, x: V, y: V) -> V = _mm512_mask_add_epi64(x, mask, x, y);
        fn above(x: V, y: V) -> u8 = _mm512_cmpgt_epu64_mask(x, y);
        fn equal(x: V, y: V) -> u8 = _mm512_cmpeq_epu64_mask(x, y);
        fn mul_add_low(sum: V, x: V, y: V) -> V = _mm512_madd52lo_epu64(sum, x, y);
        fn mul_add_high(sum: V, x: V, y: V) -> V = _mm512_madd52hi_epu64(sum, x, y);
        fn pick_bytes(x: V, from: V) -> V = _mm512_permutexvar_epi8(from, x);
        fn min(x: V, y: V) -> V = _mm512_min_epu64(x, y);
        fn mul(x: V, y: V) -> V = _mm512_mullo_epi64(x, y);
        fn mul_halves(x: V, y: V) -> V = mul_even(x, y);
        fn look_up(table: [V; 2], indices: V) -> V =
            _mm512_permutex2var_epi64(table[0], indices, table[1]);
        fn permute(table: V, indices: V) -> V = _mm512_permutexvar_epi64(indices, table);
        // Every caller's count is a constant, which makes this one `valignq`.
        fn slide(x: V, below: V, count: usize) -> V = {
            let lanes = _mm512_setr_epi64(8, 9, 10, 11, 12, 13, 14, 15);
            let from = _mm512_sub_epi64(lanes, _mm512_set1_epi64(count as i64));
            _mm512_permutex2var_epi64(below, from, x)
        };
    }

    #[inline(always)]
    fn broadcast(self, block: &Block, s: usize) -> V {
        // SAFETY: the pointer comes from a reference. A volatile read becomes the memory operand
        // of its one multiplication; a plain one is shared, or turned into a shuffle.
        self.splat(unsafe { core::ptr::from_ref(&block.0[s]).read_volatile() })
    }

    #[inline(always)]
    fn load_bytes(self, limbs: &[u64], offset: usize) -> V {
        let start = limbs.as_ptr().wrapping_byte_add(offset);
        // SAFETY: the token proves the features. Only bytes within `limbs` are read.
        unsafe {
            match partial(limbs, offset) {
                None => _mm512_loadu_si512(start.cast()),
                Some(mask) => _mm512_maskz_loadu_epi8(mask, start.cast()),
            }
        }
    }

    #[inline(always)]
    fn store_bytes(self, limbs: &mut [u64], offset: usize, x: V) {
        let start = limbs.as_mut_ptr().wrapping_byte_add(offset);
        // SAFETY: the token proves the features. Only bytes within `limbs` are written.
        unsafe {
            match partial(limbs, offset) {
                None => _mm512_storeu_si512(start.cast(), x),
                Some(mask) => _mm512_mask_storeu_epi8(start.cast(), mask, x),
            }
        }
    }

    #[inline(always)]
    fn transpose(self, rows: [V; 8]) -> [V; 8] {
        const EVEN_PAIRS: i32 = 0b10_00_10_00;
        const ODD_PAIRS: i32 = 0b11_01_11_01;
        let (mut twos, mut fours, mut columns) = (rows, rows, rows);
        // SAFETY: the token proves that the CPU has AVX-512.
        unsafe {
            for i in [0, 2, 4, 6] {
                twos[i] = _mm512_unpacklo_epi64(rows[i], rows[i + 1]);
                twos[i + 1] = _mm512_unpackhi_epi64(rows[i], rows[i + 1]);
            }
            for i in [0, 1, 4, 5] {
                fours[i] = _mm512_shuffle_i64x2::<EVEN_PAIRS>(twos[i], twos[i + 2]);
                fours[i + 2] = _mm512_shuffle_i64x2::<ODD_PAIRS>(twos[i], twos[i + 2]);
            }
            for i in 0..4 {
                columns[i] = _mm512_shuffle_i64x2::<EVEN_PAIRS>(fours[i], fours[i + 4]);
                columns[i + 4] = _mm512_shuffle_i64x2::<ODD_PAIRS>(fours[i], fours[i + 4]);
            }
        }
        columns
    }
}

/// The products of the even halves. From the intrinsic, the compiler hoists a mask of a constant
/// factor out of the loop, and then multiplies whole words.
#[inline]
#[target_feature(enable = "avx512f")]
pub(super) fn mul_even(x: V, y: V) -> V {
    let product;
    // SAFETY: it only computes on registers.
    unsafe {
        core::arch::asm!(
            "vpmuludq {}, {}, {}",
            lateout(zmm_reg) product,
            in(zmm_reg) x,
            in(zmm_reg) y,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    product
}

/// A mask of the 64 bytes from `offset` on that are within `limbs`, unless all are.
#[inline(always)]
fn partial(limbs: &[u64], offset: usize) -> Option<u64> {
    let size = size_of_val(limbs);
    if offset < size.saturating_sub(63) {
        None
    } else {
        Some((1 << size.saturating_sub(offset)) - 1)
    }
}
