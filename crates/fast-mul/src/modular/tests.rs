use std::sync::Arc;
use std::thread;

use mulbench_core::check::Checker;
use mulbench_core::random::Random;
use mulbench_core::{Pair, Problem, limb};
use mulbench_modular::Barrett;

use super::prepared::PreparedModulus;
use crate::backend::Cpu;
use crate::backend::ifma::lanes::stand_in::StandIn;
use crate::backend::ifma::montgomery::in_digits;
use crate::integer::fast::Fast;

/// Checks the largest, the smallest and a random odd modulus of `bits` bits.
fn assert_bits(bits: u64, prepare: impl Fn(&[u64]) -> PreparedModulus) {
    let mut random = Random::new(bits);
    let len = bits.div_ceil(64) as usize;
    let (mut largest, mut smallest) = (vec![u64::MAX; len], vec![0; len]);
    largest[len - 1] >>= bits.wrapping_neg() % 64;
    smallest[len - 1] = 1 << ((bits - 1) % 64);
    for mut modulus in [largest, smallest, random.bits(bits)] {
        modulus[0] |= 1;
        let mut operands = [modulus.clone(), vec![], vec![1], random.bits(bits - 1)];
        limb::sub_limb(&mut operands[0], 1);
        operands.iter_mut().for_each(|x| x.resize(len, 0));
        let pair = |(i, j): (usize, usize)| Pair::new(operands[i].clone(), operands[j].clone());
        let pairs = [(0, 0), (0, 1), (0, 2), (0, 3), (2, 2), (3, 3)].map(pair);
        let problem = Problem::ModMul(modulus.clone());
        let checker = Checker::new(&problem, 1);
        let prepared = prepare(&modulus);
        let mut out = prepared.residue(&[]).unwrap();
        for pair in pairs {
            let [a, b] = [&pair.a, &pair.b].map(|x| prepared.residue(x).unwrap());
            prepared.mul_into(&mut out, &a, &b).unwrap();
            let verdict = checker.check(&pair, &prepared.value(&out).unwrap());
            assert_eq!(verdict, Ok(()), "{pair:x?} modulo {modulus:x?}");
        }
    }
}

/// Sizes at which a modulus, or four times it, gains a limb, a digit or a block.
fn edge_bits(max: u64) -> impl Iterator<Item = u64> {
    (2..=max).filter(|bits| bits % 64 <= 1 || (bits + 2) % 52 <= 1 || *bits < 5)
}

#[test]
fn moduli_at_every_edge_are_right() {
    for cpu in Cpu::testable() {
        let fast = Fast::on(cpu, cpu.default_thresholds());
        for bits in edge_bits(2600).chain([16_384, 16_385]) {
            assert_bits(bits, |modulus| fast.prepare_modulus(modulus).unwrap());
        }
    }
}

#[test]
fn the_digit_kernel_is_right_on_the_stand_in() {
    for bits in edge_bits(1700) {
        assert_bits(bits, |modulus| {
            let mut barrett = Barrett::new(Arc::new(Fast::new()), modulus).unwrap();
            PreparedModulus::in_form(in_digits(StandIn, modulus), modulus, &mut barrett)
        });
    }
}

#[test]
fn threads_share_a_modulus_and_a_product_is_an_operand() {
    for (len, low_bit) in [(4, 1), (32, 1), (300, 1), (4, 0)] {
        let mut limbs = vec![u64::MAX; len];
        limbs[0] = u64::MAX - 1 + low_bit;
        let modulus = &Fast::new().prepare_modulus(&limbs).unwrap();
        limbs[0] -= 1;
        let minus_one = &modulus.residue(&limbs).unwrap();
        let odd_power = || {
            let (mut power, mut next) = (minus_one.clone(), minus_one.clone());
            for _ in 0..100 {
                modulus.mul_into(&mut next, &power, minus_one).unwrap();
                std::mem::swap(&mut power, &mut next);
            }
            assert_eq!(modulus.value(&power).unwrap(), limbs);
        };
        thread::scope(|scope| {
            scope.spawn(odd_power);
            odd_power();
        });
    }
}

#[test]
fn a_bad_modulus_or_residue_is_an_error() {
    let prepare = |modulus| Fast::new().prepare_modulus(modulus);
    let (seven, nine) = (prepare(&[7, 0]).unwrap(), prepare(&[9]).unwrap());
    let (own, other) = (
        seven.residue(&[6, 0, 0]).unwrap(),
        nine.residue(&[8]).unwrap(),
    );
    for (result, cause) in [
        (prepare(&[]).map(drop), "is 0"),
        (prepare(&[1, 0]).map(drop), "is 1"),
        (seven.residue(&[7]).map(drop), "below the modulus"),
        (seven.residue(&[0, 1]).map(drop), "below the modulus"),
        (seven.value(&other).map(drop), "another"),
        (seven.mul_into(&mut other.clone(), &own, &own), "another"),
        (seven.mul_into(&mut own.clone(), &other, &own), "another"),
        (seven.mul_into(&mut own.clone(), &own, &other), "another"),
    ] {
        let error = result.unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
