//! Lays out lines on logarithmic axes, in one panel or in several over the same sizes.

use super::axis::{Axis, Unit, drawable};
use super::model::{Chart, Label, LabelKind, Position, Series};

/// In pixels.
const PLOT_HEIGHT: f64 = 440.0;
const MIN_PANEL_HEIGHT: f64 = 180.0;
const HEADING_HEIGHT: f64 = 36.0;
/// An interval stretches the axis by this factor at most. A longer one ends at the edge.
const MAX_REACH: f64 = 1.25;

pub(super) struct Panel {
    pub(super) heading: String,
    pub(super) series: Vec<Series>,
}

/// Each axis is given by its title and unit.
pub(super) fn chart(x: (&str, Unit), y: (&str, Unit), series: Vec<Series>) -> Chart {
    let heading = String::new();
    panels(x, y, vec![Panel { heading, series }])
}

/// Each panel has a y axis of its own. Series with one key share an entry of the legend.
pub(super) fn panels(x: (&str, Unit), (title, unit): (&str, Unit), mut all: Vec<Panel>) -> Chart {
    all.retain_mut(|panel| {
        panel.series.retain_mut(keep_drawable);
        !panel.series.is_empty()
    });
    let sizes = all
        .iter_mut()
        .flat_map(|panel| positions(&mut panel.series));
    let x = Axis::log(x.0, x.1, sizes.map(|at| at.0));
    let has_headings = all.iter().any(|panel| !panel.heading.is_empty());
    let heading_height = if has_headings { HEADING_HEIGHT } else { 0.0 };
    let panel_height = (PLOT_HEIGHT / all.len() as f64).clamp(MIN_PANEL_HEIGHT, PLOT_HEIGHT);
    let height = all.len().max(1) as f64 * (heading_height + panel_height);
    let mut chart = Chart {
        height,
        y: Axis::blank(title),
        ..Chart::default()
    };
    let mut bottom = 1.0;
    for mut panel in all {
        let top = bottom - heading_height / height;
        if has_headings {
            chart.dividers.push(bottom);
            chart.labels.push(Label {
                at: (0.0, top + 0.5 * heading_height / height),
                text: panel.heading,
                kind: LabelKind::Heading,
            });
        }
        bottom = top - panel_height / height;
        let one = (unit == Unit::Ratio).then_some(1.0);
        let y = Axis::log(title, unit, extent(&panel.series).chain(one));
        let place = |share| bottom + share * (top - bottom);
        positions(&mut panel.series).for_each(|at| *at = (x.place(at.0), place(y.place(at.1))));
        if let Some(at) = one.map(|one| place(y.place(one))) {
            chart.references.push([(0.0, at), (1.0, at)]);
        }
        for mut tick in y.spaced_ticks(panel_height) {
            tick.at = place(tick.at);
            chart.y.ticks.push(tick);
        }
        for series in panel.series {
            match chart.series.iter_mut().find(|s| s.key == series.key) {
                Some(known) => {
                    known.curves.extend(series.curves);
                    known.marks.extend(series.marks);
                }
                None => chart.series.push(Series { top, ..series }),
            }
        }
    }
    Chart { x, ..chart }
}

/// Drops what an axis cannot show, and tells whether anything is left.
fn keep_drawable(series: &mut Series) -> bool {
    let shown = |(x, y): Position| drawable(x) && drawable(y);
    series.marks.retain(|mark| shown(mark.at));
    for mark in &mut series.marks {
        (mark.interval).take_if(|[low, high]| low == high || !shown(*low) || !shown(*high));
    }
    series.curves.retain_mut(|curve| {
        curve.points.retain(|&at| shown(at));
        curve.points.len() > 1
    });
    !(series.marks.is_empty() && series.curves.is_empty())
}

/// The values that the y axis must cover.
fn extent(all: &[Series]) -> impl Iterator<Item = f64> {
    let curves = all.iter().flat_map(|series| &series.curves);
    let marks = all
        .iter()
        .flat_map(|series| &series.marks)
        .flat_map(|mark| {
            let (value, ends) = (mark.at.1, mark.interval.unwrap_or([mark.at; 2]));
            let [low, high] = ends.map(|end| end.1.clamp(value / MAX_REACH, value * MAX_REACH));
            [low, value, high]
        });
    marks.chain(curves.flat_map(|curve| &curve.points).map(|at| at.1))
}

fn positions(all: &mut [Series]) -> impl Iterator<Item = &mut Position> {
    all.iter_mut().flat_map(|series| {
        let curves = series.curves.iter_mut().flat_map(|curve| &mut curve.points);
        let marks = series.marks.iter_mut();
        curves.chain(marks.flat_map(|m| m.interval.iter_mut().flatten().chain([&mut m.at])))
    })
}
