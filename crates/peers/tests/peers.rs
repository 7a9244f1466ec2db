//! Every adapter passes the conformance suite, and tells the truth about its library.
#![allow(unsafe_code)]

use std::collections::HashMap;
use std::io::{Write, stderr};
use std::path::Path;

use mulbench_core::check::Checker;
use mulbench_core::conformance::Suite;
use mulbench_core::random::Random;
use mulbench_core::{Algorithm, Info, Pair, Problem, WordModulus};
use mulbench_peers::{SHARED_PEERS, algorithms, load_external};
use num_bigint::{BigInt, Sign};

/// The peer, or `None` with a notice that the test harness does not capture.
fn available(name: &str) -> Option<Algorithm> {
    let peer = algorithms()
        .into_iter()
        .find(|peer| peer.info().name == name)
        .unwrap();
    let Some(reason) = peer.unavailable_reason() else {
        return Some(peer);
    };
    // CI installs or builds each shared library, so there its absence is a fault.
    let in_ci = std::env::var_os("CI").is_some();
    let is_shared = SHARED_PEERS.iter().any(|peer| peer.name == name);
    assert!(
        (is_shared && !in_ci) || (name == "rug" && !cfg!(feature = "rug")),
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
    openssl_conforms: "openssl",
    gmp_sec_conforms: "gmp-sec",
    openssl_vartime_conforms: "openssl-vartime",
    tfhe_fft_conforms: "tfhe-fft",
}

#[test]
fn crypto_bigint_takes_a_long_operand_on_a_threads_stack() {
    let mut random = Random::new(1);
    let peer = available("crypto-bigint").unwrap();
    for (a_len, b_len) in [(100_000, 16), (16, 100_000), (2500, 1100)] {
        let pair = Pair::new(random.limbs(a_len), random.limbs(b_len));
        let product = peer.multiplier().unwrap().product(&pair.a, &pair.b);
        let checker = Checker::new(&Problem::Mul, 1);
        assert_eq!(checker.check(&pair, &product), Ok(()));
    }
}

#[test]
fn flint_conforms_up_to_its_transform() {
    if let Some(peer) = available("flint") {
        let suite = Suite::new().max_limbs(260).extra_limbs([1000, 20_000]);
        suite.assert(peer);
    }
}

/// The moduli of the bundled config's workload `fields`, by name.
fn bundled_fields() -> Vec<(String, Vec<u64>)> {
    let path = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../bench-configs/crypto.toml"
    );
    let config: toml::Table = std::fs::read_to_string(path).unwrap().parse().unwrap();
    let mut workloads = config["workload"].as_array().unwrap().iter();
    let fields = workloads.find(|workload| workload["name"].as_str() == Some("fields"));
    let set = |set: &toml::Value| {
        let [name, modulus] = ["name", "modulus"].map(|key| set[key].as_str().unwrap());
        (
            name.to_owned(),
            mulbench_input::parse_modulus(modulus).unwrap(),
        )
    };
    fields.unwrap()["sets"]
        .as_array()
        .unwrap()
        .iter()
        .map(set)
        .collect()
}

#[test]
fn the_bundled_curves_have_their_primes() {
    let big = |limbs: &[u64]| {
        let bytes: Vec<_> = limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
        BigInt::from_bytes_le(Sign::Plus, &bytes)
    };
    let fields: HashMap<_, _> = bundled_fields()
        .into_iter()
        .map(|(name, p)| (name, big(&p)))
        .collect();
    for (name, p) in &fields {
        for base in [2, 3, 5].map(BigInt::from) {
            assert_eq!(base.modpow(p, p), base, "{name} is not prime");
        }
    }
    // Each family of pairing curves has its primes as polynomials in the curve's seed.
    let bn = |u: BigInt, middle: u32| 36 * u.pow(4) + 36 * u.pow(3) + middle * u.pow(2) + 6 * u + 1;
    let seed = BigInt::from(4_965_661_367_192_848_881u64);
    assert_eq!(fields["BN254"], bn(seed.clone(), 24));
    assert_eq!(fields["BN254 scalar"], bn(seed, 18));
    let order = |u: &BigInt| u.pow(4) - u.pow(2) + 1;
    let bls = |u: BigInt| (&u - 1i32).pow(2) * order(&u) / 3 + u;
    let seed = -BigInt::from(0xd201_0000_0001_0000u64);
    assert_eq!(fields["BLS12-381 scalar"], order(&seed));
    assert_eq!(fields["BLS12-381"], bls(seed));
    assert_eq!(fields["BLS12-377"], bls(0x8508_c000_0000_0001u64.into()));
}

#[test]
fn the_field_libraries_serve_their_primes_and_decline_any_other() {
    let mut random = Random::new(1);
    for (field, p) in bundled_fields() {
        let (mut largest, mut other) = (p.clone(), p.clone());
        (largest[0], other[0]) = (p[0] - 1, p[0] - 2);
        let mut residue = || [random.limbs(p.len() - 1), vec![p[p.len() - 1] / 2]].concat();
        let pairs = [
            Pair::new(residue(), residue()),
            Pair::new(largest.clone(), largest.clone()),
            Pair::new(vec![0; p.len()], largest),
        ];
        let (problem, other) = (Problem::ModMul(p), Problem::ModMul(other));
        for name in ["ark-ff", "blst", "crypto-bigint"] {
            let peer = available(name).unwrap();
            let serves_other = peer.trial(&other, &pairs[..1]).is_ok();
            assert_eq!(serves_other, name == "crypto-bigint", "{name} near {field}");
            let trial = peer.trial(&problem, &pairs);
            let serves = name != "blst" || field.starts_with("BLS12-381");
            assert_eq!(trial.is_ok(), serves, "{name} in {field}");
            let Ok(mut trial) = trial else { continue };
            for (index, pair) in pairs.iter().enumerate() {
                trial.compute(index);
                let verdict = Checker::new(&problem, 1).check(pair, &trial.result().unwrap());
                assert_eq!(verdict, Ok(()), "{name} in {field}");
            }
        }
    }
}

#[test]
fn reported_versions_are_the_pinned_ones() {
    let manifest = include_str!("../Cargo.toml");
    let is_crate = |peer: &&Info| SHARED_PEERS.iter().all(|shared| shared.name != peer.name);
    for peer in algorithms().iter().map(Algorithm::info).filter(is_crate) {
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
    // SAFETY: there is nothing to load.
    let error =
        unsafe { load_external("mine", Path::new("./no-such-library"), "mul") }.unwrap_err();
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
        // SAFETY: the one symbol that is found is `mpn_mul`.
        let load = |symbol| unsafe { load_external("mine", Path::new("libgmp.so.10"), symbol) };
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

#[cfg(target_os = "linux")]
#[test]
fn a_build_of_a_shared_peer_is_described_or_refused_by_name() {
    let [gmp, flint, ..] = SHARED_PEERS;
    if available("gmp").is_some() {
        // SAFETY: GMP has none of FLINT's symbols.
        let refusal = unsafe { flint.load(Path::new("libgmp.so.10")) }
            .unwrap_err()
            .to_string();
        assert!(
            refusal.starts_with("libgmp.so.10 is no usable FLINT: cannot find"),
            "{refusal}"
        );
    }
    // Named as any other file, the build for this CPU must still be told from a generic one.
    let built = mulbench_peers::native::folder().map(|folder| folder.join("gmp.so"));
    let Some(built) = built.filter(|file| file.exists()) else {
        assert!(std::env::var_os("CI").is_none(), "the peers are not built");
        return writeln!(
            stderr(),
            "NOT TESTED: `mulbench build-peers` has not been run"
        )
        .unwrap();
    };
    // SAFETY: `build-peers` made it from GMP's source.
    let named = unsafe { gmp.load(&built) };
    assert_eq!(named.unwrap().info().handicap, None);
    for name in ["gmp", "flint"] {
        let info = available(name).unwrap().info().clone();
        assert!(info.build.unwrap().starts_with("built for this CPU"));
        assert_eq!(info.handicap, None);
    }
}
