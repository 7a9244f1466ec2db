//! [`FloatLanes`] on NEON. Four lanes are two registers, which also gives the CPU two independent
//! chains of work.
#![allow(unsafe_code)]

use core::arch::aarch64::*;

use super::token::Neon;
use crate::backend::float::lanes::FloatLanes;
use crate::backend::macros::intrinsics;

type V = float64x2x2_t;

/// Evaluates an expression on the low halves of the named vectors, and on their high halves.
macro_rules! halves {
    ($($x:ident),* => $body:expr) => {
        float64x2x2_t(
            { $(let $x = $x.0;)* $body },
            { $(let $x = $x.1;)* $body },
        )
    };
}

/// Evaluates an expression of integer intrinsics on the bits of each half of the named vectors.
macro_rules! words {
    ($($x:ident),* => $body:expr) => {
        halves!($($x),* => {
            $(let $x = vreinterpretq_u64_f64($x);)*
            vreinterpretq_f64_u64($body)
        })
    };
}

impl FloatLanes for Neon {
    type V = V;

    /// Every aarch64 target with the standard library is compiled with NEON.
    #[inline(always)]
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }

    intrinsics! {
        fn splat(x: f64) -> V = float64x2x2_t(vdupq_n_f64(x), vdupq_n_f64(x));
        fn add(x: V, y: V) -> V = halves!(x, y => vaddq_f64(x, y));
        fn sub(x: V, y: V) -> V = halves!(x, y => vsubq_f64(x, y));
        fn mul(x: V, y: V) -> V = halves!(x, y => vmulq_f64(x, y));
        fn mul_add(x: V, y: V, z: V) -> V = halves!(x, y, z => vfmaq_f64(z, x, y));
        fn mul_sub(x: V, y: V, z: V) -> V = halves!(x, y, z => vfmaq_f64(vnegq_f64(z), x, y));
        fn negated_mul_add(x: V, y: V, z: V) -> V = halves!(x, y, z => vfmsq_f64(z, x, y));
        fn is_negative(x: V) -> V = halves!(x => vreinterpretq_f64_u64(vcltzq_f64(x)));
        fn and(x: V, y: V) -> V = words!(x, y => vandq_u64(x, y));
        fn xor(x: V, y: V) -> V = words!(x, y => veorq_u64(x, y));
        fn shift_right(x: V, count: u32) -> V =
            words!(x => vshlq_u64(x, vdupq_n_s64(-i64::from(count))));
        fn transpose(rows: [V; 4]) -> [V; 4] = {
            let [a, b, c, d] = rows;
            [
                float64x2x2_t(vzip1q_f64(a.0, b.0), vzip1q_f64(c.0, d.0)),
                float64x2x2_t(vzip2q_f64(a.0, b.0), vzip2q_f64(c.0, d.0)),
                float64x2x2_t(vzip1q_f64(a.1, b.1), vzip1q_f64(c.1, d.1)),
                float64x2x2_t(vzip2q_f64(a.1, b.1), vzip2q_f64(c.1, d.1)),
            ]
        };
    }
}
