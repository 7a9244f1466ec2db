//! Whether an integer product is right: exactly if it is small, and modulo three primes if not.

use std::array;

use crate::Error;
use crate::check::field::{Field, is_prime};
use crate::check::natural::{first_difference, limb_at};
use crate::check::reference;
use crate::random::Random;

/// Products of up to this many limb products are compared exactly.
const EXACT_WORK: usize = 1 << 12;

#[derive(Clone, Debug)]
pub(crate) struct Check {
    fields: [Field; 3],
}

impl Check {
    /// Draws three 63-bit primes.
    pub(crate) fn new(seed: u64) -> Self {
        let mut random = Random::new(seed);
        let mut prime = || loop {
            let candidate = random.bits(63)[0] | 1;
            if is_prime(candidate) {
                break Field::new(candidate);
            }
        };
        Self {
            fields: array::from_fn(|_| prime()),
        }
    }

    pub(crate) fn judge(&self, a: &[u64], b: &[u64], result: &[u64]) -> Result<(), Error> {
        if a.len().saturating_mul(b.len()) <= EXACT_WORK {
            return same_limbs(result, &reference::product(a, b));
        }
        let [a, b, result] = [a, b, result].map(|x| self.residues(x));
        for (i, field) in self.fields.iter().enumerate() {
            if field.mul(a[i], b[i]) != result[i] {
                let prime = field.p;
                return Err(Error::Wrong(format!("the product is wrong modulo {prime}")));
            }
        }
        Ok(())
    }

    /// The Montgomery form of `x` modulo each prime.
    fn residues(&self, x: &[u64]) -> [u64; 3] {
        x.iter().rev().fold([0; 3], |residues, &limb| {
            array::from_fn(|i| {
                let field = self.fields[i];
                field.add(field.enter(residues[i]), field.enter(limb))
            })
        })
    }
}

fn same_limbs(result: &[u64], expected: &[u64]) -> Result<(), Error> {
    match first_difference(result, expected) {
        None => Ok(()),
        Some(i) => Err(Error::Wrong(format!(
            "limb {i} of the product is {:#x}, not {:#x}",
            limb_at(result, i),
            limb_at(expected, i)
        ))),
    }
}
