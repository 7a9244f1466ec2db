use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Context;
use mulbench_core::Registry;

use super::Outcome;
use mulbench_sweep::config::Config;
use mulbench_sweep::{Build, Shard, Sweep, default_folder};

const BUILD: Build = Build {
    compiler: env!("MULBENCH_COMPILER"),
    profile: env!("MULBENCH_PROFILE"),
    commit: env!("MULBENCH_COMMIT"),
};

const EXAMPLES: &str = "\
Examples:
  mulbench sweep quick                    a first look, in ten seconds
  mulbench sweep configs/fhe.toml         256 bits to 32Mi bits, into results/fhe/
  mulbench sweep huge --resume            go on after an interruption
  mulbench sweep fhe --shard 2/8          this machine's part of eight; then `mulbench merge`

Exit status: 0 done, 1 a contestant was wrong, crashed or hung, 2 bad input, 130 interrupted.";

/// Measure every algorithm of a config at every size, and write the report and charts
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A config file, or a bundled config: quick, fhe, crypto, lattice, huge, speed
    config: PathBuf,
    /// The folder for the results [default: results/NAME, with the config's name]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Keep the points that the folder's journal has, and measure the rest
    #[arg(long)]
    resume: bool,
    /// Measure only part I of N, counted from 1; the sizes are shared out
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
}

pub(crate) fn run(args: Args, registry: &Registry) -> anyhow::Result<Outcome> {
    let config = Config::load(&args.config, registry)?;
    let default = || default_folder(&config.name, args.shard);
    let folder = args.out.unwrap_or_else(default);
    let Some(mut sweep) = Sweep::open(&config, args.shard, &folder, args.resume, BUILD)? else {
        return Ok(Outcome::Interrupted);
    };
    let report = sweep.run(registry)?;
    let advice = "the journal has every point, and --resume will write the report from it";
    let files = report.write(&folder).context(advice)?;

    // A reader that has left must not turn a failed sweep into a success.
    match write!(io::stdout(), "{}", report.terminal_summary(&files)) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => return Err(error.into()),
        _ => {}
    }
    Ok(if report.interrupted {
        let _ = writeln!(io::stderr(), "interrupted; add --resume to go on from here");
        Outcome::Interrupted
    } else if report.points.iter().any(|point| point.status.is_failure()) {
        Outcome::CheckFailed
    } else {
        Outcome::Done
    })
}
