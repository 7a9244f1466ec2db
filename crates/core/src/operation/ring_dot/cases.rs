//! The cases of `ring-dot`.

use super::from_digits;
use crate::conformance::{Failure, Run};
use crate::operation::ring_mul::{hard_moduli, transform_primes};
use crate::random::Random;
use crate::{Dot, Pair, Problem, Ring, WordModulus};

/// The degree at which every hard modulus meets the longest sum. It fills a vector of any width.
const LONGEST_SUM_DEGREE: usize = 32;
/// Bounds `terms * n` for the other long sums.
const LONG_SUM_COEFFICIENTS: usize = 1 << 12;

/// ML-KEM's modulus, ML-DSA's, and the prime that provers favour.
const SCHEMES: [u128; 3] = [3329, 8_380_417, (1 << 64) - (1 << 32) + 1];

/// Gives a residue, when the largest is `max`.
type Residue = fn(max: u64, &mut Random) -> u64;

const RANDOM: (&str, Residue) = ("random", |max, random| random.up_to(max));
/// The extremes of plain residues, and the two of centred ones.
const EXTREMES: [(&str, Residue); 3] = [
    ("all q - 1", |max, _| max),
    ("all just under q / 2", |max, _| max / 2),
    ("all just over q / 2", |max, _| max / 2 + 1),
];

/// The terms, the outputs and the bits of a digit.
type Layout = (usize, usize, Option<u32>);

pub(crate) fn run_cases(run: &mut Run) -> Result<(), Failure> {
    let max_degree = run.suite.max_degree.min(Ring::MAX_DEGREE);
    let longest_sum_degree = 1 << max_degree.clamp(1, LONGEST_SUM_DEGREE).ilog2();
    for n in (0..).map(|k| 1 << k).take_while(|&n| n <= max_degree) {
        let prime = |bits| transform_primes(n, bits)[0];
        let moduli = match n == longest_sum_degree {
            true => hard_moduli(n),
            false => {
                let fixed = SCHEMES.into_iter().flat_map(WordModulus::new);
                [14, 30, 50, 62]
                    .into_iter()
                    .filter_map(prime)
                    .chain(fixed)
                    .collect()
            }
        };
        let terms = match n == longest_sum_degree {
            true => Dot::MAX_TERMS,
            false => (LONG_SUM_COEFFICIENTS / n).clamp(2, 17),
        };
        for q in moduli {
            sums(run, n, &[q], (2, 3, None), &[RANDOM])?;
            sums(run, n, &[q], (terms, 1, None), &EXTREMES[..2])?;
        }
        let residue_system: Vec<_> = [36, 55, 61].into_iter().filter_map(prime).collect();
        sums(run, n, &residue_system, (1, 1, None), &[RANDOM])?;
        sums(run, n, &residue_system, (3, 2, Some(20)), &[RANDOM])?;
        let native = [WordModulus::NATIVE];
        sums(run, n, &native, (2, 2, Some(23)), &[RANDOM])?;
        // Every width, since each takes another number of primes somewhere.
        let widths = if n == longest_sum_degree {
            1..=64
        } else {
            23..=23
        };
        for bits in widths {
            sums(run, n, &native, (terms.min(4), 1, Some(bits)), &EXTREMES)?;
        }
        sums(run, n, &native, (terms, 1, Some(20)), &EXTREMES[2..])?;
    }
    sums(
        run,
        1,
        &[WordModulus::NATIVE],
        (2, Dot::MAX_OUTPUTS, Some(8)),
        &[RANDOM],
    )
}

/// Tries each kind of key against random and extreme terms.
fn sums(
    run: &mut Run,
    n: usize,
    moduli: &[WordModulus],
    (terms, outputs, digit_bits): Layout,
    kinds_of_key: &[(&str, Residue)],
) -> Result<(), Failure> {
    const VALID: &str = "the cases are within the limits";
    let polynomials = |count: usize, residue: Residue, random: &mut Random| {
        let places = (0..count)
            .flat_map(|_| moduli)
            .flat_map(|q| (0..n).map(|_| q.max_residue()));
        places.map(|max| residue(max, random)).collect()
    };
    let names: Vec<_> = moduli.iter().map(WordModulus::to_string).collect();
    for &(key_name, key) in kinds_of_key {
        let random = &mut run.random;
        let ring = Ring::new(n, moduli.to_vec()).expect(VALID);
        let keys = polynomials(terms * outputs, key, random);
        let mut dot = Dot::new(ring, terms, outputs, keys).expect(VALID);
        let fresh = match digit_bits {
            None => {
                let kinds = [
                    (key_name, key),
                    EXTREMES[usize::from(key_name == EXTREMES[0].0)],
                ];
                kinds
                    .map(|(name, a)| (format!("terms {name}"), polynomials(terms, a, random)))
                    .to_vec()
            }
            Some(bits) => {
                dot = dot.with_digit_bits(bits).expect(VALID);
                digit_terms(&dot, bits, random)
            }
        };
        let cases = fresh
            .into_iter()
            .map(|(name, a)| (name, Pair::new(a, Vec::new())));
        let setting = format!(
            "{terms} x {outputs} keys {key_name}, n = {n}, q = {}",
            names.join(" x ")
        );
        run.trial(&Problem::RingDot(dot), &setting, cases.collect())?;
    }
    Ok(())
}

fn digit_terms(dot: &Dot, bits: u32, random: &mut Random) -> Vec<(String, Vec<u64>)> {
    let kinds = [
        ("random", None),
        ("smallest", Some(i64::MIN)),
        ("largest", Some(i64::MAX)),
    ];
    let of_kind = |(name, fixed): (&str, Option<i64>)| {
        let mut terms = Vec::new();
        for _ in 0..dot.terms() {
            let digit = |_| fixed.unwrap_or_else(|| random.limb() as i64) >> (64 - bits);
            let digits: Vec<_> = (0..dot.ring().degree()).map(digit).collect();
            terms.extend(from_digits(
                &digits,
                dot.ring().moduli().iter().map(|q| q.get()),
            ));
        }
        (format!("{name} digits of {bits} bits"), terms)
    };
    kinds.map(of_kind).into()
}
