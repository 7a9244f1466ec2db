//! A workload's speed, time and memory against its sizes.

use mulbench_core::MethodKind;
use mulbench_core::operation::{Computes, Domain};

use super::axis::Unit;
use super::bars::{self, BarGroup, BarPart, BarRow};
use super::lines;
use super::look::Palette;
use super::model::{Chart, Layout, Mark, Series, Stroke};
use crate::answer::{Duel, Standing, deciding};
use crate::stats::Estimate;
use crate::workload::{Row, Workload};
use crate::{Point, Size, units};

/// The most lines in a chart that asks one question.
pub(super) const MAX_SERIES: usize = 8;
/// Past this many bars in one chart, each set keeps only its best.
const MAX_BARS: usize = 150;

pub(super) const MARKS: &str = "Whiskers are 95% intervals; hollow markers are noisy points.";
const BARS: &str = "Whiskers are 95% intervals; pale bars are noisy points.";

/// What a chart shows of a workload.
struct View<'a> {
    workload: &'a Workload<'a>,
    palette: &'a Palette<'a>,
    algorithms: Vec<&'a str>,
    /// The algorithm whose speed is 1.
    reference: Option<&'a str>,
}

/// Our tuned multiplier, or else the best of ours, against the libraries that come nearest to it.
pub(super) fn libraries(workload: &Workload, palette: &Palette) -> Option<Chart> {
    let report = workload.report;
    let is_timed = |name: &&str| workload.rows.iter().any(|row| row.timed(name).is_some());
    let standings = Standing::all(workload);
    let mut tuned = workload.algorithms.clone();
    tuned.retain(|name| report.role(name).method == Some(MethodKind::Tuned) && is_timed(name));
    let ours = match tuned[..] {
        [] => deciding::our_best(workload, &standings)?,
        [first, ..] => deciding::most_often_ahead(tuned, &standings).unwrap_or(first),
    };
    let mut libraries = workload.algorithms.clone();
    libraries.retain(|name| workload.is_library(name) && is_timed(name));
    let best_speed = |name: &str| {
        let rows = workload.rows.iter();
        let speeds = rows.filter_map(|row| Some(Duel::new(row.timed(name)?, row.timed(ours)?)));
        speeds.map(Duel::lead).fold(0.0, f64::max)
    };
    libraries.sort_by(|a, b| best_speed(b).total_cmp(&best_speed(a)));
    libraries.sort_by_key(|&name| Some(name) != workload.baseline);
    libraries.truncate(MAX_SERIES - 1);
    let view = View {
        workload,
        palette,
        reference: Some(libraries.first()?),
        algorithms: [&[ours], &libraries[..]].concat(),
    };
    let (name, ours) = (workload.name, report.recommended(ours));
    view.speed(
        "libraries",
        format!("{name}: {ours} against other libraries"),
    )
}

/// The speed, time and memory of every algorithm.
pub(super) fn everything(workload: &Workload, palette: &Palette) -> Vec<Chart> {
    let view = View {
        workload,
        palette,
        algorithms: workload.algorithms.clone(),
        reference: workload.baseline,
    };
    let (name, baseline) = (workload.name, workload.baseline.unwrap_or_default());
    let title = format!("{name}: speed against {}", workload.report.label(baseline));
    let quantity = match workload.operation.map(Computes::of) {
        Some(Computes::Power) => "time per power",
        Some(Computes::SumsOfProducts) => "time for all the sums",
        Some(Computes::Product) | None => "time per product",
    };
    let time = view
        .chart((quantity, Unit::Time), |_, p| p.time_estimate())
        .named(
            &format!("{name}-time"),
            format!("{name}: time"),
            format!("Less is faster. {}", view.key()),
        );
    let peak = |_: &Row, point: &Point| {
        let [value, low, high] = [point.peak_bytes? as f64; 3];
        Some(Estimate { value, low, high })
    };
    let memory = view.chart(("memory", Unit::Bytes), peak).named(
        &format!("{name}-memory"),
        format!("{name}: peak extra memory"),
        "Beyond the operands and the output, to about a page. A point that takes none is not \
         drawn.",
    );
    view.speed("speed", title)
        .into_iter()
        .chain([time, memory])
        .collect()
}

impl View<'_> {
    fn speed(&self, kind: &str, title: String) -> Option<Chart> {
        let note = format!(
            "Above 1× is faster than {}. {}",
            self.reference?,
            self.key()
        );
        let chart = self.chart(("speed ratio", Unit::Ratio), |row, p| self.speedup(row, p));
        Some(chart.named(&format!("{}-{kind}", self.workload.name), title, note))
    }

    fn speedup(&self, row: &Row, point: &Point) -> Option<Estimate> {
        match self.reference == self.workload.baseline {
            true => self.workload.speedup(row, point),
            false => point.lead_over(row.timed(self.reference?)?),
        }
    }

    fn key(&self) -> &'static str {
        if self.workload.is_range() {
            MARKS
        } else {
            BARS
        }
    }

    /// A line for each algorithm over a range of sizes, or a group of bars for each named set.
    fn chart(
        &self,
        axis: (&str, Unit),
        quantity: impl Fn(&Row, &Point) -> Option<Estimate>,
    ) -> Chart {
        let workload = self.workload;
        let mark = |row: &Row, name: &str| {
            let point = row.timed(name)?;
            let speed = self.reference.zip(self.speedup(row, point));
            let mut mark = mark(
                row,
                point,
                quantity(row, point)?,
                tip(workload, row, point, speed),
            );
            mark.hollow &= axis.1 != Unit::Bytes;
            Some(mark)
        };
        let series = |name: &str, marks| {
            Series::new(name, self.palette.look(name), marks).labelled(workload.report.label(name))
        };
        if workload.is_range() {
            let line = |name: &&str| {
                let marks = workload.rows.iter().filter_map(|row| mark(row, name));
                series(name, marks.collect()).joined(Stroke::Solid)
            };
            let lines = self.algorithms.iter().map(line).collect();
            return lines::chart(size_axis(workload), axis, lines);
        }
        let series: Vec<_> = self
            .algorithms
            .iter()
            .map(|name| series(name, Vec::new()))
            .collect();
        let group = |row: &Row| {
            let marks = self.algorithms.iter().enumerate();
            let marks = marks.filter_map(|(index, name)| Some((index, mark(row, name)?)));
            let mut marks: Vec<_> = marks.filter(|(_, mark)| mark.at.1 > 0.0).collect();
            marks.sort_by(|(_, a), (_, b)| a.at.1.total_cmp(&b.at.1));
            if axis.1 == Unit::Ratio {
                marks.reverse();
            }
            let mut heading = row.label();
            let most = (MAX_BARS / workload.rows.len()).max(MAX_SERIES);
            if marks.len() > most {
                heading += &format!(", the best {most} of {}", marks.len());
            }
            let rows = marks.into_iter().take(most).map(|(index, mark)| BarRow {
                name: series[index].label.clone(),
                interval: mark.interval.map(|ends| ends.map(|end| end.1)),
                noisy: mark.hollow,
                parts: vec![BarPart {
                    series: index,
                    length: mark.at.1,
                    tip: mark.tip,
                }],
            });
            BarGroup {
                heading,
                rows: rows.collect(),
            }
        };
        let groups = workload.rows.iter().map(group).collect();
        bars::chart(Layout::Bars, axis, series, groups)
    }
}

pub(super) fn mark(row: &Row, point: &Point, quantity: Estimate, tip: String) -> Mark {
    let at = |value| (row.scale() as f64, value);
    Mark {
        at: at(quantity.value),
        interval: Some([at(quantity.low), at(quantity.high)]),
        hollow: point.noisy,
        tip,
    }
}

fn size_axis(workload: &Workload) -> (&'static str, Unit) {
    let any = |test: fn(&Size) -> bool| workload.rows.iter().any(|row| test(row.size));
    if any(|size| size.degree.is_some()) {
        ("ring degree n", Unit::Length)
    } else if workload.operation.map(Computes::of) == Some(Computes::Power) {
        ("size of the modulus", Unit::Bits)
    } else if any(|size| size.bits != size.other_bits) {
        ("size of the first operand", Unit::Bits)
    } else {
        ("operand size", Unit::Bits)
    }
}

fn product_bytes(size: &Size) -> f64 {
    let limbs = |bits: u64| bits.div_ceil(64) as f64;
    let domain = size.known_operation().map(Domain::of);
    let results = size.batch.or(size.outputs).unwrap_or(1) as f64;
    8.0 * results
        * match size.degree {
            Some(degree) => degree as f64 * size.moduli.len().max(1) as f64,
            None if domain == Some(Domain::Residues) => limbs(size.bits),
            None => limbs(size.bits) + limbs(size.other_bits),
        }
}

/// `speed` is the point's against the algorithm named with it.
pub(super) fn tip(
    workload: &Workload,
    row: &Row,
    point: &Point,
    speed: Option<(&str, Estimate)>,
) -> String {
    let with_interval = |show: fn(f64) -> String, Estimate { value, low, high }| match low < high {
        true => format!("{} ({} to {})", show(value), show(low), show(high)),
        false => show(value),
    };
    let label = workload.report.label(&point.algorithm);
    let mut lines = vec![format!("{label} at {}", row.label())];
    lines.extend(point.time_estimate().map(|t| with_interval(units::time, t)));
    if let Some((name, speedup)) = speed.filter(|&(name, _)| name != point.algorithm) {
        let speedup = with_interval(units::ratio, speedup);
        lines.push(format!("{speedup} against {name}"));
    }
    if let Some(bytes) = point.peak_bytes {
        let multiple = units::ratio(bytes as f64 / product_bytes(&point.size));
        let bytes = units::bytes(bytes);
        lines.push(format!("{bytes} of extra memory, {multiple} the product"));
    }
    if point.constant_time == Some(true) {
        lines.push("meant to be constant-time".to_owned());
    }
    if let Some(bits) = point.error_bits {
        lines.push(format!("errors of up to {}", units::error(bits)));
    }
    lines.extend(point.noisy.then(|| "noisy".to_owned()));
    if point.machine.is_some() {
        lines.push(format!("on {}", workload.report.machine_of(point).host));
    }
    lines.join("\n")
}
