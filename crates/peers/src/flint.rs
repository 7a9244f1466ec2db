//! FLINT's products on limbs: its own kernels for short operands, GMP's Toom, and its transform.
#![allow(unsafe_code)]

use std::ffi::c_long;

use libloading::Library;
use mulbench_core::{Algorithm, Error, Info, Multiplier, Operation};

use crate::library::{self, MulFn, exports, find, length};
use crate::shared::{Origin, SharedPeer, versioned_files};

pub(crate) const PEER: SharedPeer = SharedPeer {
    name: "flint",
    operations: &[Operation::Mul, Operation::Square],
    native: "flint",
    title: "FLINT",
    summary: "FLINT's `flint_mpn` functions",
    // FLINT 3.0 has the interface 18, and each minor release adds one.
    system_files: || {
        let known = ["24", "23", "22", "21", "20", "19", "18"];
        versioned_files("flint", &[&known[..], &["25", "26", "27", "28"]].concat())
    },
    how_to_get: "run `mulbench build-peers`, or install FLINT 3",
    adapt,
};

fn adapt(flint: &'static Library, info: Info, origin: &Origin) -> Result<Algorithm, Error> {
    // SAFETY: flint.h declares it as an array of characters.
    let version = unsafe { library::text(find(flint, "flint_version")?) };
    if !version.starts_with("3.") || cfg!(not(target_pointer_width = "64")) {
        let reason = format!("it is version {version}, and FLINT 3 with 64-bit limbs is needed");
        return Err(Error::Unavailable(reason));
    }
    let tables = Tables::of(flint, &version);
    let has_fft_small = exports(flint, "mpn_mul_default_mpn_ctx");
    let build = format!(
        "{origin}; {} `fft_small`; `flint_mpn_mul`, `flint_mpn_mul_n`, `flint_mpn_sqr`{}",
        if has_fft_small { "with" } else { "without" },
        tables.map_or("", |_| ", inlined as in C"),
    );
    let mut info = info.with_version(version).with_build(build);
    info.handicap = (!has_fft_small).then(|| "no fft_small".to_owned());
    // SAFETY: the types are those of FLINT 3's mpn_extras.h, less the returned top limbs.
    Ok(Algorithm::from(unsafe {
        Flint {
            info,
            tables: tables.unwrap_or_default(),
            mul: find(flint, "flint_mpn_mul")?,
            mul_n: find(flint, "flint_mpn_mul_n")?,
            sqr: find(flint, "flint_mpn_sqr")?,
        }
    }))
}

type MulKernel = Option<unsafe extern "C" fn(*mut u64, *const u64, *const u64)>;
type SquareKernel = Option<unsafe extern "C" fn(*mut u64, *const u64)>;

/// The kernels for each length. FLINT's header looks them up in its caller, which saves a jump.
#[derive(Clone, Copy, Default)]
struct Tables {
    unequal: &'static [[MulKernel; 17]],
    equal: &'static [MulKernel],
    squares: &'static [SquareKernel],
}

impl Tables {
    /// Their sizes depend on the release and on the CPU that it was built for.
    fn of(flint: &'static Library, version: &str) -> Option<Self> {
        let has_x86_assembly = cfg!(target_arch = "x86_64") && exports(flint, "flint_mpn_sqr_14");
        if !(has_x86_assembly && version.starts_with("3.6.")) {
            return None;
        }
        // SAFETY: they are constants, of these sizes in such a build, and null where unused.
        unsafe {
            Some(Self {
                unequal: find::<&[_; 17]>(flint, "flint_mpn_mul_func_tab").ok()?,
                equal: find::<&[_; 17]>(flint, "flint_mpn_mul_n_func_tab").ok()?,
                squares: find::<&[_; 15]>(flint, "flint_mpn_sqr_func_tab").ok()?,
            })
        }
    }
}

struct Flint {
    info: Info,
    tables: Tables,
    mul: MulFn,
    mul_n: unsafe extern "C" fn(*mut u64, *const u64, *const u64, c_long),
    sqr: unsafe extern "C" fn(*mut u64, *const u64, c_long),
}

impl Multiplier for Flint {
    fn info(&self) -> Info {
        self.info.clone()
    }

    fn reduction_cutoff(&self) -> usize {
        crate::gmp::REDUCTION_CUTOFF
    }

    #[inline(always)]
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _: &mut [u64]) {
        assert!(out.len() == a.len() + b.len());
        let (to, x, y) = (out.as_mut_ptr(), a.as_ptr(), b.as_ptr());
        let row = self.tables.unequal.get(a.len());
        // SAFETY: a kernel is the one for these lengths, and `out` has their sum.
        unsafe {
            if a.len() == b.len() {
                match self.tables.equal.get(a.len()) {
                    Some(Some(kernel)) => kernel(to, x, y),
                    _ if a.is_empty() => {}
                    _ => (self.mul_n)(to, x, y, length(a)),
                }
            } else if let Some(Some(kernel)) = row.and_then(|row| row.get(b.len())) {
                kernel(to, x, y);
            } else {
                library::call(self.mul, out, a, b);
            }
        }
    }

    #[inline(always)]
    fn square(&self, out: &mut [u64], a: &[u64], _: &mut [u64]) {
        assert!(out.len() == 2 * a.len());
        // SAFETY: a kernel is the one for this length, and `out` has twice it.
        unsafe {
            match self.tables.squares.get(a.len()) {
                Some(Some(kernel)) => kernel(out.as_mut_ptr(), a.as_ptr()),
                _ if a.is_empty() => {}
                _ => (self.sqr)(out.as_mut_ptr(), a.as_ptr(), length(a)),
            }
        }
    }
}
