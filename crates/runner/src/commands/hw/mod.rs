//! `hw`: FPGA multipliers. One file a subcommand.

mod emit;
mod estimate;
mod explore;
mod options;
mod validate;

use anyhow::Result;

use super::Outcome;

/// Size an FPGA multiplier, and write its Verilog
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mulbench hw explore --bits 4096 --device xc7a200t
  mulbench hw estimate --arch vertical --bits 256 --device xc7a200t
  mulbench hw emit --arch ntt --bits 1Mi --lanes 4 --out ntt
  mulbench hw validate --quick")]
pub(crate) struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Estimate(estimate::Args),
    Explore(explore::Args),
    Emit(emit::Args),
    Validate(validate::Args),
}

pub(crate) fn run(args: Args) -> Result<Outcome> {
    match args.command {
        Command::Estimate(args) => estimate::run(&args)?,
        Command::Explore(args) => explore::run(&args)?,
        Command::Emit(args) => emit::run(&args)?,
        Command::Validate(args) => return validate::run(&args),
    }
    Ok(Outcome::Done)
}
