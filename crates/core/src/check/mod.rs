//! Decides whether a product is right, without any contestant's help.
//!
//! Small integer products and all ring products are compared with an exact reference. A large
//! integer product is compared modulo three seeded 63-bit primes: a wrong one of 2^31 bits passes
//! with a probability under 2^-90. A modular product `r` is right if `r < m` and `ab = qm + r` for
//! the quotient `q` that exact division gives.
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
        self.0.judge(pair, result)
    }
}
