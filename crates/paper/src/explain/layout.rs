//! The steps of each method as text. Columns are numbered from the left, as in the paper.

use vertical_mul::Numeral;
use vertical_mul::formula::{DifferenceProduct, Vertical};
use vertical_mul::mental::{DigitProduct, Mental, Rule};

use mulbench_report::display::Table;

pub(super) const SCISSOR: &str =
    "Scissor products: carry one less than the smaller digit, and keep the rest";
pub(super) const PLUM_BLOSSOM: &str =
    "Plum-blossom products: keep a rest of at most a third of the base (-6 to 3 in decimal)";

pub(super) fn vertical(working: &Vertical) -> String {
    let [a, b] = working.operands.each_ref().map(Numeral::digits);
    let c = working.vertical_products.digits();
    let mut products = Table::titled("Vertical products", &["i", "a_i x b_i", "C_i"]);
    for i in 0..c.len() {
        products.row(&[&(i + 1), &times(a[i], b[i]), &c[i]]);
    }

    let mut running = Table::titled("Running sum, C x (1, ..., 1)", &["column", "change", "sum"]);
    for (column, total) in working.running_sum.digits().iter().enumerate() {
        let (sign, i) = column
            .checked_sub(c.len())
            .map_or(('+', column), |i| ('-', i));
        running.row(&[&(column + 1), &format!("{sign} C_{}", i + 1), total]);
    }

    let factors = |k: &DifferenceProduct| {
        let difference = |x: &[i128]| format!("({} - {})", x[k.i], bracketed(x[k.j]));
        difference(a) + &difference(b)
    };
    let mut tare = Table::titled(
        "Tare: the difference products (a_i - a_j)(b_i - b_j) of each column",
        &["column", "i, j", "difference product", "value", "tare"],
    );
    let columns = working
        .difference_products
        .iter()
        .zip(working.tare.digits());
    for (column, (products, total)) in (1..).zip(columns) {
        if products.is_empty() {
            tare.row(&[&column, &"", &"", &"", total]);
        }
        for (row, k) in products.iter().enumerate() {
            let column = only_if(row == 0, column);
            let total = only_if(row + 1 == products.len(), *total);
            let places = format!("{}, {}", k.i + 1, k.j + 1);
            tare.row(&[&column, &places, &factors(k), &k.value, &total]);
        }
    }
    format!(
        "{products}\n{running}\n{tare}\nSubtract the tare\n    {}\n  - {}\n  = {}\n",
        working.running_sum, working.tare, working.columns,
    )
}

pub(super) fn cross(pairs: &[Vec<(i128, i128)>], sums: &Numeral) -> String {
    let mut table = Table::titled("Cross-product sums", &["column", "products", "sum"]);
    for (column, (pairs, total)) in (1..).zip(pairs.iter().zip(sums.digits())) {
        let terms: Vec<_> = pairs.iter().map(|&(x, y)| times(x, y)).collect();
        table.row(&[&column, &terms.join(" + "), total]);
    }
    table.to_string()
}

pub(super) fn mental(working: &Mental, rule: &str) -> String {
    let totals = working.columns.digits();
    // A carry out of the first products has a column of its own in front.
    let in_front = totals.len() - working.products.len();
    let mut products = Table::titled(rule, &["column", "product", "carry", "rest", ""]);
    for (column, entries) in (1 + in_front as i128..).zip(&working.products) {
        for (row, product) in entries.iter().enumerate() {
            let note = match product.rule {
                Rule::Whole => "kept whole",
                Rule::Ordinary => "the last digit as it is",
                _ => "",
            };
            let (column, (x, y)) = (only_if(row == 0, column), product.factors);
            products.row(&[&column, &times(x, y), &product.carry, &product.rest, &note]);
        }
    }

    let mut sums = Table::titled(
        "Add each column's rests and the carries from its right",
        &["column", "rests", "carries", "sum"],
    );
    let terms = |column: usize, part: fn(&DigitProduct) -> i128| {
        let entries = column
            .checked_sub(in_front)
            .and_then(|i| working.products.get(i));
        let terms = entries.into_iter().flatten().map(|p| bracketed(part(p)));
        terms.collect::<Vec<_>>().join(" + ")
    };
    for (i, total) in totals.iter().enumerate() {
        let (rests, carries) = (terms(i, |p| p.rest), terms(i + 1, |p| p.carry));
        sums.row(&[&(i + 1), &rests, &carries, total]);
    }
    format!("{products}\n{sums}")
}

/// The last step of every method.
pub(super) fn carrying(columns: &Numeral) -> String {
    let mut table = Table::titled(
        "Carry, from the right",
        &["column", "sum", "with its carry", "write", "carry"],
    );
    let (radix, mut carry) = (i128::from(columns.radix()), 0);
    for (column, sum) in columns.digits().iter().enumerate().rev() {
        let total = sum + carry;
        carry = total.div_euclid(radix);
        table.row(&[&(column + 1), sum, &total, &total.rem_euclid(radix), &carry]);
    }
    let lead = if carry == 0 {
        "The"
    } else {
        "With the last carry in front, the"
    };
    format!("{table}  {lead} digits are {}.\n", columns.carried())
}

fn times(x: i128, y: i128) -> String {
    format!("{} x {}", bracketed(x), bracketed(y))
}

fn bracketed(x: i128) -> String {
    if x < 0 {
        format!("({x})")
    } else {
        x.to_string()
    }
}

fn only_if(is_shown: bool, value: i128) -> String {
    if is_shown {
        value.to_string()
    } else {
        String::new()
    }
}
