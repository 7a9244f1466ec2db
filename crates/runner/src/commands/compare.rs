use std::io::{self, Write};
use std::path::PathBuf;

use mulbench_report::{Comparison, Report};

use super::Outcome;

/// List what changed between two runs, and exit with 1 on a regression
///
/// Times are compared as ratios to a reference algorithm from the same rounds, so a machine that
/// runs slower today is no regression. A point that begins to fail is one.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mulbench compare results/before results/after
  mulbench compare old.json new.json --threshold 5% --reference malachite")]
pub(crate) struct Args {
    /// The earlier run: its folder or its report.json
    old: PathBuf,
    /// The later run
    new: PathBuf,
    /// The slowdown to tolerate, in percent
    #[arg(long, value_name = "PERCENT", default_value = "10%", value_parser = share)]
    threshold: f64,
    /// The algorithm that is taken not to have changed [default: the baseline]
    #[arg(long, value_name = "NAME")]
    reference: Option<String>,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Outcome> {
    let (old, new) = (Report::read(&args.old)?, Report::read(&args.new)?);
    let comparison = Comparison::new(&old, &new, args.reference.as_deref(), args.threshold)?;
    let printed = print(&comparison);
    // A reader that left early must not turn a regression into a pass.
    if comparison.regressed() {
        return Ok(Outcome::CheckFailed);
    }
    printed?;
    Ok(Outcome::Done)
}

fn print(comparison: &Comparison) -> io::Result<()> {
    for warning in comparison.warnings() {
        writeln!(io::stderr(), "warning: {warning}")?;
    }
    write!(io::stdout(), "{comparison}")
}

/// Reads `5` and `5%` as 0.05. A bare `0.05` could mean either, so it is refused.
fn share(text: &str) -> Result<f64, String> {
    let number = text.trim().trim_end_matches('%').trim_end();
    match number.parse::<f64>() {
        Ok(value) if value > 0.0 && value < 1.0 && !text.contains('%') => Err(format!(
            "this could be a fraction or a percentage; write {}% or {value}%",
            (value * 1e8).round() / 1e6
        )),
        Ok(value) if value >= 0.0 && value.is_finite() => Ok(value / 100.0),
        _ => Err("expected a percentage of zero or more, such as 5%".to_owned()),
    }
}
