//! Finds the system's GMP.

use std::ffi::{c_char, c_int};
use std::sync::LazyLock;

use libloading::Library;
use mulbench_core::Error;

use super::functions::{Functions, Redc, version};
use crate::external::{find, open};

/// The names of GMP 5 and 6, the latest with this interface.
const FILES: &[&str] = if cfg!(target_os = "macos") {
    &[
        "libgmp.10.dylib",
        "/opt/homebrew/lib/libgmp.10.dylib",
        "/usr/local/lib/libgmp.10.dylib",
    ]
} else if cfg!(windows) {
    &["libgmp-10.dll"]
} else {
    &["libgmp.so.10"]
};

const HOW_TO_GET: &str =
    "install it with `apt install libgmp10`, `dnf install gmp` or `brew install gmp`";

static LIBRARY: LazyLock<Result<Library, Error>> = LazyLock::new(|| {
    let first = open(FILES[0].as_ref());
    FILES[1..]
        .iter()
        .fold(first, |found, file| found.or_else(|_| open(file.as_ref())))
});

pub(super) fn functions() -> Result<Functions, Error> {
    let found = LIBRARY
        .as_ref()
        .map_err(Error::clone)
        .and_then(entry_points);
    found.map_err(|why| Error::Unavailable(format!("no usable GMP ({why}): {HOW_TO_GET}")))
}

fn entry_points(gmp: &'static Library) -> Result<Functions, Error> {
    // SAFETY: the types are those of gmp.h once limbs have 64 bits, and the library stays loaded.
    unsafe {
        let limb_bits = *find::<*const c_int>(gmp, "__gmp_bits_per_limb")?;
        if limb_bits != 64 {
            return Err(Error::Unavailable(format!(
                "its limbs have {limb_bits} bits, not 64"
            )));
        }
        let version = version(*find::<*const *const c_char>(gmp, "__gmp_version")?);
        Ok(Functions {
            version,
            mul: find(gmp, "__gmpn_mul")?,
            mul_n: find(gmp, "__gmpn_mul_n")?,
            sqr: find(gmp, "__gmpn_sqr")?,
            tdiv_qr: find(gmp, "__gmpn_tdiv_qr")?,
            redc: redc(gmp).ok().filter(|_| Redc::is_known_in(version)),
        })
    }
}

fn redc(gmp: &'static Library) -> Result<Redc, Error> {
    // SAFETY: the types are those of GMP 6's gmp-impl.h, and the caller drops any other version's.
    unsafe {
        Ok(Redc {
            redc_1: find(gmp, "__gmpn_redc_1")?,
            redc_n: find(gmp, "__gmpn_redc_n")?,
            binvert: find(gmp, "__gmpn_binvert")?,
            binvert_itch: find(gmp, "__gmpn_binvert_itch")?,
            sub_n: find(gmp, "__gmpn_sub_n")?,
        })
    }
}
