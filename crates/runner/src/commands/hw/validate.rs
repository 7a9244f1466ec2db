//! `hw validate`: the model against simulation and synthesis.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::thread;

use anyhow::{Result, ensure};
use mulbench_hw::{Arch, Design};
use serde_json::json;

use super::options::{DEVICE_HELP, ParamOptions};
use crate::commands::Outcome;
use mulbench_hw::validation::{self, Case, Checked, Toolbox, in_parallel};
use mulbench_input::bits_argument;
use mulbench_sweep::hardware::DEFAULT_DEVICE;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Simulator {
    #[value(alias = "iverilog")]
    Icarus,
    Verilator,
}

/// Checks the model against simulation (Icarus or Verilator) and synthesis (Yosys)
///
/// Products must be right, the lint clean, cycles and DSPs exact, block RAM within one block or
/// 10%, and LUTs and flip-flops within 20%. Otherwise the exit status is 1. With no --arch it runs
/// a suite of designs that no coefficient was fitted to, on Xilinx 7-series and ECP5.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mulbench hw validate --quick
  mulbench hw validate --json > validation.json
  mulbench hw validate --arch vertical --bits 200 --device ecp5-85f --out kept
  mulbench hw validate --arch ntt --bits 1Mi --no-synthesis")]
pub(super) struct Args {
    /// Run only a few small designs of the suite
    #[arg(long, conflicts_with = "arch")]
    quick: bool,
    /// Check one design of this datapath, in place of the suite
    #[arg(long, value_name = "NAME", requires = "bits")]
    arch: Option<Arch>,
    /// The bits of each operand
    #[arg(long, value_name = "N", value_parser = bits_argument, requires = "arch")]
    bits: Option<u64>,
    #[arg(long, value_name = "NAME", help = DEVICE_HELP)]
    device: Option<String>,
    #[command(flatten)]
    params: ParamOptions,
    /// [default: Icarus for short runs, and Verilator for long ones]
    #[arg(long, value_enum, ignore_case = true)]
    simulator: Option<Simulator>,
    /// Only lint and simulate
    #[arg(long)]
    no_synthesis: bool,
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
    let synthesis = cases.iter().any(|case| case.family.is_some());
    let simulator = args.simulator.map(|chosen| match chosen {
        Simulator::Icarus => validation::Simulator::Icarus,
        Simulator::Verilator => validation::Simulator::Verilator,
    });
    let tools = Toolbox::find(simulator, synthesis)?;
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
        let mut cases = match (self.arch, self.bits) {
            (Some(arch), Some(bits)) => {
                let device =
                    super::options::device(self.device.as_deref().unwrap_or(DEFAULT_DEVICE))?;
                let design = Design::new(arch, bits, &self.params.params(), &device)?;
                vec![Case::chosen(design, &device)?]
            }
            _ => {
                let device = self
                    .device
                    .as_deref()
                    .map(super::options::device)
                    .transpose()?;
                validation::suite(self.quick, device)?
            }
        };
        if self.no_synthesis {
            cases.iter_mut().for_each(|case| case.family = None);
        }
        ensure!(
            self.no_synthesis || cases.iter().any(|case| case.family.is_some()),
            "synthesis is checked only on 7-series and ECP5 devices with their usual DSP blocks; \
             add --no-synthesis to simulate this one"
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
        }
        Ok(())
    }
}
