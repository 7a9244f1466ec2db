//! The first line of a journal.

use serde::{Deserialize, Serialize};

use crate::identity::Identity;

/// The newest format that this version reads, and the one that it writes.
pub(super) const FORMAT: u64 = 1;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Header {
    pub(super) format: u64,
    /// In seconds since 1970 UTC.
    pub(crate) started: u64,
    #[serde(flatten)]
    pub(crate) identity: Identity,
}
