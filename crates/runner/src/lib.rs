//! The `mulbench` command line as a library, so that a crate can race its own algorithms.
//!
//! ```no_run
//! fn main() -> std::process::ExitCode {
//!     let again = example_plugin::algorithms().into_iter();
//!     runner::main_with(again.map(|algorithm| algorithm.renamed("mine")))
//! }
//! ```
//!
//! A sweep starts the same binary again for each worker, so `main` should do nothing else.

mod cli;
mod commands;
mod contestants;
#[cfg(unix)]
#[allow(unsafe_code)]
mod out_of_memory;

pub use cli::main_with;
