//! Parses the command line, and turns what a command returns into an exit status.

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;
use mulbench_core::Algorithm;
use mulbench_input::Miscalculation;

use crate::commands::{Command, Outcome};
use crate::contestants;

/// Measures how best to multiply big numbers, on a CPU or an FPGA.
#[derive(Parser)]
#[command(name = "mulbench", version)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Command,
}

/// Runs the whole command line, with `algorithms` beside the built-in ones.
pub fn main_with(algorithms: impl IntoIterator<Item = Algorithm>) -> ExitCode {
    let cli = Cli::parse();
    let outcome = contestants::registry(algorithms)
        .map_err(anyhow::Error::from)
        .and_then(|registry| cli.command.run(&registry));
    ExitCode::from(match outcome {
        Ok(Outcome::Done) => 0,
        Ok(Outcome::CheckFailed) => 1,
        Ok(Outcome::Interrupted) => 130,
        Err(error) if reader_left(&error) => 0,
        Err(error) => {
            // With standard error closed too, the status is all that can be said.
            let _ = writeln!(io::stderr(), "error: {error:#}");
            if error.is::<Miscalculation>() { 1 } else { 2 }
        }
    })
}

fn reader_left(error: &anyhow::Error) -> bool {
    error
        .downcast_ref::<io::Error>()
        .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}
