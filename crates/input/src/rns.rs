//! Takes coefficients to their residues modulo each word modulus, and back.

use anyhow::{Result, ensure};
use mulbench_core::{WordModulus, limb};

use crate::fingerprint::{Miscalculation, remainder};
use crate::modulus::parse_word_moduli;
use crate::number::Integer;

/// One word modulus, or distinct primes.
pub struct Moduli {
    words: Vec<WordModulus>,
    /// The product of the first `i` moduli, for `i` from 0 to all of them.
    products: Vec<Vec<u64>>,
    /// The inverse of `products[i]` modulo `words[i]`.
    inverses: Vec<u128>,
}

impl Moduli {
    pub fn parse(text: &str) -> Result<Self> {
        let words = parse_word_moduli(text)?;
        for (i, q) in words.iter().enumerate().filter(|_| words.len() > 1) {
            ensure!(q.is_prime(), "{q} is in a list of moduli, but is not prime");
            ensure!(
                !words[..i].contains(q),
                "{q} is in the list of moduli twice"
            );
        }

        let mut product = vec![0; words.len() + 1];
        product[0] = 1;
        let (mut products, mut inverses) = (vec![product.clone()], Vec::new());
        for q in &words {
            inverses.push(inverse(remainder(&product, q.get()), q.get()));
            limb::add_mul_limb(&mut product, &products[products.len() - 1], q.max_residue());
            products.push(product.clone());
        }
        Ok(Self {
            words,
            products,
            inverses,
        })
    }

    pub fn words(&self) -> &[WordModulus] {
        &self.words
    }

    pub(crate) fn product(&self) -> &[u64] {
        &self.products[self.words.len()]
    }

    pub(crate) fn residues(&self, x: &Integer) -> impl Iterator<Item = u64> {
        self.words.iter().map(|q| {
            let (q, rest) = (q.get(), remainder(x.magnitude(), q.get()));
            (if x.is_negative() && rest > 0 {
                q - rest
            } else {
                rest
            }) as u64
        })
    }

    /// The coefficients whose residues are `rows`, by Garner's method. Each is checked.
    pub fn combine(&self, rows: &[u64]) -> impl Iterator<Item = Result<Integer, Miscalculation>> {
        let n = rows.len() / self.words.len();
        (0..n).map(move |column| {
            let residues = rows[column..].iter().copied().step_by(n);
            let mut x = vec![0; self.words.len() + 1];
            for (i, residue) in residues.clone().enumerate() {
                let q = self.words[i].get();
                let missing = (u128::from(residue) + q - remainder(&x, q)) % q;
                let digit = (missing * self.inverses[i] % q) as u64;
                limb::add_mul_limb(&mut x, &self.products[i], digit);
            }
            let is_reduced = limb::compare(&x, self.product()).is_lt();
            let x = Integer::new(false, x);
            match is_reduced && self.residues(&x).eq(residues) {
                true => Ok(x),
                false => Err(Miscalculation("joining the residues of a coefficient")),
            }
        })
    }
}

/// `x^(q - 2)`: the inverse of `x` if `q` is prime or `x` is 1.
fn inverse(x: u128, q: u128) -> u128 {
    (0..64).rev().fold(1, |power, bit| {
        let factor = if (q - 2) >> bit & 1 == 1 { x } else { 1 };
        power * power % q * factor % q
    })
}
