//! GMP's `mpn` layer, which works on the caller's buffers.
#![allow(unsafe_code)]

mod functions;
mod modular;
mod power;
mod tuning;

use libloading::Library;
use mulbench_core::{Algorithm, Error, Info, Multiplier, Operation};

use self::functions::Functions;
pub(crate) use self::tuning::FAT_BUILD;
use crate::library::length;
use crate::shared::{Origin, SharedPeer, versioned_files};

pub(crate) const PEER: SharedPeer = SharedPeer {
    name: "gmp",
    operations: Operation::ALL,
    native: "gmp",
    title: "GMP",
    summary: "GMP's `mpn` functions",
    // GMP 5 and 6, the latest with this interface.
    system_files: || versioned_files("gmp", &["10"]),
    how_to_get: "run `mulbench build-peers`, or install it with `apt install libgmp10`, \
        `dnf install gmp` or `brew install gmp`",
    adapt,
};

pub(crate) const SECURE: SharedPeer = SharedPeer {
    name: "gmp-sec",
    operations: &[Operation::ModExp],
    summary: "GMP's constant-time power",
    adapt: adapt_secure,
    ..PEER
};

/// [`Multiplier::reduction_cutoff`], for every peer whose short products are GMP's.
pub(crate) const REDUCTION_CUTOFF: usize = 170;

const CALLS: &str = "`mpn_mul`, `mpn_mul_n`, `mpn_sqr`; large products allocate temporaries";

fn adapt(gmp: &'static Library, info: Info, origin: &Origin) -> Result<Algorithm, Error> {
    let (functions, version) = Functions::of(gmp)?;
    let modmul = match functions.redc {
        Some(_) => "`mpn_redc_1` or `mpn_redc_n` (`mpn_tdiv_qr` for an even modulus)",
        None => "`mpn_tdiv_qr`",
    };
    let mut info = info.with_version(version).with_build(format!(
        "{origin}; {CALLS}; modmul by {modmul}; modexp by `mpz_powm`"
    ));
    info.handicap = tuning::handicap(gmp, origin).map(str::to_owned);
    let algorithm = Algorithm::from(Gmp { info, functions }).with_modular(functions);
    Ok(algorithm.with_power(power::Powm::of(gmp)?))
}

fn adapt_secure(gmp: &'static Library, info: Info, origin: &Origin) -> Result<Algorithm, Error> {
    let (_, version) = Functions::of(gmp)?;
    let build = format!("{origin}; `mpn_sec_powm`, on reused scratch");
    let mut info = info.with_version(version).with_build(build).constant_time();
    info.handicap = tuning::handicap(gmp, origin).map(str::to_owned);
    Ok(Algorithm::new(info).with_power(power::SecPowm::of(gmp)?))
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
        REDUCTION_CUTOFF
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
