//! What was measured, where and when.

use std::time::{Duration, UNIX_EPOCH};

use crate::table::Table;
use crate::text::distinct;
use crate::units::{self, grouped, plural};
use crate::{Contestant, Machine, Report};

pub(crate) fn contestants(contestants: &[Contestant]) -> Table {
    let rows = contestants.iter().map(|contestant| {
        let build = contestant.handicap.iter().chain(&contestant.build);
        let traits = [
            (contestant.threads > 1).then(|| format!("{} threads", contestant.threads)),
            contestant.allocates.then(|| "allocates".to_owned()),
            contestant
                .constant_time
                .then(|| "meant to be constant-time".to_owned()),
        ];
        [
            contestant.name.clone(),
            contestant.summary.clone(),
            contestant.version.clone().unwrap_or_default(),
            build.cloned().collect::<Vec<_>>().join(": "),
            traits.into_iter().flatten().collect::<Vec<_>>().join(", "),
        ]
    });
    Table::new(
        ["algorithm", "method", "version", "build", "timed call"],
        rows,
    )
}

impl Machine {
    /// What is known of it, by name.
    pub(crate) fn facts(&self) -> Vec<(&'static str, String)> {
        let known = |count: u64, show: fn(u64) -> String| Some(count).filter(|&n| n > 0).map(show);
        let mut facts = vec![
            ("host", self.host.clone()),
            ("CPU", self.cpu.clone()),
            (
                "cores",
                known(self.cores as u64, grouped).unwrap_or_default(),
            ),
            ("features", self.features.join(" ")),
            (
                "memory",
                known(self.memory_bytes, units::bytes).unwrap_or_default(),
            ),
            ("system", self.os.clone()),
            ("back end", self.backend.clone()),
            ("compiler", self.compiler.clone()),
            ("profile", self.profile.clone()),
            ("mulbench", self.version.clone()),
            ("commit", self.commit.clone()),
        ];
        facts.retain(|(_, value)| !value.is_empty());
        facts
    }
}

impl Report {
    /// Where and when it was measured, in one line.
    pub(crate) fn byline(&self) -> String {
        const YEAR_10000: u64 = 253_402_300_800;
        let date = self
            .started
            .filter(|&seconds| seconds < YEAR_10000)
            .map(|seconds| {
                let time = humantime::format_rfc3339(UNIX_EPOCH + Duration::from_secs(seconds));
                time.to_string().chars().take_while(|&c| c != 'T').collect()
            });
        let machines = || self.all_machines().iter();
        let cpus = machines().map(|machine| machine.cpu.clone());
        let backends = machines()
            .filter(|m| !m.backend.is_empty())
            .map(|m| format!("{} back end", m.backend));
        let parts = cpus
            .chain(backends)
            .chain(date)
            .chain([plural(self.points.len(), "point")]);
        distinct(parts.filter(|part| !part.is_empty())).join(" · ")
    }

    pub(crate) fn all_machines(&self) -> &[Machine] {
        match self.machines.is_empty() {
            true => std::slice::from_ref(&self.machine),
            false => &self.machines,
        }
    }
}
