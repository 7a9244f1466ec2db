//! The sizes at which one algorithm passes another.

use super::duel::{Duel, Outcome};
use super::span::Span;
use super::standing::Standing;
use crate::table::Table;
use crate::text::listed;
use crate::workload::{Row, Workload};

/// Pairs grow with the square of the field, so only this many algorithms are compared.
const MAX_FIELD: usize = 40;

/// `ahead` is slower than `behind` at `before`, faster at `after`, and never clearly slower again.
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
pub(super) fn sentences(
    workload: &Workload,
    standings: &[Standing],
    spans: &[Span],
) -> Vec<String> {
    if !workload.is_range() {
        return Vec::new();
    }
    let label = |name| workload.report.label(name);
    let changes = lead_changes(standings, spans);
    let against_baseline = workload.algorithms.iter().filter_map(|&name| {
        let passing = last_overtaking(workload, name, workload.baseline?)?;
        let told =
            |c: &LeadChange| c.new.contains(&passing.ahead) && c.old.contains(&passing.behind);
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
    let leads = changes.iter().map(|LeadChange { old, new, place }| {
        let [old, new] = [old, new].map(|names| listed(names.iter().copied().map(label)));
        format!("the lead passes from {old} to {new} {place}")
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

/// A holder that merely has no time at the next size has not been passed.
fn lead_changes<'a>(standings: &[Standing], spans: &[Span<'a>]) -> Vec<LeadChange<'a>> {
    let change = |[old, new]: &[Span<'a>; 2]| {
        let (before, after) = (&standings[old.sizes.end - 1], &standings[new.sizes.start]);
        after.row.timed(old.holders[0])?;
        Some(LeadChange {
            old: old.holders.clone(),
            new: new.holders.clone(),
            place: between(before.row, after.row),
        })
    };
    spans.array_windows().filter_map(change).collect()
}

/// A stretch of wins counts only if one of them is clear.
fn last_overtaking<'a>(workload: &'a Workload, a: &'a str, b: &'a str) -> Option<Overtaking<'a>> {
    let won = |row: &'a Row| {
        let duel = Duel::new(row.timed(a)?, row.timed(b)?);
        match duel.outcome() {
            Outcome::Win => Some((a, row, duel)),
            Outcome::Tie => None,
            Outcome::Loss => Some((b, row, duel.reversed())),
        }
    };
    let wins: Vec<_> = workload.rows.iter().filter_map(won).collect();
    let mut stretches: Vec<_> = wins.chunk_by(|x, y| x.0 == y.0).collect();
    stretches.retain(|stretch| stretch.iter().any(|(_, _, duel)| duel.is_clearly_won()));
    let mut changes = stretches.array_windows().rev();
    let [old, new] = changes.find(|[old, new]| old[0].0 != new[0].0)?;
    let ((behind, before, _), (ahead, after, _)) = (old[old.len() - 1], new[0]);
    Some(Overtaking {
        ahead,
        behind,
        before,
        after,
    })
}

fn between(before: &Row, after: &Row) -> String {
    format!("between {} and {}", before.label(), after.label())
}
