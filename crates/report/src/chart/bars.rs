//! Lays out labelled bars, in groups under headings.

use super::axis::{Axis, Unit, drawable};
use super::model::{Bar, Chart, Label, LabelKind, Layout, Series};
use crate::text::shortened;

/// In pixels.
const HEADING_HEIGHT: f64 = 34.0;
const ROW_HEIGHT: f64 = 18.0;
const BAR_HEIGHT: f64 = 12.0;
const GROUP_GAP: f64 = 8.0;
/// The columns of text that fit before a bar on a phone.
const NAME_WIDTH: usize = 19;

pub(super) struct BarGroup {
    pub(super) heading: String,
    pub(super) rows: Vec<BarRow>,
}

pub(super) struct BarRow {
    pub(super) name: String,
    /// Laid end to end.
    pub(super) parts: Vec<BarPart>,
    pub(super) interval: Option<[f64; 2]>,
    pub(super) noisy: bool,
}

pub(super) struct BarPart {
    /// Its place among the chart's series.
    pub(super) series: usize,
    pub(super) length: f64,
    pub(super) tip: String,
}

impl BarRow {
    fn length(&self) -> f64 {
        self.parts.iter().map(|part| part.length).sum()
    }
}

/// Ratios lie on a linear axis from zero. Times and memory span too much for that.
pub(super) fn chart(
    layout: Layout,
    (title, unit): (&str, Unit),
    mut series: Vec<Series>,
    mut groups: Vec<BarGroup>,
) -> Chart {
    groups.retain_mut(|group| {
        group.rows.retain(|row| drawable(row.length()));
        !group.rows.is_empty()
    });
    let lengths = groups
        .iter()
        .flat_map(|group| &group.rows)
        .map(BarRow::length);
    let x = match unit {
        Unit::Ratio => Axis::linear(title, unit, lengths.fold(1.0, f64::max)),
        _ => Axis::log(
            &format!("{title}, on a log scale"),
            unit,
            lengths.flat_map(|l| [l / 2.0, l]),
        ),
    };
    let group_height = |g: &BarGroup| HEADING_HEIGHT + ROW_HEIGHT * g.rows.len() as f64 + GROUP_GAP;
    let height = groups.iter().map(group_height).sum();
    let mut chart = Chart {
        layout,
        height,
        ..Chart::default()
    };
    let level = |pixels: f64| 1.0 - pixels / height;
    let label = |kind, at, text| Label { at, text, kind };

    let mut top = 0.0;
    for group in groups {
        let (first, bottom) = (top + HEADING_HEIGHT, top + group_height(&group));
        chart.dividers.push(level(top));
        let at = (0.0, level(top + 0.55 * HEADING_HEIGHT));
        chart
            .labels
            .push(label(LabelKind::Heading, at, group.heading));
        if unit == Unit::Ratio {
            chart
                .references
                .push([first - 3.0, bottom].map(|y| (x.place(1.0), level(y))));
        }
        for (index, row) in group.rows.into_iter().enumerate() {
            let middle = first + ROW_HEIGHT * (index as f64 + 0.5);
            let at = |value: f64, down: f64| (x.place(value), level(middle + down));
            let (length, interval) = (row.length(), row.interval.filter(|[low, high]| low < high));
            let end = interval.map_or(length, |[_, high]| high.max(length));
            // The value stands past the line at 1, which would strike through it.
            let end = if unit == Unit::Ratio {
                end.max(1.0)
            } else {
                end
            };
            let owner = match layout {
                Layout::Bars => &mut series[row.parts[0].series].labels,
                _ => &mut chart.labels,
            };
            owner.extend([
                label(
                    LabelKind::Name,
                    at(0.0, 0.0),
                    shortened(&row.name, NAME_WIDTH),
                ),
                label(LabelKind::Value, at(end, 0.0), unit.value(length)),
            ]);
            let mut start = 0.0;
            for part in row.parts {
                let end = start + part.length;
                series[part.series].bars.push(Bar {
                    corners: [at(start, -BAR_HEIGHT / 2.0), at(end, BAR_HEIGHT / 2.0)],
                    interval: interval.map(|ends| ends.map(|value| at(value, 0.0))),
                    pale: row.noisy,
                    tip: part.tip,
                });
                start = end;
            }
        }
        top = bottom;
    }
    series.retain(|series| !series.bars.is_empty());
    Chart { x, series, ..chart }
}
