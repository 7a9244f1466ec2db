//! [`WordLanes`] on AVX2.
#![allow(unsafe_code)]

use core::arch::x86_64::*;

use bytemuck::cast;

use super::ymm_packed::mul_even;
use crate::backend::avx2::token::Avx2;
use crate::backend::macros::intrinsics;
use crate::backend::packed::lanes::PackedLanes;
use crate::backend::words::lanes::WordLanes;

type V = __m256i;

/// Swaps the halves of each word.
const SWAP: i32 = 0b10_11_00_01;
/// Copies the high half of each word over its low half.
const HIGH: i32 = 0b11_11_01_01;

impl WordLanes for Avx2 {
    type V = V;

    #[inline(always)]
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        PackedLanes::<32>::enable(self, kernel)
    }

    #[inline(always)]
    fn transpose(self, rows: [V; 8]) -> [V; 8] {
        PackedLanes::<32>::transpose(self, rows)
    }

    intrinsics! {
        fn splat(word: u64) -> V = _mm256_set1_epi64x(word as i64);
        fn add(x: V, y: V) -> V = _mm256_add_epi64(x, y);
        fn sub(x: V, y: V) -> V = _mm256_sub_epi64(x, y);
        fn low_half(x: V) -> V = _mm256_and_si256(x, _mm256_set1_epi64x(u32::MAX.into()));
        fn high_half(x: V) -> V = _mm256_srli_epi64::<32>(x);
        fn raised(x: V) -> V = _mm256_slli_epi64::<32>(x);
        fn mul_halves(x: V, y: V) -> V = mul_even(x, y);
        // Of the products of a low half by a high half, only 32 bits count.
        fn mul_difference(first: [V; 2], second: [V; 2]) -> V = {
            let crossed = _mm256_sub_epi32(
                _mm256_mullo_epi32(first[0], _mm256_shuffle_epi32::<SWAP>(first[1])),
                _mm256_mullo_epi32(second[0], _mm256_shuffle_epi32::<SWAP>(second[1])),
            );
            let crossed = _mm256_add_epi32(crossed, _mm256_shuffle_epi32::<HIGH>(crossed));
            let low = [mul_even(first[0], first[1]), mul_even(second[0], second[1])];
            _mm256_add_epi64(_mm256_sub_epi64(low[0], low[1]), _mm256_slli_epi64::<32>(crossed))
        };
        fn add_where_above(x: V, y: V, sum: V, addend: V) -> V = {
            let sign = _mm256_set1_epi64x(i64::MIN);
            let above = _mm256_cmpgt_epi64(_mm256_xor_si256(x, sign), _mm256_xor_si256(y, sign));
            _mm256_add_epi64(sum, _mm256_and_si256(above, addend))
        };
        fn halved(x: V, bound: V) -> V = {
            let less = cast(_mm256_sub_epi64(x, bound));
            cast(_mm256_blendv_pd(less, cast(x), less))
        };
    }
}
