//! The speed of Zhu's formula and of its rivals, with Karatsuba on the same digits as 1.

use mulbench_core::{DigitKind, MethodKind};

use super::axis::Unit;
use super::lines::{self, Panel};
use super::look::Palette;
use super::model::{Chart, Mark, Series, Stroke};
use super::timing::{self, MAX_SERIES};
use crate::Report;
use crate::answer::deciding::{self, Place};
use crate::roles::{COMPARED_METHODS, DIGIT_KINDS};
use crate::workload::Workload;

/// A quadratic method falls without end, and would squeeze the sizes at which the race is close.
/// So a line ends once it is under this speed, and under this share of its own best.
const FLOOR: f64 = 0.55;
const FALLEN: f64 = 0.8;

pub(super) fn speed(report: &Report, workloads: &[Workload], palette: &Palette) -> Chart {
    let places = deciding::balanced_products(workloads, DigitKind::Limbs);
    let mut panels = Vec::new();
    let mut room = MAX_SERIES;
    // Full limbs have the most variants, so they come last and take the room that is left.
    for (digits, name) in DIGIT_KINDS.into_iter().rev() {
        let most = if digits == DigitKind::Limbs { room } else { 2 };
        if let Some(panel) = panel(report, &places, (digits, name), most, palette) {
            room -= panel.series.len();
            panels.insert(0, panel);
        }
    }
    let speed = ("speed ratio; above 1× is faster", Unit::Ratio);
    lines::panels(("operand size", Unit::Bits), speed, panels).named(
        "paper-speed",
        "Is Zhu's formula faster than Karatsuba on the same digits?".to_owned(),
        format!(
            "The vertical algorithms are the formula, and the recursive ones start at their \
             cutoffs. A line that keeps falling is cut short. {}",
            timing::MARKS
        ),
    )
}

/// At `most` lines: the formula's in the config's order, then at least one rival's if there is one.
fn panel(
    report: &Report,
    places: &[Place],
    (digits, digits_name): (DigitKind, &str),
    most: usize,
    palette: &Palette,
) -> Option<Panel> {
    let mut entered = report.like_for_like(digits);
    entered.retain(|(name, _)| places.iter().any(|(_, row)| row.timed(name).is_some()));
    entered.sort_by_key(|(_, method)| COMPARED_METHODS.iter().position(|m| m == method));
    let formulas = entered.partition_point(|&(_, method)| method == MethodKind::Formula);
    let (formulas, [(reference, _), rivals @ ..]) = entered.split_at(formulas) else {
        return None;
    };
    let mut rivals = rivals.to_vec();
    rivals.sort_by_key(|&(_, method)| method != MethodKind::LongMultiplication);
    let line = |&(name, method): &(&str, MethodKind)| {
        let starts_at_cutoff = (method, digits) == (MethodKind::Formula, DigitKind::Limbs);
        let marks = places.iter().filter_map(|&(workload, row)| {
            let (point, reference) = (row.timed(name)?, row.timed(reference)?);
            let speed = point.lead_over(reference)?;
            let tip = timing::tip(workload, row, point, Some((&reference.algorithm, speed)));
            let is_shown = !starts_at_cutoff || report.is_past_cutoff(name, row.size.bits);
            is_shown.then(|| timing::mark(row, point, speed, tip))
        });
        let marks = down_to_the_floor(marks.collect());
        (!marks.is_empty())
            .then(|| Series::new(name, palette.look(name), marks).joined(Stroke::Solid))
    };
    let room = most - rivals.len().min(1);
    let mut series: Vec<_> = formulas.iter().filter_map(line).take(room).collect();
    let has_formula = !series.is_empty();
    series.extend(rivals.iter().filter_map(line).take(most - series.len()));
    let heading = format!("On {digits_name}: 1× is {reference}");
    has_formula.then_some(Panel { heading, series })
}

/// One mark for each size, up to the first that is under the floor for good.
fn down_to_the_floor(mut marks: Vec<Mark>) -> Vec<Mark> {
    marks.dedup_by_key(|mark| mark.at.0);
    let best = marks.iter().map(|mark| mark.at.1).fold(0.0, f64::max);
    let floor = FLOOR.min(FALLEN * best);
    if let Some(last) = marks.iter().rposition(|mark| mark.at.1 >= floor) {
        marks.truncate(last + 2);
    }
    marks
}
