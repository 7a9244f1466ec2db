//! The two lemmas and the theorem.

use anyhow::Result;
use mulbench_core::random::Random;
use vertical_mul::Numeral;

use super::check::{Check, Evidence};
use super::subject::Subject;
use crate::counts::Counter;

pub(super) const CHECKS: &[Check] = &[
    Check {
        id: "lemma-1",
        claim: "Lemma 1: the columns of a product, for any two lengths, are cross-product sums.",
        run: basic_formula,
    },
    Check {
        id: "lemma-2",
        claim: "Lemma 2: a cross-product sum is the sum of its vertical products less its \
                symmetric difference.",
        run: symmetric_difference,
    },
    Check {
        id: "theorem",
        claim: "The theorem: a x b = C x (1, ..., 1) - K, on digits and on segments.",
        run: theorem,
    },
];

/// Among them are segments: 100 and 1000 in decimal, 256 and 65,536 in binary.
const RADIXES: [u64; 9] = [2, 3, 7, 10, 16, 100, 256, 1000, 65_536];
const PAIRS_A_RADIX: usize = 200;

/// Random operands with their product, which the machine works out itself.
struct OperandPair {
    a: Numeral,
    b: Numeral,
    product: i128,
}

/// The cases in which `holds` is false, and a sentence on the trial. Half have signed digits.
fn failures(seed: u64, holds: impl Fn(&OperandPair) -> Result<bool>) -> Result<(usize, String)> {
    let mut random = Random::new(seed);
    let mut wrong = 0;
    for radix in RADIXES {
        for pair in 0..PAIRS_A_RADIX {
            let (a, x) = operand(&mut random, radix, pair % 2 == 1)?;
            let (b, y) = operand(&mut random, radix, pair % 2 == 1)?;
            let product = x * y;
            wrong += usize::from(!holds(&OperandPair { a, b, product })?);
        }
    }
    let cases = RADIXES.len() * PAIRS_A_RADIX;
    let bases = RADIXES.map(|radix| radix.to_string()).join(", ");
    let sentence = format!(
        "Right for {} of {cases} random pairs in bases {bases}, with unequal lengths and signed \
         digits.",
        cases - wrong
    );
    Ok((wrong, sentence))
}

/// A numeral and its value, which is under 2^63 in magnitude.
fn operand(random: &mut Random, radix: u64, signed: bool) -> Result<(Numeral, i128)> {
    let len = 1 + random.up_to(u64::from((1u64 << 62).ilog(radix)) - 1);
    let offset = if signed { radix / 2 } else { 0 };
    let digit = |_| i128::from(random.up_to(radix - 1)) - i128::from(offset);
    let digits: Vec<_> = (0..len).map(digit).collect();
    let horner = |value, digit| value * i128::from(radix) + digit;
    let value = digits.iter().fold(0, horner);
    Ok((Numeral::new(radix, digits)?, value))
}

fn basic_formula(subject: &Subject) -> Result<Evidence> {
    let (wrong, measured) = failures(subject.seed, |case| {
        Ok((subject.cross_product_sums)(&case.a, &case.b)?.value() == Some(case.product))
    })?;
    Ok(Evidence::plain(wrong == 0, measured))
}

fn symmetric_difference(subject: &Subject) -> Result<Evidence> {
    let (wrong, measured) = failures(subject.seed, |case| {
        let working = (subject.vertical)(&case.a, &case.b)?;
        let [a, b] = &working.operands;
        let columns = working
            .running_sum
            .digits()
            .iter()
            .zip(working.tare.digits());
        let sums = (subject.cross_product_sums)(a, b)?;
        Ok(columns
            .map(|(c, k)| c - k)
            .eq(sums.digits().iter().copied()))
    })?;
    let measured = format!("{measured} Each column was compared before carrying.");
    Ok(Evidence::plain(wrong == 0, measured))
}

fn theorem(subject: &Subject) -> Result<Evidence> {
    let (wrong, on_digits) = failures(subject.seed, |case| {
        Ok((subject.vertical)(&case.a, &case.b)?.columns.value() == Some(case.product))
    })?;
    let recursive = (2..=16).map(|k| format!("vertical-{k}"));
    for name in recursive.chain(["vertical".to_owned()]) {
        let counter = Counter::new(&subject.registry.get(&name)?, None)?;
        for (len, digit_bits) in [(50, 1), (37, 17), (33, 64)] {
            counter.measure(len, digit_bits, subject.seed)?;
        }
    }
    let measured = format!(
        "{on_digits} `vertical` and `vertical-2` to `vertical-16` are right on digits of 1, 17 \
         and 64 bits."
    );
    Ok(Evidence::plain(wrong == 0, measured))
}
