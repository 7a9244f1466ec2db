//! Measures a config: config, plan, workers, journal, report.
//!
//! It serves the `mulbench` command, and has no stable interface.
#![doc(hidden)]

mod assemble;
mod batch;
pub mod config;
mod folder;
mod forecast;
pub mod hardware;
mod identity;
mod interrupt;
mod journal;
mod machine;
mod pace;
mod plan;
mod progress;
mod race;
mod reproduce;
mod run;
mod supervisor;
mod worker;

pub use assemble::recover;
pub use folder::default_folder;
pub use interrupt::until_interrupted;
pub use machine::Build;
pub use plan::{Case, Shard, plan};
pub use reproduce::replay;
pub use run::{Start, SweepOptions, sweep};
pub use worker::{Operands, serve};
