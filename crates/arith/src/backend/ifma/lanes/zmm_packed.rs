//! [`PackedLanes`] on AVX-512.
#![allow(unsafe_code)]

use core::arch::x86_64::*;

use bytemuck::{cast_slice, cast_slice_mut, pod_read_unaligned};

use super::zmm::mul_even;
use crate::backend::ifma::lanes;
use crate::backend::ifma::token::Ifma;
use crate::backend::macros::intrinsics;
use crate::backend::packed::lanes::PackedLanes;

type V = __m512i;

const EVEN: __mmask16 = 0x5555;
/// Swaps the halves of each word.
const SWAP: _MM_PERM_ENUM = 0b10_11_00_01;

impl PackedLanes<32> for Ifma {
    type V = V;

    #[inline(always)]
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        lanes::Lanes::enable(self, kernel)
    }

    #[inline(always)]
    fn transpose(self, rows: [V; 8]) -> [V; 8] {
        lanes::Lanes::transpose(self, rows)
    }

    intrinsics! {
        fn splat(word: u64) -> V = _mm512_set1_epi64(word as i64);
        fn add(x: V, y: V) -> V = _mm512_add_epi32(x, y);
        fn sub(x: V, y: V) -> V = _mm512_sub_epi32(x, y);
        fn halved(x: V, bound: V) -> V = _mm512_min_epu32(x, _mm512_sub_epi32(x, bound));
        fn mul_low(x: V, y: V) -> V = _mm512_mullo_epi32(x, y);
        fn mul_high(x: V, y: V, uniform: bool) -> V = {
            let y_odd = if uniform { y } else { _mm512_srli_epi64::<32>(y) };
            let odd = mul_even(_mm512_srli_epi64::<32>(x), y_odd);
            swap_into(odd, EVEN, mul_even(x, y))
        };
        fn exchange(pair: [V; 2], _bits: u32) -> [V; 2] =
            [swap_into(pair[0], !EVEN, pair[1]), swap_into(pair[1], EVEN, pair[0])];
        fn narrow(words: &[u64]) -> V = {
            let [low, high] = pod_read_unaligned::<[V; 2]>(cast_slice(words));
            let even = _mm512_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
            _mm512_permutex2var_epi32(low, even, high)
        };
        fn widen(words: &mut [u64], x: V) -> () = {
            let (low, high) = (_mm512_castsi512_si256(x), _mm512_extracti64x4_epi64::<1>(x));
            let wide = [_mm512_cvtepu32_epi64(low), _mm512_cvtepu32_epi64(high)];
            cast_slice_mut::<_, u8>(words).copy_from_slice(cast_slice(&wide));
        };
    }
}

/// `x`, but for the halves in `mask`, which are the other halves of the same words of `y`. From
/// the intrinsic, the compiler makes a general permutation, which competes with multiplications.
#[inline]
#[target_feature(enable = "avx512f")]
fn swap_into(mut x: V, mask: __mmask16, y: V) -> V {
    // SAFETY: it only computes on registers.
    unsafe {
        core::arch::asm!(
            "vpshufd {} {{{}}}, {}, {}",
            inout(zmm_reg) x,
            in(kreg) mask,
            in(zmm_reg) y,
            const SWAP,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    x
}
