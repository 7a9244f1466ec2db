use std::io::{self, Write};
use std::path::PathBuf;

use mulbench_core::Registry;

use super::Outcome;
use mulbench_sweep::config::Config;
use mulbench_sweep::{Build, Shard, Start, SweepOptions, default_folder, sweep};

const BUILD: Build = Build {
    compiler: env!("MULBENCH_COMPILER"),
    flags: env!("MULBENCH_FLAGS"),
    commit: env!("MULBENCH_COMMIT"),
};

/// Measure every algorithm of a config at every size, and write the report and charts
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mulbench sweep quick                    a first look
  mulbench sweep configs/fhe.toml         256 bits to 32Mi bits, into results/fhe/
  mulbench sweep huge --resume            go on after an interruption
  mulbench sweep fhe --shard 2/8          this machine's part of eight; then `mulbench merge`

Exit status: 0 done, 1 a contestant was wrong, crashed or hung, 2 bad input, 130 interrupted.")]
pub(crate) struct Args {
    /// A config file, or a bundled config: quick, fhe, crypto, lattice, huge, speed
    config: PathBuf,
    /// The folder for the results [default: results/NAME, with the config's name]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Keep the points that the folder's journal has, and measure the rest
    #[arg(long)]
    resume: bool,
    /// Like --resume, but start again where that would refuse, and keep a finished run of this
    /// config and program from any machine
    #[arg(long, conflicts_with = "resume")]
    update: bool,
    /// Measure only part I of N, counted from 1; the sizes are shared out
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
}

pub(crate) fn run(args: Args, registry: &Registry) -> anyhow::Result<Outcome> {
    let config = Config::load(&args.config, registry)?;
    let default = || default_folder(&config.name, args.shard);
    let options = SweepOptions {
        shard: args.shard,
        folder: &args.out.unwrap_or_else(default),
        start: match (args.resume, args.update) {
            (true, _) => Start::Resume,
            (_, true) => Start::Update,
            _ => Start::Afresh,
        },
        build: BUILD,
    };
    let Some((report, files)) = sweep(&config, &options, registry)? else {
        return Ok(Outcome::Interrupted);
    };

    // A reader or a terminal that has gone must not change the exit status.
    match write!(io::stdout(), "{}", report.terminal_summary(&files)) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe && !report.interrupted => {
            return Err(error.into());
        }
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
