//! What a plan for polynomials promises its callers: refusals, threads and reuse.

#[path = "../examples/external_product.rs"]
mod external_product;

use std::thread;

use mulbench_arith::{
    Backend, Engine, PolynomialOptions, PolynomialPlan, PolynomialScratch, Transformed,
};
use mulbench_core::Error;
use mulbench_core::random::Random;

const OPTIONS: PolynomialOptions = PolynomialOptions::new();

#[track_caller]
fn assert_refused<T>(result: Result<T, impl Into<Error>>, words: &str) {
    match result.map(drop).map_err(Into::into) {
        Err(Error::Invalid(fault)) => assert!(fault.contains(words), "{fault}"),
        other => panic!("{other:?}"),
    }
}

fn transformed(plan: &PolynomialPlan, a: &[u64]) -> Transformed {
    let mut out = plan.zero();
    plan.forward(&mut out, a, &mut PolynomialScratch::new())
        .unwrap();
    out
}

fn coefficients(plan: &PolynomialPlan, a: &Transformed) -> Vec<u64> {
    let mut out = vec![0; plan.polynomial_len()];
    plan.inverse(&mut out, a, &mut PolynomialScratch::new())
        .unwrap();
    out
}

#[test]
fn the_example_decrypts() {
    external_product::main().unwrap();
}

#[test]
fn options_past_a_limit_are_refused() {
    let plan = |options| PolynomialPlan::new(4, &[1 << 64, 17], options);
    assert_refused(
        plan(OPTIONS.with_terms(0)),
        "0 terms, but the limit is 1 to 256",
    );
    assert_refused(plan(OPTIONS.with_terms(257)), "257 terms");
    assert_refused(plan(OPTIONS.with_digit_bits(0)), "0 bits");
    assert_refused(
        plan(OPTIONS.with_digit_bits(5)),
        "modulo 17 it must have 1 to 4",
    );
    assert!(plan(OPTIONS.with_terms(256).with_digit_bits(4)).is_ok());
}

#[test]
fn a_sum_of_the_wrong_shape_is_refused_before_any_work() {
    let plan = PolynomialPlan::new(2, &[17], OPTIONS.with_terms(2)).unwrap();
    let dot = |out_len, a: &[u64], keys| {
        let (mut out, keys) = (vec![7; out_len], vec![plan.zero(); keys]);
        let result = plan.dot(&mut out, a, &keys, &mut PolynomialScratch::new());
        assert_eq!(out, vec![if result.is_ok() { 0 } else { 7 }; out_len]);
        result
    };
    assert_eq!(dot(128, &[16; 4], 128), Ok(()));
    assert_refused(
        dot(130, &[1; 2], 65),
        "65 outputs, but the plan takes 1 to 64",
    );
    assert_refused(dot(0, &[1; 2], 0), "0 outputs");
    assert_refused(dot(3, &[1; 2], 1), "3 coefficients, but must have 2 each");
    assert_refused(dot(2, &[1; 6], 3), "3 terms, but the plan takes 1 to 2");
    assert_refused(dot(2, &[], 0), "0 terms");
    assert_refused(
        dot(4, &[1; 4], 5),
        "5 keys, but 2 terms and 2 outputs need 4",
    );
    assert_refused(
        dot(2, &[1, 1, 1, 17], 2),
        "term 1's coefficient of X^1 is 17",
    );
}

#[test]
fn a_polynomial_of_another_plan_is_refused() {
    let [plan, other] = [(); 2].map(|()| PolynomialPlan::new(1, &[17], OPTIONS).unwrap());
    let (own, mut foreign) = (plan.clone().zero(), other.zero());
    let scratch = &mut PolynomialScratch::new();
    assert_eq!(plan.multiply(&mut plan.zero(), &own, &own), Ok(()));
    for result in [
        plan.forward(&mut foreign, &[1], scratch),
        plan.inverse(&mut [0], &foreign, scratch),
        plan.multiply(&mut foreign, &own, &own),
        plan.multiply(&mut plan.zero(), &foreign, &own),
        plan.multiply_accumulate(&mut plan.zero(), &own, &foreign),
        plan.dot(&mut [0], &[1], &[foreign], scratch),
    ] {
        assert_refused(result, "belongs to another plan");
    }
}

#[test]
fn a_sum_keeps_to_what_the_plan_holds() {
    for q in [3329, 12_289, 1000] {
        let plan = PolynomialPlan::new(2, &[q], OPTIONS.with_terms(2)).unwrap();
        let (a, mut sum) = (transformed(&plan, &[3, 2]), transformed(&plan, &[10, 20]));
        plan.multiply_accumulate(&mut sum, &a, &a).unwrap();
        assert_refused(plan.multiply_accumulate(&mut sum, &a, &a), "has 2 terms");
        assert_eq!(coefficients(&plan, &sum), [15, 32]);
        assert_refused(
            plan.multiply(&mut plan.zero(), &sum, &a),
            "is a sum of products",
        );
        plan.multiply(&mut sum, &a, &a).unwrap();
        plan.multiply_accumulate(&mut sum, &a, &a).unwrap();
        assert_eq!(coefficients(&plan, &sum), [10, 24]);
    }
}

#[test]
fn a_plan_for_digits_needs_them() {
    let scratch = &mut PolynomialScratch::new();
    for q in [100, 1 << 64] {
        let plan = PolynomialPlan::new(1, &[q], OPTIONS.with_digit_bits(3)).unwrap();
        let (any, mut digit) = (transformed(&plan, &[50]), plan.zero());
        let minus = |d| (q - d) as u64;
        for wrong in [4, minus(5)] {
            let rule = "must be a signed digit of 3 bits";
            assert_refused(plan.forward_digits(&mut digit, &[wrong], scratch), rule);
            assert_refused(plan.product(&mut [0], &[wrong], &[1], scratch), rule);
            assert_refused(plan.dot(&mut [0], &[wrong], &[plan.zero()], scratch), rule);
        }
        for right in [0, 3, minus(4), minus(1)] {
            assert_eq!(plan.forward_digits(&mut digit, &[right], scratch), Ok(()));
        }
        let mut product = plan.zero();
        assert_refused(plan.multiply(&mut product, &any, &any), "forward_digits");
        plan.multiply(&mut product, &any, &digit).unwrap();
        assert_eq!(coefficients(&plan, &product), [minus(50)]);
    }
    let plain = PolynomialPlan::new(1, &[17], OPTIONS).unwrap();
    assert_refused(
        plain.forward_digits(&mut plain.zero(), &[1], scratch),
        "no digits",
    );
}

#[cfg(feature = "threads")]
#[test]
fn threads_share_a_plan_and_its_rows() {
    const N: usize = 1 << 14;
    let moduli = [65_537, 1 << 64, 1_152_921_504_606_584_833, 1000, 786_433];
    let mut random = Random::new(1);
    let mut polynomial = || -> Vec<u64> {
        let limits = moduli.iter().flat_map(|q| vec![(q - 1) as u64; N]);
        limits.map(|max| random.up_to(max)).collect()
    };
    let (a, keys) = (polynomial(), [polynomial(), polynomial()]);
    let alone = PolynomialPlan::new(N, &moduli, OPTIONS).unwrap();
    let expected = keys.each_ref().map(|key| {
        let (mut out, scratch) = (a.clone(), &mut PolynomialScratch::new());
        alone.product(&mut out, &a, key, scratch).unwrap();
        out
    });

    let engine = Engine::new().with_threads(3.try_into().unwrap());
    let plan = engine.polynomial_plan(N, &moduli, OPTIONS).unwrap();
    let prepared = keys.each_ref().map(|key| transformed(&plan, key));
    let check = || {
        let (mut out, scratch) = (vec![0; 2 * a.len()], &mut PolynomialScratch::new());
        plan.dot(&mut out, &a, &prepared, scratch).unwrap();
        assert!(out == expected.concat());
        plan.product(&mut out[..a.len()], &a, &keys[1], scratch)
            .unwrap();
        assert!(out[..a.len()] == expected[1]);
        let mut product = plan.zero();
        plan.multiply(&mut product, &transformed(&plan, &a), &prepared[0])
            .unwrap();
        assert!(coefficients(&plan, &product) == expected[0]);
    };
    thread::scope(|scope| {
        scope.spawn(check);
        check();
    });
}

/// Frames are largest with the crate at opt-level 0, as for `stack.rs`.
#[test]
fn sums_fit_the_promised_stack() {
    // A prime for each field, and then three fixed primes. The first lacks the last level's roots.
    let moduli = [
        12_289,
        8_380_417,
        2_013_265_921,
        68_719_403_009,
        1_125_899_906_826_241,
        1_152_921_504_606_830_593,
        4_611_686_018_427_322_369,
        0xffff_ffff_0000_0001,
        1 << 64,
    ];
    let sums = move || {
        for &backend in Backend::ALL {
            let engine = Engine::new().with_backend(backend);
            let plan = engine
                .polynomial_plan(4096, &moduli, OPTIONS.with_terms(5))
                .unwrap();
            let (ones, scratch) = (
                vec![1; plan.polynomial_len()],
                &mut PolynomialScratch::new(),
            );
            let (keys, mut out) = (vec![transformed(&plan, &ones); 5], ones.clone());
            plan.dot(&mut out, &ones.repeat(5), &keys, scratch).unwrap();
            assert_eq!(out.last(), Some(&(5 * 4096)));
        }
    };
    let builder = thread::Builder::new().stack_size(128 << 10);
    builder.spawn(sums).unwrap().join().unwrap();
}
