//! Puts one design through the tools.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::checked::Checked;
use super::tools::{HARNESS_FILE, Toolbox};
use crate::emit::DEFAULT_NAME;
use crate::{Design, Device, Family};

const MAX_CYCLES: u64 = 200_000_000;
const FASTEST_ECP5_GRADE: u64 = 8;

pub struct Case {
    design: Design,
    pub synthesis: bool,
    /// Whether to place and route it, after synthesis.
    pub routing: bool,
}

impl Case {
    /// Refuses a design that has no Verilog, or would simulate for hours.
    pub fn new(design: Design) -> Result<Self> {
        design.verilog()?;
        let (model, device) = (&design.estimate, &design.device);
        ensure!(
            model.cycles <= MAX_CYCLES,
            "a product takes {} cycles, too many to simulate; the limit is {MAX_CYCLES}",
            model.cycles
        );
        let routed_on = Device::builtin("ecp5-85f")?;
        let fits = model.logic_share(&routed_on) <= 1.0 && model.bram <= routed_on.bram;
        Ok(Self {
            synthesis: device.has_usual_dsp(),
            routing: device.is_validated() && device.family == Family::Ecp5 && fits,
            design,
        })
    }

    /// An error means that the files could not be written. What goes wrong in a tool is a problem.
    pub fn check(&self, tools: &Toolbox, parent: &Path) -> Result<Checked> {
        let mut checked = Checked::new(self.design.estimate.clone());
        let dir = parent.join(checked.folder_name());
        let harness_registers = self.write_files(&dir)?;
        checked.linted = checked.noting(tools.lint(&dir)).unwrap_or(true);
        checked.simulation = checked.noting(tools.simulate(&dir, &self.design.estimate));
        let device = &self.design.device;
        if self.synthesis
            && let Some(mut area) = checked.noting(tools.synthesise(&dir, device.family))
        {
            area.ff = area.ff.saturating_sub(harness_registers);
            checked.synthesis = Some(area);
            if device.family == Family::Xc7 {
                checked.clock_mhz = checked.noting(tools.logic_clock(&dir));
            } else if self.routing {
                let grade = device.speed_grade.unwrap_or(FASTEST_ECP5_GRADE);
                checked.clock_mhz = checked.noting(tools.route(&dir, grade)).flatten();
            }
        }
        checked.judge();
        Ok(checked)
    }

    /// Returns the flip-flops of the harness.
    fn write_files(&self, dir: &Path) -> Result<u64> {
        let mut files = self.design.verilog()?.files().to_vec();
        let mut harness = Vec::new();
        let registers = self
            .design
            .netlist
            .write_harness(DEFAULT_NAME, &mut harness)?;
        files.push((HARNESS_FILE.into(), harness));
        let write = |(name, text): &(String, Vec<u8>)| fs::write(dir.join(name), text);
        fs::create_dir_all(dir)
            .and_then(|()| files.iter().try_for_each(write))
            .with_context(|| format!("cannot write to {}", dir.display()))?;
        Ok(registers)
    }
}
