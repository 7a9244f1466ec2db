//! The long products that reading and printing need, from `fast`.

use mulbench_core::{Info, Multiplier, limb};

use crate::fingerprint::{Fingerprint, Miscalculation};

/// Unchecked, so whoever uses it checks the final result.
pub(crate) struct Products;

impl Multiplier for Products {
    fn info(&self) -> Info {
        Info::new("fast", "the products of reading and printing numbers")
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _: &mut [u64]) {
        mulbench_fast::mul_into(out, a, b).expect("the trait fixes the output's length");
    }
}

/// `a * b`, checked and without leading zero limbs.
pub(crate) fn product(a: &[u64], b: &[u64]) -> Result<Vec<u64>, Miscalculation> {
    let mut product = Products.product(a, b);
    product.truncate(limb::trimmed(&product).len());
    let expected = Fingerprint::of_limbs(a).mul_add(b, &[]);
    expected.confirm(&product, "a product in a formula")?;
    Ok(product)
}

/// `base^exponent`, likewise.
pub(crate) fn power(base: &[u64], exponent: u64) -> Result<Vec<u64>, Miscalculation> {
    if base == [2] {
        let mut power = vec![0; (exponent / 64) as usize + 1];
        power[(exponent / 64) as usize] = 1 << (exponent % 64);
        return Ok(power);
    }
    let mut bits = (0..u64::BITS - exponent.leading_zeros()).rev();
    bits.try_fold(vec![1], |power, bit| {
        let square = product(&power, &power)?;
        match exponent >> bit & 1 {
            0 => Ok(square),
            _ => product(&square, base),
        }
    })
}
