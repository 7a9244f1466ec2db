//! The files of a design: its Verilog under a head that describes it, and its test bench.

mod bench;
mod head;
mod name;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub(crate) use self::name::DEFAULT_NAME;
use crate::design::Design;
use crate::error::Error;
use crate::estimate::Estimate;

/// Verilog is written for designs of up to about twice the largest built-in device.
const MAX_EMITTED_DSP: u64 = 20_000;
const MAX_EMITTED_LUT: u64 = 3_000_000;
/// Enough for the largest operands with their usual digits: about 110 MB of Verilog.
const MAX_EMITTED_ROM_WORDS: u64 = 2_200_000;

/// The Verilog of a design that is small enough to write out.
pub struct Verilog<'d> {
    design: &'d Design,
    name: String,
    device_file: Option<PathBuf>,
}

impl Design {
    /// Its Verilog. Refuses `toom3`, and designs far larger than any device.
    pub fn verilog(&self) -> Result<Verilog<'_>, Error> {
        let Estimate { arch, dsp, lut, .. } = self.estimate;
        if !self.estimate.params.has_verilog(arch) {
            let reason = "toom3 has an estimate only, which is not validated, and no Verilog";
            return Err(Error::NotEmitted(reason.into()));
        }
        if dsp > MAX_EMITTED_DSP || lut > MAX_EMITTED_LUT {
            return Err(Error::NotEmitted(format!(
                "this design is too large to emit: it has {dsp} DSPs and {lut} LUTs, and the \
                 limits are {MAX_EMITTED_DSP} and {MAX_EMITTED_LUT}; take an iterative datapath, \
                 fewer lanes or fewer bits"
            )));
        }
        let twiddles = self.netlist.rom_words();
        if twiddles > MAX_EMITTED_ROM_WORDS {
            return Err(Error::NotEmitted(format!(
                "this design is too large to emit: it has {twiddles} twiddles, and the limit is \
                 {MAX_EMITTED_ROM_WORDS}; take wider digits"
            )));
        }
        Ok(Verilog {
            design: self,
            name: DEFAULT_NAME.into(),
            device_file: None,
        })
    }
}

impl Verilog<'_> {
    /// Gives the top module another name than `mul`. Every other module's name starts with it, so
    /// designs of different names can be compiled together.
    pub fn named(self, name: &str) -> Result<Self, Error> {
        name::check(name)?;
        let name = name.into();
        Ok(Self { name, ..self })
    }

    /// Says where the device was read from, for the command in the design's head.
    #[doc(hidden)]
    #[must_use]
    pub fn with_device_file(self, path: Option<&Path>) -> Self {
        let device_file = path.map(Path::to_owned);
        Self {
            device_file,
            ..self
        }
    }

    /// Writes the design, self-contained.
    pub fn write_design(&self, out: &mut dyn Write) -> io::Result<()> {
        head::write(self.design, &self.name, self.device_file.as_deref(), out)?;
        self.design.netlist.write_verilog(&self.name, out)
    }

    /// Writes a self-checking test bench, the module `mul_tb` unless the design is named. It prints
    /// the cycles that it measured, then a line that starts with `PASS` or `FAIL`.
    pub fn write_test_bench(&self, out: &mut dyn Write) -> io::Result<()> {
        bench::write(self.design, &self.name, out)
    }

    /// The design and its test bench, each with the name of its file.
    #[doc(hidden)]
    pub fn files(&self) -> [(String, Vec<u8>); 2] {
        let (mut design, mut bench) = (Vec::new(), Vec::new());
        self.write_design(&mut design)
            .and_then(|()| self.write_test_bench(&mut bench))
            .expect("writing to memory cannot fail");
        let name = &self.name;
        [
            (format!("{name}.v"), design),
            (format!("{name}_tb.v"), bench),
        ]
    }
}
