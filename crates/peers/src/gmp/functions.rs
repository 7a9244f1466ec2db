//! The entry points of GMP that the adapters call.

use std::ffi::{CStr, c_char, c_long};

use crate::external::{self, MulFn, length};

/// Entry points of a GMP with 64-bit limbs, which stays loaded for good.
#[derive(Clone, Copy)]
pub(super) struct Functions {
    pub(super) version: &'static str,
    pub(super) mul: MulFn,
    pub(super) mul_n: unsafe extern "C" fn(*mut u64, *const u64, *const u64, c_long),
    pub(super) sqr: unsafe extern "C" fn(*mut u64, *const u64, c_long),
    pub(super) tdiv_qr:
        unsafe extern "C" fn(*mut u64, *mut u64, c_long, *const u64, c_long, *const u64, c_long),
    pub(super) redc: Option<Redc>,
}

/// The Montgomery reduction inside `mpz_powm`. It is exported but undocumented, so it is used only
/// with GMP 6, whose source gives these signatures.
#[derive(Clone, Copy)]
pub(super) struct Redc {
    pub(super) redc_1: unsafe extern "C" fn(*mut u64, *mut u64, *const u64, c_long, u64) -> u64,
    pub(super) redc_n: unsafe extern "C" fn(*mut u64, *mut u64, *const u64, c_long, *const u64),
    pub(super) binvert: unsafe extern "C" fn(*mut u64, *const u64, c_long, *mut u64),
    pub(super) binvert_itch: unsafe extern "C" fn(c_long) -> c_long,
    pub(super) sub_n: unsafe extern "C" fn(*mut u64, *const u64, *const u64, c_long) -> u64,
}

impl Redc {
    pub(super) fn is_known_in(version: &str) -> bool {
        version.starts_with("6.")
    }
}

/// # Safety
///
/// `pointer` must be the value of `gmp_version` in a library that stays loaded.
pub(super) unsafe fn version(pointer: *const c_char) -> &'static str {
    // SAFETY: `gmp_version` points to a constant C string.
    unsafe { CStr::from_ptr(pointer) }
        .to_str()
        .unwrap_or("unknown")
}

impl Functions {
    #[inline]
    pub(super) fn multiply(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if a.len() == b.len() && !a.is_empty() && out.len() == 2 * a.len() {
            // SAFETY: both operands have this length, which is not zero, and `out` has twice it.
            unsafe { (self.mul_n)(out.as_mut_ptr(), a.as_ptr(), b.as_ptr(), length(a)) }
        } else {
            // SAFETY: it is `mpn_mul`.
            unsafe { external::call(self.mul, out, a, b) }
        }
    }
}
