//! Decides whether a product is right, without any contestant's help.
//!
//! Small integer products, ring products and modular powers are compared with an exact reference.
//! A large integer product is compared modulo three seeded 63-bit primes: a wrong one of 2^31 bits
//! passes with a probability under 2^-90. A modular product `r` is right if `r < m` and
//! `ab = qm + r` for the quotient `q` that exact division gives. A long sum of ring products modulo
//! a large prime is compared at four seeded points, where a wrong one passes with a probability
//! under 2^-64.
//!
//! ```
//! use mulbench_core::{Pair, Problem, check::Checker};
//!
//! let problem = Problem::ModMul(vec![10]);
//! let checker = Checker::new(&problem, 1);
//! let pair = Pair::new(vec![6], vec![7]);
//! assert!(checker.check(&pair, &[2]).is_ok());
//! assert!(checker.check(&pair, &[12]).is_err());
//! ```

pub(crate) mod field;
pub(crate) mod natural;
pub(crate) mod reference;

use crate::operation::Check;
use crate::{Error, Pair, Problem};

/// Checks the results of one [`Problem`].
#[derive(Clone, Debug)]
pub struct Checker<'a>(Check<'a>);

impl<'a> Checker<'a> {
    /// Draws the primes from `seed`, and prepares the modulus if there is one.
    pub fn new(problem: &'a Problem, seed: u64) -> Self {
        Self(Check::new(problem, seed))
    }

    /// Accepts `result`, as [`Trial::result`](crate::Trial::result) gives it, if it is the product
    /// of `pair`. Otherwise the error is [`Error::Wrong`].
    pub fn check(&self, pair: &Pair, result: &[u64]) -> Result<(), Error> {
        self.0.judge(pair, result, None).map(drop)
    }

    /// Like [`check`](Self::check), for a trial with this
    /// [`error_bound`](crate::Trial::error_bound). Returns the base-2 logarithm of the largest
    /// error of a coefficient, or 0 if there is none.
    ///
    /// Only polynomials may be approximate. A bound that does not leave the top 8 bits of a
    /// coefficient would pass almost anything, and is [`Error::Invalid`].
    pub fn check_within(
        &self,
        pair: &Pair,
        result: &[u64],
        bound: Option<u32>,
    ) -> Result<f64, Error> {
        let error = self.0.judge(pair, result, bound)?;
        Ok((error.max(1) as f64).log2())
    }
}
