//! The types of `report.json`.
//!
//! Only `format`, `points` and the fixed fields of a point are required, and unknown fields are
//! ignored, so a field can be added without a new format number.

mod contestant;
mod design;
mod paper;
mod point;
#[cfg(test)]
mod schema;

use std::time::{Duration, UNIX_EPOCH};

use serde::{Deserialize, Serialize};

use crate::text::distinct;
use crate::units;
pub use contestant::Contestant;
pub use design::{Design, clocks};
pub use paper::{Claim, Count, CountSeries, PhaseCount, Verdict};
pub use point::{Point, Size, Status};

/// The newest format that this version reads, and the one that it writes.
pub const FORMAT: u32 = 1;

/// Everything that one sweep found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Report {
    /// The format number.
    pub format: u32,
    /// The config's name.
    #[serde(default)]
    pub name: String,
    /// When the sweep began, in seconds since 1970 UTC.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub started: Option<u64>,
    /// How long it took.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seconds: Option<f64>,
    /// The seed of the operands, the order of the rounds and the bootstrap.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// The algorithm that speeds are relative to, where a point names no other.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub baseline: Option<String>,
    /// Whether the sweep stopped before it had measured every point.
    #[serde(default)]
    pub interrupted: bool,
    /// The parts of a split sweep that this report holds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shards: Option<Shards>,
    /// Where the points were measured, unless a point names one of `machines`.
    #[serde(default)]
    pub machine: Machine,
    /// The machines of a merged report.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub machines: Vec<Machine>,
    /// The config, the same in every shard.
    #[serde(default)]
    pub config: serde_json::Map<String, serde_json::Value>,
    /// The algorithms, in the config's order.
    #[serde(default)]
    pub algorithms: Vec<Contestant>,
    /// One point for each workload, size and algorithm.
    pub points: Vec<Point>,
    /// Operation counts.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub counts: Vec<CountSeries>,
    /// Verdicts on the paper.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub claims: Vec<Claim>,
    /// FPGA estimates: the best design of each kind at each size of `mul`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub hardware: Vec<Design>,
    /// The same for the sizes of `modmul` and `ring-mul`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub modular_hardware: Vec<Design>,
    /// What a reader should know about this run, a sentence each.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

impl Report {
    /// A report with no points yet.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            format: FORMAT,
            name: name.into(),
            started: None,
            seconds: None,
            seed: None,
            baseline: None,
            interrupted: false,
            shards: None,
            machine: Machine::default(),
            machines: Vec::new(),
            config: serde_json::Map::new(),
            algorithms: Vec::new(),
            points: Vec::new(),
            counts: Vec::new(),
            claims: Vec::new(),
            hardware: Vec::new(),
            modular_hardware: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// The machine that measured `point`.
    pub fn machine_of(&self, point: &Point) -> &Machine {
        let listed = point.machine.and_then(|index| self.machines.get(index));
        listed.unwrap_or(&self.machine)
    }

    pub(crate) fn all_machines(&self) -> &[Machine] {
        match self.machines.is_empty() {
            true => std::slice::from_ref(&self.machine),
            false => &self.machines,
        }
    }

    /// Where and when it was measured, in one line.
    pub(crate) fn byline(&self) -> String {
        const YEAR_10000: u64 = 253_402_300_800;
        let date = |seconds| {
            let time = humantime::format_rfc3339(UNIX_EPOCH + Duration::from_secs(seconds));
            time.to_string().chars().take_while(|&c| c != 'T').collect()
        };
        let machines = || self.all_machines().iter();
        let mut parts: Vec<_> = machines().map(|machine| machine.cpu.clone()).collect();
        let with_backend = machines().filter(|machine| !machine.backend.is_empty());
        parts.extend(with_backend.map(|machine| format!("{} back end", machine.backend)));
        parts.extend(self.started.filter(|&time| time < YEAR_10000).map(date));
        parts.push(units::plural(self.points.len(), "point"));
        parts.retain(|part| !part.is_empty());
        distinct(parts).join(" · ")
    }

    pub(crate) fn title(&self) -> &str {
        let mut names = [&*self.name].into_iter().chain(self.configured("name"));
        names.find(|name| !name.is_empty()).unwrap_or("sweep")
    }

    /// The text of a top-level key of the config.
    pub(crate) fn configured(&self, key: &str) -> Option<&str> {
        self.config.get(key)?.as_str()
    }

    pub(crate) fn timed_points(&self) -> impl Iterator<Item = &Point> {
        self.points.iter().filter(|point| point.time().is_some())
    }

    pub(crate) fn failed_points(&self) -> impl Iterator<Item = &Point> {
        self.points.iter().filter(|point| point.status.is_failure())
    }
}

/// The parts of a sweep that was split by size.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Shards {
    /// How many parts the sweep has.
    pub count: u32,
    /// The parts in this report, counted from 1.
    pub present: Vec<u32>,
}

impl Shards {
    /// Part `index` of `count`, alone.
    pub fn one(index: u32, count: u32) -> Self {
        Self {
            count,
            present: vec![index],
        }
    }

    /// The parts that are not present, in rising order.
    pub fn missing(&self) -> impl Iterator<Item = u32> {
        (1..=self.count).filter(|index| !self.present.contains(index))
    }
}

/// A computer, and the build of mulbench that ran on it. What is not known is empty or zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Machine {
    /// The host name.
    pub host: String,
    /// The CPU's model name.
    pub cpu: String,
    /// The logical cores that the sweep could use.
    pub cores: usize,
    /// The CPU features that matter to a multiplier.
    pub features: Vec<String>,
    /// The size of its memory.
    pub memory_bytes: u64,
    /// The operating system and architecture.
    pub os: String,
    /// The back end of `fast`.
    pub backend: String,
    /// The compiler's version.
    pub compiler: String,
    /// The build profile.
    pub profile: String,
    /// The version of mulbench.
    pub version: String,
    /// The commit that it was built from.
    pub commit: String,
}

impl Machine {
    /// What is known of it, by name.
    pub(crate) fn facts(&self) -> Vec<(&'static str, String)> {
        let known = |count: u64, show: fn(u64) -> String| match count {
            0 => String::new(),
            _ => show(count),
        };
        let mut facts = vec![
            ("host", self.host.clone()),
            ("CPU", self.cpu.clone()),
            ("cores", known(self.cores as u64, units::grouped)),
            ("features", self.features.join(" ")),
            ("memory", known(self.memory_bytes, units::bytes)),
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
