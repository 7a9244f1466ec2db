//! The formula's contestants, through the conformance suite and the counters.

use mulbench_core::conformance::Suite;
use mulbench_core::{Algorithm, Settings, count};
use vertical_mul::algorithms;

fn named(name: &str) -> Algorithm {
    let mut all = algorithms().into_iter();
    all.find(|algorithm| algorithm.info().name == name).unwrap()
}

fn with_cutoff(algorithm: &Algorithm, cutoff: usize) -> Algorithm {
    let mut settings = Settings::default();
    settings.cutoff = Some(cutoff);
    algorithm.configured(&settings).unwrap()
}

#[test]
fn default_cutoffs() {
    for algorithm in algorithms() {
        let suite = Suite::new().max_limbs(300).long_limbs(600).max_degree(128);
        suite.assert(algorithm);
    }
}

#[test]
fn narrow_digits_around_each_change_of_method() {
    let suite = Suite::new().max_limbs(730).thresholds([22, 180]);
    suite.assert(named("vertical-narrow"));
}

fn assert_with_cutoff(cutoff: usize) {
    let suite = Suite::new().max_limbs(33).long_limbs(50).max_degree(32);
    for algorithm in algorithms().into_iter().skip(1) {
        suite.assert(with_cutoff(&algorithm, cutoff));
    }
}

#[test]
fn a_cutoff_of_one() {
    assert_with_cutoff(1);
}

#[test]
fn a_cutoff_of_three() {
    assert_with_cutoff(3);
}

#[test]
fn counted_products_at_every_digit_width() {
    let recursive = (2..=16)
        .map(|k| format!("vertical-{k}"))
        .chain(["vertical-ct".into()]);
    let recursive = recursive.map(|name| with_cutoff(&named(&name), 1));
    for algorithm in recursive.chain([named("vertical")]) {
        assert_eq!(count::check(&**algorithm.multiplier().unwrap()), Ok(()));
    }
}

#[test]
fn constant_time_variants_do_the_same_work_on_any_operands() {
    let counts = |algorithm: &Algorithm, seed| {
        count::measure(&**algorithm.multiplier().unwrap(), 37, 3, seed).unwrap()
    };
    let constant_time = with_cutoff(&named("vertical-ct"), 2);
    let branching = with_cutoff(&named("vertical-2"), 2);
    let flat = named("vertical");
    assert_eq!(counts(&constant_time, 1), counts(&constant_time, 2));
    assert_eq!(counts(&flat, 1), counts(&flat, 2));
    assert_ne!(counts(&branching, 1), counts(&branching, 2));
}
