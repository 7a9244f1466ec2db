//! FPGA estimates: resources against size, time beside the CPU's, and area against time.

use super::axis::Unit;
use super::lines::{self, Panel};
use super::look::{Look, Palette};
use super::model::{Chart, Mark, Position, Series, Stroke};
use crate::format::clocks;
use crate::text::{distinct, listed};
use crate::workload::Workload;
use crate::{Design, tables, units};

const SIZE: (&str, Unit) = ("operand size", Unit::Bits);
const TIME: (&str, Unit) = ("time between products", Unit::Time);
const AREA: (&str, Unit) = ("share of the device", Unit::Share);
/// Designs larger than this many devices would squeeze those that fit into a corner.
const MAX_OVERSIZE: f64 = 10.0;
/// For a series that is no single algorithm.
const NEUTRAL: Look = Look {
    colour: [0x80; 3],
    marker: 0,
};

/// Two charts for each device.
pub(super) fn charts(designs: &[Design], workloads: &[Workload]) -> Vec<Chart> {
    let palette = &Palette::new(designs.iter().map(|design| &*design.arch));
    let devices = distinct(designs.iter().map(|design| &design.device));
    let charts = devices.into_iter().flat_map(|device| {
        let mut designs: Vec<_> = designs.iter().filter(|d| &d.device == device).collect();
        designs.sort_by_key(|design| design.bits);
        [
            resources(device, &designs, palette),
            times(device, &designs, workloads, palette),
        ]
    });
    charts.collect()
}

/// The parallel designs, or where none of them fits, those that do.
fn resources(device: &str, all: &[&Design], palette: &Palette) -> Chart {
    let mut designs = all.to_vec();
    let kind = if all.iter().any(|design| design.fits && is_parallel(design)) {
        designs.retain(|design| is_parallel(design) && design.area <= MAX_OVERSIZE);
        "parallel"
    } else {
        designs.retain(|design| design.fits);
        "iterative"
    };
    // The formula is the subject, so it comes first and lies on top.
    designs.sort_by_key(|design| design.arch != "vertical");
    let panel = |heading: &str, at| {
        let series = by_kind(&designs, palette, at).map(|series| series.joined(Stroke::Dashed));
        Panel {
            heading: heading.to_owned(),
            series: series.collect(),
        }
    };
    let panels = vec![
        panel("DSP blocks", |design| {
            (design.bits as f64, design.dsp as f64)
        }),
        panel("LUTs", |design| (design.bits as f64, design.lut as f64)),
    ];
    lines::panels(SIZE, ("", Unit::Count), panels).named(
        &format!("fpga-{device}-area"),
        format!("{device}: what do the {kind} designs cost?"),
        caveat(&designs) + &hidden_lines(&designs),
    )
}

/// Names the kinds of design whose DSP lines hide each other.
fn hidden_lines(designs: &[&Design]) -> String {
    let line = |arch| {
        designs
            .iter()
            .filter(move |d| &d.arch == arch)
            .map(|d| (d.bits, d.dsp))
    };
    let kinds = distinct(designs.iter().map(|design| &design.arch));
    let pairs = (0..kinds.len()).flat_map(|i| (0..i).map(move |j| (j, i)));
    let same = pairs.filter(|&(j, i)| line(kinds[j]).eq(line(kinds[i])));
    same.map(|(j, i)| format!(" The DSP line of {} hides that of {}.", kinds[j], kinds[i]))
        .collect()
}

/// The designs that fit. The parallel ones differ only in their clocks, so they share a line.
fn times(device: &str, all: &[&Design], workloads: &[Workload], palette: &Palette) -> Chart {
    let at = |design: &Design| (design.bits as f64, design.interval_ns());
    let designs: Vec<_> = all.iter().copied().filter(|design| design.fits).collect();
    let (parallel, iterative): (Vec<_>, Vec<_>) = designs.iter().partition(|d| is_parallel(d));
    let parallel = tables::fastest_designs(parallel);
    let marks = parallel.iter().map(|design| mark(design, at)).collect();
    let label = label("parallel", parallel.iter().all(|design| design.validated));
    let look = parallel.first().map_or(NEUTRAL, |d| palette.look(&d.arch));
    let series = [Series::new(&label, look, marks)].into_iter();
    let series = series.chain(by_kind(&iterative, palette, at));
    let series = series.map(|series| series.joined(Stroke::Dashed));
    let series = series.chain([cpu_times(&designs, workloads)]).collect();
    lines::chart(SIZE, TIME, series).named(
        &format!("fpga-{device}-time"),
        format!("{device}: estimated time, beside the measured CPU"),
        caveat(&designs),
    )
}

/// Whether it takes a whole pair of operands in each cycle.
fn is_parallel(design: &Design) -> bool {
    design.interval == 1
}

/// Designs of one size and device, and the front of those that fit.
pub(crate) fn pareto(designs: &[Design]) -> Chart {
    let smallest = designs
        .iter()
        .map(|design| design.area)
        .fold(f64::MAX, f64::min);
    let within_reach = |design: &&Design| design.area <= MAX_OVERSIZE * smallest.max(1.0);
    let designs: Vec<_> = designs.iter().filter(within_reach).collect();
    let palette = Palette::new(designs.iter().map(|design| design.multiplier()));
    let front =
        Series::new("Pareto front", NEUTRAL, Vec::new()).with_curve(Stroke::Solid, front(&designs));
    let series = [front]
        .into_iter()
        .chain(by_kind(&designs, &palette, time_and_area));
    let subject = |design: &&Design| format!("{} on {}", design.work(), design.device);
    let title = format!(
        "{}: estimated area against time",
        listed(distinct(designs.iter().map(subject)))
    );
    lines::chart(TIME, AREA, series.collect()).named("pareto", title, caveat(&designs))
}

/// The staircase along the designs that no other beats in both time and area.
fn front(designs: &[&Design]) -> Vec<Position> {
    let mut points: Vec<_> = designs
        .iter()
        .filter(|d| d.fits)
        .map(|d| time_and_area(d))
        .collect();
    points.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let mut stairs: Vec<Position> = Vec::new();
    for (time, area) in points {
        match stairs.last() {
            None => stairs.push((time, area)),
            Some(&(_, above)) if area < above => stairs.extend([(time, above), (time, area)]),
            Some(_) => {}
        }
    }
    stairs
}

fn time_and_area(design: &Design) -> Position {
    (design.interval_ns(), design.area)
}

fn by_kind(
    designs: &[&Design],
    palette: &Palette,
    at: fn(&Design) -> Position,
) -> impl Iterator<Item = Series> {
    let kinds = distinct(designs.iter().map(|d| (d.multiplier(), d.validated)));
    kinds.into_iter().map(move |(arch, validated)| {
        let own = designs
            .iter()
            .filter(|d| (d.multiplier(), d.validated) == (arch, validated));
        let marks = own.map(|design| mark(design, at)).collect();
        Series::new(&label(arch, validated), palette.look(arch), marks)
    })
}

fn label(kind: &str, validated: bool) -> String {
    format!("FPGA {kind}{}", if validated { "" } else { "*" })
}

fn mark(design: &Design, at: fn(&Design) -> Position) -> Mark {
    let (name, size) = (design.name(), design.work());
    let (times, cost) = (design.times(), design.cost());
    Mark {
        hollow: !design.fits,
        ..Mark::new(
            at(design),
            format!("FPGA {name} at {size}, estimated\n{times}\n{cost}"),
        )
    }
}

fn cpu_times(designs: &[&Design], workloads: &[Workload]) -> Series {
    let sizes = designs.chunk_by(|a, b| a.bits == b.bits);
    let marks = sizes.filter_map(|alike| {
        let (bits, (name, ns)) = (alike[0].bits, tables::cpu_winner(workloads, alike[0])?);
        let tip = format!(
            "{name} at {}, measured\n{}",
            units::bits(bits),
            units::time(ns)
        );
        Some(Mark::new((bits as f64, ns), tip))
    });
    Series::new("CPU winner, measured", NEUTRAL, marks.collect()).joined(Stroke::Solid)
}

fn caveat(designs: &[&Design]) -> String {
    let clocks = clocks(designs.iter().copied());
    let oversized = designs.iter().any(|design| !design.fits);
    let hollow = if oversized {
        " Hollow markers do not fit."
    } else {
        ""
    };
    let star = match &distinct(designs.iter().filter_map(|design| design.caveat()))[..] {
        [] => String::new(),
        caveats => format!(" * {}.", caveats.join(", or ")),
    };
    format!("Estimates at {clocks}.{hollow}{star}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_front_passes_over_beaten_designs_and_those_that_do_not_fit() {
        let design = |(interval, area)| Design {
            interval,
            area,
            fits: area <= 1.0,
            clock_mhz: 1e3,
            ..Design::default()
        };
        let designs = [(8, 0.2), (1, 3.0), (2, 0.5), (4, 0.6), (2, 0.7)].map(design);
        assert_eq!(
            front(&designs.each_ref()),
            [(2.0, 0.5), (8.0, 0.5), (8.0, 0.2)]
        );
    }
}
