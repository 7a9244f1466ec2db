//! The processes that contestants run in, so that a fault costs one point and no more.
//!
//! [`Worker`] is the runner's handle on one, and [`serve`] is what runs inside.

mod gauge;
mod memory;
mod operands;
mod os;
mod process;
mod protocol;
mod recipe;
mod serve;

pub(crate) use gauge::{CoreWait, LowestReadings};
pub use operands::Operands;
pub(crate) use os::timing_core;
pub(crate) use process::{Limits, Worker, reserve_files};
pub(crate) use protocol::{Check, Digest, Fault, Probe, Sample, Sampled};
pub(crate) use recipe::{ExternalKind, Recipe, Source};
pub use serve::serve;
