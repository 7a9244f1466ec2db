//! Runs under Valgrind with the secrets marked undefined: `scripts/check-constant-time.sh`.

use core::hint::black_box;

use mulbench_core::random::Random;

use super::Subject;
use crate::Moduli;
use crate::backend::montgomery::valgrind;
use crate::backend::{Backend, Cpu};

const EXPONENT_BITS: u64 = 7;

/// Were it a constant, the test that an exponent fits would become a comparison of its whole limb,
/// in which memcheck cannot see that only the public bits decide.
fn exponent_bits() -> usize {
    black_box(EXPONENT_BITS as usize)
}

fn subjects() -> Vec<Subject> {
    assert!(
        valgrind::is_running(),
        "scripts/check-constant-time.sh runs this test"
    );
    let avx2 = valgrind::avx2();
    if avx2.is_none() {
        eprintln!("NOT TESTED: Valgrind does not run avx2 on this CPU");
    }
    let real = Cpu::running(Backend::Portable).into_iter().chain(avx2);
    real.map(Subject::Real).chain([Subject::StandIn]).collect()
}

/// A number whose low `bits` bits are all secret.
fn secret(random: &mut Random, bits: u64) -> Vec<u64> {
    let mut number = random.bits(bits);
    valgrind::set_undefined(&mut number, &bit_range(0, bits));
    number
}

/// An odd modulus of `bits` bits, of which only the lowest and the highest are public.
fn secret_modulus(random: &mut Random, bits: u64) -> Vec<u64> {
    let mut modulus = random.bits(bits);
    modulus[0] |= 1;
    valgrind::set_undefined(&mut modulus, &bit_range(1, bits - 1));
    modulus
}

/// The bits from `start` to `end - 1`, and a limb to spare.
fn bit_range(start: u64, end: u64) -> Vec<u64> {
    let mut limbs = vec![0; end as usize / 64 + 1];
    (start..end).for_each(|bit| limbs[bit as usize / 64] |= 1 << (bit % 64));
    limbs
}

/// Memcheck's reports on `work`, whose results must depend on the secrets.
fn reports(work: impl FnOnce() -> Vec<Vec<u64>>) -> usize {
    let before = valgrind::errors();
    let results = work();
    let reports = valgrind::errors() - before;
    assert!(
        reports > 0
            || results
                .iter()
                .all(|result| valgrind::has_undefined_bits(result))
    );
    reports
}

#[test]
#[ignore = "needs Valgrind"]
fn nothing_leaks_from_one_operation() {
    let short = (1..=8).flat_map(|limbs| [0, 1, 2].map(|spare| 64 * limbs - spare));
    let long = (9..=33).chain([47, 64, 256]).map(|limbs| 64 * limbs);
    for subject in subjects() {
        for bits in short.clone().chain(long.clone()) {
            let random = &mut Random::new(bits);
            let (m, exponent) = (secret_modulus(random, bits), secret(random, EXPONENT_BITS));
            let (a, b) = (secret(random, bits), secret(random, 3 * bits));
            let reports = reports(|| {
                let modulus = subject.modulus(&m);
                let [mut x, mut y, z] = [&a, &a, &b].map(|number| modulus.residue(number));
                modulus.mul_into(&mut x, &y, &z).unwrap();
                modulus.square_into(&mut y, &x).unwrap();
                vec![
                    modulus.value(&y).unwrap(),
                    modulus.pow(&a, &exponent, exponent_bits()).unwrap(),
                    modulus.pow_vartime(&a, &[11]),
                ]
            });
            assert_eq!(reports, 0, "{subject:?}, {bits} bits");
        }
    }
}

#[test]
#[ignore = "needs Valgrind"]
fn nothing_leaks_from_a_batch() {
    for subject in subjects() {
        let named = subject.lane_methods().iter().copied().map(Some);
        for (method, count) in named.map(|method| (method, 8)).chain([(None, 2)]) {
            for bits in (1..=16).map(|limbs| 64 * limbs) {
                let random = &mut Random::new(bits);
                let mut list = |make: fn(&mut Random, u64) -> _, bits| -> Vec<Vec<u64>> {
                    (0..count).map(|_| make(random, bits)).collect()
                };
                let (moduli, bases) = (list(secret_modulus, bits), list(secret, 2 * bits));
                let exponents = list(secret, EXPONENT_BITS);
                let moduli: Vec<_> = moduli.iter().map(Vec::as_slice).collect();
                let reports = reports(|| {
                    let batch = subject.batch(Moduli::Each(&moduli), method);
                    let x = batch.residues(&bases).unwrap();
                    let (mut y, mut z) = (x.clone(), x.clone());
                    batch.square_into(&mut y, &x).unwrap();
                    batch.mul_into(&mut z, &x, &y).unwrap();
                    batch
                        .pow_into(&mut y, &z, &exponents, exponent_bits())
                        .unwrap();
                    batch.values(&y).unwrap()
                });
                assert_eq!(reports, 0, "{subject:?}, {method:?}, {bits} bits");
            }
        }
    }
}

#[test]
#[ignore = "needs Valgrind"]
fn leaky_versions_are_flagged() {
    for subject in subjects() {
        let random = &mut Random::new(1);
        let (odd, even) = (subject.modulus(&[9; 10]), subject.modulus(&[8; 10]));
        let (base, exponent) = (secret(random, 600), secret(random, 2));
        let table = black_box([0, 1, 2, 3].map(|exponent| odd.pow_vartime(&[2], &[exponent])));
        let leaks: [(&str, &dyn Fn() -> Vec<u64>); 3] = [
            ("a branch on the exponent", &|| {
                odd.pow_vartime(&[2], &exponent)
            }),
            ("a branch on an operand", &|| {
                even.pow(&base, &[2], 2).unwrap()
            }),
            ("an address from the exponent", &|| {
                table[exponent[0] as usize % 4].clone()
            }),
        ];
        for (leak, work) in leaks {
            assert!(reports(|| vec![work()]) > 0, "{subject:?}: {leak}");
        }
    }
}
