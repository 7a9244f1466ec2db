use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, ensure};
use mulbench_fast::Tuning;

use super::Outcome;

/// Measure where `fast` should change its method on this machine, and write a tuning file
#[derive(clap::Args)]
#[command(after_help = "\
It takes a few seconds, and is best run while the machine is idle. A sweep loads the file with
`tuning = \"tuning.toml\"` in its config, and a program with `mulbench_fast::Tuning::load`.

Examples:
  mulbench tune
  mulbench tune --out zen4.toml")]
pub(crate) struct Args {
    /// The file to write; an earlier tuning file there is replaced
    #[arg(long, value_name = "FILE", default_value = "tuning.toml")]
    out: PathBuf,
}

pub(crate) fn run(Args { out }: Args) -> anyhow::Result<Outcome> {
    let is_empty = |file: std::fs::Metadata| file.is_file() && file.len() == 0;
    ensure!(
        out.metadata().map_or(true, is_empty) || Tuning::load(&out).is_ok(),
        "{} exists and is not a tuning file of this release; choose another --out",
        out.display()
    );
    let cannot_write = || format!("cannot write {}", out.display());
    let folder = std::path::absolute(&out)
        .with_context(cannot_write)?
        .with_file_name("");
    tempfile::tempfile_in(folder).with_context(cannot_write)?;

    let _ = writeln!(io::stderr(), "Racing the methods of each back end...");
    let text = Tuning::measure().to_string();
    mulbench_report::replace_file(&out, text.as_bytes()).with_context(cannot_write)?;
    write!(io::stdout(), "{text}")?;
    let _ = writeln!(io::stderr(), "Wrote {}", out.display());
    Ok(Outcome::Done)
}
