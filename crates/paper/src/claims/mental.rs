//! Scissor products and plum-blossom products.

use anyhow::Result;
use vertical_mul::mental::{DigitProduct, Rule, plum_blossom_carry_rule};

use super::check::{Check, Evidence};
use super::subject::Subject;

pub(super) const CHECKS: &[Check] = &[
    Check {
        id: "scissor",
        claim: "The scissor product commutes, and for a <= b, a x b = (a - 1, a ^ b).",
        run: scissor,
    },
    Check {
        id: "plum-blossom-table",
        claim: "The table gives the 45 plum-blossom products, which lie from -6 to 3.",
        run: table,
    },
    Check {
        id: "plum-blossom-signs",
        claim: "A third of the 45 plum-blossom products are negative.",
        run: signs,
    },
    Check {
        id: "plum-blossom-carry",
        claim: "The four-case rule gives the carry of the plum-blossom product of any two digits.",
        run: carry_rule,
    },
];

/// The paper's table: row `a` runs from `b = a` to 9.
const PRINTED_TABLE: [&[i128]; 9] = [
    &[1, 2, 3, -6, -5, -4, -3, -2, -1],
    &[-6, -4, -2, 0, 2, -6, -4, -2],
    &[-1, 2, -5, -2, 1, -6, -3],
    &[-4, 0, -6, -2, 2, -4],
    &[-5, 0, -5, 0, -5],
    &[-4, 2, -2, -6],
    &[-1, -4, 3],
    &[-6, 2],
    &[1],
];

/// The plum-blossom products of all digits `least <= a <= b`, in the table's order.
fn plum_blossoms(subject: &Subject, least: i128) -> Result<Vec<DigitProduct>> {
    let pairs = (least..=9).flat_map(|a| (a..=9).map(move |b| (a, b)));
    let products = pairs.map(|(a, b)| (subject.digit_product)(Rule::PlumBlossom, a, b, 10));
    Ok(products.collect::<Result<_, _>>()?)
}

fn scissor(subject: &Subject) -> Result<Evidence> {
    let (mut right, mut all) = (0, 0);
    for standard in [10, 100] {
        for (a, b) in (1..standard).flat_map(|a| (a..standard).map(move |b| (a, b))) {
            let product = |a, b| (subject.digit_product)(Rule::Scissor, a, b, standard as u64);
            let (forward, backward) = (product(a, b)?, product(b, a)?);
            let adds_up = (a - 1) * standard + forward.rest == a * b;
            right += u32::from(adds_up && forward.rest == backward.rest);
            all += 1;
        }
    }
    let measured = format!(
        "Right for {right} of the {all} pairs below 10 and below 100, with the scissor product \
         worked from the complement of b."
    );
    Ok(Evidence::plain(right == all, measured))
}

fn table(subject: &Subject) -> Result<Evidence> {
    let (products, printed) = (plum_blossoms(subject, 1)?, PRINTED_TABLE.concat());
    let rests = products.iter().map(|product| product.rest);
    let agreeing = rests.clone().zip(&printed).filter(|(x, y)| x == *y).count();
    let (least, most) = (rests.clone().fold(0, i128::min), rests.fold(0, i128::max));
    let measured = format!(
        "{agreeing} of its {} entries agree with the definition, which gives {least} to {most}.",
        printed.len()
    );
    Ok(Evidence::plain(agreeing == printed.len(), measured))
}

fn signs(subject: &Subject) -> Result<Evidence> {
    let products = plum_blossoms(subject, 1)?;
    let (all, rests) = (products.len(), products.iter().map(|product| product.rest));
    let negative = rests.clone().filter(|&rest| rest < 0).count();
    let mean = rests.sum::<i128>() as f64 / all as f64;
    let measured = format!("{negative} of the {all} are negative, and their mean is {mean:.2}.");
    Ok(Evidence::plain(3 * negative == all, measured))
}

fn carry_rule(subject: &Subject) -> Result<Evidence> {
    let products = plum_blossoms(subject, 0)?;
    let misses = products.iter().filter(|product| {
        let (a, b) = product.factors;
        plum_blossom_carry_rule(a as u8, b as u8) != product.carry
    });
    let misses: Vec<_> = misses.map(|product| product.factors).collect();
    let without_zero = misses.iter().filter(|(a, _)| *a != 0).count();
    let listed: Vec<_> = misses.iter().map(|(a, b)| format!("{a} x {b}")).collect();
    let measured = format!(
        "It is wrong for {without_zero} of the pairs of digits from 1 to 9, and for {} of all {} \
         pairs: {}.",
        misses.len(),
        products.len(),
        listed.join(", "),
    );
    Ok(Evidence::new(
        misses.is_empty(),
        without_zero == 0,
        measured,
    ))
}
