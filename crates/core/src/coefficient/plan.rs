//! Chooses the arithmetic for a ring, and folds the plain product with `X^n = -1`.

use std::marker::PhantomData;

use super::arithmetic::{Coefficients, OneWord, ThreeWords, TwoWords};
use super::recursion::{Method, Parts, Splitting};
use super::remainder::Divisor;
use crate::{Error, RingMultiplier, RingPlan, WordModulus};

/// A [`Method`] as a [`RingMultiplier`] for every modulus.
#[derive(Clone, Copy, Debug)]
pub struct Negacyclic<S> {
    method: PhantomData<S>,
    splitting: Splitting,
}

impl<S: Method> Negacyclic<S> {
    /// The method's base case at every length.
    pub fn flat(method: S) -> Self {
        Self::recursive(method, 2, usize::MAX)
    }

    /// Steps of `blocks` blocks (at least 2), down to `cutoff` coefficients (at least 1).
    pub fn recursive(_method: S, blocks: usize, cutoff: usize) -> Self {
        let (blocks, cutoff) = (blocks.max(2), cutoff.max(1));
        let splitting = Splitting { blocks, cutoff };
        let method = PhantomData;
        Self { method, splitting }
    }

    fn plan_with<C: Coefficients>(self, arithmetic: C, degree: usize) -> Box<dyn RingPlan> {
        let (_, scratch) = self.splitting.depth_and_scratch(degree);
        Box::new(FoldingPlan {
            multiplier: self,
            arithmetic,
            words: vec![0; scratch],
            sums: vec![C::Sum::default(); 2 * degree + scratch],
        })
    }
}

impl<S: Method> RingMultiplier for Negacyclic<S> {
    fn plan(&self, degree: usize, modulus: WordModulus) -> Result<Box<dyn RingPlan>, Error> {
        if modulus.get().is_power_of_two() {
            let mask = modulus.max_residue();
            return Ok(self.plan_with(OneWord::PowerOfTwo { mask }, degree));
        }
        let q = modulus.get();
        let divisor = Divisor::new(q as u64);
        let (depth, _) = self.splitting.depth_and_scratch(degree);
        // Each level and the base case may double an operand.
        let operands_fit = q << (depth + 1) <= 1 << 63;
        Ok(match (q * q).checked_mul(degree as u128) {
            Some(offset) if offset < 1 << 63 => {
                let offset = offset as u64;
                self.plan_with(OneWord::Small { q: divisor, offset }, degree)
            }
            Some(offset) if offset < 1 << 127 && operands_fit => {
                self.plan_with(TwoWords { q: divisor, offset }, degree)
            }
            _ => self.plan_with(
                ThreeWords {
                    q: q as u64,
                    divisor,
                },
                degree,
            ),
        })
    }
}

struct FoldingPlan<S, C: Coefficients> {
    multiplier: Negacyclic<S>,
    arithmetic: C,
    words: Vec<u64>,
    sums: Vec<C::Sum>,
}

impl<S: Method, C: Coefficients> RingPlan for FoldingPlan<S, C> {
    fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (product, sums) = self.sums.split_at_mut(2 * out.len());
        let mut parts = Parts {
            method: self.multiplier.method,
            splitting: self.multiplier.splitting,
            arithmetic: self.arithmetic,
            blocks: 1,
            words: &mut self.words,
            sums,
        };
        parts.mul(product, a, b);
        let (low, high) = product.split_at(out.len());
        for (out, (&low, &high)) in out.iter_mut().zip(low.iter().zip(high)) {
            *out = self.arithmetic.reduce(low - high);
        }
    }
}
