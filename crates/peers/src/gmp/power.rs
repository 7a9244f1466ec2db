//! GMP's two modular powers. Neither takes a prepared modulus.

use std::ffi::{c_int, c_long, c_ulong};

use libloading::Library;
use mulbench_core::{Error, ModPower, Pair, limb};

use crate::Made;
use crate::library::{find, length};
use crate::owned::{in_place_trial, padded};

/// An `mpz_t`.
#[repr(C)]
struct Integer {
    allocated: c_int,
    size: c_int,
    limbs: *const u64,
}

impl Integer {
    /// A number that GMP may only read, laid out as by its macro `MPZ_ROINIT_N`.
    fn view(limbs: &[u64]) -> Self {
        let size = c_int::try_from(limb::trimmed(limbs).len());
        Self {
            allocated: 0,
            size: size.expect("the length fits a C int"),
            limbs: limbs.as_ptr(),
        }
    }
}

/// `mpz_powm`, by sliding windows.
#[derive(Clone, Copy)]
pub(super) struct Powm {
    init: unsafe extern "C" fn(*mut Integer),
    clear: unsafe extern "C" fn(*mut Integer),
    powm: unsafe extern "C" fn(*mut Integer, *const Integer, *const Integer, *const Integer),
}

impl Powm {
    pub(super) fn of(gmp: &'static Library) -> Result<Self, Error> {
        // SAFETY: the types are those of gmp.h once limbs have 64 bits.
        unsafe {
            Ok(Self {
                init: find(gmp, "__gmpz_init")?,
                clear: find(gmp, "__gmpz_clear")?,
                powm: find(gmp, "__gmpz_powm")?,
            })
        }
    }
}

/// An integer whose limbs GMP allocates.
struct Output(Integer, Powm);

impl Drop for Output {
    fn drop(&mut self) {
        // SAFETY: it was initialised, and is cleared once.
        unsafe { (self.1.clear)(&mut self.0) }
    }
}

impl ModPower for Powm {
    fn trial<'a>(&'a self, modulus: &'a [u64], _: usize, pairs: &'a [Pair]) -> Made<'a> {
        if limb::trimmed(modulus).is_empty() {
            return Err(Error::Invalid("the modulus is 0".into()));
        }
        let mut out = Integer::view(&[]);
        // SAFETY: it sets every field.
        unsafe { (self.init)(&mut out) };
        let power = move |out: &mut Output, base: &Vec<u64>, exponent: &Vec<u64>| {
            let [base, exponent, m] = [base, exponent, modulus].map(Integer::view);
            // SAFETY: the views borrow live slices, and the modulus is not zero.
            unsafe { (self.powm)(&mut out.0, &base, &exponent, &m) }
        };
        let leave = |Output(out, _): &Output| {
            // SAFETY: an initialised integer that is not negative has `size` limbs.
            let limbs = unsafe { std::slice::from_raw_parts(out.limbs, out.size as usize) };
            padded(limbs.to_vec(), modulus.len())
        };
        Ok(in_place_trial(
            pairs,
            <[u64]>::to_vec,
            Output(out, *self),
            power,
            leave,
        ))
    }
}

/// `mpn_sec_powm`, by fixed windows.
pub(super) struct SecPowm {
    /// `(out, base, its limbs, exponent, its bits, modulus, its limbs, scratch)`.
    powm: unsafe extern "C" fn(
        *mut u64,
        *const u64,
        c_long,
        *const u64,
        c_ulong,
        *const u64,
        c_long,
        *mut u64,
    ),
    scratch_len: unsafe extern "C" fn(c_long, c_ulong, c_long) -> c_long,
}

impl SecPowm {
    pub(super) fn of(gmp: &'static Library) -> Result<Self, Error> {
        // SAFETY: the types are those of GMP 6's gmp.h, which first has these names.
        unsafe {
            Ok(Self {
                powm: find(gmp, "__gmpn_sec_powm")?,
                scratch_len: find(gmp, "__gmpn_sec_powm_itch")?,
            })
        }
    }
}

impl ModPower for SecPowm {
    fn trial<'a>(
        &'a self,
        modulus: &'a [u64],
        exponent_bits: usize,
        pairs: &'a [Pair],
    ) -> Made<'a> {
        if modulus.first().is_none_or(|low| low % 2 == 0) {
            return Err(Error::Unavailable(
                "`mpn_sec_powm` needs an odd modulus".into(),
            ));
        }
        let fits =
            |pair: &Pair| pair.a.len() == modulus.len() && 64 * pair.b.len() >= exponent_bits;
        if exponent_bits == 0 || limb::trimmed(modulus) != modulus || !pairs.iter().all(fits) {
            let rule =
                "the modulus has no leading zero limb, and operands have their stated lengths";
            return Err(Error::Invalid(rule.into()));
        }
        let (m, n, bits) = (modulus.as_ptr(), length(modulus), exponent_bits as c_ulong);
        // SAFETY: it only computes with its arguments.
        let scratch_len = unsafe { (self.scratch_len)(n, bits, n) };
        let buffers = [vec![0; modulus.len()], vec![0; scratch_len as usize]];
        let power = move |buffers: &mut [Vec<u64>; 2], base: &Vec<u64>, exponent: &Vec<u64>| {
            let [out, scratch] = buffers.each_mut().map(|buffer| buffer.as_mut_ptr());
            // SAFETY: the buffers are distinct and have the lengths checked or asked for above.
            unsafe {
                (self.powm)(
                    out,
                    base.as_ptr(),
                    n,
                    exponent.as_ptr(),
                    bits,
                    m,
                    n,
                    scratch,
                )
            }
        };
        Ok(in_place_trial(
            pairs,
            <[u64]>::to_vec,
            buffers,
            power,
            |[out, _]| out.clone(),
        ))
    }
}
