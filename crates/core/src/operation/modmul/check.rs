//! A modular product `r` is right if `r < m`, and `ab - r = qm` for the `q` of an exact division.

use std::iter::zip;

use super::quotient::ExactDivisor;
use crate::check::natural::checked_difference;
use crate::check::reference;
use crate::operation::mul;
use crate::{Batch, Error, Pair};

#[derive(Clone, Debug)]
pub(crate) struct Check<'a> {
    modulus: &'a [u64],
    divisor: ExactDivisor,
    products: mul::Check,
}

impl<'a> Check<'a> {
    pub(crate) fn new(modulus: &'a [u64], seed: u64) -> Self {
        Self {
            modulus,
            divisor: ExactDivisor::new(modulus),
            products: mul::Check::new(seed),
        }
    }

    pub(crate) fn judge(&self, Pair { a, b }: &Pair, result: &[u64]) -> Result<(), Error> {
        if checked_difference(result, self.modulus).is_some() {
            return Err(Error::Wrong("the result is not below the modulus".into()));
        }
        let is_multiple = |x: &Vec<u64>| {
            let quotient = self.divisor.quotient(x);
            self.products.judge(&quotient, self.modulus, x).is_ok()
        };
        let multiple = checked_difference(&reference::product(a, b), result).filter(is_multiple);
        let wrong = || Error::Wrong("the result is not congruent to the product".into());
        multiple.map(drop).ok_or_else(wrong)
    }
}

/// Calls `judge` with the number, the pair and the result of each operation of a batch.
pub(crate) fn judge_each(
    batch: &Batch,
    pair: &Pair,
    result: &[u64],
    judge: impl Fn(usize, &Pair, &[u64]) -> Result<(), Error>,
) -> Result<(), Error> {
    if batch.count() == 1 {
        return judge(0, pair, result);
    }
    let (found, len) = (result.len(), batch.count() * batch.limbs());
    if found != len {
        return Err(Error::Wrong(format!(
            "the batch's results have {found} limbs, not {len}"
        )));
    }
    let operations = zip(batch.split(pair), result.chunks(batch.limbs()));
    for (index, (pair, result)) in operations.enumerate() {
        let place = |fault| Error::Wrong(format!("in operation {index} of the batch, {fault}"));
        judge(index, &pair, result).map_err(place)?;
    }
    Ok(())
}
