//! [`Compiled`] on AVX-512.
#![allow(unsafe_code)]

use core::arch::asm;
use core::arch::x86_64::*;

use super::kernel::{Constants, Kernel};
use super::lanes::Compiled;
use crate::backend::ifma::lanes::Block;
use crate::backend::ifma::token::Ifma;
use crate::backend::macros::intrinsics;
use crate::backend::montgomery::words::Words;

type V = __m512i;

impl Compiled for Ifma {
    const UNROLLS: bool = !cfg!(opt_level_0);

    intrinsics! {
        fn either(x: V, y: V) -> V = _mm512_or_si512(x, y);
        fn shift_right_signed(x: V, bits: u64) -> V =
            _mm512_srav_epi64(x, _mm512_set1_epi64(bits as i64));
    }

    #[inline(always)]
    fn broadcast_digit<const WIDTH: usize>(self, block: &Block, s: usize) -> V {
        // SAFETY: the token proves the features.
        unsafe {
            match s {
                0 => broadcast::<WIDTH, 0>(block),
                1 => broadcast::<WIDTH, 1>(block),
                2 => broadcast::<WIDTH, 2>(block),
                3 => broadcast::<WIDTH, 3>(block),
                4 => broadcast::<WIDTH, 4>(block),
                5 => broadcast::<WIDTH, 5>(block),
                6 => broadcast::<WIDTH, 6>(block),
                _ => broadcast::<WIDTH, 7>(block),
            }
        }
    }

    #[inline(always)]
    fn spread_lowest<const WIDTH: usize>(self, x: V) -> V {
        // SAFETY: the token proves the features.
        unsafe {
            match WIDTH {
                1 => _mm512_broadcastq_epi64(_mm512_castsi512_si128(x)),
                _ => _mm512_broadcast_i32x4(_mm512_castsi512_si128(x)),
            }
        }
    }

    #[inline(always)]
    fn run<K: Kernel, const SQUARE: bool>(
        self,
        m: &Constants,
        out: &mut Words,
        a: &Words,
        b: &Words,
    ) {
        Ifma! {
            #[inline(never)]
            fn compiled<K: Kernel, const SQUARE: bool>(
                cpu: Ifma,
                m: &Constants,
                out: &mut Words,
                a: &Words,
                b: &Words,
            ) {
                K::run::<Ifma, SQUARE>(cpu, m, out, a, b)
            }
        }
        // SAFETY: the token proves the features.
        unsafe { compiled::<K, SQUARE>(self, m, out, a, b) }
    }
}

/// From intrinsics the compiler makes a shuffle, which competes with the multiplications. Were this
/// `pure`, it would be shared among so many rows that the registers ran out.
#[inline]
#[target_feature(enable = "avx512f")]
fn broadcast<const WIDTH: usize, const S: usize>(block: &Block) -> V {
    let digit;
    // SAFETY: it reads `WIDTH` words from a multiple of that, which are within the block.
    unsafe {
        asm!(
            ".if {width} == 1",
            "vpbroadcastq {digit}, qword ptr [{block} + {offset}]",
            ".else",
            "vbroadcasti32x4 {digit}, xmmword ptr [{block} + {offset}]",
            ".endif",
            digit = out(zmm_reg) digit,
            block = in(reg) block,
            width = const WIDTH,
            offset = const 8 * (S - S % WIDTH),
            options(readonly, nostack, preserves_flags),
        );
    }
    digit
}
