//! Parses the command line, and turns what a command returns into an exit status.

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use mulbench_core::{Algorithm, Registry};
use mulbench_input::Miscalculation;

use crate::commands::*;
use crate::contestants;

/// Measures how best to multiply big numbers, on a CPU or an FPGA.
#[derive(Parser)]
#[command(name = "mulbench", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Sweep(sweep::Args),
    Init(init::Args),
    Reproduce(reproduce::Args),
    List(list::Args),
    BuildPeers(build_peers::Args),
    Mul(mul::Args),
    Pow(pow::Args),
    RingMul(ring_mul::Args),
    Verify(verify::Args),
    Count(count::Args),
    Claims(claims::Args),
    Explain(explain::Args),
    Hw(hw::Args),
    Report(report::Args),
    Compare(compare::Args),
    Merge(merge::Args),
    Tune(tune::Args),
    Leak(leak::Args),
    NewPlugin(new_plugin::Args),
    Completions(completions::Args),
    /// Runs one contestant for a sweep, which starts it and talks to it
    #[command(hide = true)]
    Worker,
}

impl Command {
    fn run(self, registry: &Registry) -> anyhow::Result<Outcome> {
        match self {
            Self::Sweep(args) => sweep::run(args, registry),
            Self::Init(args) => init::run(args),
            Self::Reproduce(args) => reproduce::run(args, registry),
            Self::List(args) => list::run(args, registry),
            Self::BuildPeers(args) => build_peers::run(args),
            Self::Mul(args) => mul::run(args, registry),
            Self::Pow(args) => pow::run(args, registry),
            Self::RingMul(args) => ring_mul::run(args, registry),
            Self::Verify(args) => verify::run(args, registry),
            Self::Count(args) => count::run(args, registry),
            Self::Claims(args) => claims::run(args, registry),
            Self::Explain(args) => explain::run(args),
            Self::Hw(args) => hw::run(args),
            Self::Report(args) => report::run(args),
            Self::Compare(args) => compare::run(args),
            Self::Merge(args) => merge::run(args),
            Self::Tune(args) => tune::run(args),
            Self::Leak(args) => leak::run(args, registry),
            Self::NewPlugin(args) => new_plugin::run(args, registry),
            Self::Completions(args) => completions::run(args, Cli::command()),
            Self::Worker => mulbench_sweep::serve(registry).map(|()| Outcome::Done),
        }
    }
}

/// Runs the whole command line, with `algorithms` beside the built-in ones.
pub fn main_with(algorithms: impl IntoIterator<Item = Algorithm>) -> ExitCode {
    // A sweep judges the death of a worker itself.
    #[cfg(unix)]
    crate::out_of_memory::exit_cleanly_if(|| std::env::args_os().nth(1) != Some("worker".into()));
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
