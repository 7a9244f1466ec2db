//! `hw estimate`: what one design costs.

use std::io::{self, Write};

use anyhow::Result;
use mulbench_hw::{ClockSource, Device, Estimate, Reduction, Search};
use mulbench_report::display::{self, Table, grouped, percent, time};
use mulbench_sweep::hardware::reported;

use super::options::{DesignOptions, OutputOptions, Timed, shortages, subject};

/// Estimate the area, the clock and the time of one design
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mulbench hw estimate --arch vertical --bits 136 --digit-bits 17 --device xc7a200t
  mulbench hw estimate --arch karatsuba --bits 1024 --blocks 2 --depth 4 --json
  mulbench hw estimate --arch ntt --bits 32Mi --lanes 16 --device u280 --clock-mhz 300
  mulbench hw estimate --operation modmul --modulus 2^255-19 --reduction barrett
  mulbench hw estimate --operation ring-mul --degree 4096 --modulus 0xffffee001 --lanes 8")]
pub(super) struct Args {
    #[command(flatten)]
    pub(super) design: DesignOptions,
    #[command(flatten)]
    pub(super) output: OutputOptions,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let (design, device) = args.design.design()?;
    print(design.estimate(), &device, &args.output)
}

pub(super) fn print(estimate: &Estimate, device: &Device, options: &OutputOptions) -> Result<()> {
    let overridden = options.clock_mhz.map(|mhz| estimate.clone().at_clock(mhz));
    let estimate = overridden.as_ref().unwrap_or(estimate);
    let (mut out, timed) = (io::stdout().lock(), Timed::new(estimate));
    if options.json {
        writeln!(out, "{}", serde_json::to_string_pretty(&timed)?)?;
        return Ok(());
    }
    let Estimate { arch, params, .. } = estimate;
    let shown = reported(estimate, device, Search::default());
    let caveat = shown.caveat().map(|caveat| format!(", {caveat}"));
    writeln!(
        out,
        "{arch}, {}, on {} (estimate{}): {params}\n",
        subject(estimate),
        shown.device,
        caveat.unwrap_or_default()
    )?;
    write!(out, "{}", breakdown(estimate, device))?;
    writeln!(out)?;
    let clock = format!("at {}", display::clocks([&shown]));
    for (label, text) in facts(&timed, device, &clock) {
        writeln!(out, "  {label:<17}{text}")?;
    }
    Ok(())
}

fn breakdown(estimate: &Estimate, device: &Device) -> Table {
    let row = |name: &str, [dsp, lut, ff, bram]: [String; 4]| [name.into(), dsp, lut, ff, bram];
    let parts = estimate.parts.iter().map(|part| {
        let [dsp, lut, ff] = [part.dsp, part.lut, part.ff].map(grouped);
        row(part.name, [dsp, lut, ff, display::number(part.bram)])
    });
    let moved = format!("-{}", grouped(estimate.bram_before_uram() - estimate.bram));
    let moved = (estimate.uram > 0)
        .then(|| row("moved to UltraRAM", ["", "", "", &moved].map(String::from)));
    let used = [estimate.dsp, estimate.lut, estimate.ff, estimate.bram];
    let held = [device.dsp, device.lut, device.ff, device.bram];
    let shares = std::array::from_fn(|i| percent(used[i] as f64 / held[i] as f64));
    let totals = [
        row("total", used.map(grouped)),
        row("of the device", shares),
    ];
    Table::new(
        ["part", "DSP", "LUT", "FF", "block RAM"],
        parts.chain(moved).chain(totals),
    )
}

fn facts(timed: &Timed, device: &Device, clock: &str) -> Vec<(&'static str, String)> {
    let design = timed.estimate;
    let cycles = |count, ns| {
        let unit = if count == 1 { "cycle" } else { "cycles" };
        format!("{} {unit}, {} {clock}", grouped(count), time(ns))
    };
    let fit = match design.fits {
        true => "yes".to_owned(),
        false => format!("no, it runs out of {}", shortages(design)),
    };
    let mut facts = vec![
        ("fits", fit),
        (
            "area",
            format!(
                "{} of the device, set by {}",
                percent(design.area),
                design.limit
            ),
        ),
        ("clock", origin(design)),
        ("latency", cycles(design.cycles, timed.latency_ns)),
        ("interval", cycles(design.interval, timed.interval_ns)),
        (
            "area-time",
            format!("{} of the whole device {clock}", time(timed.area_time_ns)),
        ),
        (
            "longest carry",
            format!("{} bits", grouped(design.longest_carry_bits)),
        ),
    ];
    if design.degree.is_none() && design.params.reduction == Some(Reduction::Montgomery) {
        facts.push(("result", format!("a b / 2^{} modulo M", design.bits)));
    }
    if let Some(stream) = design.stream {
        let words = format!(
            "{} words of {} bits",
            grouped(stream.words),
            stream.word_bits
        );
        facts.push(("each operand", words));
    }
    if design.uram > 0 {
        let (used, held) = (grouped(design.uram), grouped(device.uram));
        let share = percent(design.uram as f64 / device.uram as f64);
        facts.push((
            "UltraRAM",
            format!("{used} of {held} ({share}), in place of block RAM"),
        ));
    }
    if design.external_bytes > 0 {
        let rate = display::number(design.external_bytes as f64 / timed.interval_ns);
        let bytes = display::bytes(design.external_bytes);
        let traffic = format!("{bytes} a product; {rate} GB/s to keep up {clock}");
        facts.push(("external memory", traffic));
    }
    facts
}

/// The clock, and where it comes from.
fn origin(design: &Estimate) -> String {
    let mhz = display::number(design.clock_mhz);
    match (design.clock_source, design.speed_grade) {
        (ClockSource::Predicted, grade) => {
            let grade = grade.map(|grade| format!(" at speed grade {grade}"));
            format!(
                "{mhz} MHz, predicted from the netlist{}",
                grade.unwrap_or_default()
            )
        }
        (ClockSource::Bounded, _) => {
            format!(
                "at most {mhz} MHz: a bound from the logic delay of an Artix-7, without routing"
            )
        }
        _ => format!("{mhz} MHz, assumed"),
    }
}
