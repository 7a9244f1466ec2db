//! The cases of `ring-mul`.

use std::collections::BTreeSet;

use crate::conformance::operands::{EDGE_BITS, around_power};
use crate::conformance::{Failure, Run};
use crate::random::Random;
use crate::{Pair, Problem, Ring, WordModulus};

/// Up to this degree every modulus meets every kind of polynomial.
const DENSE_DEGREE: usize = 256;
/// The prime that provers favour.
pub(crate) const GOLDILOCKS: u128 = (1 << 64) - (1 << 32) + 1;

pub(crate) fn run_cases(run: &mut Run) -> Result<(), Failure> {
    for degree in run.suite.degrees() {
        for q in hard_moduli(degree) {
            in_ring(run, degree, vec![q])?;
        }
        let residue_system = [36, 44, 55].map(|bits| transform_primes(degree, bits)[0]);
        in_ring(run, degree, residue_system.into_iter().flatten().collect())?;
    }
    Ok(())
}

pub(crate) fn hard_moduli(degree: usize) -> Vec<WordModulus> {
    let mut moduli = BTreeSet::from([3329, 1 << 32, (1 << 64) - 59, 1 << 64]);
    if degree <= DENSE_DEGREE {
        moduli.extend(EDGE_BITS.into_iter().flat_map(around_power));
        moduli.extend([2, 3]);
    }
    if degree <= 16 * DENSE_DEGREE {
        // It is 1 modulo 2n, as a prime with a transform is, but composite.
        let composite = (2 * degree as u128 + 1).pow(2);
        moduli.extend([12289, 8_380_417, GOLDILOCKS, composite]);
    }
    let primes = EDGE_BITS
        .iter()
        .flat_map(|&bits| transform_primes(degree, bits));
    moduli.extend(primes.flatten().map(WordModulus::get));
    moduli.into_iter().flat_map(WordModulus::new).collect()
}

/// The primes that are 1 modulo `2 * degree`, just under and just over `2^bits`.
pub(crate) fn transform_primes(degree: usize, bits: u32) -> [Option<WordModulus>; 2] {
    let (centre, step) = ((1i128 << bits) + 1, 2 * degree as i128);
    [-step, step].map(|step| {
        let mut candidates =
            (1..).map_while(|k| WordModulus::new((centre + k * step) as u128).ok());
        candidates.find(|q| q.is_prime())
    })
}

/// Gives coefficient `i` of `n`, when the largest is `max`.
pub(crate) type Coefficient = fn(i: usize, n: usize, max: u64, &mut Random) -> u64;

pub(crate) const RANDOM: (&str, Coefficient) = ("random", |_, _, max, random| random.up_to(max));
pub(crate) const LARGEST: (&str, Coefficient) = ("all q - 1", |_, _, max, _| max);
/// The largest in size, for algorithms that centre their residues.
const HALF: (&str, Coefficient) = ("all q / 2", |_, _, max, _| max / 2);
const ZERO: (&str, Coefficient) = ("zero", |_, _, _, _| 0);
const ONE: (&str, Coefficient) = ("one", |i, _, _, _| u64::from(i == 0));
const TOP: (&str, Coefficient) = ("X^(n-1)", |i, n, _, _| u64::from(i == n - 1));
const EXTREMES: (&str, Coefficient) = ("0 or q - 1", |_, _, max, random| max * random.up_to(1));

fn in_ring(run: &mut Run, degree: usize, moduli: Vec<WordModulus>) -> Result<(), Failure> {
    let mut kinds = vec![[RANDOM; 2], [LARGEST; 2]];
    if degree <= 16 * DENSE_DEGREE {
        kinds.push([HALF; 2]);
    }
    if degree <= DENSE_DEGREE {
        kinds.extend([
            [ZERO, RANDOM],
            [LARGEST, ONE],
            [TOP, RANDOM],
            [TOP; 2],
            [EXTREMES; 2],
        ]);
    }
    let ring = Ring::new(degree, moduli).expect("the degree is a power of two within the limit");
    let case = |[(a_name, a), (b_name, b)]: [(&str, Coefficient); 2]| {
        let [a, b] = [a, b].map(|kind| polynomials(&ring, 1, kind, &mut run.random));
        (format!("{a_name} times {b_name}"), Pair::new(a, b))
    };
    let (cases, setting) = (kinds.into_iter().map(case).collect(), setting(&ring));
    run.trial(&Problem::RingMul(ring), &setting, cases)
}

/// `count` polynomials, one after another.
pub(crate) fn polynomials(
    ring: &Ring,
    count: usize,
    coefficient: Coefficient,
    random: &mut Random,
) -> Vec<u64> {
    let (n, mut residues) = (ring.degree(), Vec::new());
    for q in (0..count).flat_map(|_| ring.moduli()) {
        residues.extend((0..n).map(|i| coefficient(i, n, q.max_residue(), random)));
    }
    residues
}

pub(crate) fn setting(ring: &Ring) -> String {
    let moduli: Vec<_> = ring.moduli().iter().map(WordModulus::to_string).collect();
    format!("n = {}, q = {}", ring.degree(), moduli.join(" x "))
}
