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

use serde::{Deserialize, Serialize};

pub use contestant::Contestant;
pub use design::Design;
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
