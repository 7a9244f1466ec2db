use mulbench_core::conformance::Suite;
use mulbench_core::count::{self, Recursive};

use super::{Blocks, Flat, MAX_BLOCKS};

#[test]
fn default_cutoffs() {
    for algorithm in crate::algorithms() {
        let suite = Suite::new().max_limbs(300).long_limbs(600).max_degree(128);
        suite.assert(algorithm);
    }
}

#[test]
fn narrow_digits_around_each_change_of_method() {
    let suite = Suite::new().max_limbs(730).thresholds([22, 180]);
    suite.assert(mulbench_core::narrow::algorithm::<crate::narrow::Vertical>());
}

fn assert_with_cutoff(cutoff: usize) {
    let suite = Suite::new().max_limbs(33).long_limbs(50).max_degree(32);
    let mut settings = mulbench_core::Settings::default();
    settings.cutoff = Some(cutoff);
    for algorithm in crate::algorithms().into_iter().skip(1) {
        suite.assert(algorithm.configured(&settings).unwrap());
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
    assert_eq!(count::check(&Recursive::new(Flat, None)), Ok(()));
    let constant_time = Recursive::new(Blocks::CONSTANT_TIME, Some(1));
    assert_eq!(count::check(&constant_time), Ok(()));
    for k in 2..=MAX_BLOCKS {
        let blocks = Recursive::new(Blocks::new(k), Some(1));
        assert_eq!(count::check(&blocks), Ok(()));
    }
}

#[test]
fn constant_time_variants_do_the_same_work_on_any_operands() {
    let counts = |multiplier: &dyn mulbench_core::Multiplier, seed| {
        count::measure(multiplier, 37, 3, seed).unwrap()
    };
    let constant_time = Recursive::new(Blocks::CONSTANT_TIME, Some(2));
    let branching = Recursive::new(Blocks::new(2), Some(2));
    let flat = Recursive::new(Flat, None);
    assert_eq!(counts(&constant_time, 1), counts(&constant_time, 2));
    assert_eq!(counts(&flat, 1), counts(&flat, 2));
    assert_ne!(counts(&branching, 1), counts(&branching, 2));
}
