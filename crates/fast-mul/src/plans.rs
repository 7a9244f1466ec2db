//! The library's plans for polynomials, with the harness's errors and cap.

use mulbench_core::Error;

use crate::{Fast, PolynomialOptions, PolynomialScratch, Transformed};

/// [`mulbench_arith::PolynomialPlan`].
#[derive(Clone, Debug)]
pub struct PolynomialPlan(mulbench_arith::PolynomialPlan);

impl PolynomialPlan {
    /// The most sums in one call of [`dot`](Self::dot).
    pub const MAX_OUTPUTS: usize = mulbench_arith::PolynomialPlan::MAX_OUTPUTS;

    /// Plans for `n = degree`, a power of two up to 2^20, on [`Fast::new`].
    pub fn new(degree: usize, moduli: &[u128], options: PolynomialOptions) -> Result<Self, Error> {
        Fast::new().polynomial_plan(degree, moduli, options)
    }

    forward! { PolynomialPlan:
        fn polynomial_len() -> usize;
        fn zero() -> Transformed;
        fn forward(out: &mut Transformed, a: &[u64], scratch: &mut PolynomialScratch)
            -> Result<(), Error>, map_err;
        fn forward_digits(out: &mut Transformed, a: &[u64], scratch: &mut PolynomialScratch)
            -> Result<(), Error>, map_err;
        fn inverse(out: &mut [u64], a: &Transformed, scratch: &mut PolynomialScratch)
            -> Result<(), Error>, map_err;
        fn multiply(out: &mut Transformed, a: &Transformed, b: &Transformed)
            -> Result<(), Error>, map_err;
        fn multiply_accumulate(sum: &mut Transformed, a: &Transformed, b: &Transformed)
            -> Result<(), Error>, map_err;
        fn product(out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut PolynomialScratch)
            -> Result<(), Error>, map_err;
        fn dot(out: &mut [u64], a: &[u64], keys: &[Transformed], scratch: &mut PolynomialScratch)
            -> Result<(), Error>, map_err;
    }
}

/// Tables and buffers for products in `Z_q[X]/(X^n + 1)`.
///
/// It is a [`PolynomialPlan`], which describes the moduli and the layout of a polynomial, with its
/// scratch. Use that for sums of products, for an operand that recurs, or from several threads.
#[derive(Debug)]
pub struct NegacyclicPlan {
    checking: PolynomialPlan,
    trusting: PolynomialPlan,
    scratch: PolynomialScratch,
}

impl Fast {
    /// [`mulbench_arith::Engine::polynomial_plan`].
    pub fn polynomial_plan(
        &self,
        degree: usize,
        moduli: &[u128],
        options: PolynomialOptions,
    ) -> Result<PolynomialPlan, Error> {
        Ok(PolynomialPlan(
            self.0.polynomial_plan(degree, moduli, options)?,
        ))
    }

    /// Like [`NegacyclicPlan::new`], on this multiplier's back end and threads.
    pub fn negacyclic_plan(&self, degree: usize, moduli: &[u128]) -> Result<NegacyclicPlan, Error> {
        let checking = self.polynomial_plan(degree, moduli, PolynomialOptions::new())?;
        Ok(NegacyclicPlan {
            trusting: PolynomialPlan(checking.0.without_coefficient_checks()),
            checking,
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
        let mut out = vec![0; self.checking.polynomial_len()];
        self.mul_into(&mut out, a, b).map(|()| out)
    }

    /// Like [`mul`](Self::mul), writing to `out`.
    pub fn mul_into(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
        self.checking.product(out, a, b, &mut self.scratch)
    }

    /// Like [`mul_into`](Self::mul_into), for operands that are known to be reduced, such as
    /// earlier products. It checks only the lengths, which saves a pass over each operand.
    ///
    /// A coefficient that is not below its modulus gives a meaningless product, or a panic in a
    /// build with overflow checks.
    #[inline]
    pub fn mul_reduced_into(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
        self.trusting.product(out, a, b, &mut self.scratch)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_step_of_a_plan_reaches_its_namesake() -> Result<(), Error> {
        let options = PolynomialOptions::new().with_terms(2).with_digit_bits(2);
        let plan = PolynomialPlan::new(4, &[17], options)?;
        let (scratch, mut out) = (&mut PolynomialScratch::new(), [0; 4]);
        let [mut digits, mut key, mut sum] = [(); 3].map(|()| plan.zero());
        // (1 + X^3) 5X = 5X - 5
        let (a, b) = ([1, 0, 0, 1], [0, 5, 0, 0]);
        plan.forward_digits(&mut digits, &a, scratch)?;
        plan.forward(&mut key, &b, scratch)?;
        plan.multiply(&mut sum, &digits, &key)?;
        plan.multiply_accumulate(&mut sum, &digits, &key)?;
        plan.inverse(&mut out, &sum, scratch)?;
        assert_eq!(out, [7, 10, 0, 0]);
        plan.dot(&mut out, &a, &[key], scratch)?;
        assert_eq!(out, [12, 5, 0, 0]);
        let refusal = plan.product(&mut out, &b, &a, scratch);
        assert!(matches!(refusal, Err(Error::Invalid(why)) if why.contains("digit")));
        Ok(())
    }
}
