//! [`FloatLanes`] and [`Lanes`] on AVX2 and FMA.
#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::mem::transmute;

use super::{BITS, Block, LANES, Lanes};
use crate::backend::avx2::token::Avx2;
use crate::backend::float::lanes::FloatLanes;
use crate::backend::macros::intrinsics;

type V = __m256d;

/// Evaluates an expression of integer intrinsics on the bits of the named vectors.
macro_rules! words {
    ($($x:ident),* => $body:expr) => {{
        $(let $x = _mm256_castpd_si256($x);)*
        _mm256_castsi256_pd($body)
    }};
}

impl FloatLanes for Avx2 {
    type V = V;

    #[inline(always)]
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        Avx2! { fn enabled<R>(kernel: impl FnOnce() -> R) -> R { kernel() } }
        // SAFETY: the token proves the features.
        unsafe { enabled(kernel) }
    }

    intrinsics! {
        fn splat(x: f64) -> V = _mm256_set1_pd(x);
        fn add(x: V, y: V) -> V = _mm256_add_pd(x, y);
        fn sub(x: V, y: V) -> V = _mm256_sub_pd(x, y);
        fn mul(x: V, y: V) -> V = _mm256_mul_pd(x, y);
        fn mul_add(x: V, y: V, z: V) -> V = _mm256_fmadd_pd(x, y, z);
        fn mul_sub(x: V, y: V, z: V) -> V = _mm256_fmsub_pd(x, y, z);
        fn negated_mul_add(x: V, y: V, z: V) -> V = _mm256_fnmadd_pd(x, y, z);
        fn is_negative(x: V) -> V = _mm256_cmp_pd::<_CMP_LT_OQ>(x, _mm256_setzero_pd());
        fn and(x: V, y: V) -> V = _mm256_and_pd(x, y);
        fn xor(x: V, y: V) -> V = _mm256_xor_pd(x, y);
        fn shift_right(x: V, count: u32) -> V =
            words!(x => _mm256_srlv_epi64(x, _mm256_set1_epi64x(count.into())));
    }

    #[inline(always)]
    fn transpose(self, [a, b, c, d]: [V; 4]) -> [V; 4] {
        const LOW_HALVES: i32 = 0x20;
        const HIGH_HALVES: i32 = 0x31;
        // SAFETY: the token proves that the CPU has AVX.
        unsafe {
            let (ab_even, ab_odd) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
            let (cd_even, cd_odd) = (_mm256_unpacklo_pd(c, d), _mm256_unpackhi_pd(c, d));
            [
                _mm256_permute2f128_pd::<LOW_HALVES>(ab_even, cd_even),
                _mm256_permute2f128_pd::<LOW_HALVES>(ab_odd, cd_odd),
                _mm256_permute2f128_pd::<HIGH_HALVES>(ab_even, cd_even),
                _mm256_permute2f128_pd::<HIGH_HALVES>(ab_odd, cd_odd),
            ]
        }
    }
}

// Byte shuffles within each half of a vector, which holds two digits. 0x80 gives zero.
const SPREAD: [u64; 2] = [0x8080_0504_0302_0100, 0x8080_0b0a_0908_0706];
const GATHER: [u64; 2] = [0x0908_0504_0302_0100, 0x0d0c_0b0a_0d0c_0b0a];

impl Lanes for Avx2 {
    intrinsics! {
        fn load(lanes: &[u64; LANES]) -> V = transmute::<[u64; LANES], V>(*lanes);
        fn store(x: V) -> [u64; LANES] = transmute::<V, [u64; LANES]>(x);
        fn add_words(x: V, y: V) -> V = words!(x, y => _mm256_add_epi64(x, y));
        fn sub_words(x: V, y: V) -> V = words!(x, y => _mm256_sub_epi64(x, y));
        fn carries(x: V) -> V = words!(x => _mm256_srli_epi64::<{ BITS as i32 }>(x));
        fn has_carry(x: V) -> bool =
            _mm256_testz_si256(_mm256_castpd_si256(x), _mm256_set1_epi64x(-1 << BITS)) == 0;
        fn mul_add_exact(sum: &mut V, x: V, y: V) -> V = mul_add_in_place(sum, x, y);
        fn slide_one(x: V, below: V) -> V = words!(x, below =>
            _mm256_alignr_epi8::<8>(x, _mm256_permute2x128_si256::<0x21>(below, x)));
        fn slide_two(x: V, below: V) -> V =
            words!(x, below => _mm256_permute2x128_si256::<0x21>(below, x));
        fn spread(limbs: V) -> V = words!(limbs => _mm256_shuffle_epi8(
            _mm256_permutevar8x32_epi32(limbs, _mm256_setr_epi32(0, 1, 2, 2, 3, 4, 5, 5)),
            transmute::<[[u64; 2]; 2], __m256i>([SPREAD; 2]),
        ));
        fn gather(digits: V) -> V = words!(digits => _mm256_permutevar8x32_epi32(
            _mm256_shuffle_epi8(digits, transmute::<[[u64; 2]; 2], __m256i>([GATHER; 2])),
            _mm256_setr_epi32(0, 1, 2, 4, 5, 6, 7, 7),
        ));
    }

    #[inline(always)]
    fn broadcast(self, block: &Block, s: usize) -> V {
        // SAFETY: the pointer comes from a reference. A plain read of a block that was just stored
        // would be turned into shuffles, which compete with the multiplications.
        self.splat_word(unsafe { core::ptr::from_ref(&block.0[s]).read_volatile() })
    }
}

/// From intrinsics the compiler makes two copies of registers here, where one is enough.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn mul_add_in_place(sum: &mut V, x: V, y: V) -> V {
    let mut rest = *sum;
    // SAFETY: it only computes on registers.
    unsafe {
        core::arch::asm!(
            "vfmadd231pd {sum}, {x}, {y}",
            "vsubpd {rest}, {rest}, {sum}",
            "vfmadd231pd {rest}, {x}, {y}",
            sum = inout(ymm_reg) *sum,
            rest = inout(ymm_reg) rest,
            x = in(ymm_reg) x,
            y = in(ymm_reg) y,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    rest
}
