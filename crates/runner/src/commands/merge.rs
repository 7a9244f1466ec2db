use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{bail, ensure};
use mulbench_report::{REPORT_FILE, Report, Shards};

use super::Outcome;

/// The most missing shards that a message names.
const MAX_NAMED: usize = 50;

/// Join the shards of a sweep into one report
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mulbench sweep fhe --shard 1/2 --out parts/1
  mulbench sweep fhe --shard 2/2 --out parts/2
  mulbench merge parts/1 parts/2 --out results/fhe")]
pub(crate) struct Args {
    /// The folder of each shard, or its report.json
    #[arg(value_name = "DIR", required = true)]
    parts: Vec<PathBuf>,
    /// Where to write the joined report
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Join what there is, though shards are missing
    #[arg(long)]
    partial: bool,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Outcome> {
    let read = |path: &PathBuf| Report::read(path).map(|part| (path.display().to_string(), part));
    let report = Report::merge(args.parts.iter().map(read).collect::<Result<_, _>>()?)?;
    if let Some(missing) = report.shards.as_ref().and_then(missing_shards) {
        if !args.partial {
            bail!("{missing}; pass --partial to join the others");
        }
        writeln!(io::stderr(), "warning: {missing}")?;
    }
    ensure!(
        !args.out.join(REPORT_FILE).exists(),
        "{} already holds a run",
        args.out.display()
    );
    let files = report.write(&args.out)?;
    write!(io::stdout(), "{}", report.terminal_summary(&files))?;
    Ok(Outcome::Done)
}

fn missing_shards(shards: &Shards) -> Option<String> {
    let mut missing = shards
        .missing()
        .map(|index| format!("{index}/{}", shards.count));
    let names: Vec<_> = missing.by_ref().take(MAX_NAMED).collect();
    let noun = if names.len() == 1 { "shard" } else { "shards" };
    let more = if missing.next().is_some() {
        " and more"
    } else {
        ""
    };
    (!names.is_empty()).then(|| format!("missing {noun} {}{more}", names.join(", ")))
}
