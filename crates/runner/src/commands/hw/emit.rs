//! `hw emit`: a design's Verilog and its test bench.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use mulbench_report::replace_file;

use super::estimate;
use mulbench_input::display_name;

/// Write a design as Verilog (mul.v) with a self-checking test bench (mul_tb.v)
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mulbench hw emit --arch vertical --bits 136 --device xc7a200t --out vertical
  mulbench hw emit --arch comba --bits 4096 --lanes 8 --device ecp5-85f --out comba
  cd comba && iverilog -o sim mul.v mul_tb.v && vvp sim")]
#[group(id = "emit")]
pub(super) struct Args {
    #[command(flatten)]
    estimate: estimate::Args,
    /// The folder for the two files, which replace any of the same names
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let (design, device) = args.estimate.design.design()?;
    let mut written = Vec::new();
    for (name, text) in design.verilog()?.files() {
        let path = args.out.join(name);
        replace_file(&path, &text)?;
        written.push(display_name(&path));
    }
    writeln!(io::stderr(), "wrote {}", written.join(" and "))?;
    estimate::print(design.estimate(), &device, &args.estimate.output)
}
