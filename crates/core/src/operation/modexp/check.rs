//! Compares a modular power with the exact reference.

use crate::check::natural::first_difference;
use crate::check::reference;
use crate::operation::modmul::judge_each;
use crate::{Batch, Error, Pair};

pub(crate) fn judge(batch: &Batch, pair: &Pair, result: &[u64]) -> Result<(), Error> {
    let moduli: Vec<_> = batch.moduli().collect();
    judge_each(batch, pair, result, |index, Pair { a, b }, result| {
        let exact = reference::power(a, b, moduli[index]);
        match first_difference(result, &exact) {
            Some(i) => Err(Error::Wrong(format!("limb {i} of the power is wrong"))),
            None => Ok(()),
        }
    })
}
