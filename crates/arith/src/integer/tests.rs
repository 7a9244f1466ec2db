use std::thread;

use mulbench_core::check::Checker;
use mulbench_core::conformance::Suite;
use mulbench_core::random::Random;
use mulbench_core::{Pair, Problem};
use proptest::prelude::{ProptestConfig, proptest};
use proptest::test_runner::RngSeed;

use super::choice;
use super::direct::Direct;
use crate::Engine;
use crate::Threshold;
use crate::backend::{Backend, Cpu, dispatch};

fn on_each_backend() -> impl Iterator<Item = Engine> {
    Cpu::testable().into_iter().map(Engine::on)
}

fn assert_product(product: &[u64], a: &[u64], b: &[u64]) {
    let checked = Checker::new(&Problem::Mul, 1).check(&Pair::new(a.to_vec(), b.to_vec()), product);
    assert_eq!(checked, Ok(()), "{} x {} limbs", a.len(), b.len());
}

#[test]
fn every_back_end_conforms() {
    for engine in on_each_backend() {
        let thresholds: Vec<_> = Threshold::ALL
            .iter()
            .filter_map(|&which| engine.threshold(which))
            .collect();
        Suite::new()
            .max_limbs(2100)
            .thresholds(thresholds)
            .assert(engine);
    }
}

#[test]
fn a_threshold_is_set_alone_within_its_range_until_the_back_end_is_chosen_again() {
    for engine in on_each_backend() {
        let mut expected = engine.methods.thresholds;
        (expected.ntt_square, expected.split_mul) = (333, 17);
        let set = (engine.clone().with_threshold(Threshold::NttSquare, 333))
            .with_threshold(Threshold::SplitMul, 0);
        assert_eq!(set.methods.thresholds, expected);
        assert_eq!(set.threshold(Threshold::NttSquare), Some(333));
        let reset = set.with_backend(engine.backend());
        assert_eq!(reset.methods.thresholds, engine.methods.thresholds);
    }
}

#[cfg(feature = "threads")]
#[test]
fn any_number_of_threads_gives_the_product() {
    let mut random = Random::new(2);
    for (engine, threads) in on_each_backend().flat_map(|engine| [(engine.clone(), 2), (engine, 5)])
    {
        let engine = engine.with_threads(threads.try_into().unwrap());
        for (a_len, b_len) in [
            (45_001, 44_000),
            (400_000, 43),
            (120_000, 900),
            (70_000, 5_000),
        ] {
            let (a, b) = (random.limbs(a_len), vec![u64::MAX; b_len]);
            assert_product(&engine.mul(&a, &b), &a, &b);
            assert_product(&engine.prepare(&b, a_len).mul(&a), &a, &b);
        }
        let a = random.limbs(41_000);
        assert_product(&engine.square(&a), &a, &a);
    }
}

#[test]
fn a_prepared_operand_takes_any_length_from_several_threads() {
    for engine in on_each_backend() {
        let b = Random::new(3).limbs(1000);
        for expected_len in [0, 300, 1000, 50_000, usize::MAX] {
            let prepared = engine.prepare(&b, expected_len);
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
            let engine = Engine::on(cpu);
            assert_product(&engine.mul(&a, &b), &a, &b);
            assert_product(&engine.square(&half), &half, &half);
        }
    }
}

#[test]
fn a_product_too_long_for_one_transform_is_split() {
    let (a, b) = (vec![u64::MAX; 1001], vec![u64::MAX; 800]);
    let mut out = vec![7; 1801];
    let engine = Engine::new();
    dispatch!(engine.cpu, kernels => {
        let direct = Direct::new(kernels, &engine.methods.thresholds);
        choice::mul_by_halves(direct, &engine.threads, &mut out, &a, &b);
    });
    assert_product(&out, &a, &b);
}
