//! GMP's `mpn` layer, which works on the caller's buffers: the system's build, and rug's.
#![allow(unsafe_code)]

mod functions;
#[cfg(feature = "rug")]
mod linked;
mod loaded;
mod modular;

use mulbench_core::{Algorithm, Error, Info, Multiplier, Operation};

use self::functions::Functions;
use crate::external::length;

const CALLS: &str = "`mpn_mul`, `mpn_mul_n`, `mpn_sqr`; large products allocate temporaries";

/// The system's GMP, loaded at run time.
pub(crate) fn system() -> Algorithm {
    let info = Info::new("gmp", "the system's GMP");
    algorithm(info, "shared library", loaded::functions())
}

/// The GMP that the rug crate compiles and links, without the cost of rug's `Integer` around it.
pub(crate) fn rug() -> Algorithm {
    #[cfg(feature = "rug")]
    let functions = linked::functions();
    #[cfg(not(feature = "rug"))]
    let functions = Err(Error::Unavailable(
        "this build has no rug: install m4 and build with `--features rug`".into(),
    ));
    let info = Info::new("rug", "GMP as the rug crate builds it");
    algorithm(info, "static, from source by gmp-mpfr-sys", functions)
}

fn algorithm(info: Info, origin: &str, functions: Result<Functions, Error>) -> Algorithm {
    let functions = match functions {
        Ok(functions) => functions,
        Err(why) => return Algorithm::unavailable(info, Operation::ALL, why.to_string()),
    };
    let modmul = match functions.redc {
        Some(_) => "`mpn_redc_1` or `mpn_redc_n` (`mpn_tdiv_qr` for an even modulus)",
        None => "`mpn_tdiv_qr`",
    };
    let info = info
        .with_version(functions.version)
        .with_build(format!("{origin}; {CALLS}; modmul by {modmul}"));
    Algorithm::from(Gmp { info, functions }).with_modular(functions)
}

struct Gmp {
    info: Info,
    functions: Functions,
}

impl Multiplier for Gmp {
    fn info(&self) -> Info {
        self.info.clone()
    }

    fn reduction_cutoff(&self) -> usize {
        170
    }

    #[inline]
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _: &mut [u64]) {
        self.functions.multiply(out, a, b);
    }

    #[inline]
    fn square(&self, out: &mut [u64], a: &[u64], _: &mut [u64]) {
        assert_eq!(out.len(), 2 * a.len());
        if !a.is_empty() {
            // SAFETY: the length is not zero, and `out` has twice it.
            unsafe { (self.functions.sqr)(out.as_mut_ptr(), a.as_ptr(), length(a)) }
        }
    }
}
