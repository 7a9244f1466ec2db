//! The GMP that gmp-mpfr-sys, the crate under rug, links in.

use std::ffi::c_long;

use gmp_mpfr_sys::gmp;
use mulbench_core::Error;

use super::functions::{Functions, Redc, version};

// gmp-mpfr-sys declares `mpn_mul` with its return value, and leaves the internal functions out.
unsafe extern "C" {
    fn __gmpn_mul(out: *mut u64, a: *const u64, a_len: c_long, b: *const u64, b_len: c_long);
    fn __gmpn_redc_1(out: *mut u64, x: *mut u64, m: *const u64, n: c_long, inverse: u64) -> u64;
    fn __gmpn_redc_n(out: *mut u64, x: *mut u64, m: *const u64, n: c_long, inverse: *const u64);
    fn __gmpn_binvert(out: *mut u64, m: *const u64, n: c_long, scratch: *mut u64);
    fn __gmpn_binvert_itch(n: c_long) -> c_long;
}

pub(super) fn functions() -> Result<Functions, Error> {
    // SAFETY: this is `gmp_version`, a constant of a library that is linked in.
    let version = unsafe { version(gmp::version) };
    Ok(Functions {
        version,
        mul: __gmpn_mul,
        mul_n: gmp::mpn_mul_n,
        sqr: gmp::mpn_sqr,
        tdiv_qr: gmp::mpn_tdiv_qr,
        redc: Redc::is_known_in(version).then_some(Redc {
            redc_1: __gmpn_redc_1,
            redc_n: __gmpn_redc_n,
            binvert: __gmpn_binvert,
            binvert_itch: __gmpn_binvert_itch,
            sub_n: gmp::mpn_sub_n,
        }),
    })
}
