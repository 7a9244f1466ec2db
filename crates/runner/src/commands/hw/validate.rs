//! `hw validate`: the model against simulation and synthesis.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::thread;

use anyhow::{Result, ensure};
use mulbench_report::display::Table;
use mulbench_report::stats::median;
use serde_json::json;

use super::options::DesignOptions;
use crate::commands::Outcome;
use mulbench_hw::validation::{self, Case, Checked, Toolbox, in_parallel};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Simulator {
    #[value(alias = "iverilog")]
    Icarus,
    Verilator,
}

/// Checks the model against simulation (Icarus or Verilator), synthesis (Yosys) and, on ECP5,
/// placing and routing (nextpnr)
///
/// Products must be right, the lint clean, cycles and DSPs exact, block RAM within one block or
/// 10%, LUTs and flip-flops within 20%, and the clock within 15%. Otherwise the exit status is 1.
/// Unless a design is given, it runs a suite of designs that no coefficient was fitted to, on every
/// family or on --device.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mulbench hw validate --quick
  mulbench hw validate --json > validation.json
  mulbench hw validate --arch vertical --bits 200 --device ecp5-85f --out kept
  mulbench hw validate --arch ntt --bits 1Mi --no-synthesis
  mulbench hw validate --operation ring-mul --degree 256 --modulus 8380417 --device LFE5U-85F-6")]
pub(super) struct Args {
    /// Run only a few small designs of the suite, and route only one
    #[arg(long)]
    quick: bool,
    #[command(flatten)]
    design: DesignOptions,
    /// [default: Icarus for short runs, and Verilator for long ones]
    #[arg(long, value_enum, ignore_case = true)]
    simulator: Option<Simulator>,
    /// Only lint and simulate
    #[arg(long)]
    no_synthesis: bool,
    /// Do not place and route
    #[arg(long)]
    no_routing: bool,
    /// Designs to check at once [default: one for each core]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Keep each design's Verilog and the tools' logs in this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args) -> Result<Outcome> {
    let cases = args.cases()?;
    let synthesis = cases.iter().any(|case| case.synthesis);
    let routing = cases.iter().any(|case| case.routing);
    let simulator = args.simulator.map(|chosen| match chosen {
        Simulator::Icarus => validation::Simulator::Icarus,
        Simulator::Verilator => validation::Simulator::Verilator,
    });
    let tools = Toolbox::find(simulator, synthesis, routing)?;
    let scratch = tempfile::tempdir()?;
    let dir = args.out.as_deref().unwrap_or(scratch.path());
    let mut results = Vec::new();
    let printed = args.check_and_print(&cases, &tools, dir, &mut results);
    // A reader that left early must not turn a failure into a pass.
    if results.iter().any(|result| !result.problems.is_empty()) {
        return Ok(Outcome::CheckFailed);
    }
    printed.map(|()| Outcome::Done)
}

impl Args {
    fn cases(&self) -> Result<Vec<Case>> {
        let mut cases = if self.design.chooses_a_design() {
            ensure!(!self.quick, "--quick checks the suite, and takes no design");
            vec![Case::new(self.design.design()?.0)?]
        } else {
            let device = self.design.device.as_deref().map(super::options::device);
            validation::suite(self.quick, device.transpose()?)?
        };
        for case in &mut cases {
            case.synthesis &= !self.no_synthesis;
            case.routing &= case.synthesis && !self.no_routing;
        }
        ensure!(
            self.no_synthesis || cases.iter().any(|case| case.synthesis),
            "synthesis is checked only on devices with their family's own DSP blocks; add \
             --no-synthesis to simulate this one"
        );
        Ok(cases)
    }

    fn check_and_print(
        &self,
        cases: &[Case],
        tools: &Toolbox,
        dir: &Path,
        results: &mut Vec<Checked>,
    ) -> Result<()> {
        if !self.json {
            writeln!(io::stdout(), "{}", Checked::heading())?;
        }
        let jobs = self.jobs.or(thread::available_parallelism().ok());
        in_parallel(
            cases,
            jobs.map_or(1, usize::from),
            |case| case.check(tools, dir),
            |result| {
                results.push(result?);
                let (done, latest) = (results.len(), &results[results.len() - 1]);
                match self.json {
                    true => writeln!(io::stderr(), "checked {done} of {}", cases.len())?,
                    false => writeln!(io::stdout(), "{latest}")?,
                }
                Ok(())
            },
        )?;
        let passed = results
            .iter()
            .filter(|result| result.problems.is_empty())
            .count();
        if self.json {
            let all = json!({ "passed": passed == results.len(), "tools": tools.versions(), "designs": results });
            writeln!(io::stdout(), "{all:#}")?;
        } else {
            let (total, tools) = (results.len(), tools.versions().join("; "));
            writeln!(
                io::stdout(),
                "\n{passed} of {total} passed. Each figure is model/measured.\n{tools}"
            )?;
            if total > 1 && !self.no_synthesis {
                write!(io::stdout(), "\n{}", errors(results))?;
            }
        }
        Ok(())
    }
}

/// The median and the largest error of the model on each device.
fn errors(results: &[Checked]) -> Table {
    let mut devices: BTreeMap<_, [Vec<f64>; 3]> = BTreeMap::new();
    for (device, errors) in results.iter().map(Checked::errors) {
        let lists = devices.entry(device).or_default();
        (lists.iter_mut().zip(errors)).for_each(|(list, error)| list.extend(error));
    }
    devices.retain(|_, lists| lists.iter().any(|list| !list.is_empty()));
    let summary = |errors: Vec<f64>| {
        let largest = errors.iter().copied().fold(0.0, f64::max);
        median(&errors).map_or_else(String::new, |median| format!("{median:.1}%, {largest:.1}%"))
    };
    let rows = devices.into_iter().map(|(device, lists)| {
        let [lut, ff, mhz] = lists.map(summary);
        [device.to_owned(), lut, ff, mhz]
    });
    Table::new(["error: median, largest", "LUT", "FF", "clock"], rows)
}
