//! Runs Icarus, Verilator and Yosys, and reads what they print.

use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use crate::{Estimate, Family};
use anyhow::{Context, Result, bail, ensure};
use serde::Serialize;

use crate::design::{BENCH_FILE, DESIGN_FILE};

/// From this many flip-flop cycles a product, Verilator's speed repays its compile time.
const LONG_RUN: u64 = 100_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Simulator {
    Icarus,
    Verilator,
}

#[derive(Debug, PartialEq, Serialize)]
pub(super) struct Simulation {
    pub(super) simulator: &'static str,
    pub(super) products: u64,
    pub(super) cycles: u64,
    pub(super) interval: u64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub(super) struct Area {
    pub(super) dsp: u64,
    pub(super) lut: u64,
    pub(super) ff: u64,
    pub(super) bram: u64,
}

/// The version of each tool that is installed.
pub struct Toolbox {
    icarus: Option<String>,
    verilator: Option<String>,
    yosys: Option<String>,
    chosen: Option<Simulator>,
}

fn version(program: &str, flag: &str) -> Option<String> {
    let output = Command::new(program).arg(flag).output().ok()?;
    let text = String::from_utf8_lossy(&output.stdout);
    text.split(['\n', '('])
        .next()
        .map(|name| name.trim().to_owned())
}

/// Runs a tool in `dir`, and leaves what it printed there. Returns its success and that text.
fn run(dir: &Path, log: &str, program: &str, args: &[&str]) -> Result<(bool, String)> {
    let output = (Command::new(program)
        .args(args)
        .current_dir(dir)
        .stdin(Stdio::null())
        .output())
    .with_context(|| format!("cannot run {program}"))?;
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    fs::write(dir.join(log), &text)?;
    Ok((output.status.success(), text))
}

fn run_to_success(dir: &Path, log: &str, program: &str, args: &[&str]) -> Result<String> {
    let (succeeded, text) = run(dir, log, program, args)?;
    ensure!(succeeded, "{program} failed: {}", complaint(&text));
    Ok(text)
}

/// The line of a tool's output that best says what went wrong.
fn complaint(text: &str) -> &str {
    let marks = ["FAIL", "%Warning", "ERROR", "Error", "error"];
    let marked = text
        .lines()
        .find(|line| marks.iter().any(|mark| line.contains(mark)));
    marked
        .or(text.lines().last())
        .unwrap_or("it printed nothing")
}

impl Toolbox {
    pub fn find(chosen: Option<Simulator>, synthesis: bool) -> Result<Self> {
        let tools = Self {
            icarus: version("iverilog", "-V"),
            verilator: version("verilator", "--version"),
            yosys: synthesis.then(|| version("yosys", "-V")).flatten(),
            chosen,
        };
        let (no_icarus, no_verilator) = (tools.icarus.is_none(), tools.verilator.is_none());
        let needs = |simulator| chosen.map_or(no_icarus && no_verilator, |one| one == simulator);
        let missing = [
            ("iverilog", no_icarus && needs(Simulator::Icarus)),
            ("verilator", no_verilator && needs(Simulator::Verilator)),
            ("yosys", synthesis && tools.yosys.is_none()),
        ];
        let missing: Vec<_> = missing
            .iter()
            .filter(|tool| tool.1)
            .map(|tool| tool.0)
            .collect();
        ensure!(
            missing.is_empty(),
            "cannot find {}; on Debian or Ubuntu run: sudo apt-get install {}",
            missing.join(", "),
            missing.join(" ")
        );
        if no_verilator {
            writeln!(
                io::stderr(),
                "note: no lint without Verilator: sudo apt-get install verilator"
            )?;
        }
        Ok(tools)
    }

    pub fn versions(&self) -> Vec<&str> {
        [&self.icarus, &self.verilator, &self.yosys]
            .into_iter()
            .filter_map(Option::as_deref)
            .collect()
    }

    /// Returns whether there was a linter to run.
    pub(super) fn lint(&self, dir: &Path) -> Result<bool> {
        if self.verilator.is_some() {
            run_to_success(
                dir,
                "lint.log",
                "verilator",
                &["--lint-only", "-Wall", DESIGN_FILE],
            )?;
        }
        Ok(self.verilator.is_some())
    }

    pub(super) fn simulate(&self, dir: &Path, model: &Estimate) -> Result<Simulation> {
        let long = model.cycles.saturating_mul(model.ff) > LONG_RUN;
        let compiled = match self.chosen {
            Some(chosen) => chosen == Simulator::Verilator,
            None => self.icarus.is_none() || (long && self.verilator.is_some()),
        };
        let (simulator, (_, text)) = if compiled {
            let options = ["--binary", "--top-module", "mul_tb", "--Mdir", "verilated"];
            run_to_success(
                dir,
                "compile.log",
                "verilator",
                &[&options[..], &[DESIGN_FILE, BENCH_FILE]].concat(),
            )?;
            let program = std::path::absolute(dir.join("verilated/Vmul_tb"))?;
            (
                "verilator",
                run(dir, "simulate.log", &program.to_string_lossy(), &[])?,
            )
        } else {
            run_to_success(
                dir,
                "compile.log",
                "iverilog",
                &["-o", "sim", DESIGN_FILE, BENCH_FILE],
            )?;
            ("icarus", run(dir, "simulate.log", "vvp", &["-n", "sim"])?)
        };
        read_simulation(simulator, &text)
    }

    pub(super) fn synthesise(&self, dir: &Path, family: Family) -> Result<Area> {
        let flow = match family {
            Family::Ecp5 => "synth_ecp5",
            _ => "synth_xilinx -family xc7 -flatten -noiopad",
        };
        // The last step only checks and renames cells, and is slow.
        let script = format!(
            "read_verilog {DESIGN_FILE}; {flow} -top mul -run :check; tee -q -o cells.txt stat"
        );
        run_to_success(dir, "synthesis.log", "yosys", &["-q", "-p", &script])?;
        Ok(read_area(&fs::read_to_string(dir.join("cells.txt"))?))
    }
}

fn read_simulation(simulator: &'static str, text: &str) -> Result<Simulation> {
    let numbers_after = |label: &str| -> Vec<u64> {
        let line = text.lines().find_map(|line| line.strip_prefix(label));
        line.unwrap_or_default()
            .split_whitespace()
            .flat_map(str::parse)
            .collect()
    };
    match (&numbers_after("measured:")[..], &numbers_after("PASS:")[..]) {
        (&[cycles, interval], &[products]) => Ok(Simulation {
            simulator,
            products,
            cycles,
            interval,
        }),
        (&[cycles, interval], _) => {
            bail!(
                "simulation: {}, and measured {cycles} and {interval}",
                complaint(text)
            )
        }
        _ => bail!("simulation: {}", complaint(text)),
    }
}

/// The LUTs that a cell occupies.
fn luts_of(cell: &str) -> u64 {
    match cell {
        "CCU2C" => 2,
        "RAM32M" | "RAM64M" => 4,
        "TRELLIS_DPR16X4" => 6,
        "INV" => 1,
        _ => u64::from(cell.starts_with("LUT") || cell.starts_with("SRL")),
    }
}

/// Reads the cell counts of `stat`. Newer versions of Yosys put the count before the name.
fn read_area(text: &str) -> Area {
    let (mut area, mut half_blocks) = (Area::default(), 0u64);
    for line in text.lines() {
        let [first, second] = line.split_whitespace().collect::<Vec<_>>()[..] else {
            continue;
        };
        let (cell, count) = match (first.parse::<u64>(), second.parse()) {
            (Ok(count), _) => (second, count),
            (_, Ok(count)) => (first, count),
            _ => continue,
        };
        match cell {
            "DSP48E1" | "MULT18X18D" => area.dsp += count,
            "FDRE" | "FDSE" | "FDCE" | "FDPE" | "TRELLIS_FF" => area.ff += count,
            "RAMB18E1" => half_blocks += count,
            "RAMB36E1" | "DP16KD" | "PDPW16KD" => half_blocks += 2 * count,
            _ => area.lut += luts_of(cell) * count,
        }
    }
    area.bram = half_blocks.div_ceil(2);
    area
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_are_counted_in_either_layout() {
        let cells = [
            ("DSP48E1", 4),
            ("LUT2", 30),
            ("INV", 2),
            ("CCU2C", 5),
            ("CARRY4", 9),
            ("FDRE", 7),
            ("RAMB18E1", 3),
        ];
        let expected = Area {
            dsp: 4,
            lut: 42,
            ff: 7,
            bram: 2,
        };
        let old = cells.map(|(cell, count)| format!("     {cell}   {count}\n"));
        let new = cells.map(|(cell, count)| format!("   {count}   {cell}\n"));
        assert_eq!(read_area(&old.concat()), expected);
        assert_eq!(read_area(&new.concat()), expected);
    }

    #[test]
    fn a_simulation_without_a_pass_is_a_failure() {
        let measured = "measured: cycles 9 interval 1\n";
        let passed = read_simulation("icarus", &format!("{measured}PASS: 147 products\n")).unwrap();
        assert_eq!(
            (passed.cycles, passed.interval, passed.products),
            (9, 1, 147)
        );
        for text in ["", measured, "FAIL: product 3 is wrong\n"] {
            assert!(read_simulation("icarus", text).is_err());
        }
    }
}
