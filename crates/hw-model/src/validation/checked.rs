//! What the tools found in one design, and whether the model agrees.

use std::fmt;

use anyhow::Result;
use serde::Serialize;

use super::logs::{Area, Simulation};
use crate::clock::CLOCK_ERROR_PERCENT;
use crate::{Estimate, Resource};

#[derive(Serialize)]
pub struct Checked {
    model: Estimate,
    pub(super) simulation: Option<Simulation>,
    pub(super) synthesis: Option<Area>,
    /// From nextpnr on ECP5, and from the logic delay in Yosys on the 7-series.
    pub(super) clock_mhz: Option<f64>,
    pub(super) linted: bool,
    pub problems: Vec<String>,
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
    pub(super) fn new(model: Estimate) -> Self {
        Self {
            model,
            simulation: None,
            synthesis: None,
            clock_mhz: None,
            linted: false,
            problems: Vec::new(),
        }
    }

    pub(super) fn noting<T>(&mut self, result: Result<T>) -> Option<T> {
        let noted = result.map_err(|error| self.problems.push(format!("{error:#}")));
        noted.ok()
    }

    /// The operation, unless it is `mul`, with its degree; then the parameters.
    fn options(&self) -> String {
        let model = &self.model;
        match model.degree {
            _ if model.modulus.is_none() => model.params.to_string(),
            Some(degree) => format!("ring-mul --degree {degree} {}", model.params),
            None => format!("modmul {}", model.params),
        }
    }

    pub(super) fn folder_name(&self) -> String {
        let model = &self.model;
        let name = format!(
            "{} {} {} {}",
            model.arch,
            model.bits,
            model.device,
            self.options()
        );
        let words = name.split(|c: char| !c.is_ascii_alphanumeric());
        let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
        words.join("-")
    }

    fn figures(&self) -> [Figure; 7] {
        let (model, time) = (&self.model, self.simulation.as_ref());
        let figure = |name, model, measured, percent, units| Figure {
            name,
            model,
            measured,
            percent,
            units,
        };
        let area = |resource, of: fn(Area) -> u64| {
            let is_validated = model.validated_resources.contains(&resource);
            self.synthesis.filter(|_| is_validated).map(of)
        };
        let (bram, mhz) = (model.bram_before_uram(), model.clock_mhz as u64);
        let clock = self.clock_mhz.map(|mhz| mhz.round() as u64);
        [
            figure("cycles", model.cycles, time.map(|time| time.cycles), 0, 0),
            figure("DSP", model.dsp, area(Resource::Dsp, |a| a.dsp), 0, 0),
            figure("LUT", model.lut, area(Resource::Lut, |a| a.lut), 20, 0),
            figure("FF", model.ff, area(Resource::Ff, |a| a.ff), 20, 0),
            figure("BRAM", bram, area(Resource::Bram, |a| a.bram), 10, 1),
            figure("MHz", mhz, clock, CLOCK_ERROR_PERCENT, 0),
            figure("interval", model.interval, time.map(|t| t.interval), 0, 0),
        ]
    }

    pub(super) fn judge(&mut self) {
        let figures = self.figures();
        self.problems
            .extend(figures.iter().filter_map(Figure::problem));
    }

    /// The device, and the model's error in percent in the LUTs, the flip-flops and the clock.
    pub fn errors(&self) -> (&str, [Option<f64>; 3]) {
        let [_, _, lut, ff, _, mhz, _] = self.figures();
        let error = |figure: Figure| {
            let measured = figure.measured?;
            Some(100.0 * figure.model.abs_diff(measured) as f64 / measured.max(1) as f64)
        };
        (&self.model.device, [lut, ff, mhz].map(error))
    }

    pub fn heading() -> String {
        let figures = ["cycles", "DSP", "LUT", "FF", "BRAM", "MHz"].map(String::from);
        row(["", "device", "arch", "bits", "parameters"], &figures)
    }
}

fn row([verdict, device, arch, bits, params]: [&str; 5], figures: &[String]) -> String {
    let [cycles, dsp, lut, ff, bram, mhz] = [0, 1, 2, 3, 4, 5].map(|i| &figures[i]);
    format!(
        "{verdict:<4} {device:<9} {arch:<15} {bits:>7} {cycles:>17} {dsp:>7} {lut:>11} {ff:>13} \
         {bram:>7} {mhz:>7}  {params}"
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
        let (bits, params) = (model.bits.to_string(), self.options());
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
    use crate::{Arch, Device, Params, estimate};

    use super::*;

    /// The problems of a design whose model says 100 of everything.
    fn problems([cycles, dsp, lut, ff, bram, mhz]: [u64; 6]) -> Vec<String> {
        let device = Device::builtin("xc7a200t").unwrap();
        let mut model = estimate(Arch::Schoolbook, 64, &Params::default(), &device).unwrap();
        [model.cycles, model.dsp, model.lut, model.ff] = [100; 4];
        [model.parts[0].bram, model.clock_mhz] = [100.0; 2];
        let mut checked = Checked {
            model,
            simulation: Some(Simulation {
                simulator: "icarus",
                products: 1,
                cycles,
                interval: 1,
            }),
            synthesis: Some(Area { dsp, lut, ff, bram }),
            clock_mhz: Some(mhz as f64),
            linted: true,
            problems: Vec::new(),
        };
        checked.judge();
        checked.problems
    }

    #[test]
    fn each_tolerance_passes_up_to_its_edge_and_fails_past_it() {
        assert_eq!(problems([100, 100, 125, 84, 111, 87]), [""; 0]);
        let all = problems([101, 99, 126, 83, 112, 86]);
        let names: Vec<_> = all
            .iter()
            .filter_map(|text| text.split(':').next())
            .collect();
        assert_eq!(names, ["cycles", "DSP", "LUT", "FF", "BRAM", "MHz"]);
    }
}
