//! Where Zhu's formula wins and loses against its rivals on the same digits.

use super::ranges::{self, Judged};
use crate::answer::{Duel, deciding};
use crate::roles::DIGIT_KINDS;
use crate::text::{distinct, joined};
use crate::workload::Workload;

pub(super) fn sentences(workloads: &[Workload]) -> Vec<String> {
    let judged = |duel: Duel| Judged {
        bits: duel.point.size.bits,
        outcome: duel.outcome(),
        speed: duel.lead(),
    };
    let sentence = |(digits, digits_name)| {
        let duels = deciding::formula_against_rivals(workloads, digits);
        let rivals = match &distinct(duels.iter().flatten().map(|d| &d.rival.algorithm))[..] {
            [] => return None,
            [only] => only.to_string(),
            several => format!("its best rival ({})", joined(several, " or ")),
        };
        let sizes: Vec<_> = duels.iter().map(|duel| duel.map(judged)).collect();
        let outcomes = ranges::describe(&sizes);
        Some(format!(
            "On {digits_name}, against {rivals}, it {outcomes}."
        ))
    };
    DIGIT_KINDS.into_iter().filter_map(sentence).collect()
}
