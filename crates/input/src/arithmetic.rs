//! The long arithmetic that reading and printing need, on the products of `fast`.

use std::sync::Arc;

use mulbench_core::{Info, Multiplier, limb};
use mulbench_modular::Barrett;

use crate::fingerprint::{Fingerprint, Miscalculation};

/// The products of `fast`. They are unchecked, so whoever uses them checks the final result.
pub(crate) struct FastProducts;

impl Multiplier for FastProducts {
    fn info(&self) -> Info {
        Info::new("fast", "the products of reading and printing numbers")
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _: &mut [u64]) {
        mulbench_fast::mul_into(out, a, b).expect("the trait fixes the output's length");
    }
}

/// `a * b`, checked and without leading zero limbs.
pub(crate) fn product(a: &[u64], b: &[u64]) -> Result<Vec<u64>, Miscalculation> {
    let mut product = FastProducts.product(a, b);
    product.truncate(limb::trimmed(&product).len());
    let expected = Fingerprint::of_limbs(a).mul_add(b, &[]);
    expected.confirm(&product, "a product in a formula")?;
    Ok(product)
}

/// `base^exponent`, checked and without leading zero limbs.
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

/// `x mod m`, checked, in as many limbs as `m`, which is above zero and has no leading zero limbs.
pub(crate) fn reduced(x: &[u64], m: &[u64]) -> Result<Vec<u64>, Miscalculation> {
    const STEP: &str = "reducing a number";
    let mut rest = vec![0; m.len()];
    if m == [1] {
        return Ok(rest);
    }
    let mut divisor = Barrett::new(Arc::new(FastProducts), m).map_err(|_| Miscalculation(STEP))?;
    for block in x.chunks(m.len()).rev() {
        let dividend = [block, &rest].concat();
        let (quotient, remainder) = divisor.div_rem(&dividend);
        let expected = Fingerprint::of_limbs(quotient).mul_add(m, remainder);
        expected.confirm(&dividend, STEP)?;
        if limb::compare(remainder, m).is_ge() {
            return Err(Miscalculation(STEP));
        }
        rest.copy_from_slice(remainder);
    }
    Ok(rest)
}
