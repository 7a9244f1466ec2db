//! `hw explore`: the designs worth building at one size.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use mulbench_hw::{ASSUMED_CLOCK_MHZ, Arch, Estimate, Search, pareto_front};
use mulbench_report::display::{self, Table, grouped, percent, time};
use mulbench_report::{Design, write_pareto_chart};
use serde_json::json;

use super::options::{DEVICE_HELP, OutputOptions, Timed, WorkOptions, shortages, subject};
use mulbench_input::display_name;
use mulbench_sweep::hardware::{DEFAULT_DEVICE, parse_share, reported};

/// Search the parameters, and print and draw the Pareto front of area against time
///
/// Area is the largest share that a design takes of any of the device's resources. Time is the
/// interval between products.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mulbench hw explore --bits 4096 --device xc7a200t
  mulbench hw explore --bits 1Mi --device u280 --clock-mhz 300 --out charts --json
  mulbench hw explore --bits 64Ki --arch comba,vertical-comba --max-share 50%
  mulbench hw explore --operation modmul --modulus 2^255-19")]
pub(super) struct Args {
    #[command(flatten)]
    work: WorkOptions,
    /// Search only these datapaths [default: all]
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    arch: Vec<Arch>,
    /// The best designs take no more than this of any resource, as 0.8 or 80% [default: 0.8]
    #[arg(long, value_name = "SHARE", value_parser = parse_share)]
    max_share: Option<f64>,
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
    let work = args.work.work()?;
    let mut search = Search::default();
    search.clock_mhz = args.output.clock_mhz;
    search.max_share = args.max_share.unwrap_or(search.max_share);
    let mut kinds = Arch::ALL.to_vec();
    kinds.retain(|arch| args.arch.contains(arch));
    if kinds.is_empty() {
        kinds = work.datapaths();
    }
    let mut designs = Vec::new();
    for arch in kinds {
        designs.extend(search.explore(&work, arch, &device)?);
    }
    let (front, best) = (pareto_front(&designs), search.best_of_each(&designs));
    let report = |design: &Estimate| reported(design, &device, search);
    // The chart shows the designs that fit, or the best of each kind if none does.
    let mut shown: Vec<_> = designs.iter().filter(|d| d.fits).map(report).collect();
    if shown.is_empty() {
        shown.extend(best.iter().copied().map(report));
    }
    let charts = draw(&shown, &designs[0], &args.out)?;
    let mut out = io::stdout().lock();
    if args.output.json {
        let timed =
            |designs: &[&Estimate]| json!(Vec::from_iter(designs.iter().map(|d| Timed::new(d))));
        let result = json!({
            "operation": designs[0].operation,
            "bits": designs[0].bits,
            "device": device.name,
            "assumed_clock_mhz": search.clock_mhz.unwrap_or(ASSUMED_CLOCK_MHZ),
            "clock_source": designs[0].clock_source,
            "max_share": search.max_share,
            "searched": designs.len(),
            "front": timed(&front),
            "best": timed(&best),
            "charts": charts,
        });
        writeln!(out, "{result:#}")?;
        return Ok(());
    }
    writeln!(
        out,
        "{} on {}: estimates of {} designs, with times at {}\n",
        subject(&designs[0]),
        device.full_name(),
        designs.len(),
        display::clocks(&shown)
    )?;
    if front.is_empty() {
        writeln!(out, "No design fits, so there is no Pareto front.")?;
    } else {
        writeln!(
            out,
            "Pareto front of area against the interval between products"
        )?;
        write!(out, "{}", table(&front, report))?;
    }
    let share = percent(search.max_share);
    writeln!(out, "\nBest of each kind, within {share} of each resource")?;
    write!(out, "{}", table(&best, report))?;
    writeln!(out, "\nChart: {}", charts.join(", "))?;
    Ok(())
}

/// The files are named after the device and the work, of which `any` design tells.
fn draw(shown: &[Design], any: &Estimate, dir: &Path) -> Result<Vec<String>> {
    let device = (shown[0].device).replace(|c: char| !c.is_ascii_alphanumeric(), "-");
    let operation = any.modulus.as_ref().map(|_| format!("{}-", any.operation));
    let degree = any.degree.map(|degree| format!("{degree}-"));
    let work: String = [operation, degree].into_iter().flatten().collect();
    fs::create_dir_all(dir).with_context(|| format!("cannot create {}", display_name(dir)))?;
    let files = write_pareto_chart(shown, dir, &format!("pareto-{device}-{work}{}", any.bits))?;
    Ok(files.iter().map(|file| display_name(file)).collect())
}

fn table(designs: &[&Estimate], report: impl Fn(&Estimate) -> Design) -> Table {
    let row = |design: &&Estimate| {
        let timed = Timed::new(design);
        [
            design.arch.to_string(),
            percent(design.area),
            display::number(design.clock_mhz),
            time(timed.interval_ns),
            time(timed.latency_ns),
            grouped(design.dsp),
            grouped(design.lut),
            grouped(design.ff),
            grouped(design.bram),
            design.params.to_string(),
            notes(design, &report(design)),
        ]
    };
    let head = [
        "arch",
        "area",
        "MHz",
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

fn notes(design: &Estimate, reported: &Design) -> String {
    let notes = [
        (!design.fits).then(|| format!("runs out of {}", shortages(design))),
        (reported.crowded).then(|| format!("past the share of {}", design.limit)),
        (design.uram > 0).then(|| format!("{} UltraRAM", grouped(design.uram))),
        (design.external_bytes > 0)
            .then(|| format!("{} off chip", display::bytes(design.external_bytes))),
        reported.caveat(),
    ];
    notes.into_iter().flatten().collect::<Vec<_>>().join("; ")
}
