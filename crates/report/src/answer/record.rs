//! How often an algorithm is the fastest.

use std::cmp::Reverse;

use super::standing::Standing;
use crate::workload::Workload;

/// One algorithm's wins and ties. Only sizes at which the winner had a rival count.
#[derive(Clone, Copy)]
pub(crate) struct Record<'a> {
    pub(crate) name: &'a str,
    pub(crate) wins: usize,
    ties: usize,
    contested: usize,
    sizes: usize,
    /// Whether algorithms on more threads were left out of its race.
    on_one_thread: bool,
    /// Whether approximate algorithms were left out of its race.
    among_exact: bool,
}

impl<'a> Record<'a> {
    pub(crate) fn of(name: &'a str, workload: &Workload, standings: &[Standing]) -> Self {
        let contested = || standings.iter().filter(|standing| standing.is_contested());
        let led = || contested().filter(|standing| standing.leaders.contains(&name));
        let wins = led().filter(|standing| standing.leaders.len() == 1).count();
        let is_threaded = |name: &str| workload.report.threads(name) > 1;
        Self {
            name,
            wins,
            ties: led().count() - wins,
            contested: contested().count(),
            sizes: standings.len(),
            on_one_thread: !is_threaded(name) && workload.algorithms.iter().any(|a| is_threaded(a)),
            among_exact: standings
                .iter()
                .any(|standing| standing.approximate.is_some()),
        }
    }

    /// The record of the algorithm that leads at the most sizes, unless no size is contested.
    pub(crate) fn best(workload: &Workload<'a>, standings: &[Standing]) -> Option<Self> {
        let names = workload.algorithms.iter();
        let records = names.map(|name| Self::of(name, workload, standings));
        let best = records.min_by_key(|record| Reverse((record.led(), record.wins)));
        best.filter(|record| record.contested > 0)
    }

    pub(crate) fn led(&self) -> usize {
        self.wins + self.ties
    }

    pub(crate) fn leads_at_most_sizes(&self) -> bool {
        2 * self.led() > self.contested
    }

    /// One algorithm's record over two workloads.
    pub(crate) fn plus(self, other: Self) -> Self {
        Self {
            name: self.name,
            wins: self.wins + other.wins,
            ties: self.ties + other.ties,
            contested: self.contested + other.contested,
            sizes: self.sizes + other.sizes,
            on_one_thread: self.on_one_thread || other.on_one_thread,
            among_exact: self.among_exact || other.among_exact,
        }
    }

    /// What follows the name in a sentence: `is fastest at 3 of 4 sizes, and ties at 1`.
    pub(crate) fn predicate(&self) -> String {
        let class = match (self.among_exact, self.on_one_thread) {
            (true, true) => " among exact algorithms on one thread",
            (true, false) => " among exact algorithms",
            (false, true) => " on one thread",
            (false, false) => "",
        };
        match (self.wins, self.ties) {
            (0, ties) => format!("ties for fastest{class} at {}", self.share(ties)),
            (wins, 0) => format!("is fastest{class} at {}", self.share(wins)),
            (wins, ties) => {
                format!(
                    "is fastest{class} at {}, and ties at {ties}",
                    self.share(wins)
                )
            }
        }
    }

    fn share(&self, count: usize) -> String {
        let size = match self.contested < self.sizes {
            true => "contested size",
            false => "size",
        };
        match self.contested {
            all if count < all => format!("{count} of {all} {size}s"),
            1 => format!("the one {size}"),
            2 => format!("both {size}s"),
            all => format!("all {all} {size}s"),
        }
    }
}
