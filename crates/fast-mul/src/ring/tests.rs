use mulbench_core::check::Checker;
use mulbench_core::random::Random;
use mulbench_core::{Pair, Problem, Ring, RingPlan, WordModulus};

use super::negacyclic::{OnePrimeSearch, plan, several_primes};
use crate::backend::field::Fields;
use crate::backend::{Cpu, dispatch, each_stand_in};
use crate::transform::modulus::Modulus;

fn assert_ring_products(mut plan: Box<dyn RingPlan + Send>, degree: usize, q: WordModulus) {
    let problem = Problem::RingMul(Ring::new(degree, vec![q]).unwrap());
    let mut random = Random::new(3);
    let mut polynomial = || (0..degree).map(|_| random.up_to(q.max_residue())).collect();
    let largest = vec![q.max_residue(); degree];
    for pair in [
        Pair::new(polynomial(), polynomial()),
        Pair::new(largest.clone(), largest),
    ] {
        let mut out = vec![u64::MAX; degree];
        plan.mul(&mut out, &pair.a, &pair.b);
        assert_eq!(
            Checker::new(&problem, 1).check(&pair, &out),
            Ok(()),
            "n = {degree}, q = {q}"
        );
    }
}

#[test]
fn ring_products_are_exact_for_each_number_of_primes() {
    // At n = 1024, one prime holds q up to about 2^19, and two up to 2^43.5.
    let at_1024 = [
        2,
        524_100,
        524_300,
        12_436_000_000_000,
        12_440_000_000_000,
        (1 << 63) - 1,
        (1 << 63) + 1,
        (1 << 64) - 1,
    ];
    let cpus = Cpu::testable();
    for q in at_1024.map(|q| WordModulus::new(q).unwrap()) {
        each_stand_in!(k => assert_ring_products(several_primes(k.basis(), 1024, q), 1024, q));
        for &cpu in &cpus {
            let plan = dispatch!(cpu, k => several_primes(k.basis(), 1024, q));
            assert_ring_products(plan, 1024, q);
        }
    }
    for cpu in cpus {
        for (degree, q) in [(1 << 17, 1 << 64), (1 << 18, (1 << 64) - 59)] {
            let q = WordModulus::new(q).unwrap();
            let plan = dispatch!(cpu, k => several_primes(k.basis(), degree, q));
            assert_ring_products(plan, degree, q);
        }
    }
}

#[test]
fn ring_products_are_exact_modulo_a_transform_prime() {
    // The nearest such primes on both sides of each method's limit.
    let nearest = |bits: u32, step: i64| {
        let candidates = (1..).map(|k| (1u64 << bits).strict_add_signed(k * step) + 1);
        candidates
            .into_iter()
            .find(|&p| Modulus::prime(p.into()).is_some())
            .unwrap()
    };
    let below = [24, 49, 50, 59, 60].map(|bits| nearest(bits, -(1 << 14)));
    let above = [24, 49, 50, 59].map(|bits| nearest(bits, 1 << 14));
    let cpus = Cpu::testable();
    for p in [257, 3329, 12_289].into_iter().chain(below).chain(above) {
        let (modulus, q) = (
            Modulus::prime(p.into()).unwrap(),
            WordModulus::new(p.into()).unwrap(),
        );
        for degree in [256, 512, 8192] {
            let mut plans = Vec::new();
            each_stand_in!(k => plans.extend(k.find_field(OnePrimeSearch(degree, modulus))));
            assert!(!plans.is_empty() || p < 1 << 14);
            plans.extend(
                cpus.iter()
                    .map(|&cpu| dispatch!(cpu, k => plan(k, degree, q))),
            );
            for plan in plans {
                assert_ring_products(plan, degree, q);
            }
        }
    }
}
