//! Every baseline passes the conformance suite, at its default cutoff and at small ones.

use mulbench_core::conformance::Suite;
use mulbench_core::count::{self, CountError};
use mulbench_core::{Algorithm, Settings};

fn named(name: &str) -> Algorithm {
    let mut algorithms = mulbench_baselines::algorithms().into_iter();
    algorithms.find(|a| a.info().name == name).unwrap()
}

#[test]
fn default_cutoffs() {
    for algorithm in mulbench_baselines::algorithms() {
        Suite::new()
            .long_limbs(2000)
            .max_degree(128)
            .assert(algorithm);
    }
}

#[test]
fn small_cutoffs_and_counted_products() {
    let suite = Suite::new().max_limbs(36).long_limbs(100).max_degree(32);
    for algorithm in mulbench_baselines::algorithms() {
        let at = |cutoff| {
            let mut settings = Settings::default();
            settings.cutoff = Some(cutoff);
            algorithm.configured(&settings).ok()
        };
        let variants: Vec<_> = [1, 2, 5].into_iter().filter_map(at).collect();
        let name = algorithm.info().name.as_str();
        let is_quadratic = ["schoolbook", "comba", "comba-narrow"].contains(&name);
        let counted = match name.ends_with("-narrow") {
            true => Err(CountError::NotCounted(name.to_owned())),
            false => Ok(()),
        };
        assert_eq!(variants.is_empty(), is_quadratic);
        assert!(at(0).is_none());
        for variant in variants.iter().chain([&algorithm]) {
            suite.assert(variant.clone());
            assert_eq!(count::check(&**variant.multiplier().unwrap()), counted);
        }
    }
}

#[test]
fn transforms_longer_than_one_flat_block() {
    Suite::new()
        .max_limbs(1100)
        .long_limbs(0)
        .assert(named("ntt"));
}

#[test]
fn around_each_change_of_method() {
    let suite = Suite::new().max_limbs(1100).long_limbs(0);
    suite
        .clone()
        .thresholds([22, 180])
        .assert(named("karatsuba-narrow"));
    // The longer ones have parts on both sides of a threshold.
    let suite = suite
        .thresholds([140, 160, 400, 520])
        .extra_limbs([421, 481, 561, 1601, 2081]);
    suite.assert(named("toom3"));
    suite.assert(named("toom4"));
}

#[test]
fn toom_hands_down_unless_a_cutoff_is_set() {
    let multiplications = |algorithm: &Algorithm, len| {
        let counts = count::measure(&**algorithm.multiplier().unwrap(), len, 64, 1);
        counts.unwrap().total().multiplications
    };
    // 960 limbs fall to 240 by Toom-4, to 80 by Toom-3, and to 20 by two levels of Karatsuba.
    assert_eq!(
        multiplications(&named("toom4"), 960),
        7 * 5 * 3 * 3 * 20 * 20
    );
    assert_eq!(multiplications(&named("toom3"), 240), 5 * 3 * 3 * 20 * 20);
    let mut settings = Settings::default();
    settings.cutoff = Some(20);
    let pure = |name| named(name).configured(&settings).unwrap();
    assert_eq!(multiplications(&pure("toom4"), 320), 7 * 7 * 20 * 20);
    assert_eq!(multiplications(&pure("toom3"), 180), 5 * 5 * 20 * 20);
}
