//! How large the difference products and the tare are, beside the sum products
//! `(a_i + a_j)(b_i + b_j)` that additive Karatsuba has in their place.
//!
//! Both claims meet one standard. "Much smaller" means a quarter or less. A claim holds if that is
//! so both on average and in the worst case, which sets the width of a register. It holds with a
//! correction if that is so only on average.

use anyhow::Result;
use mulbench_core::random::Random;
use mulbench_report::display::Table;
use vertical_mul::Numeral;

use super::check::{Check, Evidence};
use super::subject::Subject;

pub(super) const CHECKS: &[Check] = &[
    Check {
        id: "smaller-values",
        claim: "Subtracting digits, where Karatsuba adds them, makes the numbers involved much \
                smaller.",
        run: smaller_values,
    },
    Check {
        id: "cancellation",
        claim: "Their algebraic sum is much smaller too, since positive and negative terms tend to \
                cancel.",
        run: cancellation,
    },
];

/// The widest digit whose difference fits a signed 18-bit DSP port.
const DIGIT_BITS: u32 = 17;
const RADIX: u64 = 1 << DIGIT_BITS;
const MUCH_SMALLER: f64 = 0.25;

/// The middle column of one product.
struct Column {
    tare: i128,
    /// The difference products without their signs, so with no cancellation.
    magnitudes: i128,
    sum_products: i128,
}

type Quantity = fn(&Column) -> i128;

fn middle_column(subject: &Subject, a: &Numeral, b: &Numeral) -> Result<Column> {
    let (working, x, y) = ((subject.vertical)(a, b)?, a.digits(), b.digits());
    let products = working.difference_products[x.len() - 1].iter();
    Ok(Column {
        tare: working.tare.digits()[x.len() - 1],
        magnitudes: products.clone().map(|k| k.value.abs()).sum(),
        sum_products: products
            .map(|k| (x[k.i] + x[k.j]) * (y[k.i] + y[k.j]))
            .sum(),
    })
}

fn random_columns(subject: &Subject, radix: u64, len: usize, count: usize) -> Result<Vec<Column>> {
    let mut random = Random::new(subject.seed);
    let mut operand = || Numeral::new(radix, (0..len).map(|_| random.up_to(radix - 1).into()));
    let column = |_| middle_column(subject, &operand()?, &operand()?);
    (0..count).map(column).collect()
}

/// The columns at the ends of the range: the largest tare, the least, and the largest sum products.
fn extreme_columns(subject: &Subject, len: usize) -> Result<Vec<Column>> {
    let max = i128::from(RADIX - 1);
    let halves = |high, low| Numeral::new(RADIX, (0..len).map(|i| [high, low][2 * i / len]));
    let (falling, rising, full) = (halves(max, 0)?, halves(0, max)?, halves(max, max)?);
    let pairs = [(&falling, &falling), (&falling, &rising), (&full, &full)];
    let columns = pairs.into_iter().map(|(a, b)| middle_column(subject, a, b));
    columns.collect()
}

fn tare(column: &Column) -> i128 {
    column.tare
}

fn sum_products(column: &Column) -> i128 {
    column.sum_products
}

fn mean_magnitude(columns: &[Column], value: Quantity) -> f64 {
    let total: f64 = columns.iter().map(|c| value(c).abs() as f64).sum();
    total / columns.len() as f64
}

/// The bits of a register that holds every value, with a sign bit if any is negative.
fn width(columns: &[Column], value: Quantity) -> u32 {
    let bits = |column| i128::BITS - value(column).abs().leading_zeros();
    let is_signed = columns.iter().any(|column| value(column) < 0);
    columns.iter().map(bits).max().unwrap_or(0) + u32::from(is_signed)
}

/// `shares` are ratios of mean magnitudes. The widths are those of the two worst cases.
fn judged(shares: [f64; 2], (own_bits, other_bits): (u32, u32), measured: String) -> Evidence {
    let on_average = shares.iter().all(|&share| share <= MUCH_SMALLER);
    let at_worst = (f64::from(own_bits) - f64::from(other_bits)).exp2() <= MUCH_SMALLER;
    Evidence::new(on_average && at_worst, on_average, measured)
}

fn smaller_values(subject: &Subject) -> Result<Evidence> {
    const SAMPLES: usize = 50_000;
    let share =
        |columns: &[Column]| mean_magnitude(columns, tare) / mean_magnitude(columns, sum_products);
    let columns = random_columns(subject, RADIX, 2, SAMPLES)?;
    let (wide, decimal) = (
        share(&columns),
        share(&random_columns(subject, 10, 2, SAMPLES)?),
    );
    let extremes = extreme_columns(subject, 2)?;
    let (difference_bits, sum_bits) = (width(&extremes, tare), width(&extremes, sum_products));
    let typical_saving = -wide.log2();
    let measured = format!(
        "On {SAMPLES} random pairs of {DIGIT_BITS}-bit digits, the mean magnitude of a difference \
         product is 1/{:.2} of the mean sum product (1/{:.2} on decimal digits), or \
         {typical_saving:.1} bits less. A register must hold the worst case, though: \
         {difference_bits} bits with the sign, against {sum_bits}.",
        wide.recip(),
        decimal.recip(),
    );
    let evidence = judged([wide, decimal], (difference_bits, sum_bits), measured);
    Ok(evidence.with(distribution(&columns)))
}

fn distribution(columns: &[Column]) -> Table {
    let mut table = Table::titled(
        "Magnitudes, as multiples of the base squared",
        &["product", "mean", "10%", "median", "90%", "99%", "largest"],
    );
    let kinds: [(_, Quantity); 2] = [("difference", tare), ("sum", sum_products)];
    for (name, value) in kinds {
        let mut sorted: Vec<_> = columns.iter().map(|c| value(c).abs()).collect();
        sorted.sort_unstable();
        let scaled = |x: f64| format!("{:.3}", x / (RADIX * RADIX) as f64);
        let at = |percent: usize| scaled(sorted[(sorted.len() - 1) * percent / 100] as f64);
        let mean = scaled(mean_magnitude(columns, value));
        table.row(&[&name, &mean, &at(10), &at(50), &at(90), &at(99), &at(100)]);
    }
    table
}

fn cancellation(subject: &Subject) -> Result<Evidence> {
    const SAMPLES: usize = 1000;
    let mut table = Table::titled(
        format!(
            "Middle columns of {SAMPLES} products of n {DIGIT_BITS}-bit digits \
             (bits: tare / sum products)"
        ),
        &[
            "n",
            "tare / its terms' magnitudes",
            "tare / sum products",
            "bits seen",
            "bits at worst",
        ],
    );
    let mut add_row = |n: usize| -> Result<_> {
        let columns = random_columns(subject, RADIX, n, SAMPLES)?;
        let share = |whole| mean_magnitude(&columns, tare) / mean_magnitude(&columns, whole);
        let (of_terms, of_sums) = (share(|column| column.magnitudes), share(sum_products));
        let widths = |columns: &[Column]| (width(columns, tare), width(columns, sum_products));
        let (seen, worst) = (widths(&columns), widths(&extreme_columns(subject, n)?));
        let [seen_bits, worst_bits] = [seen, worst].map(|(x, y)| format!("{x} / {y}"));
        table.row(&[
            &n,
            &format!("{of_terms:.3}"),
            &format!("{of_sums:.4}"),
            &seen_bits,
            &worst_bits,
        ]);
        Ok((of_terms, of_sums, worst))
    };
    add_row(4)?;
    add_row(16)?;
    // The longest column gives the terms their best chance to cancel.
    let n = Numeral::MAX_LEN;
    let (of_terms, of_sums, worst) = add_row(n)?;
    let measured = format!(
        "In the middle column of {n} random digits, cancellation leaves {:.0}% of the terms' \
         magnitudes on average, and the tare is 1/{:.0} of the sum products. A register must hold \
         the worst case, though, in which nothing cancels: {} bits with the sign, against {}.",
        100.0 * of_terms,
        of_sums.recip(),
        worst.0,
        worst.1,
    );
    Ok(judged([of_terms, of_sums], worst, measured).with(table))
}
