use std::num::NonZeroUsize;
use std::thread;

use mulbench_core::check::Checker;
use mulbench_core::conformance::Suite;
use mulbench_core::random::Random;
use mulbench_core::{Pair, Problem};
use proptest::prelude::{ProptestConfig, proptest};
use proptest::test_runner::RngSeed;

use super::choice;
use super::direct::Direct;
use super::fast::Fast;
use crate::backend::{Backend, Cpu, dispatch};
use crate::tuning::key::Key;

fn on_each_backend() -> impl Iterator<Item = Fast> {
    Cpu::testable()
        .into_iter()
        .map(|cpu| Fast::on(cpu, cpu.default_thresholds()))
}

fn assert_product(product: &[u64], a: &[u64], b: &[u64]) {
    let checked = Checker::new(&Problem::Mul, 1).check(&Pair::new(a.to_vec(), b.to_vec()), product);
    assert_eq!(checked, Ok(()), "{} x {} limbs", a.len(), b.len());
}

#[test]
fn every_back_end_conforms() {
    for fast in on_each_backend() {
        let thresholds: Vec<_> = Key::all().map(|key| key.get(&fast.thresholds)).collect();
        Suite::new()
            .max_limbs(2100)
            .thresholds(thresholds)
            .assert(fast);
    }
}

#[test]
fn a_tuning_changes_only_its_own_back_end_and_key() {
    let tuning = "format = 1\n[portable]\nntt-square = 333".parse().unwrap();
    for fast in on_each_backend() {
        let mut expected = fast.thresholds;
        if fast.backend() == Backend::Portable {
            expected.ntt_square = 333;
        }
        assert_eq!(fast.with_tuning(&tuning).thresholds, expected);
    }
}

#[test]
fn any_number_of_threads_gives_the_product() {
    let mut random = Random::new(2);
    for (fast, threads) in on_each_backend().flat_map(|fast| [(fast.clone(), 2), (fast, 5)]) {
        let fast = fast.with_threads(NonZeroUsize::new(threads).unwrap());
        for (a_len, b_len) in [
            (45_001, 44_000),
            (400_000, 43),
            (120_000, 900),
            (70_000, 5_000),
        ] {
            let (a, b) = (random.limbs(a_len), vec![u64::MAX; b_len]);
            assert_product(&fast.mul(&a, &b), &a, &b);
            assert_product(&fast.prepare(&b, a_len).mul(&a), &a, &b);
        }
        let a = random.limbs(41_000);
        assert_product(&fast.square(&a), &a, &a);
    }
}

#[test]
fn a_prepared_operand_takes_any_length_from_several_threads() {
    for fast in on_each_backend() {
        let b = Random::new(3).limbs(1000);
        for expected_len in [0, 300, 1000, 50_000, usize::MAX] {
            let prepared = fast.prepare(&b, expected_len);
            thread::scope(|scope| {
                for len in [0, 1, 400, 1000, 1049, 9000] {
                    let (a, b, prepared) = (Random::new(4).limbs(len), &b, &prepared);
                    scope.spawn(move || assert_product(&prepared.mul(&a), &a, b));
                }
            });
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// Runs of zeros and ones make the longest carries; sums near a power of two are peeled.
    #[test]
    fn products_of_runs_are_right_around_each_power_of_two(
        log in 9..14u32,
        excess in 0..70usize,
        share in 0.1..0.5f64,
        seed: u64,
    ) {
        let len: usize = 2usize.pow(log) - 3 + excess;
        let mut random = Random::new(seed);
        let mut runs = |len: usize| -> Vec<u64> {
            let run = |_| vec![u64::MAX * random.up_to(1); 1 + random.up_to(200) as usize];
            (0..).flat_map(run).take(len).collect()
        };
        let b = runs((len as f64 * share) as usize);
        let (a, half) = (runs(len - b.len()), runs(len / 2));
        for cpu in Backend::ALL.iter().copied().filter_map(Cpu::running) {
            let fast = Fast::on(cpu, cpu.default_thresholds());
            assert_product(&fast.mul(&a, &b), &a, &b);
            assert_product(&fast.square(&half), &half, &half);
        }
    }
}

#[test]
fn a_wrong_length_or_coefficient_is_an_error() {
    let (fast, mut out) = (Fast::new(), [0; 3]);
    let mut plan = fast.negacyclic_plan(2, &[7, 1 << 64]).unwrap();
    assert_eq!(
        plan.mul(&[1, 6, 1, u64::MAX], &[0, 1, 0, 1]),
        Ok(vec![1, 1, 1, 1])
    );
    for (result, cause) in [
        (
            fast.mul_into(&mut out, &[1], &[2]),
            "has 3 words, but must have 2",
        ),
        (fast.square_into(&mut out, &[1, 2]), "must have 4"),
        (fast.prepare(&[1], 1).mul_into(&mut out, &[]), "must have 1"),
        (plan.mul(&[0; 4], &[0; 3]).map(drop), "second operand has 3"),
        (
            plan.mul(&[0, 7, 0, 0], &[0; 4]).map(drop),
            "X^1 is 7, but must be below 7",
        ),
        (
            plan.mul_reduced_into(&mut [0; 4], &[0; 5], &[0; 4]),
            "first operand has 5",
        ),
        (fast.negacyclic_plan(3, &[7]).map(drop), "power of two"),
        (fast.negacyclic_plan(4, &[1]).map(drop), "from 2 to 2^64"),
    ] {
        let error = result.unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_product_too_long_for_one_transform_is_split() {
    let (a, b) = (vec![u64::MAX; 1001], vec![u64::MAX; 800]);
    let mut out = vec![7; 1801];
    let fast = Fast::new();
    dispatch!(fast.cpu, kernels => {
        let direct = Direct::new(kernels, &fast.thresholds);
        choice::mul_by_halves(direct, &fast.threads, &mut out, &a, &b);
    });
    assert_product(&out, &a, &b);
}
