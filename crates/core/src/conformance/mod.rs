//! The suite of hard operands that every algorithm must multiply correctly.
//!
//! It covers each operation that an algorithm offers. Outputs and scratch arrive dirty and lie
//! between canaries, and a [`Checker`](crate::check::Checker) judges every result.
//!
//! ```
//! use mulbench_core::{Info, Multiplier, conformance::Suite, limb};
//!
//! struct Rows;
//! # impl Multiplier for Rows {
//! #     fn info(&self) -> Info {
//! #         Info::new("rows", "one row of partial products for each limb")
//! #     }
//! #     fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _: &mut [u64]) {
//! #         out.fill(0);
//! #         for (i, &digit) in b.iter().enumerate() {
//! #             out[i + a.len()] = limb::add_mul_limb(&mut out[i..i + a.len()], a, digit);
//! #         }
//! #     }
//! # }
//!
//! Suite::new().max_limbs(200).thresholds([24]).assert(Rows);
//! ```

pub(crate) mod operands;
mod run;
mod suite;

pub(crate) use self::run::Run;
pub use self::run::{Failure, Summary};
pub use self::suite::Suite;
use crate::random::Random;
use crate::{Algorithm, Operation, operation};

impl Suite {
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
}
