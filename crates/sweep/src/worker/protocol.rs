//! What the runner and a worker say to each other: one line of JSON each way, in turn.
//!
//! A worker is told to load, and then either to probe or to prepare. After preparing it takes any
//! number of checks and samples. Each answer is a `Result<_, Fault>`, and a fault is the last.

use std::time::Duration;

use mulbench_core::Error;
use mulbench_report::Status;
use serde::{Deserialize, Serialize};

use super::{CoreWait, Operands, Recipe};

/// A hash of a product. Once one contestant's product has passed the independent check, the same
/// hash vouches for the others', which spares them a check that can cost more than the product.
pub(crate) type Digest = u64;

#[derive(Debug, Serialize, Deserialize)]
pub(super) enum Request {
    /// Answered with a description of the contestant.
    Load { recipe: Recipe, core: Option<usize> },
    /// Answered with a [`Probe`] of the first pair.
    Probe {
        operands: Operands,
        known: Option<Digest>,
        sample_time: Duration,
    },
    /// Answered with `()`.
    Prepare(Operands),
    /// Answered with a digest for each.
    Check(Vec<Check>),
    /// Answered with a [`Sampled`].
    Sample(Sample),
}

/// A pair whose product must be right.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Check {
    pub pair: usize,
    pub known: Option<Digest>,
}

/// A warm-up, and then a timed run of products.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Sample {
    pub first_pair: usize,
    pub warm_up_calls: u64,
    pub calls: u64,
    /// The pair that the run ends on.
    pub last: Check,
    /// `None` where the core is not gauged.
    pub core_wait: Option<CoreWait>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Sampled {
    pub time: Duration,
    /// The digest of the last product.
    pub digest: Digest,
    /// The gauge's reading around the sample.
    pub reading: Option<f64>,
    /// The time spent waiting for the core to be free.
    pub waited: Duration,
}

/// A first look at a contestant on one pair, in a process of its own.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Probe {
    pub setup: Duration,
    pub call_ns: f64,
    pub peak_bytes: Option<u64>,
    /// For a modular operation, whether it is meant to be constant-time.
    pub constant_time: Option<bool>,
    /// For an approximate result, its largest error and the stated bound, as powers of two.
    pub error: Option<(f64, u32)>,
    pub digest: Digest,
}

/// Why a point has no time.
#[derive(Clone, Debug, Serialize, Deserialize, thiserror::Error)]
#[error("{status}: {reason}")]
pub struct Fault {
    pub status: Status,
    pub reason: String,
    /// The pair whose product was wrong.
    pub pair: Option<usize>,
}

impl Fault {
    pub fn new(status: Status, reason: impl Into<String>) -> Self {
        Self {
            status,
            reason: reason.into(),
            pair: None,
        }
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        let status = match error {
            Error::Wrong(_) => Status::Wrong,
            Error::Overrun(_) => Status::Crashed,
            _ => Status::Unavailable,
        };
        Self::new(status, error.to_string())
    }
}
