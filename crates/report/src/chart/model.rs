//! What a chart is made of, whoever draws it.

use serde::Serialize;

use super::axis::Axis;
use super::look::Look;

/// Values while a chart is put together, then shares of the plot from its bottom left corner.
pub(super) type Position = (f64, f64);

#[derive(Default, Serialize)]
pub(crate) struct Chart {
    /// Its file name, without the ending.
    pub(crate) stem: String,
    /// A second file name, for links that were made when file names had only ASCII.
    pub(crate) ascii_stem: Option<String>,
    pub(super) title: String,
    pub(super) note: String,
    pub(super) layout: Layout,
    /// The plot's height in pixels.
    pub(super) height: f64,
    pub(super) x: Axis,
    pub(super) y: Axis,
    /// The lines at a ratio of 1.
    pub(super) references: Vec<[Position; 2]>,
    /// The heights of the lines between panels, or between groups of bars.
    pub(super) dividers: Vec<f64>,
    pub(super) labels: Vec<Label>,
    pub(super) series: Vec<Series>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Layout {
    #[default]
    Lines,
    /// Each bar is one series, and is labelled with its name.
    Bars,
    /// Each bar has parts from several series.
    Stacks,
}

/// What one entry of the legend stands for.
#[derive(Serialize)]
pub(super) struct Series {
    /// Series with the same key are switched on and off together.
    pub(super) key: String,
    pub(super) label: String,
    pub(super) look: Look,
    /// The height of the top of its first panel.
    pub(super) top: f64,
    pub(super) curves: Vec<Curve>,
    pub(super) marks: Vec<Mark>,
    pub(super) bars: Vec<Bar>,
    pub(super) labels: Vec<Label>,
}

#[derive(Serialize)]
pub(super) struct Curve {
    pub(super) stroke: Stroke,
    pub(super) points: Vec<Position>,
}

/// Measurements are solid; predictions and estimates are broken.
#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Stroke {
    Solid,
    Dashed,
    Dotted,
}

#[derive(Serialize)]
pub(super) struct Mark {
    pub(super) at: Position,
    pub(super) interval: Option<[Position; 2]>,
    /// A noisy point, or a design that does not fit.
    pub(super) hollow: bool,
    /// What the page says about it.
    pub(super) tip: String,
}

#[derive(Serialize)]
pub(super) struct Bar {
    /// The top left corner, and the bottom right.
    pub(super) corners: [Position; 2],
    pub(super) interval: Option<[Position; 2]>,
    /// A noisy point.
    pub(super) pale: bool,
    pub(super) tip: String,
}

#[derive(Serialize)]
pub(super) struct Label {
    pub(super) at: Position,
    pub(super) text: String,
    pub(super) kind: LabelKind,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum LabelKind {
    /// Over a panel or a group of bars, from the picture's left edge.
    Heading,
    /// Before a bar.
    Name,
    /// After a bar.
    Value,
}

impl Chart {
    /// `stem` may hold any text, until [`name_files`](super::names::name_files) has seen it.
    pub(super) fn named(self, stem: &str, title: String, note: impl Into<String>) -> Self {
        Self {
            stem: stem.to_owned(),
            title,
            note: note.into(),
            ..self
        }
    }
}

impl Series {
    pub(super) fn new(name: &str, look: Look, marks: Vec<Mark>) -> Self {
        Self {
            key: name.to_owned(),
            label: name.to_owned(),
            look,
            top: 1.0,
            curves: Vec::new(),
            marks,
            bars: Vec::new(),
            labels: Vec::new(),
        }
    }

    pub(super) fn labelled(self, label: String) -> Self {
        Self { label, ..self }
    }

    /// Adds a line through the marks.
    pub(super) fn joined(self, stroke: Stroke) -> Self {
        let points = self.marks.iter().map(|mark| mark.at).collect();
        self.with_curve(stroke, points)
    }

    pub(super) fn with_curve(mut self, stroke: Stroke, points: Vec<Position>) -> Self {
        self.curves.push(Curve { stroke, points });
        self
    }
}

impl Mark {
    pub(super) fn new(at: Position, tip: String) -> Self {
        Self {
            at,
            interval: None,
            hollow: false,
            tip,
        }
    }
}
