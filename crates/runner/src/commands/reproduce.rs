use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::{Result, anyhow, bail};
use mulbench_core::Registry;
use mulbench_core::operation::Input;

use super::Outcome;
use mulbench_input::{Integer, parse_size};
use mulbench_sweep::config::{Config, same_name, unknown};
use mulbench_sweep::{Operands, plan, replay, until_interrupted};

/// Run one point of a config again, and show the operands of a wrong product
#[derive(clap::Args)]
#[command(after_help = "\
A failed point of a sweep comes with this command written out. It exits with 1 if the fault recurs.

Example:
  mulbench reproduce mine.toml --workload integers --size 4096 --algorithm mine")]
pub(crate) struct Args {
    /// A config file, or the name of a bundled config
    config: PathBuf,
    /// The workload's name
    #[arg(long, value_name = "NAME")]
    workload: String,
    /// The name of a parameter set, or else the bits or the degree
    #[arg(long)]
    size: String,
    /// The algorithm, by its name in the config
    #[arg(long, value_name = "NAME")]
    algorithm: String,
    /// Which batch of operands to use
    #[arg(long, default_value_t = 0, value_parser = clap::value_parser!(u32).range(..1 << 24))]
    batch: u32,
}

pub(crate) fn run(args: Args, registry: &Registry) -> Result<Outcome> {
    let config = Config::load(&args.config, registry)?;
    let workload = named("workload", &args.workload, &config.workloads, |w| {
        w.name.clone()
    })?;
    let mut cases = plan(&config, None);
    cases.retain(|case| case.workload.name == workload.name);
    let plain_size = parse_size(&args.size).unwrap_or(0).to_string();
    let case = named("size", &args.size, &cases, |case| case.label())
        .or_else(|error| cases.iter().find(|c| c.label() == plain_size).ok_or(error))?;
    let entrant = named("algorithm", &args.algorithm, case.entrants(), |e| {
        e.name.clone()
    })?;

    let Some(outcome) = until_interrupted(replay(&config, case, entrant, args.batch))? else {
        return Ok(Outcome::Interrupted);
    };
    let mut out = BufWriter::new(io::stdout().lock());
    let Some((fault, operands)) = outcome else {
        writeln!(out, "ok: every product was right")?;
        return Ok(out.flush().map(|()| Outcome::Done)?);
    };
    if !fault.status.is_failure() {
        bail!("{}", fault.reason);
    }
    if let Some(pair) = fault.pair {
        write_operands(&mut out, &operands, pair)?;
    }
    writeln!(out, "{fault}")?;
    Ok(out.flush().map(|()| Outcome::CheckFailed)?)
}

fn named<'a, T>(
    kind: &str,
    wanted: &str,
    items: &'a [T],
    name: impl Fn(&T) -> String,
) -> Result<&'a T> {
    let names: Vec<_> = items.iter().map(name).collect();
    let index = names.iter().position(|name| same_name(name, wanted));
    let missing = || anyhow!(unknown(kind, wanted, names.iter().map(String::as_str)));
    Ok(&items[index.ok_or_else(missing)?])
}

/// In the forms that `mul`, `pow` and `ring-mul` read.
fn write_operands(out: &mut impl Write, operands: &Operands, pair: usize) -> Result<()> {
    for (name, input) in operands.inputs(pair) {
        let value = match input {
            Input::Integer(limbs) => Integer::new(false, limbs).to_hex(),
            Input::Coefficients(row) => Vec::from_iter(row.iter().map(u64::to_string)).join(" "),
        };
        writeln!(out, "{name} = {value}")?;
    }
    Ok(())
}
