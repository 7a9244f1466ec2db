use std::thread;

use mulbench_core::Error;
use mulbench_core::random::Random;

use super::{Subject, big, odd_moduli, operands, power, reduced};
use crate::{Engine, ModularError};

fn assert_products(subject: Subject, random: &mut Random, m: &[u64]) {
    let modulus = subject.modulus(m);
    let numbers = operands(random, m, modulus.group.layout.radix_bits);
    let residues = numbers.each_ref().map(|x| modulus.residue(x));
    let mut out = residues[7].clone();
    for (i, a) in numbers.iter().enumerate() {
        for j in [i, (i + 1) % 8, (i + 3) % 8] {
            match i == j {
                true => modulus.square_into(&mut out, &residues[i]).unwrap(),
                false => modulus
                    .mul_into(&mut out, &residues[i], &residues[j])
                    .unwrap(),
            }
            let (b, product) = (&numbers[j], modulus.value(&out).unwrap());
            assert!(
                product == reduced(big(a) * big(b), m),
                "{subject:?}: {a:x?} {b:x?} modulo {m:x?}"
            );
        }
    }
}

#[test]
fn products_are_right_at_every_length_and_with_any_spare_bits() {
    let short = (1..=8).flat_map(|limbs| [0, 1, 2, 62].map(|spare| 64 * limbs - spare));
    let long = (9..=41)
        .chain([63, 64, 65, 129])
        .flat_map(|limbs| [64 * limbs - 63, 64 * limbs]);
    for subject in Subject::all() {
        for bits in short.clone().chain(long.clone()).chain([16_384, 16_385]) {
            let random = &mut Random::new(bits);
            for m in odd_moduli(random, bits) {
                assert_products(subject, random, &m);
            }
        }
    }
}

#[test]
fn powers_are_right_for_every_width_of_window() {
    for subject in Subject::all() {
        let random = &mut Random::new(1);
        for (bits, exponent_bits) in [
            (2, 1),
            (64, 700),
            (254, 254),
            (255, 64),
            (384, 17),
            (512, 65),
            (1022, 130),
            (1024, 40),
            (2048, 33),
            (2200, 9),
            (600, 2600),
        ] {
            for m in odd_moduli(random, bits) {
                let (modulus, base) = (subject.modulus(&m), random.limbs(m.len()));
                for exponent in odd_moduli(random, exponent_bits)
                    .into_iter()
                    .chain([vec![0, 0]])
                {
                    let expected = power(&base, &exponent, &m);
                    let case = format!("{subject:?}: {base:x?} to {exponent:x?} modulo {m:x?}");
                    let stated = exponent_bits as usize;
                    assert!(
                        modulus.pow(&base, &exponent, stated).unwrap() == expected,
                        "{case}"
                    );
                    assert!(modulus.pow_vartime(&base, &exponent) == expected, "{case}");
                }
            }
        }
    }
}

#[test]
fn a_base_of_any_length_is_reduced_modulo_odd_and_even_numbers() {
    for subject in Subject::all() {
        let random = &mut Random::new(2);
        for bits in [2, 64, 65, 254, 255, 384, 513, 1024, 2100] {
            let [largest, smallest, other] = odd_moduli(random, bits);
            let even = [&smallest, &other].map(|m| (big(m) - 1u8).to_u64_digits());
            for m in even.into_iter().chain([largest, smallest, other]) {
                let modulus = subject.modulus(&m);
                assert_eq!(modulus.is_constant_time(), m[0] % 2 == 1);
                for x in [
                    m.clone(),
                    vec![u64::MAX; 3 * m.len()],
                    random.limbs(2 * m.len() + 1),
                ] {
                    let mut residue = modulus.residue(&x);
                    assert_eq!(modulus.value(&residue), Ok(reduced(big(&x), &m)));
                    let base = residue.clone();
                    modulus.pow_into(&mut residue, &base, &[12], 4).unwrap();
                    assert_eq!(modulus.value(&residue), Ok(power(&x, &[12], &m)));
                    assert_eq!(modulus.pow_vartime(&x, &[12]), power(&x, &[12], &m));
                }
            }
        }
    }
}

#[test]
fn the_edges_of_a_power_are_as_documented() {
    for m in [2, 7, 8] {
        let modulus = Engine::new().prepare_modulus(&[m, 0]).unwrap();
        for (base, exponent, bits, expected) in [
            (&[][..], &[][..], 0, 1),
            (&[0], &[0, 0], 200, 1),
            (&[m], &[0], 1, 1),
            (&[0], &[5], 3, 0),
            (&[m + 1], &[u64::MAX, 0], 64, 1),
            (&[m - 1], &[1], 1000, m - 1),
        ] {
            assert_eq!(modulus.pow(base, exponent, bits).unwrap(), [expected]);
            assert_eq!(modulus.pow_vartime(base, exponent), [expected]);
        }
    }
}

#[test]
fn threads_share_a_modulus_and_a_product_is_an_operand() {
    for (len, low_bit) in [(4, 1), (32, 1), (300, 1), (4, 0)] {
        let mut limbs = vec![u64::MAX; len];
        limbs[0] = u64::MAX - 1 + low_bit;
        let modulus = &Engine::new().prepare_modulus(&limbs).unwrap();
        limbs[0] -= 1;
        let minus_one = &modulus.residue(&limbs);
        let odd_power = || {
            let (mut power, mut next) = (minus_one.clone(), minus_one.clone());
            for _ in 0..100 {
                modulus.mul_into(&mut next, &power, minus_one).unwrap();
                core::mem::swap(&mut power, &mut next);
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
fn a_bad_modulus_exponent_or_residue_is_an_error() {
    let prepare = |modulus| Engine::new().prepare_modulus(modulus);
    for small in [&[][..], &[0], &[1, 0]] {
        assert_eq!(prepare(small).unwrap_err(), ModularError::ModulusUnderTwo);
    }
    let (seven, twin) = (prepare(&[7, 0]).unwrap(), prepare(&[7]).unwrap());
    let (own, other) = (seven.residue(&[6]), twin.residue(&[6]));
    for (exponent, bits) in [(&[1][..], 0), (&[8], 3), (&[0, 1], 64), (&[1, 0, 1], 70)] {
        let error = ModularError::ExponentTooLong { bits };
        assert_eq!(seven.pow(&[2], exponent, bits), Err(error));
        assert_eq!(
            seven.pow_into(&mut own.clone(), &own, exponent, bits),
            Err(error)
        );
    }
    for result in [
        seven.value(&other).map(drop),
        seven.mul_into(&mut other.clone(), &own, &own),
        seven.mul_into(&mut own.clone(), &other, &own),
        seven.mul_into(&mut own.clone(), &own, &other),
        seven.square_into(&mut other.clone(), &own),
        seven.square_into(&mut own.clone(), &other),
        seven.pow_into(&mut other.clone(), &own, &[1], 1),
        seven.pow_into(&mut own.clone(), &other, &[1], 1),
    ] {
        assert_eq!(result, Err(ModularError::ForeignResidue));
    }
    let message = "the modulus must be at least 2".to_owned();
    assert_eq!(
        Error::from(ModularError::ModulusUnderTwo),
        Error::Invalid(message)
    );
}
