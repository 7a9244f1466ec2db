//! A plan with its own scratch, for whole products.

use std::fmt;

use mulbench_core::Error;

use super::checks;
use super::options::PolynomialOptions;
use super::plan::PolynomialPlan;
use super::scratch::PolynomialScratch;
use crate::integer::fast::Fast;

/// Tables and buffers for products in `Z_q[X]/(X^n + 1)`.
///
/// It is a [`PolynomialPlan`], which describes the moduli and the layout of a polynomial, with its
/// scratch. Use that for sums of products, for an operand that recurs, or from several threads.
pub struct NegacyclicPlan {
    plan: PolynomialPlan,
    scratch: PolynomialScratch,
}

impl Fast {
    /// Like [`NegacyclicPlan::new`], on this multiplier's back end and threads.
    pub fn negacyclic_plan(&self, degree: usize, moduli: &[u128]) -> Result<NegacyclicPlan, Error> {
        let options = PolynomialOptions::new().without_coefficient_checks();
        Ok(NegacyclicPlan {
            plan: self.polynomial_plan(degree, moduli, options)?,
            scratch: PolynomialScratch::new(),
        })
    }
}

impl NegacyclicPlan {
    /// Plans for `n = degree`, a power of two up to 2^20.
    pub fn new(degree: usize, moduli: &[u128]) -> Result<Self, Error> {
        Fast::new().negacyclic_plan(degree, moduli)
    }

    /// Returns `a * b`. Fails if an operand has the wrong length or a coefficient out of range.
    pub fn mul(&mut self, a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
        let mut out = vec![0; self.plan.polynomial_len()];
        self.mul_into(&mut out, a, b).map(|()| out)
    }

    /// Like [`mul`](Self::mul), writing to `out`.
    pub fn mul_into(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
        checks::product_lengths(out, a, b, self.plan.polynomial_len())?;
        checks::coefficients("first operand", a, self.plan.ring(), None)?;
        checks::coefficients("second operand", b, self.plan.ring(), None)?;
        self.mul_reduced_into(out, a, b)
    }

    /// Like [`mul_into`](Self::mul_into), for operands that are known to be reduced, such as
    /// earlier products. It checks only the lengths, which saves a pass over each operand.
    ///
    /// A coefficient that is not below its modulus gives a meaningless product, or a panic in a
    /// build with overflow checks.
    #[inline]
    pub fn mul_reduced_into(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
        self.plan.product(out, a, b, &mut self.scratch)
    }
}

impl fmt::Debug for NegacyclicPlan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NegacyclicPlan")
            .field("ring", self.plan.ring())
            .finish_non_exhaustive()
    }
}
