use std::io::{self, Write};
use std::path::{Path, PathBuf};

use mulbench_report::{REPORT_FILE, Report};

use super::Outcome;

/// Draw a run's page, charts and tables again from its report.json alone
///
/// A run that was killed has only its journal. Its report is made from that, and marked as
/// interrupted.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mulbench report results/fhe
  mulbench report downloaded.json --out results/theirs")]
pub(crate) struct Args {
    /// The folder of a run, its report.json or its journal.jsonl
    #[arg(value_name = "DIR")]
    run: PathBuf,
    /// Where to draw [default: the run's folder; for NAME.json, the folder NAME]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Outcome> {
    let out = args.out.unwrap_or_else(|| folder_of(&args.run));
    let (files, report) = match mulbench_sweep::recover(&args.run)? {
        Some(report) => (report.write(&out)?, report),
        None => {
            let report = Report::read(&args.run)?;
            (report.draw(&out)?, report)
        }
    };
    write!(io::stdout(), "{}", report.terminal_summary(&files))?;
    Ok(Outcome::Done)
}

/// A report by another name may lie among other files, so it gets a folder of its own.
fn folder_of(run: &Path) -> PathBuf {
    if run.is_dir() {
        run.to_owned()
    } else if run.ends_with(REPORT_FILE) {
        run.with_file_name("")
    } else {
        run.with_extension("")
    }
}
