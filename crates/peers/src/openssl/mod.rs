//! OpenSSL's libcrypto: the products and powers inside its RSA and Diffie-Hellman.
#![allow(unsafe_code)]

mod number;
mod power;
mod product;

use std::ffi::{c_char, c_int};

use libloading::Library;
use mulbench_core::{Algorithm, Error, Info, Operation};

use self::power::BnPowers;
use self::product::BnProducts;
use crate::library::{self, find};
use crate::shared::{Origin, SharedPeer, versioned_files};

pub(crate) const PEER: SharedPeer = SharedPeer {
    name: "openssl",
    operations: &[Operation::ModMul, Operation::ModExp],
    native: "openssl",
    title: "libcrypto",
    summary: "OpenSSL's libcrypto",
    system_files: || versioned_files("crypto", &["3", "4", "1.1"]),
    how_to_get: "install it with `apt install libssl3`, `dnf install openssl-libs` or \
        `brew install openssl`",
    adapt,
};

pub(crate) const VARTIME: SharedPeer = SharedPeer {
    name: "openssl-vartime",
    operations: &[Operation::ModExp],
    summary: "libcrypto's power for public exponents",
    adapt: adapt_vartime,
    ..PEER
};

/// The arguments of `OpenSSL_version` for its name, and for the CPU features that it uses.
const VERSION: c_int = 0;
const CPU_INFO: c_int = 9;

fn adapt(crypto: &'static Library, info: Info, origin: &Origin) -> Result<Algorithm, Error> {
    let powers = BnPowers::constant_time(crypto)?;
    let calls = format!(
        "modmul by `BN_mod_mul_montgomery` (`BN_mod_mul_reciprocal` for an even modulus); \
         modexp by `BN_mod_exp_mont_consttime`{} (`BN_mod_exp` for an even modulus)",
        if powers.takes_pairs() {
            ", and its `_x2` in a batch"
        } else {
            ""
        }
    );
    let algorithm = Algorithm::new(described(crypto, info, origin, &calls)?);
    Ok(algorithm
        .with_modular(BnProducts::of(crypto)?)
        .with_power(powers))
}

fn adapt_vartime(
    crypto: &'static Library,
    info: Info,
    origin: &Origin,
) -> Result<Algorithm, Error> {
    let calls = "`BN_mod_exp_mont` (`BN_mod_exp` for an even modulus)";
    let algorithm = Algorithm::new(described(crypto, info, origin, calls)?);
    Ok(algorithm.with_power(BnPowers::variable_time(crypto)?))
}

fn described(
    crypto: &'static Library,
    info: Info,
    origin: &Origin,
    calls: &str,
) -> Result<Info, Error> {
    // SAFETY: this is its type in crypto.h, and it returns a constant string for any argument.
    let [name, cpu] = unsafe {
        let about: unsafe extern "C" fn(c_int) -> *const c_char = find(crypto, "OpenSSL_version")?;
        [VERSION, CPU_INFO].map(|subject| library::text(about(subject)))
    };
    let cpu = cpu.strip_prefix("CPUINFO: ");
    let build = format!(
        "{origin}, {name}; CPU features {}; {calls}",
        cpu.unwrap_or("not stated")
    );
    let version = name.split(' ').nth(1).unwrap_or(&name);
    let mut info = info.with_version(version).with_build(build);
    info.handicap = (cpu == Some("N/A")).then(|| "no assembly".to_owned());
    Ok(info)
}
