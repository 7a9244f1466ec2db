//! `hw emit`: a design's Verilog and its test bench.

use std::io::{self, Write};
use std::path::{self, Path, PathBuf};

use anyhow::Result;
use mulbench_report::replace_file;

use super::estimate;
use mulbench_input::display_name;
use mulbench_sweep::hardware::device_file;

/// Write a design as Verilog (mul.v) with a self-checking test bench (mul_tb.v)
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mulbench hw emit --arch vertical --bits 136 --device xc7a200t --out vertical
  mulbench hw emit --operation modmul --modulus 2^255-19 --name field --axi-stream --out field
  mulbench hw emit --arch comba --bits 4096 --lanes 8 --device ecp5-85f --out comba
  cd comba && iverilog -o sim mul.v mul_tb.v && vvp sim")]
#[group(id = "emit")]
pub(super) struct Args {
    #[command(flatten)]
    estimate: estimate::Args,
    /// The folder for the two files, which replace any of the same names
    #[arg(long, value_name = "DIR", default_value = ".")]
    out: PathBuf,
    /// The name of the top module and its file. Every other module's name starts with it
    #[arg(long, value_name = "NAME", default_value = "mul")]
    name: String,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let (design, device) = args.estimate.design.design()?;
    let mut written = Vec::new();
    let named = args.estimate.design.device.as_deref();
    let file = named.and_then(|name| device_file(name, Path::new("")));
    let file = file.map(path::absolute).transpose()?;
    let verilog = design.verilog()?.named(&args.name)?;
    for (name, text) in verilog.with_device_file(file.as_deref()).files() {
        let path = args.out.join(name);
        replace_file(&path, &text)?;
        written.push(display_name(&path));
    }
    writeln!(io::stderr(), "wrote {}", written.join(" and "))?;
    estimate::print(design.estimate(), &device, &args.estimate.output)
}
