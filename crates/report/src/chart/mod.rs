//! Charts, described once and drawn twice: by plotters as files, and by the page as SVG that
//! fits any width.

mod axis;
mod bars;
mod counts;
pub(crate) mod font;
mod formula;
mod hardware;
mod lines;
pub(crate) mod look;
mod model;
mod names;
pub(crate) mod plot;
mod timing;

use serde::Serialize;

use crate::Report;
use crate::workload::Workload;
pub(crate) use hardware::pareto;
use look::Palette;
pub(crate) use model::Chart;

/// The charts of a report that have anything to show.
#[derive(Serialize)]
pub(crate) struct Charts {
    /// The formula's speed, and its counts against `T(n)`.
    paper: Vec<Chart>,
    /// For each workload, ours against other authors' libraries.
    libraries: Vec<Vec<Chart>>,
    /// For each workload, the speed, time and memory of every algorithm.
    workloads: Vec<Vec<Chart>>,
    counts: Vec<Chart>,
    hardware: Vec<Chart>,
}

impl Charts {
    pub(crate) fn new(report: &Report, workloads: &[Workload]) -> Self {
        let baseline = workloads.iter().find_map(|workload| workload.baseline);
        let timed = baseline.into_iter().chain(report.algorithm_names());
        let counted = report.counts.iter().map(|series| &*series.algorithm);
        let palette = &Palette::new(timed.chain(counted));
        let shown = |mut charts: Vec<Chart>| {
            charts.retain(|chart| !chart.series.is_empty());
            charts
        };
        let each = |charts: fn(&Workload, &Palette) -> Vec<Chart>| -> Vec<_> {
            workloads
                .iter()
                .map(|w| shown(charts(w, palette)))
                .collect()
        };
        let paper = vec![
            formula::speed(report, workloads, palette),
            counts::against_the_paper(&report.counts),
        ];
        let mut charts = Self {
            paper: shown(paper),
            libraries: each(|w, palette| Vec::from_iter(timing::libraries(w, palette))),
            workloads: each(timing::everything),
            counts: shown(counts::charts(&report.counts, palette)),
            hardware: shown(hardware::charts(&report.hardware, workloads)),
        };
        let linked = charts.workloads.iter_mut().flatten();
        let linked = linked.chain(&mut charts.counts).chain(&mut charts.hardware);
        let others = charts
            .paper
            .iter_mut()
            .chain(charts.libraries.iter_mut().flatten());
        names::name_files(linked.collect(), others.collect());
        charts
    }

    /// Every chart, with the headline chart first.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &Chart> {
        let timings = self.libraries.iter().chain(&self.workloads).flatten();
        timings
            .chain(&self.paper)
            .chain(&self.counts)
            .chain(&self.hardware)
    }
}
