//! The paper's two lemmas and its theorem, on digits of any radix.
//!
//! ```text
//! Lemma 1    column c of a b = sum over i + j = c of a_i b_j
//! Lemma 2    that sum        = sum over i + j = c of C_i - sum over i + j = c, i < j of K_ij
//! Theorem    a b             = C x (1, ..., 1) - K
//! ```
//!
//! Here `C_i = a_i b_i` and `K_ij = (a_i - a_j)(b_i - b_j)`. Nothing is carried; the limits of a
//! [`Numeral`] keep every sum within an `i128`.

use mulbench_core::Error;

use crate::numeral::Numeral;

/// The pairs of digits in each column of a long multiplication, most significant column first.
pub fn column_pairs(a: &Numeral, b: &Numeral) -> Result<Vec<Vec<(i128, i128)>>, Error> {
    Numeral::check_operands(a, b)?;
    let mut columns = vec![Vec::new(); a.digits().len() + b.digits().len() - 1];
    for (i, &x) in a.digits().iter().enumerate() {
        for (j, &y) in b.digits().iter().enumerate() {
            columns[i + j].push((x, y));
        }
    }
    Ok(columns)
}

/// Lemma 1, the basic formula: the product of any two lengths, as one cross-product sum a column.
pub fn cross_product_sums(a: &Numeral, b: &Numeral) -> Result<Numeral, Error> {
    let sum = |pairs: Vec<(i128, i128)>| pairs.into_iter().map(|(x, y)| x * y).sum();
    Ok(a.with_digits(column_pairs(a, b)?.into_iter().map(sum)))
}

/// `K_ij = (a_i - a_j)(b_i - b_j)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DifferenceProduct {
    /// The first position, from 0 at the most significant digit.
    pub i: usize,
    /// The second position, after `i`.
    pub j: usize,
    /// The product.
    pub value: i128,
}

/// Every stage of a product by the vertical formula, before any carrying.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Vertical {
    /// The operands, the shorter padded with zeros to `n` digits.
    pub operands: [Numeral; 2],
    /// `C`: the `n` products `a_i b_i`.
    pub vertical_products: Numeral,
    /// `C x (1, ..., 1)`, in `2n - 1` columns.
    pub running_sum: Numeral,
    /// The difference products of each column.
    pub difference_products: Vec<Vec<DifferenceProduct>>,
    /// `K`: each column's symmetric difference, which is the sum of its difference products.
    pub tare: Numeral,
    /// The product: the running sum less the tare. By Lemma 2 these are the cross-product sums.
    pub columns: Numeral,
}

/// The theorem: `a b = C x (1, ..., 1) - K`.
pub fn vertical(a: &Numeral, b: &Numeral) -> Result<Vertical, Error> {
    Numeral::check_operands(a, b)?;
    let n = a.digits().len().max(b.digits().len());
    let (a, b) = (a.padded(n), b.padded(n));
    let (x, y) = (a.digits(), b.digits());
    let vertical_products = a.with_digits(x.iter().zip(y).map(|(x, y)| x * y));
    let running_sum = a.with_digits(running_sum(vertical_products.digits()));

    let mut difference_products = vec![Vec::new(); 2 * n - 1];
    for (i, j) in (0..n).flat_map(|i| (i + 1..n).map(move |j| (i, j))) {
        let value = (x[i] - x[j]) * (y[i] - y[j]);
        difference_products[i + j].push(DifferenceProduct { i, j, value });
    }
    let symmetric_difference =
        |column: &Vec<DifferenceProduct>| column.iter().map(|k| k.value).sum();
    let tare = a.with_digits(difference_products.iter().map(symmetric_difference));
    let columns = running_sum.digits().iter().zip(tare.digits());
    Ok(Vertical {
        columns: a.with_digits(columns.map(|(sum, tare)| sum - tare)),
        operands: [a, b],
        vertical_products,
        running_sum,
        difference_products,
        tare,
    })
}

/// Each of the `n` products joins the sum in turn, and then all but the last leave it in turn.
fn running_sum(products: &[i128]) -> impl Iterator<Item = i128> {
    let leaving = products[..products.len() - 1]
        .iter()
        .map(|product| -product);
    products
        .iter()
        .copied()
        .chain(leaving)
        .scan(0, |sum, change| {
            *sum += change;
            Some(*sum)
        })
}

/// The paper's Algorithm 1, mended: `a b = (C, -C) - K`, on bits.
///
/// Each tare stops before the middle of its column, and all `2n - 3` tares are subtracted. The
/// radix must be 2, the only one in which `(1, ..., 1)` is `(1, 0, ..., 0, -1)`.
pub fn algorithm_1(a: &Numeral, b: &Numeral) -> Result<Numeral, Error> {
    Numeral::check_operands(a, b)?;
    if a.radix() != 2 {
        let fault = format!("Algorithm 1 holds only in base 2, not {}", a.radix());
        return Err(Error::Invalid(fault));
    }
    let n = a.digits().len().max(b.digits().len());
    // The algorithm numbers its bits from the least significant.
    let [x, y] = [a, b].map(|x| Vec::from_iter(x.padded(n).digits().iter().rev().copied()));
    let mut z = vec![0; 2 * n];
    for i in 0..(2 * n).saturating_sub(3) {
        let positions = if i < n - 1 {
            0..=i / 2
        } else {
            i.div_ceil(2) + 1..=n - 1
        };
        let difference_product = |j: usize| (x[j] - x[i + 1 - j]) * (y[j] - y[i + 1 - j]);
        z[i + 1] -= positions.map(difference_product).sum::<i128>();
    }
    for i in 0..n {
        let vertical = x[i] * y[i];
        z[n + i] += vertical;
        z[i] -= vertical;
    }
    Ok(a.with_digits(z.into_iter().rev()))
}
