//! How far the suite goes, and how it is started.

use std::collections::BTreeSet;

use super::run::{Failure, Run, Summary};
use crate::random::Random;
use crate::{Algorithm, Operation, Ring, operation};

/// The sizes that the suite covers.
#[derive(Clone, Debug)]
#[must_use]
pub struct Suite {
    pub(crate) max_limbs: usize,
    pub(crate) long_limbs: usize,
    pub(crate) max_degree: usize,
    pub(crate) thresholds: Vec<usize>,
    pub(crate) extra_limbs: Vec<usize>,
    pub(crate) seed: u64,
}

impl Default for Suite {
    fn default() -> Self {
        Self {
            max_limbs: 520,
            long_limbs: 30_000,
            max_degree: 512,
            thresholds: Vec::new(),
            extra_limbs: Vec::new(),
            seed: 1,
        }
    }
}

impl Suite {
    /// Sizes that a quadratic algorithm gets through in a fraction of a second.
    pub fn new() -> Self {
        Self::default()
    }

    /// The longest modulus, and the longest operand outside lopsided products. The default is 520.
    pub fn max_limbs(mut self, limbs: usize) -> Self {
        self.max_limbs = limbs;
        self
    }

    /// The long operand of lopsided products, whose other one has a few limbs. The default is
    /// 30,000; 0 leaves them out.
    pub fn long_limbs(mut self, limbs: usize) -> Self {
        self.long_limbs = limbs;
        self
    }

    /// The largest `n` of ring products. The default is 512.
    pub fn max_degree(mut self, degree: usize) -> Self {
        self.max_degree = degree;
        self
    }

    /// Adds lengths, in limbs, at which the algorithm changes its method. Each is tried with its
    /// neighbours, as is its double, up to [`max_limbs`](Self::max_limbs).
    pub fn thresholds(mut self, limbs: impl IntoIterator<Item = usize>) -> Self {
        self.thresholds.extend(limbs);
        self
    }

    /// Adds a few balanced integer products and squares of these lengths, which may be above
    /// [`max_limbs`](Self::max_limbs): a cheap way to reach a method for large operands.
    pub fn extra_limbs(mut self, limbs: impl IntoIterator<Item = usize>) -> Self {
        self.extra_limbs.extend(limbs);
        self
    }

    /// The seed of the random operands.
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Runs the cases of one operation. A panic in the algorithm is a [`Failure`].
    pub fn run(&self, algorithm: &Algorithm, operation: Operation) -> Result<Summary, Failure> {
        let mut run = Run {
            suite: self,
            algorithm,
            operation,
            random: Random::new(self.seed),
            summary: Summary::default(),
        };
        operation::run_cases(operation, &mut run)?;
        Ok(run.summary)
    }

    /// Runs every operation that `algorithm` offers, in a test.
    ///
    /// # Panics
    ///
    /// On the first failure, or if it offers nothing or declines every case of an operation.
    #[track_caller]
    pub fn assert(&self, algorithm: impl Into<Algorithm>) {
        let algorithm = algorithm.into();
        let (name, operations) = (&algorithm.info().name, algorithm.operations());
        assert!(!operations.is_empty(), "`{name}` offers no operation");
        for operation in operations {
            match self.run(&algorithm, operation) {
                // What comes with `ring-mul` may serve too few rings to meet a case.
                Ok(_) if operation == Operation::RingDot && algorithm.ring().is_ok() => {}
                Ok(done) => assert!(done.checked > 0, "`{name}` declined every {operation}"),
                Err(failure) => panic!("`{name}` failed: {failure}"),
            }
        }
    }

    /// The degrees of the rings: each power of two up to the largest.
    pub(crate) fn degrees(&self) -> impl Iterator<Item = usize> + use<> {
        let largest = self.max_degree.min(Ring::MAX_DEGREE);
        (0..).map(|k| 1 << k).take_while(move |&n| n <= largest)
    }

    /// The lengths at which algorithms tend to break, with their neighbours. Those of the form
    /// `2^k + 1` also round up at every halving.
    pub(crate) fn landmarks(&self) -> BTreeSet<usize> {
        let transforms = (0..40).flat_map(|k| [2u64 << k, 3 << k, 5 << k]);
        let transforms = transforms.filter_map(|len| usize::try_from(len).ok());
        let own = self.thresholds.iter();
        let own = own.flat_map(|&len| [len, len.saturating_mul(2)]);
        let centres = transforms.chain(own).chain([self.max_limbs]);
        centres
            .flat_map(|len| len.saturating_sub(1)..=len.saturating_add(1))
            .filter(|len| (1..=self.max_limbs).contains(len))
            .collect()
    }
}
