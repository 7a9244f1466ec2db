//! The plan that users hold for sums of products of polynomials.

use core::fmt;
use std::sync::Arc;

use mulbench_base::{PlanError, Ring, WordModulus};

use super::checks;
use super::options::PolynomialOptions;
use super::row::RingRow;
use super::rows::PlanRows;
use super::scratch::PolynomialScratch;
use super::transformed::{Content, Transformed};
use crate::Engine;
use crate::backend::dispatch;
use crate::error::{Operand, OperandError, check_output};
use crate::memory::Buffer;
use crate::owner::Owner;
use crate::threads::Threads;

/// Tables for exact products in `Z_q[X]/(X^n + 1)`, and for sums of them.
///
/// `q` is any modulus from 2 to 2^64, or several of them (an RNS). A polynomial is one row of `n`
/// residues for each modulus, lowest coefficient first. A prime that is 1 modulo `n` takes one
/// transform if it is below 2^50, and with AVX2 or IFMA if it is below 2^62 or is
/// 2^64 - 2^32 + 1. Any other modulus takes one to four.
///
/// A plan is cheap to clone, and any number of threads may use one at once, each with its own
/// [`PolynomialScratch`]. A call that fails has changed nothing.
///
/// ```
/// use mulbench_arith::{PolynomialOptions, PolynomialPlan, PolynomialScratch};
///
/// let plan = PolynomialPlan::new(4, &[17], PolynomialOptions::new().with_terms(2))?;
/// let scratch = &mut PolynomialScratch::new();
/// let mut keys = [plan.zero(), plan.zero()];
/// plan.forward(&mut keys[0], &[0, 1, 0, 0], scratch)?; // X
/// plan.forward(&mut keys[1], &[2, 0, 0, 0], scratch)?;
///
/// // (1 + 3 X^3) X + (5 + X) 2, in one call
/// let mut sum = [0; 4];
/// plan.dot(&mut sum, &[1, 0, 0, 3, 5, 1, 0, 0], &keys, scratch)?;
/// assert_eq!(sum, [7, 3, 0, 0]);
///
/// // The same, step by step
/// let (mut term, mut total) = (plan.zero(), plan.zero());
/// for (a, key) in [[1, 0, 0, 3], [5, 1, 0, 0]].iter().zip(&keys) {
///     plan.forward(&mut term, a, scratch)?;
///     plan.multiply_accumulate(&mut total, &term, key)?;
/// }
/// plan.inverse(&mut sum, &total, scratch)?;
/// assert_eq!(sum, [7, 3, 0, 0]);
///
/// // A third term is more than this plan holds.
/// assert!(plan.multiply_accumulate(&mut total, &term, &keys[0]).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct PolynomialPlan {
    owner: Owner,
    ring: Ring,
    options: PolynomialOptions,
    rows: Arc<PlanRows>,
}

impl Engine {
    /// Like [`PolynomialPlan::new`], on this engine's back end. If the engine has threads, each
    /// call that is long enough shares its rows among them.
    pub fn polynomial_plan(
        &self,
        degree: usize,
        moduli: &[u128],
        options: PolynomialOptions,
    ) -> Result<PolynomialPlan, PlanError> {
        let moduli = moduli.iter().map(|&q| WordModulus::checked(q));
        let ring = Ring::checked(degree, moduli.collect::<Result<_, _>>()?)?;
        options.check(&ring)?;
        let rows = dispatch!(self.cpu, fields => RingRow::all(fields, &ring, options));
        Ok(PolynomialPlan::of_rows(
            rows,
            ring,
            options,
            self.threads.clone(),
        ))
    }
}

impl PolynomialPlan {
    /// The most sums in one call of [`dot`](Self::dot).
    pub const MAX_OUTPUTS: usize = mulbench_base::MAX_OUTPUTS;

    /// Plans for `n = degree`, a power of two up to 2^20, on one thread.
    pub fn new(
        degree: usize,
        moduli: &[u128],
        options: PolynomialOptions,
    ) -> Result<Self, PlanError> {
        Engine::new().polynomial_plan(degree, moduli, options)
    }

    /// A clone of the plan that [trusts coefficients](PolynomialOptions::without_coefficient_checks).
    #[must_use]
    pub fn without_coefficient_checks(&self) -> Self {
        let mut plan = self.clone();
        plan.options.checks_coefficients = false;
        plan
    }

    /// The coefficients of one polynomial: `n` for each modulus.
    #[inline]
    pub fn polynomial_len(&self) -> usize {
        self.ring.degree() * self.ring.moduli().len()
    }

    /// The zero polynomial: an empty sum, and room for any result.
    pub fn zero(&self) -> Transformed {
        Transformed {
            plan: self.owner,
            content: Content::Zero,
            words: Buffer::new(self.rows.words()),
        }
    }

    /// Transforms any polynomial `a`, such as a key.
    pub fn forward(
        &self,
        out: &mut Transformed,
        a: &[u64],
        scratch: &mut PolynomialScratch,
    ) -> Result<(), OperandError> {
        self.transform(out, a, None, scratch)
    }

    /// Transforms a polynomial of digits. Fails unless the plan was made
    /// [for digits](PolynomialOptions::with_digit_bits).
    pub fn forward_digits(
        &self,
        out: &mut Transformed,
        a: &[u64],
        scratch: &mut PolynomialScratch,
    ) -> Result<(), OperandError> {
        match self.options.digit_bits {
            None => Err(OperandError::PlanWithoutDigits),
            digit_bits => self.transform(out, a, digit_bits, scratch),
        }
    }

    /// Writes the reduced coefficients of `a`.
    pub fn inverse(
        &self,
        out: &mut [u64],
        a: &Transformed,
        scratch: &mut PolynomialScratch,
    ) -> Result<(), OperandError> {
        check_output(out, self.polynomial_len())?;
        self.check_owner(Operand::Only, a)?;
        self.rows.inverse(out, &a.words, scratch);
        Ok(())
    }

    /// Writes `a * b`, as a sum of one term.
    ///
    /// A sum cannot be a factor until it has been through [`inverse`](Self::inverse), which reduces
    /// it. In a plan for digits, one factor must come from
    /// [`forward_digits`](Self::forward_digits).
    pub fn multiply(
        &self,
        out: &mut Transformed,
        a: &Transformed,
        b: &Transformed,
    ) -> Result<(), OperandError> {
        self.add_product(out, 0, a, b)
    }

    /// Adds `a * b` to `sum`, with the rules of [`multiply`](Self::multiply). Fails if that makes
    /// more terms than the plan holds. A `sum` from [`forward`](Self::forward) starts with one.
    pub fn multiply_accumulate(
        &self,
        sum: &mut Transformed,
        a: &Transformed,
        b: &Transformed,
    ) -> Result<(), OperandError> {
        self.add_product(sum, sum.content.terms(), a, b)
    }

    /// Writes `a * b`, from coefficients to coefficients. In a plan for digits, `a` has them.
    pub fn product(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        scratch: &mut PolynomialScratch,
    ) -> Result<(), OperandError> {
        check_output(out, self.polynomial_len())?;
        checks::length(Operand::First, a, self.polynomial_len())?;
        checks::length(Operand::Second, b, self.polynomial_len())?;
        self.check_coefficients(Operand::First, a, self.options.digit_bits)?;
        self.check_coefficients(Operand::Second, b, None)?;
        self.rows.product(out, a, b, scratch);
        Ok(())
    }

    /// Writes each `out_k`, the sum over `t` of `a_t * key_(t,k)`. It is faster than the separate
    /// steps, since it finishes each block while that is in the cache.
    ///
    /// `out` and `a` hold the coefficients of their polynomials one after another, and their
    /// lengths give the numbers of outputs and of terms. In a plan for digits, `a` has them. `keys`
    /// holds the key of each output for the first term, then for the second, and so on.
    pub fn dot(
        &self,
        out: &mut [u64],
        a: &[u64],
        keys: &[Transformed],
        scratch: &mut PolynomialScratch,
    ) -> Result<(), OperandError> {
        let len = self.polynomial_len();
        let terms = checks::count(Operand::Terms, a, len, self.options.terms)?;
        let outputs = checks::count(Operand::Outputs, out, len, Self::MAX_OUTPUTS)?;
        if keys.len() != terms * outputs {
            return Err(OperandError::KeyCount {
                found: keys.len(),
                terms,
                outputs,
            });
        }
        keys.iter()
            .try_for_each(|key| self.check_factor(Operand::Key, key))?;
        for (term, a) in a.chunks(len).enumerate() {
            self.check_coefficients(Operand::Term(term), a, self.options.digit_bits)?;
        }
        self.rows.dot(out, a, keys, [terms, outputs], scratch);
        Ok(())
    }

    pub(super) fn of_rows(
        rows: Vec<RingRow>,
        ring: Ring,
        options: PolynomialOptions,
        threads: Threads,
    ) -> Self {
        Self {
            owner: Owner::new(),
            rows: Arc::new(PlanRows::new(rows, ring.degree(), threads)),
            ring,
            options,
        }
    }

    fn transform(
        &self,
        out: &mut Transformed,
        a: &[u64],
        digit_bits: Option<u32>,
        scratch: &mut PolynomialScratch,
    ) -> Result<(), OperandError> {
        self.check_owner(Operand::Output, out)?;
        checks::length(Operand::Only, a, self.polynomial_len())?;
        self.check_coefficients(Operand::Only, a, digit_bits)?;
        self.rows
            .forward(&mut out.words, a, digit_bits.is_some(), scratch);
        out.content = digit_bits.map_or(Content::Residues, |_| Content::Digits);
        Ok(())
    }

    /// `earlier` terms of `sum` are kept: all, or none.
    fn add_product(
        &self,
        sum: &mut Transformed,
        earlier: usize,
        a: &Transformed,
        b: &Transformed,
    ) -> Result<(), OperandError> {
        self.check_owner(Operand::Output, sum)?;
        self.check_factor(Operand::First, a)?;
        self.check_factor(Operand::Second, b)?;
        if self.options.digit_bits.is_some() && [a.content, b.content] == [Content::Residues; 2] {
            return Err(OperandError::FactorsWithoutDigits);
        }
        if earlier >= self.options.terms {
            return Err(OperandError::FullSum { terms: earlier });
        }
        self.rows
            .multiply(&mut sum.words, earlier > 0, &a.words, &b.words);
        sum.content = Content::Products(earlier + 1);
        Ok(())
    }

    #[inline]
    fn check_owner(&self, name: Operand, polynomial: &Transformed) -> Result<(), OperandError> {
        if polynomial.plan != self.owner {
            return Err(OperandError::Foreign(name));
        }
        Ok(())
    }

    #[inline]
    fn check_factor(&self, name: Operand, factor: &Transformed) -> Result<(), OperandError> {
        self.check_owner(name, factor)?;
        if let Content::Products(_) = factor.content {
            return Err(OperandError::SumAsFactor(name));
        }
        Ok(())
    }

    #[inline]
    fn check_coefficients(
        &self,
        name: Operand,
        polynomial: &[u64],
        digit_bits: Option<u32>,
    ) -> Result<(), OperandError> {
        if !self.options.checks_coefficients {
            return Ok(());
        }
        checks::coefficients(name, polynomial, &self.ring, digit_bits)
    }
}

impl fmt::Debug for PolynomialPlan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PolynomialPlan")
            .field("ring", &self.ring)
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}
