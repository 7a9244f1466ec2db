//! [`PackedLanes`] on AVX2.
#![allow(unsafe_code)]

use core::arch::x86_64::*;

use bytemuck::{cast, cast_slice, cast_slice_mut, pod_read_unaligned};

use crate::backend::avx2::token::Avx2;
use crate::backend::float::lanes;
use crate::backend::macros::intrinsics;
use crate::backend::packed::lanes::PackedLanes;

type V = __m256i;

const ODD: i32 = 0b1010_1010;

/// The first expression for lanes of 16 bits, and the second for 32.
macro_rules! by_width {
    ($bits:expr, $sixteen:expr, $thirty_two:expr) => {
        if $bits == 16 { $sixteen } else { $thirty_two }
    };
}

impl<const BITS: u32> PackedLanes<BITS> for Avx2 {
    type V = V;

    #[inline(always)]
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        lanes::FloatLanes::enable(self, kernel)
    }

    #[inline(always)]
    fn transpose(self, [a, b, c, d, ..]: [V; 8]) -> [V; 8] {
        cast([lanes::FloatLanes::transpose(self, cast([a, b, c, d])); 2])
    }

    intrinsics! {
        fn splat(word: u64) -> V = _mm256_set1_epi64x(word as i64);
        fn add(x: V, y: V) -> V = by_width!(BITS, _mm256_add_epi16(x, y), _mm256_add_epi32(x, y));
        fn sub(x: V, y: V) -> V = by_width!(BITS, _mm256_sub_epi16(x, y), _mm256_sub_epi32(x, y));
        fn halved(x: V, bound: V) -> V = by_width!(BITS,
            _mm256_min_epu16(x, _mm256_sub_epi16(x, bound)),
            _mm256_min_epu32(x, _mm256_sub_epi32(x, bound))
        );
        fn mul_low(x: V, y: V) -> V =
            by_width!(BITS, _mm256_mullo_epi16(x, y), _mm256_mullo_epi32(x, y));
        fn mul_high(x: V, y: V, uniform: bool) -> V = by_width!(BITS, high_halves(x, y), {
            let y_odd = if uniform { y } else { _mm256_srli_epi64::<32>(y) };
            let odd = mul_even(_mm256_srli_epi64::<32>(x), y_odd);
            _mm256_blend_epi32::<ODD>(_mm256_srli_epi64::<32>(mul_even(x, y)), odd)
        });
        fn exchange(pair: [V; 2], bits: u32) -> [V; 2] = {
            let [x, y] = pair;
            by_width!(bits, [
                _mm256_blend_epi16::<ODD>(x, _mm256_slli_epi32::<16>(y)),
                _mm256_blend_epi16::<ODD>(_mm256_srli_epi32::<16>(x), y),
            ], [
                _mm256_blend_epi32::<ODD>(x, _mm256_slli_epi64::<32>(y)),
                _mm256_blend_epi32::<ODD>(_mm256_srli_epi64::<32>(x), y),
            ])
        };
        fn narrow(words: &[u64]) -> V = by_width!(BITS, {
            let [a, b, c, d] = pod_read_unaligned::<[V; 4]>(cast_slice(words));
            let pairs = _mm256_packus_epi32(_mm256_packus_epi32(a, b), _mm256_packus_epi32(c, d));
            _mm256_permutevar8x32_epi32(pairs, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7))
        }, {
            let [a, b] = pod_read_unaligned::<[__m256; 2]>(cast_slice(words));
            let pairs = _mm256_shuffle_ps::<0b10_00_10_00>(a, b);
            _mm256_permute4x64_epi64::<0b11_01_10_00>(cast(pairs))
        });
        fn widen(words: &mut [u64], x: V) -> () = {
            let (bytes, [low, high]) = (cast_slice_mut::<_, u8>(words), cast::<_, [__m128i; 2]>(x));
            by_width!(BITS, bytes.copy_from_slice(cast_slice(&[
                _mm256_cvtepu16_epi64(low),
                _mm256_cvtepu16_epi64(_mm_srli_si128::<8>(low)),
                _mm256_cvtepu16_epi64(high),
                _mm256_cvtepu16_epi64(_mm_srli_si128::<8>(high)),
            ])), bytes.copy_from_slice(cast_slice(&[
                _mm256_cvtepu32_epi64(low),
                _mm256_cvtepu32_epi64(high),
            ])));
        };
    }
}

/// Defines a function that is one instruction. From the intrinsic, the compiler hoists the widening
/// of a constant factor out of the loop, and then multiplies the wider lanes.
macro_rules! widening_product {
    ($name:ident, $instruction:literal) => {
        #[inline]
        #[target_feature(enable = "avx2")]
        pub(super) fn $name(x: V, y: V) -> V {
            let product;
            // SAFETY: it only computes on registers.
            unsafe {
                core::arch::asm!(
                    concat!($instruction, " {}, {}, {}"),
                    lateout(ymm_reg) product,
                    in(ymm_reg) x,
                    in(ymm_reg) y,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            product
        }
    };
}

widening_product!(mul_even, "vpmuludq");
widening_product!(high_halves, "vpmulhuw");
