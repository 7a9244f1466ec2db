//! The paper's methods for mental arithmetic. Each writes a product of two digits as a carry and a
//! rest, so that the carry can be told at a glance and the rests in a column tend to cancel.
//!
//! ```text
//! a b = carry * radix + rest
//! scissor:        carry = min(a, b) - 1
//! plum-blossom:   -6 <= rest <= 3, in decimal
//! ```

use mulbench_core::Error;

use crate::formula;
use crate::numeral::Numeral;

/// A product of two digits: `a b = carry * radix + rest`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DigitProduct {
    /// The two digits.
    pub factors: (i128, i128),
    /// What goes to the column on the left.
    pub carry: i128,
    /// What stays in this column: the scissor or plum-blossom product.
    pub rest: i128,
    /// How the product was divided between the two.
    pub rule: Rule,
}

/// A way to divide a product of two digits into a carry and a rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// The carry is one less than the smaller digit.
    Scissor,
    /// The rest is from -6 to 3. The paper defines it in decimal alone; in another radix the rest
    /// likewise goes up to a third of the radix.
    PlumBlossom,
    /// The rest is the ordinary last digit.
    Ordinary,
    /// Nothing is carried.
    Whole,
}

impl Rule {
    /// `a b` in `radix`, divided by this rule. The limits are those of a [`Numeral`].
    pub fn apply(self, a: i128, b: i128, radix: u64) -> Result<DigitProduct, Error> {
        Numeral::new(radix, [a, b])?;
        let radix = i128::from(radix);
        let (smaller, larger) = (a.min(b), a.max(b));
        let (tens, ones) = ((a * b).div_euclid(radix), (a * b).rem_euclid(radix));
        let (carry, rest) = match self {
            // `radix - larger` is the complement: small when the larger digit is near the radix.
            Self::Scissor => (smaller - 1, radix - smaller * (radix - larger)),
            Self::PlumBlossom if ones > radix / 3 => (tens + 1, ones - radix),
            Self::PlumBlossom | Self::Ordinary => (tens, ones),
            Self::Whole => (0, a * b),
        };
        Ok(DigitProduct {
            factors: (a, b),
            carry,
            rest,
            rule: self,
        })
    }
}

/// The paper's rule for the carry of a plum-blossom product of two decimal digits, which needs no
/// multiplication. It is right for the digits 1 to 9, and wrong for 0 times 0 to 4.
pub fn plum_blossom_carry_rule(a: u8, b: u8) -> i128 {
    let (a, b) = (i128::from(a.min(b)), i128::from(a.max(b)));
    match b - a {
        3.. if a == 1 || b == 9 => a,
        5.. => a,
        ..=1 if 3 <= a && b <= 7 => a - 2,
        _ => a - 1,
    }
}

/// A product worked by one of the mental methods.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mental {
    /// The digit products of each column, most significant first.
    pub products: Vec<Vec<DigitProduct>>,
    /// Each column's rests plus the carries of the column to its right. If the first column
    /// carries anything, there is one more column in front.
    pub columns: Numeral,
}

/// `a b` by scissor products. They are defined for positive digits; other products stay whole.
pub fn scissor(a: &Numeral, b: &Numeral) -> Result<Mental, Error> {
    work(a, formula::column_pairs(a, b)?, |_, x, y| {
        if x > 0 && y > 0 {
            Rule::Scissor
        } else {
            Rule::Whole
        }
    })
}

/// `a b` by plum-blossom products. As in the paper's examples, the first column stays whole and the
/// last keeps its ordinary digit.
pub fn plum_blossom(a: &Numeral, b: &Numeral) -> Result<Mental, Error> {
    by_plum_blossom(a, formula::column_pairs(a, b)?)
}

/// The vertical product `C` of the theorem, by plum-blossom products.
pub fn plum_blossom_vertical(a: &Numeral, b: &Numeral) -> Result<Mental, Error> {
    let [a, b] = formula::vertical(a, b)?.operands;
    let pairs = a.digits().iter().zip(b.digits());
    by_plum_blossom(&a, pairs.map(|(&x, &y)| vec![(x, y)]).collect())
}

fn by_plum_blossom(like: &Numeral, pairs: Vec<Vec<(i128, i128)>>) -> Result<Mental, Error> {
    let last = pairs.len() - 1;
    work(like, pairs, |column, _, _| match column {
        _ if last == 0 => Rule::PlumBlossom,
        0 => Rule::Whole,
        _ if column == last => Rule::Ordinary,
        _ => Rule::PlumBlossom,
    })
}

fn work(
    like: &Numeral,
    pairs: Vec<Vec<(i128, i128)>>,
    rule: impl Fn(usize, i128, i128) -> Rule,
) -> Result<Mental, Error> {
    let mut columns = vec![0; pairs.len() + 1];
    let mut products = vec![Vec::new(); pairs.len()];
    for (column, pairs) in pairs.into_iter().enumerate() {
        for (x, y) in pairs {
            let product = rule(column, x, y).apply(x, y, like.radix())?;
            columns[column] += product.carry;
            columns[column + 1] += product.rest;
            products[column].push(product);
        }
    }
    let unused = usize::from(columns[0] == 0);
    let columns = like.with_digits(columns.into_iter().skip(unused));
    Ok(Mental { products, columns })
}
