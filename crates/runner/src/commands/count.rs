use std::io::{self, Write};

use anyhow::Result;
use mulbench_core::Registry;
use mulbench_core::count::{CountError, Counts, Phase, Work};
use mulbench_report::Count;
use mulbench_report::display::Table;
use serde::Serialize;
use vertical_mul::recurrence::{Fraction, Recurrence};

use super::Outcome;
use mulbench_input::parse_size;
use mulbench_paper::{Counter, check_countable};

/// Count the digit operations of one checked product, phase by phase
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mulbench count --algorithm vertical-3 --digits 27 --digit-bits 1
  mulbench count --algorithm karatsuba --digits 1Ki --cutoff 16
  mulbench count --algorithm vertical --digits 100 --json")]
pub(crate) struct Args {
    /// A baseline, vertical, vertical-K, or a plug-in that counts
    #[arg(long, value_name = "NAME")]
    algorithm: String,
    /// The digits of each operand, at most 131,072
    #[arg(long, value_name = "N", value_parser = parse_len)]
    digits: usize,
    /// The bits of a digit, from 1 (the paper's model) to 64
    #[arg(long, value_name = "W", default_value_t = 64)]
    digit_bits: u32,
    /// Use the base case at or below this many digits [default: recurse to single digits]
    #[arg(long, value_name = "N", value_parser = parse_len)]
    cutoff: Option<usize>,
    /// The seed of the random operands
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Print JSON, in which the total of `additions` includes the subtractions
    #[arg(long)]
    json: bool,
}

fn parse_len(text: &str) -> Result<usize, String> {
    let len = parse_size(text).map_err(|error| format!("{error:#}"))?;
    Ok(usize::try_from(len).unwrap_or(usize::MAX))
}

#[derive(Serialize)]
struct CountedProduct {
    algorithm: String,
    digit_bits: u32,
    cutoff: Option<usize>,
    seed: u64,
    steps: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    exponent: Option<f64>,
    #[serde(flatten)]
    count: Count,
}

pub(crate) fn run(args: Args, registry: &Registry) -> Result<Outcome> {
    let algorithm = registry.get(&args.algorithm)?;
    let measured = check_countable(&algorithm, args.digit_bits, args.digits).and_then(|()| {
        let counter = Counter::new(&algorithm, args.cutoff)?;
        let counts = counter.measure(args.digits, args.digit_bits, args.seed)?;
        let exponent = counter.exponent(args.digits, &counts, args.digit_bits, args.seed)?;
        Ok((counter, counts, exponent))
    });
    let (counter, counts, exponent) = match measured {
        Err(error) if matches!(error.downcast_ref(), Some(CountError::WrongProduct(_))) => {
            writeln!(io::stderr(), "error: {error}")?;
            return Ok(Outcome::CheckFailed);
        }
        other => other?,
    };
    let output = CountedProduct {
        algorithm: algorithm.info().name.clone(),
        digit_bits: args.digit_bits,
        cutoff: counter.cutoff,
        seed: args.seed,
        steps: counts.total().steps(),
        exponent,
        count: counter.beside_predictions(args.digits, &counts),
    };
    let mut out = io::stdout().lock();
    if args.json {
        writeln!(out, "{}", serde_json::to_string_pretty(&output)?)?;
        return Ok(Outcome::Done);
    }
    write!(
        out,
        "{}",
        table(&output, &counts, counter.recurrence(args.digits))
    )?;
    if let Some(predicted) = output.count.predicted_multiplications {
        writeln!(out, "Theory predicts {predicted} multiplications.")?;
    }
    if let Some(exponent) = exponent {
        writeln!(
            out,
            "Over the last level, the steps grow as n^{exponent:.3}."
        )?;
    }
    writeln!(out, "The product was checked.")?;
    Ok(Outcome::Done)
}

/// Where the paper's recurrence applies, a last column has what it charges.
fn table(output: &CountedProduct, counts: &Counts, paper: Option<(Recurrence, u32)>) -> Table {
    let depth = match output.cutoff {
        None => String::new(),
        Some(1) => ", down to single digits".to_owned(),
        Some(cutoff) => format!(", down to {cutoff} digits"),
    };
    let (name, len, bits) = (&output.algorithm, output.count.digits, output.digit_bits);
    let mut columns = vec![
        "phase",
        "multiplications",
        "additions",
        "subtractions",
        "scalings",
        "steps",
    ];
    columns.extend(paper.map(|_| "paper's charge"));
    let mut table = Table::titled(
        format!("{name}: {len} x {len} {bits}-bit digits{depth}"),
        &columns,
    );
    let mut row = |name: &str, work: Work, charge: Option<Fraction>| {
        table.row(&[
            &name,
            &work.multiplications,
            &work.additions,
            &work.subtractions,
            &work.scalings,
            &work.steps(),
            &charge.map(|steps| steps.to_string()).unwrap_or_default(),
        ]);
    };
    for &phase in Phase::ALL {
        let charge = paper.and_then(|(paper, levels)| match phase {
            Phase::Products => Some(paper.products().pow(levels).into()),
            _ => paper.phase_steps(phase, levels),
        });
        let work = counts.phase(phase);
        if work.steps() > 0 || charge.is_some_and(|steps| steps != 0.into()) {
            row(phase.name(), work, charge);
        }
    }
    let charge = paper.and_then(|(paper, levels)| paper.steps(levels));
    row("total", counts.total(), charge);
    table
}
