use std::io::{self, Write};

use mulbench_core::Registry;
use mulbench_paper::{Finding, examine};
use mulbench_report::display::{Table, wrapped};

use super::Outcome;

/// Test each claim of Zhu's paper, and print what was measured and a verdict
#[derive(clap::Args)]
#[command(after_help = "\
A claim that fails is a result, so the exit status is still 0. So it is for a claim that is not
tested because its experiment cannot run here. It is 1 if an algorithm gives a wrong product.

Examples:
  mulbench claims
  mulbench claims recurrence exponents
  mulbench claims cpu-time-narrow
  mulbench claims --json")]
pub(crate) struct Args {
    /// Test only these claims, by the names in the output
    #[arg(value_name = "CLAIM")]
    ids: Vec<String>,
    /// The seed of the random operands
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Print an array of {id, claim, measured, verdict, tables}
    #[arg(long)]
    json: bool,
}

const LINE_WIDTH: usize = 100;

pub(crate) fn run(args: Args, registry: &Registry) -> anyhow::Result<Outcome> {
    let findings = examine(registry, &args.ids, args.seed)?;
    let mut out = io::stdout().lock();
    if args.json {
        writeln!(out, "{}", serde_json::to_string_pretty(&findings)?)?;
    } else {
        let mut summary = Table::titled("Verdicts", &["claim", "verdict"]);
        for finding in &findings {
            write_finding(&mut out, finding)?;
            summary.row(&[&finding.claim.id, &finding.claim.verdict]);
        }
        write!(out, "{summary}")?;
    }
    if findings.iter().any(|finding| finding.aborted) {
        return Ok(Outcome::CheckFailed);
    }
    Ok(Outcome::Done)
}

fn write_finding(out: &mut impl Write, Finding { claim, tables, .. }: &Finding) -> io::Result<()> {
    writeln!(out, "{}: {}", claim.id, claim.verdict)?;
    for (label, text) in [("Claim:", &claim.claim), ("Measured:", &claim.measured)] {
        let indents = [label, ""].map(|start| format!("  {start:10}"));
        let lines = wrapped(text, LINE_WIDTH, [&indents[0], &indents[1]]);
        writeln!(out, "{}", lines.join("\n"))?;
    }
    for table in tables {
        writeln!(out)?;
        for line in table.to_string().lines() {
            writeln!(out, "  {line}")?;
        }
    }
    writeln!(out)
}
