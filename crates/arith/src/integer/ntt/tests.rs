use mulbench_core::check::Checker;
use mulbench_core::random::Random;
use mulbench_core::{Pair, Problem};

use super::Transform;
use super::digits::DigitWidth;
use crate::backend::field::Fields;
use crate::backend::{Cpu, dispatch, each_stand_in};

fn back_ends() -> Vec<&'static dyn Transform> {
    let transform = |cpu| dispatch!(cpu, token => token.basis() as &dyn Transform);
    Cpu::testable().into_iter().map(transform).collect()
}

fn back_ends_and_stand_ins() -> Vec<&'static dyn Transform> {
    let mut transforms = back_ends();
    each_stand_in!(token => transforms.push(token.basis()));
    transforms
}

fn assert_products(transforms: &[&dyn Transform], pair: &Pair) {
    let Pair { a, b, .. } = pair;
    let checker = Checker::new(&Problem::Mul, 1);
    for (index, transform) in transforms.iter().enumerate() {
        let mut out = vec![u64::MAX; a.len() + b.len()];
        if a == b {
            transform.square(&mut out, a, 1);
        } else {
            transform.mul(&mut out, a, b, 1);
        }
        assert_eq!(
            checker.check(pair, &out),
            Ok(()),
            "{index}: {} x {}",
            a.len(),
            b.len()
        );
    }
}

fn all_ones(a_len: usize, b_len: usize) -> Pair {
    Pair::new(vec![u64::MAX; a_len], vec![u64::MAX; b_len])
}

#[test]
fn every_truncation_gives_the_product() {
    let (transforms, mut random) = (back_ends_and_stand_ins(), Random::new(1));
    for len in (2..200)
        .step_by(3)
        .chain((200..4200).step_by(61))
        .chain([20_000, 70_001])
    {
        let b_len = 1 + random.up_to(len as u64 / 2 - 1) as usize;
        assert_products(
            &transforms,
            &Pair::new(random.limbs(len - b_len), random.limbs(b_len)),
        );
        assert_products(&transforms, &all_ones(len / 2, len / 2));
    }
}

#[test]
fn the_largest_coefficients_are_exact_on_both_sides_of_the_change_of_digits() {
    let longest = DigitWidth::Limb.longest_exact_factor();
    assert_products(&back_ends(), &all_ones(longest, longest));
    assert_products(&back_ends(), &all_ones(longest + 40, longest + 33));
    let mut random = Random::new(2);
    assert_products(
        &back_ends(),
        &Pair::new(random.limbs(longest + 100_001), random.limbs(longest + 1)),
    );
}
