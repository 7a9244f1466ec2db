//! Every public product fits the stack that the README states.
//!
//! Frames are largest in an unoptimised build, so CI also runs this file with the crate at
//! opt-level 0. An overflow aborts the test.

use std::num::NonZeroUsize;
use std::thread;

use mulbench_core::check::Checker;
use mulbench_core::random::Random;
use mulbench_core::{Pair, Problem, Ring, WordModulus};
use mulbench_fast::{Backend, Fast, IfmaMethod, LaneMethod, Moduli, Multiplier};

const STACK_KIB: usize = 128;

fn on_small_stack(work: impl FnOnce() + Send) {
    let builder = thread::Builder::new().stack_size(STACK_KIB << 10);
    thread::scope(|scope| drop(builder.spawn_scoped(scope, work).unwrap()));
}

fn on_each_backend(work: impl Fn(&Fast) + Sync) {
    for &backend in Backend::ALL {
        let fast = Fast::new().with_backend(backend);
        if fast.backend() == backend {
            on_small_stack(|| work(&fast));
        }
    }
}

fn assert_right(problem: &Problem, a: &[u64], b: &[u64], product: &[u64]) {
    let verdict = Checker::new(problem, 1).check(&Pair::new(a.to_vec(), b.to_vec()), product);
    assert_eq!(verdict, Ok(()), "{} x {}", a.len(), b.len());
}

/// Lengths that reach each kernel, each recursion and the transform.
fn assert_integer_products(multiplier: &dyn Multiplier, longest: usize) {
    let mut random = Random::new(1);
    let equal = (1..=64)
        .chain([130, 279, 420, longest])
        .map(|len| (len, len));
    let unequal = (1..=20).flat_map(|len| [(len + 1, len), (500, len)]);
    for (a_len, b_len) in equal.chain(unequal).chain([(longest, 300)]) {
        let (a, b) = (random.limbs(a_len), random.limbs(b_len));
        assert_right(&Problem::Mul, &a, &b, &multiplier.product(&a, &b));
        let mut scratch = vec![0; multiplier.scratch_len(b_len, b_len)];
        let mut square = vec![0; 2 * b_len];
        multiplier.square(&mut square, &b, &mut scratch);
        assert_right(&Problem::Mul, &b, &b, &square);
    }
}

#[test]
fn the_readme_states_this_stack() {
    assert!(include_str!("../../arith/README.md").contains(&format!("{STACK_KIB} KiB of stack")));
}

#[test]
fn integer_products_fit() {
    on_each_backend(|fast| {
        assert_integer_products(fast, 20_000);
        let mut random = Random::new(2);
        let (a, b) = (random.limbs(60_000), random.limbs(6000));
        assert_right(&Problem::Mul, &a, &b, &fast.prepare(&b, a.len()).mul(&a));
        let threaded = fast.clone().with_threads(NonZeroUsize::new(2).unwrap());
        assert_right(&Problem::Mul, &a, &b, &threaded.mul(&a, &b));
    });
}

#[test]
fn each_ifma_method_fits() {
    for method in [
        IfmaMethod::Vertical,
        IfmaMethod::Schoolbook,
        IfmaMethod::Karatsuba,
    ] {
        match method.multiplier() {
            Ok(multiplier) => on_small_stack(|| assert_integer_products(&multiplier, 1000)),
            Err(reason) => eprintln!("NOT TESTED: {method:?}: {reason}"),
        }
    }
}

#[test]
fn modular_products_and_powers_fit() {
    on_each_backend(|fast| {
        let mut random = Random::new(3);
        let odd = (1..=33).chain([128, 256, 300]).map(|len| (len, 1));
        for (len, low_bit) in odd.chain([(4, 0), (100, 0)]) {
            let (mut m, mut a) = (random.bits(64 * len), random.bits(64 * len - 1));
            m[0] = m[0] & !1 | low_bit;
            a.resize(m.len(), 0);
            let modulus = fast.prepare_modulus(&m).unwrap();
            let x = modulus.residue(&a);
            let mut square = x.clone();
            modulus.square_into(&mut square, &x).unwrap();
            let square = modulus.value(&square).unwrap();
            assert_right(&Problem::ModMul(m.clone()), &a, &a, &square);
            assert_eq!(modulus.pow(&a, &[2], 2).unwrap(), square);
            assert_eq!(modulus.pow_vartime(&a, &[2]), square);

            // A full vector and a pair.
            let (moduli, bases) = (Moduli::Shared(&m, 10), [&a; 10]);
            let vertical = fast.prepare_batch_by(LaneMethod::Vertical, moduli).ok();
            for batch in vertical
                .into_iter()
                .chain([fast.prepare_batch(moduli).unwrap()])
            {
                assert_eq!(batch.pow(&bases, &[[2]; 10], 2).unwrap(), [&square[..]; 10]);
            }
        }
    });
}

#[test]
fn ring_products_fit() {
    // A transform prime for each field, then moduli that take one, two and three fixed primes.
    let primes = [
        12_289,
        68_719_403_009,
        1_125_899_906_826_241,
        1_152_921_504_606_830_593,
    ];
    on_each_backend(|fast| {
        for q in primes.into_iter().chain([1000, 1 << 32, (1 << 64) - 59]) {
            for degree in [4, 8192] {
                let modulus = WordModulus::new(q).unwrap();
                let a = vec![modulus.max_residue(); degree];
                let product = fast.negacyclic_plan(degree, &[q]).unwrap().mul(&a, &a);
                let problem = Problem::RingMul(Ring::new(degree, vec![modulus]).unwrap());
                assert_right(&problem, &a, &a, &product.unwrap());
            }
        }
    });
}
