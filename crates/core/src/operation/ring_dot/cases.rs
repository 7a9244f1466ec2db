//! The cases of `ring-dot`.

use super::digit_terms;
use crate::conformance::{Failure, Run};
use crate::operation::ring_mul::cases::{
    Coefficient, GOLDILOCKS, LARGEST, RANDOM, hard_moduli, polynomials, setting, transform_primes,
};
use crate::random::Random;
use crate::{Dot, Pair, Problem, Ring, WordModulus};

/// The degree at which every hard modulus meets the longest sum. It fills a vector of any width.
const LONGEST_SUM_DEGREE: usize = 32;
/// Bounds `terms * n` for the other long sums.
const LONG_SUM_COEFFICIENTS: usize = 1 << 12;

/// ML-KEM's modulus, ML-DSA's, and that of provers.
const SCHEMES: [u128; 3] = [3329, 8_380_417, GOLDILOCKS];

/// The extremes of plain residues, and the two of centred ones.
const EXTREMES: [(&str, Coefficient); 3] = [
    LARGEST,
    ("all just under q / 2", |_, _, max, _| max / 2),
    ("all just over q / 2", |_, _, max, _| max / 2 + 1),
];

/// The terms, the outputs and the bits of a digit.
type Layout = (usize, usize, Option<u32>);

pub(crate) fn run_cases(run: &mut Run) -> Result<(), Failure> {
    let longest_sum_degree = 1 << run.suite.max_degree.clamp(1, LONGEST_SUM_DEGREE).ilog2();
    let native = [WordModulus::NATIVE];
    for n in run.suite.degrees() {
        let prime = |bits| transform_primes(n, bits)[0];
        let (moduli, terms, widths) = if n == longest_sum_degree {
            // Every width, since each takes another number of primes somewhere.
            (hard_moduli(n), Dot::MAX_TERMS, 1..=64)
        } else {
            let primes = [14, 30, 50, 62].into_iter().filter_map(prime);
            let schemes = SCHEMES.into_iter().flat_map(WordModulus::new);
            let terms = (LONG_SUM_COEFFICIENTS / n).clamp(2, 17);
            (primes.chain(schemes).collect(), terms, 23..=23)
        };
        for q in moduli {
            sums(run, n, &[q], (2, 3, None), &[RANDOM])?;
            sums(run, n, &[q], (terms, 1, None), &EXTREMES[..2])?;
        }
        let residue_system: Vec<_> = [36, 55, 61].into_iter().filter_map(prime).collect();
        sums(run, n, &residue_system, (1, 1, None), &[RANDOM])?;
        sums(run, n, &residue_system, (3, 2, Some(20)), &[RANDOM])?;
        sums(run, n, &native, (2, 2, Some(23)), &[RANDOM])?;
        for bits in widths {
            sums(run, n, &native, (terms.min(4), 1, Some(bits)), &EXTREMES)?;
        }
        sums(run, n, &native, (terms, 1, Some(20)), &EXTREMES[2..])?;
    }
    sums(run, 1, &native, (2, Dot::MAX_OUTPUTS, Some(8)), &[RANDOM])
}

/// Tries each kind of key against random and extreme terms.
fn sums(
    run: &mut Run,
    n: usize,
    moduli: &[WordModulus],
    (terms, outputs, digit_bits): Layout,
    kinds_of_key: &[(&str, Coefficient)],
) -> Result<(), Failure> {
    const VALID: &str = "the cases are within the limits";
    let ring = Ring::new(n, moduli.to_vec()).expect(VALID);
    for &(key_name, key) in kinds_of_key {
        let random = &mut run.random;
        let keys = polynomials(&ring, terms * outputs, key, random);
        let mut dot = Dot::new(ring.clone(), terms, outputs, keys).expect(VALID);
        let cases = match digit_bits {
            None => {
                let other = EXTREMES[usize::from(key_name == LARGEST.0)];
                let case = |(name, kind)| {
                    let a = polynomials(&ring, terms, kind, random);
                    (format!("terms {name}"), Pair::new(a, Vec::new()))
                };
                [(key_name, key), other].map(case).into()
            }
            Some(bits) => {
                dot = dot.with_digit_bits(bits).expect(VALID);
                digit_cases(&dot, bits, random)
            }
        };
        let setting = format!("{terms} x {outputs} keys {key_name}, {}", setting(&ring));
        run.trial(&Problem::RingDot(dot), &setting, cases)?;
    }
    Ok(())
}

fn digit_cases(dot: &Dot, bits: u32, random: &mut Random) -> Vec<(String, Pair)> {
    let moduli: Vec<_> = dot.ring().moduli().iter().map(|q| q.get()).collect();
    let kinds = [
        ("random", None),
        ("smallest", Some(i64::MIN)),
        ("largest", Some(i64::MAX)),
    ];
    let of_kind = |(name, fixed): (&str, Option<i64>)| {
        let digit = || fixed.unwrap_or_else(|| random.limb() as i64) >> (64 - bits);
        let terms = digit_terms(dot.terms(), dot.ring().degree(), &moduli, digit);
        (format!("{name} digits of {bits} bits"), terms)
    };
    kinds.map(of_kind).into()
}
