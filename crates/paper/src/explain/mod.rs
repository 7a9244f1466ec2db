//! One product, worked step by step by one of the paper's methods.

mod layout;
mod operand;

use anyhow::Result;
use serde::Serialize;
use vertical_mul::mental::{self, Mental};
use vertical_mul::{Numeral, formula};

use mulbench_input::Integer;
pub use operand::Notation;

#[derive(Clone, Copy, Debug, clap::ValueEnum, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    /// The theorem: vertical products, their running sum, and the tare
    Vertical,
    /// The basic formula: one cross-product sum for each column
    Cross,
    /// Cross-product sums, with each digit product as a carry and a scissor product
    Scissor,
    /// Cross-product sums, with each digit product as a carry and a plum-blossom product
    PlumBlossom,
}

/// A worked product. Lists start at the most significant digit, and come before any carrying.
#[derive(Serialize)]
pub struct Worked {
    method: Method,
    #[serde(flatten)]
    notation: Notation,
    a: Vec<i128>,
    b: Vec<i128>,
    #[serde(flatten)]
    stages: Stages,
    columns: Vec<i128>,
    product: String,
    /// The same for a reader.
    #[serde(skip)]
    pub text: String,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Stages {
    Vertical {
        vertical_products: Vec<i128>,
        running_sum: Vec<i128>,
        tare: Vec<i128>,
    },
    Cross {},
    Mental {
        rests: Vec<Vec<i128>>,
        carries: Vec<Vec<i128>>,
    },
}

/// Works `a x b`. The sign of an operand is set aside until the end.
pub fn work(a: &str, b: &str, notation: Notation, method: Method) -> Result<Worked> {
    let (a_negative, a) = notation.read(a)?;
    let (b_negative, b) = notation.read(b)?;
    let (stages, steps, columns) = match method {
        Method::Vertical => vertical(&a, &b)?,
        Method::Cross => {
            let sums = formula::cross_product_sums(&a, &b)?;
            let steps = layout::cross(&formula::column_pairs(&a, &b)?, &sums);
            (Stages::Cross {}, steps, sums)
        }
        Method::Scissor => by_mental(mental::scissor(&a, &b)?, layout::SCISSOR),
        Method::PlumBlossom => by_mental(mental::plum_blossom(&a, &b)?, layout::PLUM_BLOSSOM),
    };

    let in_decimal = |negated: bool, numeral: &Numeral| {
        let (negative, limbs) = numeral.to_limbs();
        Integer::new(negative != negated, limbs).to_decimal()
    };
    let question = format!(
        "{} x {}",
        in_decimal(a_negative, &a)?,
        in_decimal(b_negative, &b)?
    );
    let product = in_decimal(a_negative != b_negative, &columns)?;
    let signs = if a_negative || b_negative {
        ", signs aside"
    } else {
        ""
    };
    let text = format!(
        "{question}, in {notation}{signs}\n  a = {a}\n  b = {b}\n\n{steps}\n{}\n\
         {question} = {product}",
        layout::carrying(&columns),
    );
    Ok(Worked {
        method,
        notation,
        a: a.digits().to_vec(),
        b: b.digits().to_vec(),
        stages,
        columns: columns.digits().to_vec(),
        product,
        text,
    })
}

fn vertical(a: &Numeral, b: &Numeral) -> Result<(Stages, String, Numeral)> {
    let working = formula::vertical(a, b)?;
    let stages = Stages::Vertical {
        vertical_products: working.vertical_products.digits().to_vec(),
        running_sum: working.running_sum.digits().to_vec(),
        tare: working.tare.digits().to_vec(),
    };
    Ok((stages, layout::vertical(&working), working.columns))
}

fn by_mental(working: Mental, rule: &str) -> (Stages, String, Numeral) {
    let columns = || working.products.iter();
    let stages = Stages::Mental {
        rests: Vec::from_iter(columns().map(|c| c.iter().map(|p| p.rest).collect())),
        carries: Vec::from_iter(columns().map(|c| c.iter().map(|p| p.carry).collect())),
    };
    (stages, layout::mental(&working, rule), working.columns)
}
