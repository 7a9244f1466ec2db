//! Works each of the paper's examples again, and compares every value that it prints.

mod printed;

use anyhow::Result;
use mulbench_report::display::Table;
use vertical_mul::{Numeral, mental};

use super::check::{Check, Evidence, verdict};
use super::subject::Subject;
use printed::{EXAMPLES, Example, Shown, Stage};

pub(super) const CHECKS: &[Check] = &[Check {
    id: "examples",
    claim: "The worked examples are right, in their products and their intermediate values.",
    run: examples,
}];

fn examples(subject: &Subject) -> Result<Evidence> {
    let mut table = Table::titled("The examples", &["example", "values", "verdict"]);
    let (mut right_products, mut slips) = (0, Vec::new());
    for example in EXAMPLES {
        let (is_right, own_slips) = rework(subject, example)?;
        let verdict = verdict(is_right && own_slips.is_empty(), is_right);
        table.row(&[&example.name, &(example.stages.len() + 1), &verdict]);
        right_products += usize::from(is_right);
        slips.extend(own_slips);
    }
    let stages: usize = EXAMPLES.iter().map(|example| example.stages.len()).sum();
    let measured = format!(
        "{right_products} of {} products are right, and {} of {stages} intermediate values.{}",
        EXAMPLES.len(),
        stages - slips.len(),
        slips.concat(),
    );
    let all_right = right_products == EXAMPLES.len();
    Ok(Evidence::new(all_right && slips.is_empty(), all_right, measured).with(table))
}

/// Whether the printed product is right, and a sentence on each stage that is not.
fn rework(subject: &Subject, example: &Example) -> Result<(bool, Vec<String>)> {
    let numeral = |digits: &[i128]| Numeral::new(example.radix, digits.iter().copied());
    let (a, b) = (numeral(example.operands[0])?, numeral(example.operands[1])?);
    let mut slips = Vec::new();
    for &(stage, shown) in example.stages {
        let (name, worked) = work(subject, stage, &a, &b)?;
        let (printed, agrees) = match shown {
            Shown::Columns(digits) => (digits, worked.digits() == digits),
            Shown::Regrouped(digits) => (digits, worked.value() == numeral(digits)?.value()),
        };
        if !agrees {
            let (example, printed) = (example.name, numeral(printed)?);
            slips.push(format!(
                " {example} shows the {name} {printed} for {worked}."
            ));
        }
    }
    let products = [
        (subject.vertical)(&a, &b)?.columns,
        (subject.cross_product_sums)(&a, &b)?,
    ];
    let is_right = products.iter().all(|x| x.value() == Some(example.product));
    Ok((is_right, slips))
}

fn work(
    subject: &Subject,
    stage: Stage,
    a: &Numeral,
    b: &Numeral,
) -> Result<(&'static str, Numeral)> {
    let vertical = (subject.vertical)(a, b)?;
    Ok(match stage {
        Stage::CrossProductSums => ("columns", (subject.cross_product_sums)(a, b)?),
        Stage::PlumBlossomColumns => ("columns", mental::plum_blossom(a, b)?.columns),
        Stage::VerticalProducts => ("vertical product", vertical.vertical_products),
        Stage::PlumBlossomVerticalProduct => (
            "vertical product",
            mental::plum_blossom_vertical(a, b)?.columns,
        ),
        Stage::RunningSum => ("running sum", vertical.running_sum),
        Stage::Tare => ("tare", vertical.tare),
        Stage::Rest(rule) => {
            let product = (subject.digit_product)(rule, a.digits()[0], b.digits()[0], a.radix())?;
            ("digit product", Numeral::new(a.radix(), [product.rest])?)
        }
    })
}
