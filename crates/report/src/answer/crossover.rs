//! The sizes at which one algorithm passes another.

use super::standing::{Standing, beats};
use crate::table::Table;
use crate::text::listed;
use crate::workload::{Row, Workload};

/// Pairs grow with the square of the field, so only this many algorithms are set against each other.
const MAX_FIELD: usize = 40;

/// `ahead` is slower than `behind` at `before`, faster at `after`, and never slower again.
struct Overtaking<'a> {
    ahead: &'a str,
    behind: &'a str,
    before: &'a Row<'a>,
    after: &'a Row<'a>,
}

struct LeadChange<'a> {
    old: Vec<&'a str>,
    new: Vec<&'a str>,
    place: String,
}

/// A sentence for each change of the lead, then for each algorithm that passes the baseline or
/// falls behind it.
pub(super) fn sentences(workload: &Workload, standings: &[Standing]) -> Vec<String> {
    if !workload.is_range() {
        return Vec::new();
    }
    let label = |name| workload.report.label(name);
    let changes = lead_changes(standings);
    let against_baseline = workload.algorithms.iter().filter_map(|&name| {
        let passing = last_overtaking(workload, name, workload.baseline?)?;
        let told =
            |change: &LeadChange| change.new == [passing.ahead] && change.old == [passing.behind];
        if changes.iter().any(told) {
            return None;
        }
        let (verb, other) = match passing.ahead == name {
            true => ("overtakes", passing.behind),
            false => ("falls behind", passing.ahead),
        };
        let place = between(passing.before, passing.after);
        Some(format!("{} {verb} {} {place}", label(name), label(other)))
    });
    let names = |names: &[&str]| listed(names.iter().map(|name| workload.report.label(name)));
    let leads = changes.iter().map(|LeadChange { old, new, place }| {
        format!(
            "the lead passes from {} to {} {place}",
            names(old),
            names(new)
        )
    });
    leads.chain(against_baseline).collect()
}

/// Every pair of algorithms that changes order, by size.
pub(crate) fn all_pairs(workload: &Workload) -> Table {
    let field = if workload.is_range() { MAX_FIELD } else { 0 };
    let names = &workload.algorithms[..workload.algorithms.len().min(field)];
    let pairs = (0..names.len()).flat_map(|i| (0..i).map(move |j| (names[j], names[i])));
    let mut passings: Vec<_> = pairs
        .filter_map(|(a, b)| last_overtaking(workload, a, b))
        .collect();
    passings.sort_by_key(|passing| passing.after.scale());
    let label = |name| workload.report.label(name);
    let rows = passings.iter().map(|p| {
        [
            label(p.ahead),
            label(p.behind),
            p.before.label(),
            p.after.label(),
        ]
    });
    Table::new(
        ["algorithm", "overtakes", "last behind at", "ahead at"],
        rows,
    )
}

/// A tie that includes the leader is no change of the lead.
fn lead_changes<'a>(standings: &[Standing<'a>]) -> Vec<LeadChange<'a>> {
    let mut reigns: Vec<(Vec<&str>, &Row, &Row)> = Vec::new();
    for Standing { leaders, row, .. } in standings {
        match reigns.last_mut() {
            Some((holders, _, last)) if holders.iter().any(|name| leaders.contains(name)) => {
                holders.retain(|name| leaders.contains(name));
                *last = row;
            }
            _ => reigns.push((leaders.clone(), row, row)),
        }
    }
    let changes = reigns
        .array_windows()
        .map(|[(old, _, before), (new, after, _)]| LeadChange {
            old: old.clone(),
            new: new.clone(),
            place: between(before, after),
        });
    changes.collect()
}

fn last_overtaking<'a>(workload: &'a Workload, a: &'a str, b: &'a str) -> Option<Overtaking<'a>> {
    let mut decided = workload.rows.iter().rev().filter_map(|row| {
        let (first, second) = (row.timed(a)?, row.timed(b)?);
        let first_wins = beats(first, second);
        (first_wins || beats(second, first)).then_some((row, first_wins))
    });
    let (mut after, a_ends_ahead) = decided.next()?;
    let (ahead, behind) = if a_ends_ahead { (a, b) } else { (b, a) };
    for (row, a_wins) in decided {
        if a_wins != a_ends_ahead {
            return Some(Overtaking {
                ahead,
                behind,
                before: row,
                after,
            });
        }
        after = row;
    }
    None
}

fn between(before: &Row, after: &Row) -> String {
    format!("between {} and {}", before.label(), after.label())
}
