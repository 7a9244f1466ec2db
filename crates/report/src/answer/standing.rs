//! Who wins at one size.

use super::duel::{Duel, fastest};
use crate::Point;
use crate::workload::{Row, Workload};

/// The result at one size. Exact algorithms on one thread race each other; those on more threads,
/// and then approximate ones, race only where there are no others.
pub(crate) struct Standing<'a> {
    pub(crate) row: &'a Row<'a>,
    pub(crate) winner: &'a Point,
    /// The winner and all that tie with it, in the config's order.
    pub(crate) leaders: Vec<&'a str>,
    /// The points that raced.
    pub(crate) field: Vec<&'a Point>,
    /// The fastest on several threads, against the winner.
    pub(crate) threaded: Option<Duel<'a>>,
    /// The fastest of the field that is constant-time, against the winner, which it may be.
    pub(crate) constant_time: Option<Duel<'a>>,
    /// The fastest approximate one, against the winner.
    pub(crate) approximate: Option<Duel<'a>>,
}

impl<'a> Standing<'a> {
    /// The standing of `row`, unless no point of it has a time or the sweep stopped within it.
    pub(crate) fn of(workload: &Workload, row: &'a Row) -> Option<Self> {
        if workload.is_cut_short(row) {
            return None;
        }
        let timed = workload
            .algorithms
            .iter()
            .filter_map(|name| row.timed(name));
        let (mut approximate, exact): (Vec<_>, Vec<_>) = timed.partition(|p| p.is_approximate());
        let (mut field, mut threaded): (Vec<_>, Vec<_>) = exact
            .into_iter()
            .partition(|point| workload.report.threads(&point.algorithm) <= 1);
        for others in [&mut threaded, &mut approximate] {
            if field.is_empty() {
                field.append(others);
            }
        }
        let winner = fastest(field.iter().copied())?;
        let leaders = field
            .iter()
            .filter(|point| !Duel::new(winner, point).is_won());
        let constant_time = (field.iter().copied()).filter(|p| p.constant_time == Some(true));
        // Of those that tie, the config's first stands for all, so that noise does not choose.
        let constant_time = fastest(constant_time.clone())
            .and_then(|best| constant_time.clone().find(|p| !Duel::new(best, p).is_won()));
        let against_winner = |point| Duel::new(point, winner);
        Some(Self {
            row,
            winner,
            leaders: leaders.map(|point| &*point.algorithm).collect(),
            threaded: fastest(threaded).map(against_winner),
            constant_time: constant_time.map(against_winner),
            approximate: fastest(approximate).map(against_winner),
            field,
        })
    }

    pub(crate) fn all(workload: &'a Workload) -> Vec<Self> {
        let rows = workload.rows.iter();
        rows.filter_map(|row| Self::of(workload, row)).collect()
    }

    pub(crate) fn is_contested(&self) -> bool {
        self.field.len() > 1
    }

    /// Whether an algorithm has a time, and is not clearly behind the winner.
    pub(crate) fn keeps_up(&self, name: &str) -> bool {
        let point = self.row.timed(name);
        point.is_some_and(|point| !Duel::new(self.winner, point).is_clearly_won())
    }

    /// `point` against the fastest of the others.
    pub(crate) fn against_the_rest(&self, point: &'a Point) -> Option<Duel<'a>> {
        let others = self.field.iter().filter(|p| p.algorithm != point.algorithm);
        Some(Duel::new(point, fastest(others.copied())?))
    }
}
