//! Derived algorithms, as a registry hands them out.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use mulbench_core::conformance::Suite;
use mulbench_core::random::Random;
use mulbench_core::{Algorithm, Error, Info, Multiplier, Operation, Registry, Settings};
use mulbench_modular::{Barrett, Montgomery, Reduction};
use num_bigint::BigUint;

fn registry() -> Registry {
    let mut registry = Registry::new();
    mulbench_modular::extend(&mut registry);
    for algorithm in mulbench_baselines::algorithms() {
        registry.add(algorithm).unwrap();
    }
    registry
}

fn toom3() -> Arc<dyn Multiplier> {
    registry()
        .get("toom3")
        .unwrap()
        .multiplier()
        .unwrap()
        .clone()
}

#[test]
fn derived_algorithms_conform() {
    for name in ["kronecker-toom3", "montgomery-toom3", "barrett-toom3"] {
        let algorithm = registry().get(name).unwrap();
        assert_eq!(algorithm.operations().len(), 2);
        Suite::new().max_limbs(1030).assert(algorithm);
    }
}

/// The schoolbook method with any cutoff. It counts its products.
struct Rows(usize, AtomicUsize);

impl Multiplier for Rows {
    fn info(&self) -> Info {
        Info::new("rows", "")
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _: &mut [u64]) {
        self.1.fetch_add(1, Ordering::Relaxed);
        mulbench_core::count::Digits::NATIVE.schoolbook(out, a, b);
    }

    fn reduction_cutoff(&self) -> usize {
        self.0
    }
}

#[test]
fn both_forms_of_montgomerys_reduction_conform() {
    for cutoff in [0, usize::MAX] {
        let reduction = Reduction::montgomery(Arc::new(Rows(cutoff, 0.into())));
        let algorithm = Algorithm::new(Info::new(format!("cutoff {cutoff}"), ""));
        Suite::new()
            .max_limbs(70)
            .assert(algorithm.with_modular(reduction));
    }
}

#[test]
fn the_cutoff_alone_chooses_the_form() {
    for (len, products) in [(1, 1), (4, 1), (5, 3), (6, 3)] {
        let rows = Arc::new(Rows(5, 0.into()));
        let mut montgomery = Montgomery::new(rows.clone(), &vec![3; len]).unwrap();
        rows.1.store(0, Ordering::Relaxed);
        montgomery.mul(&mut vec![0; len], &vec![1; len], &vec![2; len]);
        assert_eq!(rows.1.load(Ordering::Relaxed), products, "{len} limbs");
    }
}

#[test]
fn a_plain_name_serves_every_modulus_and_says_how() {
    let algorithm = registry().get("toom4").unwrap();
    let suite = Suite::new().max_limbs(20).max_degree(16);
    for &operation in Operation::ALL {
        assert_eq!(suite.run(&algorithm, operation).unwrap().declined, 0);
    }
    let build = algorithm.info().build.as_deref().unwrap();
    assert!(
        build.contains("Kronecker") && build.contains("Montgomery"),
        "{build}"
    );
}

#[test]
fn variants_keep_their_derived_operations() {
    let mut registry = registry();
    let mut settings = Settings::default();
    settings.cutoff = Some(9);
    let variant = registry
        .get("toom3")
        .unwrap()
        .configured(&settings)
        .unwrap();
    assert_eq!(variant.operations(), Operation::ALL);
    registry.add(variant.renamed("Small")).unwrap();
    let derived = registry.get(" BARRETT-small").unwrap();
    assert_eq!(derived.info().name, "barrett-Small");
    let build = derived.info().build.as_deref().unwrap();
    assert!(
        build.contains('9') && !build.contains("Montgomery"),
        "{build}"
    );

    let derived = registry.get("montgomery-toom3").unwrap();
    let configured = derived.configured(&settings).unwrap();
    assert_eq!(configured.info().name, "montgomery-toom3");
    assert_eq!(
        configured.operations(),
        [Operation::ModMul, Operation::ModExp]
    );
    assert_ne!(configured.info().build, derived.info().build);
}

#[test]
fn names_that_do_not_resolve_say_why() {
    let mut registry = registry();
    let absent = Algorithm::unavailable(Info::new("absent", ""), &[Operation::Mul], "install it");
    registry.add(absent).unwrap();
    let derived = registry.get("kronecker-absent").unwrap();
    assert_eq!(derived.unavailable_reason(), Some("install it"));
    for (misspelt, nearest) in [
        ("baret-toom3", "barrett-toom3"),
        ("kronecker-komba", "kronecker-comba"),
    ] {
        let message = registry.get(misspelt).unwrap_err().to_string();
        assert!(
            message.ends_with(&format!("did you mean `{nearest}`?")),
            "{message}"
        );
    }
    assert!(registry.get("barrett-barrett-comba").is_err());
}

#[test]
fn bad_moduli_are_refused() {
    for (modulus, cause) in [
        (&[][..], "is 0"),
        (&[0, 0], "is 0"),
        (&[1, 0], "is 1"),
        (&[6], "odd"),
    ] {
        let error = Montgomery::new(toom3(), modulus).err().unwrap();
        assert!(error.to_string().contains(cause), "{error}");
        assert_eq!(Barrett::new(toom3(), modulus).is_ok(), modulus == [6]);
    }
}

#[test]
fn a_broken_multiplier_is_an_error_and_not_a_hang() {
    struct Zeros;
    impl Multiplier for Zeros {
        fn info(&self) -> Info {
            Info::new("zeros", "")
        }
        fn mul(&self, out: &mut [u64], _: &[u64], _: &[u64], _: &mut [u64]) {
            out.fill(0);
        }
    }
    assert!(matches!(
        Barrett::new(Arc::new(Zeros), &[3; 5]),
        Err(Error::Wrong(_))
    ));
}

#[test]
fn division_is_exact_up_to_the_largest_dividend() {
    let big = |x: &[u64]| {
        BigUint::new(
            x.iter()
                .flat_map(|&x| [x as u32, (x >> 32) as u32])
                .collect(),
        )
    };
    let (mut random, multiplier) = (Random::new(5), toom3());
    for round in 0..20_000 {
        let n = 1 + round % 6;
        let mut limb = || match random.up_to(3) {
            0 => random.up_to(2),
            1 => !random.up_to(2),
            2 => (1 << 63) + random.up_to(2),
            _ => random.limb(),
        };
        let limbs: Vec<u64> = (0..2 * n).map(|_| limb()).collect();
        let m = big(&limbs[..n]).max(BigUint::from(2u8));
        let modulus = m.to_u64_digits();
        let bound = &m << (64 * modulus.len());
        let x = &bound - 1u8 - big(&limbs[n / 2..]) % &bound;
        let mut barrett = Barrett::new(multiplier.clone(), &modulus).unwrap();
        let (quotient, remainder) = barrett.div_rem(&x.to_u64_digits());
        assert_eq!((big(quotient), big(remainder)), (&x / &m, &x % &m));
    }
}
