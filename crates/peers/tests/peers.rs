//! Every adapter passes the conformance suite, and tells the truth about its library.

use std::io::{Write, stderr};
use std::path::Path;

use mulbench_core::conformance::Suite;
use mulbench_core::{Algorithm, WordModulus};
use mulbench_peers::{algorithms, external};

/// The peer, or `None` with a notice that the test harness does not capture.
fn available(name: &str) -> Option<Algorithm> {
    let peer = algorithms()
        .into_iter()
        .find(|peer| peer.info().name == name)
        .unwrap();
    let Some(reason) = peer.unavailable_reason() else {
        return Some(peer);
    };
    // CI installs GMP, so there its absence is a fault.
    let in_ci = std::env::var_os("CI").is_some();
    assert!(
        (name == "gmp" && !in_ci) || (name == "rug" && !cfg!(feature = "rug")),
        "{reason}"
    );
    let _ = writeln!(stderr(), "NOT TESTED: {name}: {reason}");
    None
}

macro_rules! conforms {
    ($($test:ident: $name:literal,)*) => {$(
        #[test]
        fn $test() {
            if let Some(peer) = available($name) {
                Suite::new().max_limbs(260).max_degree(1024).assert(peer);
            }
        }
    )*};
}

conforms! {
    gmp_conforms: "gmp",
    rug_conforms: "rug",
    num_bigint_conforms: "num-bigint",
    malachite_conforms: "malachite",
    dashu_conforms: "dashu",
    crypto_bigint_conforms: "crypto-bigint",
    tfhe_ntt_conforms: "tfhe-ntt",
}

#[test]
fn reported_versions_are_the_pinned_ones() {
    let manifest = include_str!("../Cargo.toml");
    for peer in algorithms().iter().skip(2).map(Algorithm::info) {
        let pin = format!("\"={}\"", peer.version.as_deref().unwrap());
        let pins = |line: &str| line.starts_with(&peer.name) && line.contains(&pin);
        assert!(manifest.lines().any(pins), "{}", peer.name);
    }
}

#[test]
fn tfhe_ntt_plans_multiply_or_say_why_not() {
    let peer = available("tfhe-ntt").unwrap();
    let plan = |n, q| peer.ring().unwrap().plan(n, WordModulus::new(q).unwrap());
    for q in [12289, 1 << 32, 1 << 64] {
        let (mut x, mut square) = ([0; 64], [9; 64]);
        x[32] = 3;
        plan(64, q).unwrap().mul(&mut square, &x, &x);
        assert_eq!((u128::from(square[0]), &square[1..]), (q - 9, &[0; 63][..]));
    }
    assert!(plan(32_768, 1 << 64).is_ok());
    for (n, q, needs) in [(256, 3329, "1 modulo 2n"), (65_536, 1 << 64, "32,768")] {
        assert!(plan(n, q).err().unwrap().to_string().contains(needs));
    }
}

#[test]
fn a_missing_library_is_named() {
    let error = external("mine", Path::new("./no-such-library"), "mul").unwrap_err();
    assert!(
        error
            .to_string()
            .starts_with("cannot load ./no-such-library: "),
        "{error}"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn gmp_works_as_an_external() {
    if available("gmp").is_some() {
        let load = |symbol| external("mine", Path::new("libgmp.so.10"), symbol);
        Suite::new()
            .max_limbs(100)
            .assert(load("__gmpn_mul").unwrap());
        assert!(
            load("mpn_mull")
                .unwrap_err()
                .to_string()
                .starts_with("cannot find `mpn_mull`")
        );
    }
}
