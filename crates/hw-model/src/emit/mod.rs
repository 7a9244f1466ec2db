//! The files of a design: its Verilog under a head that describes it, and its test bench.

mod bench;
mod head;
mod name;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::design::Design;
use crate::error::Error;

pub(crate) const DEFAULT_NAME: &str = "mul";

/// The Verilog of a design that is small enough to write out.
pub struct Verilog<'d> {
    design: &'d Design,
    name: String,
    device_file: Option<PathBuf>,
}

impl<'d> Verilog<'d> {
    pub(crate) fn new(design: &'d Design) -> Self {
        Self {
            design,
            name: DEFAULT_NAME.into(),
            device_file: None,
        }
    }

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
        head::write(self, out)?;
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
