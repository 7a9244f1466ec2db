//! What a plan is told about its operands.

use mulbench_base::{PlanError, Ring, check_digit_bits};

/// What a [`PolynomialPlan`](crate::PolynomialPlan) must hold. The default is one product of any
/// two polynomials, with every coefficient checked.
///
/// A modulus without a transform of its own takes from one to four primes, by the size of the exact
/// sums. So the fewer the terms and the narrower the digits, the faster the plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PolynomialOptions {
    pub(super) terms: usize,
    pub(super) digit_bits: Option<u32>,
    pub(super) checks_coefficients: bool,
}

impl Default for PolynomialOptions {
    fn default() -> Self {
        Self::new()
    }
}

impl PolynomialOptions {
    /// The most terms that a plan can hold in a sum.
    pub const MAX_TERMS: usize = mulbench_base::MAX_TERMS;

    /// The default.
    pub const fn new() -> Self {
        Self {
            terms: 1,
            digit_bits: None,
            checks_coefficients: true,
        }
    }

    /// Holds sums of up to `terms` products, from 1 to [`MAX_TERMS`](Self::MAX_TERMS).
    #[must_use]
    pub const fn with_terms(mut self, terms: usize) -> Self {
        self.terms = terms;
        self
    }

    /// One factor of every product has signed digits as its coefficients, from `-2^(bits - 1)` to
    /// `2^(bits - 1) - 1`. A digit `-d` is given as `q - d`. `2^bits` is from 2 to each modulus.
    #[must_use]
    pub const fn with_digit_bits(mut self, bits: u32) -> Self {
        self.digit_bits = Some(bits);
        self
    }

    /// Trusts that coefficients are reduced and that digits are in range, which saves a pass over
    /// each operand. Everything else is still checked.
    ///
    /// A coefficient out of range then gives a meaningless result, or a panic in a build with
    /// overflow checks.
    #[must_use]
    pub const fn without_coefficient_checks(mut self) -> Self {
        self.checks_coefficients = false;
        self
    }

    pub(super) fn check(self, ring: &Ring) -> Result<(), PlanError> {
        if !(1..=Self::MAX_TERMS).contains(&self.terms) {
            return Err(PlanError::Terms(self.terms));
        }
        let moduli = ring.moduli().iter().map(|q| q.get());
        (self.digit_bits).map_or(Ok(()), |bits| check_digit_bits(bits.into(), moduli))
    }
}
