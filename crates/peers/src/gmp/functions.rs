//! The entry points of GMP that the adapters call.

use std::ffi::{c_int, c_long};

use libloading::Library;
use mulbench_core::Error;

use crate::library::{self, MulFn, find, length};

/// Entry points of a GMP with 64-bit limbs, which stays loaded for good.
#[derive(Clone, Copy)]
pub(super) struct Functions {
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
    fn of_gmp_6(gmp: &'static Library) -> Result<Self, Error> {
        // SAFETY: the types are those of GMP 6's gmp-impl.h.
        unsafe {
            Ok(Self {
                redc_1: find(gmp, "__gmpn_redc_1")?,
                redc_n: find(gmp, "__gmpn_redc_n")?,
                binvert: find(gmp, "__gmpn_binvert")?,
                binvert_itch: find(gmp, "__gmpn_binvert_itch")?,
                sub_n: find(gmp, "__gmpn_sub_n")?,
            })
        }
    }
}

impl Functions {
    /// The entry points and the version.
    pub(super) fn of(gmp: &'static Library) -> Result<(Self, String), Error> {
        // SAFETY: the types are those of gmp.h once limbs have 64 bits.
        unsafe {
            let limb_bits = *find::<*const c_int>(gmp, "__gmp_bits_per_limb")?;
            if limb_bits != 64 {
                return Err(Error::Unavailable(format!(
                    "its limbs have {limb_bits} bits, not 64"
                )));
            }
            let version = library::text(*find::<*const _>(gmp, "__gmp_version")?);
            let is_gmp_6 = version.starts_with("6.");
            let functions = Self {
                mul: find(gmp, "__gmpn_mul")?,
                mul_n: find(gmp, "__gmpn_mul_n")?,
                sqr: find(gmp, "__gmpn_sqr")?,
                tdiv_qr: find(gmp, "__gmpn_tdiv_qr")?,
                redc: is_gmp_6.then(|| Redc::of_gmp_6(gmp).ok()).flatten(),
            };
            Ok((functions, version))
        }
    }

    #[inline]
    pub(super) fn multiply(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if a.len() == b.len() && !a.is_empty() && out.len() == 2 * a.len() {
            // SAFETY: both operands have this length, which is not zero, and `out` has twice it.
            unsafe { (self.mul_n)(out.as_mut_ptr(), a.as_ptr(), b.as_ptr(), length(a)) }
        } else {
            // SAFETY: it is `mpn_mul`.
            unsafe { library::call(self.mul, out, a, b) }
        }
    }
}
