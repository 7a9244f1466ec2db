//! Checks one design, and judges what the tools found.

use std::path::Path;
use std::{fmt, fs};

use crate::{Design, Device, Estimate, Family};
use anyhow::{Context, Result, ensure};
use serde::Serialize;

use super::tools::{Area, Simulation, Toolbox};

pub struct Case {
    design: Design,
    /// What to synthesise it for, if anything.
    pub family: Option<Family>,
}

#[derive(Serialize)]
pub struct Checked {
    model: Estimate,
    simulation: Option<Simulation>,
    synthesis: Option<Area>,
    linted: bool,
    pub problems: Vec<String>,
}

impl Case {
    /// A design that the user chose, unless it has no Verilog or would simulate for hours.
    pub fn chosen(design: Design, device: &Device) -> Result<Self> {
        const MAX_CYCLES: u64 = 200_000_000;
        design.verilog()?;
        let cycles = design.estimate().cycles;
        ensure!(
            cycles <= MAX_CYCLES,
            "a product takes {cycles} cycles, too many to simulate; the limit is {MAX_CYCLES}"
        );
        Ok(Self::new(design, device))
    }

    pub(super) fn new(design: Design, device: &Device) -> Self {
        let family = device.is_validated().then_some(device.family);
        Self { design, family }
    }

    /// An error means that the files could not be written. What goes wrong in a tool is a problem.
    pub fn check(&self, tools: &Toolbox, parent: &Path) -> Result<Checked> {
        let model = self.design.estimate().clone();
        let name = format!(
            "{} {} {} {}",
            model.arch, model.bits, model.device, model.params
        );
        let words = name.split(|c: char| !c.is_ascii_alphanumeric());
        let dir = parent.join(
            words
                .filter(|word| !word.is_empty())
                .collect::<Vec<_>>()
                .join("-"),
        );
        let files = self.design.verilog()?.files();
        let write = |(name, text): &(&str, Vec<u8>)| fs::write(dir.join(name), text);
        fs::create_dir_all(&dir)
            .and_then(|()| files.iter().try_for_each(write))
            .with_context(|| format!("cannot write to {}", dir.display()))?;
        let mut problems = Vec::new();
        let linted = noting(&mut problems, tools.lint(&dir)).unwrap_or(true);
        let simulation = noting(&mut problems, tools.simulate(&dir, &model));
        let synthesise = |family| noting(&mut problems, tools.synthesise(&dir, family));
        let synthesis = self.family.and_then(synthesise);
        let mut checked = Checked {
            model,
            simulation,
            synthesis,
            linted,
            problems,
        };
        checked.judge();
        Ok(checked)
    }
}

fn noting<T>(problems: &mut Vec<String>, result: Result<T>) -> Option<T> {
    result
        .map_err(|error| problems.push(format!("{error:#}")))
        .ok()
}

/// A quantity, and how far the model may be from its measurement.
struct Figure {
    name: &'static str,
    model: u64,
    measured: Option<u64>,
    percent: u64,
    units: u64,
}

impl Figure {
    fn problem(&self) -> Option<String> {
        let (model, measured) = (self.model, self.measured?);
        let error = model.abs_diff(measured);
        (error > self.units && 100 * error > self.percent * measured).then(|| {
            format!(
                "{}: the model has {model}, and the tools {measured}",
                self.name
            )
        })
    }
}

impl Checked {
    fn figures(&self) -> [Figure; 6] {
        let (model, time, area) = (&self.model, self.simulation.as_ref(), self.synthesis);
        let figure = |name, model, measured, percent, units| Figure {
            name,
            model,
            measured,
            percent,
            units,
        };
        [
            figure("cycles", model.cycles, time.map(|time| time.cycles), 0, 0),
            figure("DSP", model.dsp, area.map(|area| area.dsp), 0, 0),
            figure("LUT", model.lut, area.map(|area| area.lut), 20, 0),
            figure("FF", model.ff, area.map(|area| area.ff), 20, 0),
            figure("BRAM", model.bram, area.map(|area| area.bram), 10, 1),
            figure(
                "interval",
                model.interval,
                time.map(|time| time.interval),
                0,
                0,
            ),
        ]
    }

    fn judge(&mut self) {
        let figures = self.figures();
        self.problems
            .extend(figures.iter().filter_map(Figure::problem));
    }

    pub fn heading() -> String {
        let figures = ["cycles", "DSP", "LUT", "FF", "BRAM"].map(String::from);
        row(["", "device", "arch", "bits", "parameters"], &figures)
    }
}

fn row([verdict, device, arch, bits, params]: [&str; 5], figures: &[String]) -> String {
    let [cycles, dsp, lut, ff, bram] = [0, 1, 2, 3, 4].map(|i| &figures[i]);
    format!(
        "{verdict:<4} {device:<9} {arch:<15} {bits:>7} {cycles:>17} {dsp:>7} {lut:>11} {ff:>11} \
         {bram:>7}  {params}"
    )
}

impl fmt::Display for Checked {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let figures = self.figures().map(|figure| match figure.measured {
            Some(measured) => format!("{}/{measured}", figure.model),
            None => format!("{}/-", figure.model),
        });
        let verdict = if self.problems.is_empty() {
            "ok"
        } else {
            "FAIL"
        };
        let model = &self.model;
        let (bits, params) = (model.bits.to_string(), model.params.to_string());
        out.write_str(&row(
            [verdict, &model.device, model.arch.name(), &bits, &params],
            &figures,
        ))?;
        self.problems
            .iter()
            .try_for_each(|problem| write!(out, "\n     {problem}"))
    }
}

#[cfg(test)]
mod tests {
    use crate::{Arch, Params, estimate};

    use super::*;

    /// The problems of a design whose model says 100 of everything.
    fn problems([cycles, dsp, lut, ff, bram]: [u64; 5]) -> Vec<String> {
        let device = Device::builtin("xc7a200t").unwrap();
        let mut model = estimate(Arch::Schoolbook, 64, &Params::default(), &device).unwrap();
        [model.cycles, model.dsp, model.lut, model.ff, model.bram] = [100; 5];
        let mut checked = Checked {
            model,
            simulation: Some(Simulation {
                simulator: "icarus",
                products: 1,
                cycles,
                interval: 1,
            }),
            synthesis: Some(Area { dsp, lut, ff, bram }),
            linted: true,
            problems: Vec::new(),
        };
        checked.judge();
        checked.problems
    }

    #[test]
    fn each_tolerance_passes_up_to_its_edge_and_fails_past_it() {
        assert_eq!(problems([100, 100, 125, 84, 111]), [""; 0]);
        let all = problems([101, 99, 126, 83, 112]);
        let names: Vec<_> = all
            .iter()
            .filter_map(|text| text.split(':').next())
            .collect();
        assert_eq!(names, ["cycles", "DSP", "LUT", "FF", "BRAM"]);
    }
}
