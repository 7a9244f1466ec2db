//! Judges sums of ring products, row by row.
//!
//! The exact reference takes many times as long as a contestant. So a long row modulo a large prime
//! is first compared at seeded points `z`, which takes linear time. If `w_l` is the value at `z` of
//! `a X^l mod (X^n + 1)`, then `w_(l+1) = z w_l - a_(n-1-l) (z^n + 1)`, and the product with a key
//! has the value `sum of key_l w_l`. A wrong row agrees at fewer than `n` of the `q` points.

use std::array;

use crate::check::field::{Field, is_prime};
use crate::check::reference;
use crate::operation::ring_mul::{judge_length, judge_row};
use crate::random::Random;
use crate::{Dot, Error, Pair};

const POINTS: usize = 4;
/// With `q / n` at least this, a wrong row passes every point with a probability under 2^-64.
const LEAST_ODDS: u64 = 1 << (64 / POINTS);
/// Rows with fewer residues in all their keys go straight to the reference.
const LEAST_KEY_RESIDUES: usize = 1 << 12;

/// The largest error of a coefficient, if none is past `2^bound`.
pub(crate) fn judge(
    dot: &Dot,
    seed: u64,
    pair: &Pair,
    result: &[u64],
    bound: Option<u32>,
) -> Result<u64, Error> {
    let (n, len) = (dot.ring().degree(), dot.polynomial_len());
    if pair.a.len() != dot.terms() * len {
        return Err(Error::Invalid(format!(
            "the terms need {} residues",
            dot.terms() * len
        )));
    }
    judge_length(result, dot.outputs() * len)?;
    let (mut random, mut largest) = (Random::new(seed), 0);
    for (index, q) in dot.ring().moduli().iter().enumerate() {
        let row = DotRow {
            dot,
            start: index * n,
            terms: &pair.a,
            result,
        };
        let is_long = n * dot.terms() * dot.outputs() >= LEAST_KEY_RESIDUES;
        let prime = u64::try_from(q.get()).ok();
        let prime = prime.filter(|&q| is_long && q / n as u64 >= LEAST_ODDS && is_prime(q));
        if bound.is_none() && prime.is_some_and(|q| row.agrees_at_points(q, &mut random)) {
            continue;
        }
        for (output, found) in row.of_each(result).enumerate() {
            let error = judge_row(found, &row.exact(output, q.get()), q.get(), bound);
            if let Err(Error::Wrong(fault)) = error {
                return Err(Error::Wrong(format!("in output {output}, {fault}")));
            }
            largest = largest.max(error?);
        }
    }
    Ok(largest)
}

/// The residues of every polynomial modulo one of the moduli.
struct DotRow<'a> {
    dot: &'a Dot,
    start: usize,
    terms: &'a [u64],
    result: &'a [u64],
}

impl<'a> DotRow<'a> {
    fn of(&self, polynomial: &'a [u64]) -> &'a [u64] {
        &polynomial[self.start..][..self.dot.ring().degree()]
    }

    fn of_each(&self, polynomials: &'a [u64]) -> impl Iterator<Item = &'a [u64]> {
        let each = polynomials.chunks(self.dot.polynomial_len());
        each.map(|polynomial| self.of(polynomial))
    }

    fn exact(&self, output: usize, q: u128) -> Vec<u64> {
        let mut sums = vec![0; self.dot.ring().degree()];
        for (term, a) in self.of_each(self.terms).enumerate() {
            let product = reference::ring_product(a, self.of(self.dot.key(term, output)), q);
            for (sum, x) in sums.iter_mut().zip(product) {
                *sum = ((u128::from(*sum) + u128::from(x)) % q) as u64;
            }
        }
        sums
    }

    fn agrees_at_points(&self, q: u64, random: &mut Random) -> bool {
        let (field, n) = (Field::new(q), self.dot.ring().degree());
        // The points and the weights `w` are in Montgomery form, so products by them are plain.
        let z: [u64; POINTS] = array::from_fn(|_| random.up_to(q - 1));
        let wrap = z.map(|z| field.enter(field.add(field.pow(z, n as u64), field.enter(1))));
        let value = |row: &[u64]| {
            let step =
                |sum: [u64; POINTS], &x| array::from_fn(|i| field.add(field.mul(sum[i], z[i]), x));
            row.iter().rev().fold([0; POINTS], step)
        };
        let mut sums = vec![[0; POINTS]; self.dot.outputs()];
        for (term, a) in self.of_each(self.terms).enumerate() {
            let keys: Vec<_> = (0..sums.len())
                .map(|k| self.of(self.dot.key(term, k)))
                .collect();
            let mut w = value(a).map(|x| field.enter(x));
            for (l, &top) in a.iter().rev().enumerate() {
                for (sum, key) in sums.iter_mut().zip(&keys) {
                    *sum = array::from_fn(|i| field.add(sum[i], field.mul(key[l], w[i])));
                }
                w = array::from_fn(|i| field.sub(field.mul(w[i], z[i]), field.mul(top, wrap[i])));
            }
        }
        let mut outputs = self.of_each(self.result).zip(sums);
        outputs.all(|(row, sum)| row.iter().all(|&x| x < q) && value(row) == sum)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Ring, WordModulus};

    #[test]
    fn the_points_pass_the_exact_sums_and_no_other() {
        let (q, n, mut random) = (u64::MAX - 58, 16, Random::new(1));
        let mut polynomials = |count| (0..count * n).map(|_| random.up_to(q - 1)).collect();
        let ring = Ring::new(n, vec![WordModulus::new(q.into()).unwrap()]).unwrap();
        let dot = Dot::new(ring, 3, 2, polynomials(6)).unwrap();
        let terms: Vec<_> = polynomials(3);
        let row = DotRow {
            dot: &dot,
            start: 0,
            terms: &terms,
            result: &[],
        };
        let exact = [0, 1].map(|output| row.exact(output, q.into())).concat();
        let agrees =
            |result: &[u64]| DotRow { result, ..row }.agrees_at_points(q, &mut Random::new(2));
        assert!(agrees(&exact));
        for place in 0..exact.len() {
            let mut wrong = exact.clone();
            wrong[place] ^= 1;
            assert!(!agrees(&wrong), "{place}");
        }
    }
}
