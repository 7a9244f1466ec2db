//! `hw explore`: the designs worth building at one size.

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, Result};
use mulbench_hw::{Arch, Estimate, best_of, explore, pareto_front};
use mulbench_report::display::{self, Table, grouped, percent, time};
use mulbench_report::write_pareto_chart;
use serde_json::json;

use super::options::{DEVICE_HELP, OutputOptions, shortages};
use mulbench_input::{bits_argument, display_name};
use mulbench_sweep::hardware::{DEFAULT_DEVICE, reported};

/// Search the parameters, and print and draw the Pareto front of area against time
///
/// Area is the largest share that a design takes of any of the device's resources. Time is the
/// interval between products.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mulbench hw explore --bits 4096 --device xc7a200t
  mulbench hw explore --bits 1Mi --device u280 --clock-mhz 300 --out charts --json")]
pub(super) struct Args {
    /// The bits of each operand, up to 32Mi
    #[arg(long, value_name = "N", value_parser = bits_argument)]
    bits: u64,
    #[arg(long, value_name = "NAME", default_value = DEFAULT_DEVICE, help = DEVICE_HELP)]
    device: String,
    /// The folder for the chart
    #[arg(long, value_name = "DIR", default_value = "results/hw")]
    out: PathBuf,
    #[command(flatten)]
    output: OutputOptions,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let device = super::options::device(&args.device)?;
    let mut designs = Vec::new();
    for &arch in Arch::ALL {
        designs.extend(explore(arch, args.bits, &device)?);
    }
    let front = pareto_front(&designs);
    let best_of_kind = |&arch| best_of(designs.iter().filter(|design| design.arch == arch));
    let best: Vec<_> = Arch::ALL.iter().filter_map(best_of_kind).collect();
    let charts = draw(args, &designs, &best, &device.name)?;
    let mut out = io::stdout().lock();
    if args.output.json {
        let timed = |designs: &[&Estimate]| {
            json!(
                designs
                    .iter()
                    .map(|d| args.output.timed(d))
                    .collect::<Vec<_>>()
            )
        };
        let result = json!({
            "bits": args.bits,
            "device": device.name,
            "assumed_clock_mhz": args.output.clock_mhz,
            "searched": designs.len(),
            "front": timed(&front),
            "best": timed(&best),
            "charts": charts,
        });
        writeln!(out, "{result:#}")?;
        return Ok(());
    }
    let (size, assumed) = (display::bits(args.bits), args.output.assumption());
    writeln!(
        out,
        "{size} on {}: estimates of {} designs, with times {assumed}\n",
        device.name,
        designs.len()
    )?;
    if front.is_empty() {
        writeln!(out, "No design fits, so there is no Pareto front.")?;
    } else {
        writeln!(
            out,
            "Pareto front of area against the interval between products"
        )?;
        write!(out, "{}", table(&front, &args.output))?;
    }
    writeln!(out, "\nBest of each kind")?;
    write!(out, "{}", table(&best, &args.output))?;
    writeln!(out, "\nChart: {}", charts.join(", "))?;
    Ok(())
}

/// Draws the designs that fit, or the best of each kind if none does.
fn draw(
    args: &Args,
    designs: &[Estimate],
    best: &[&Estimate],
    device: &str,
) -> Result<Vec<String>> {
    let mut shown: Vec<_> = designs.iter().filter(|design| design.fits).collect();
    if shown.is_empty() {
        shown = best.to_vec();
    }
    let shown: Vec<_> = shown
        .iter()
        .map(|design| reported(design, args.output.clock_mhz))
        .collect();
    let device = device.replace(|c: char| !c.is_ascii_alphanumeric(), "-");
    fs::create_dir_all(&args.out)
        .with_context(|| format!("cannot create {}", display_name(&args.out)))?;
    let files = write_pareto_chart(&shown, &args.out, &format!("pareto-{device}-{}", args.bits))?;
    Ok(files.iter().map(|file| display_name(file)).collect())
}

fn table(designs: &[&Estimate], options: &OutputOptions) -> Table {
    let row = |design: &&Estimate| {
        let timed = options.timed(design);
        [
            design.arch.to_string(),
            percent(design.area),
            time(timed.interval_ns),
            time(timed.latency_ns),
            grouped(design.dsp),
            grouped(design.lut),
            grouped(design.ff),
            grouped(design.bram),
            design.params.to_string(),
            notes(design),
        ]
    };
    let head = [
        "arch",
        "area",
        "interval",
        "latency",
        "DSP",
        "LUT",
        "FF",
        "BRAM",
        "parameters",
        "notes",
    ];
    Table::new(head, designs.iter().map(row))
}

fn notes(design: &Estimate) -> String {
    let notes = [
        (!design.fits).then(|| format!("runs out of {}", shortages(design))),
        (design.uram > 0).then(|| format!("{} UltraRAM", grouped(design.uram))),
        (design.external_bytes > 0)
            .then(|| format!("{} off chip", display::bytes(design.external_bytes))),
        (!design.validated).then(|| "not validated".to_owned()),
    ];
    notes.into_iter().flatten().collect::<Vec<_>>().join("; ")
}
