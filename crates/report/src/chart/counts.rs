//! Counted operations against the predicted curves.

use super::axis::Unit;
use super::bars::{self, BarGroup, BarPart, BarRow};
use super::lines;
use super::look::{Look, Palette};
use super::model::{Chart, Layout, Mark, Series, Stroke};
use crate::text::distinct;
use crate::units::{self, grouped};
use crate::{Count, CountSeries, PhaseCount};

/// The counted operations divided by `T(n)`, by phase, at each algorithm's shortest, middle and
/// longest length.
pub(super) fn against_the_paper(counts: &[CountSeries]) -> Chart {
    let charged = counts.iter().flat_map(CountSeries::charged);
    let phases = charged.flat_map(|(count, _)| phases_of(count));
    let mut phases = distinct(phases.map(|phase| (!phase.is_charged(), phase.phase)));
    phases.sort_by_key(|&(is_left_out, _)| is_left_out);
    let charged = phases.partition_point(|&(is_left_out, _)| !is_left_out);
    let looks = (0..charged).map(Look::blue).chain((0..).map(Look::warm));
    let series = phases.iter().zip(looks).map(|((_, name), look)| {
        Series::new(&format!("phase: {name}"), look, Vec::new()).labelled(name.clone())
    });
    let row = |&(count, charge): &(&Count, f64)| {
        let name = format!("{} digits", grouped(count.digits));
        let own = phases_of(count);
        let part = |(series, (_, phase)): (usize, &(bool, String))| {
            let operations = own.iter().find(|own| own.phase == *phase)?.operations();
            let length = operations / charge;
            let (operations, share) = (units::number(operations), units::ratio(length));
            let tip = format!("{phase} at {name}\n{operations} operations, {share} T(n)");
            Some(BarPart {
                series,
                length,
                tip,
            })
        };
        BarRow {
            parts: phases.iter().enumerate().filter_map(part).collect(),
            name,
            interval: None,
            noisy: false,
        }
    };
    let group = |series: &CountSeries| {
        let all: Vec<_> = series.charged().collect();
        let places = distinct([0, all.len() / 2, all.len().saturating_sub(1)]);
        let (name, width) = (&series.algorithm, series.digit_bits);
        BarGroup {
            heading: format!("{name}, on {width}-bit digits"),
            rows: places
                .into_iter()
                .filter_map(|place| all.get(place))
                .map(row)
                .collect(),
        }
    };
    let axis = ("counted operations ÷ T(n)", Unit::Ratio);
    let groups = counts.iter().map(group).collect();
    bars::chart(Layout::Stacks, axis, series.collect(), groups).named(
        "paper-counts",
        "Does the paper's T(n) hold?".to_owned(),
        "T(n) is 1×. Equal bars for an algorithm show a constant factor. T(n) charges for the blue \
         phases, and leaves out the others.",
    )
}

/// The phases that did any work. A count that lists none is all one phase.
fn phases_of(count: &Count) -> Vec<PhaseCount> {
    let mut phases = count.phases.clone();
    phases.retain(|phase| phase.operations() > 0.0);
    if phases.is_empty() {
        phases.push(PhaseCount::new("all phases", 0, count.operations(), 0));
    }
    phases
}

/// Two charts for each digit width.
pub(super) fn charts(counts: &[CountSeries], palette: &Palette) -> Vec<Chart> {
    let widths = distinct(counts.iter().map(|series| series.digit_bits));
    let charts = widths.into_iter().flat_map(|width| {
        let counts = || counts.iter().filter(|series| series.digit_bits == width);
        let digits = format!("digits of {}", units::bits(width.into()));
        let chart = |title, all| lines::chart((&digits, Unit::Length), (title, Unit::Count), all);
        let products = counts().map(|series| multiplications(series, palette));
        let charged = counts().filter(|s| s.counts.iter().any(|c| c.recurrence.is_some()));
        let all = charged.map(|series| operations(series, palette));
        [
            chart("multiplications", products.collect()).named(
                "counts-multiplications",
                "Counted multiplications against theory".to_owned(),
                "Markers are counted, dashed lines are predicted. The legend has the exponent \
                 between the two longest lengths.",
            ),
            chart("operations", all.collect()).named(
                "counts-operations",
                "All counted operations against the paper's recurrence".to_owned(),
                "Solid lines are counted, dashed lines are the recurrence, dotted lines its \
                 closed form.",
            ),
        ]
    });
    charts.collect()
}

fn multiplications(counts: &CountSeries, palette: &Palette) -> Series {
    counted(counts, palette, Count::products).with_curve(
        Stroke::Dashed,
        counts.curve(|count| count.predicted_multiplications),
    )
}

fn operations(counts: &CountSeries, palette: &Palette) -> Series {
    counted(counts, palette, Count::total)
        .joined(Stroke::Solid)
        .with_curve(Stroke::Dashed, counts.curve(|count| count.recurrence))
        .with_curve(Stroke::Dotted, counts.curve(|count| count.closed_form))
}

fn counted(counts: &CountSeries, palette: &Palette, quantity: fn(&Count) -> Option<f64>) -> Series {
    let name = &counts.algorithm;
    let mark = |count: &Count| {
        Some(Mark::new(
            (count.digits as f64, quantity(count)?),
            tip(name, count),
        ))
    };
    let marks = counts.counts.iter().filter_map(mark).collect();
    let series = Series::new(name, palette.look(name), marks);
    match counts.exponent(quantity) {
        Some(exponent) => series.labelled(format!("{name}: n^{exponent:.2}")),
        None => series,
    }
}

fn tip(name: &str, count: &Count) -> String {
    let beside = |what, value: Option<f64>| {
        value
            .map(|value| format!(" ({what} {})", units::number(value)))
            .unwrap_or_default()
    };
    format!(
        "{name} at {} digits\n{} multiplications{}\n{} operations in all{}",
        grouped(count.digits),
        grouped(count.multiplications),
        beside("predicted", count.predicted_multiplications),
        grouped(count.operations()),
        beside("recurrence", count.recurrence),
    )
}
