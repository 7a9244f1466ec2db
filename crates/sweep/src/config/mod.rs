//! Reads a config, and refuses all that is wrong with it before anything is measured.

mod bundled;
mod document;
mod extras;
mod roster;
mod sizes;
#[cfg(test)]
mod tests;
mod timing;
mod workload;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use mulbench_core::Registry;

pub use self::bundled::{STARTER, bundled, bundled_names};
use self::document::{Document, Table, Value};
pub use self::document::{same_name, unknown};
pub use self::extras::Extras;
pub use self::roster::Entrant;
use self::roster::Roster;
pub use self::timing::Timing;
use self::workload::{Defaults, EarlierSets};
pub use self::workload::{Set, Workload};
use mulbench_input::limits::{MAX_CONFIG_BYTES, MAX_POINTS};
use mulbench_input::read_text;

const KEYS: [&str; 14] = [
    "name",
    "seed",
    "algorithms",
    "baseline",
    "workload",
    "external",
    "variant",
    "cutoffs",
    "budgets",
    "tuning",
    "timing",
    "counts",
    "claims",
    "hardware",
];

pub struct Config {
    /// What to give `sweep` to get this config again, from any folder.
    pub origin: PathBuf,
    pub name: String,
    pub seed: u64,
    pub workloads: Vec<Workload>,
    pub timing: Timing,
    pub extras: Extras,
    /// The libraries and tuning files that it names.
    pub files: Vec<PathBuf>,
    /// The config as written, with the defaults that shape a measurement filled in.
    pub record: serde_json::Map<String, serde_json::Value>,
}

impl Config {
    /// Reads a file, or else the bundled config of that name.
    pub fn load(origin: &Path, registry: &Registry) -> Result<Self> {
        let origin = &through_link_file(origin).unwrap_or_else(|| origin.to_owned());
        let is_file = origin.exists() && !origin.is_dir();
        let text = match origin.to_str().and_then(bundled) {
            _ if is_file => read_text(origin, MAX_CONFIG_BYTES)?,
            Some(text) => text.to_owned(),
            None => bail!(
                "there is no config file {}; the bundled configs are {}, and `mulbench init` \
                 writes a new one",
                origin.display(),
                bundled_names()
            ),
        };
        let origin = origin.to_owned();
        let mut config = Self::read(&Document { origin, text }, registry)?;
        if is_file {
            config.origin = std::path::absolute(&config.origin)?;
        }
        Ok(config)
    }

    /// Every entrant once, in the order of first appearance.
    pub fn entrants(&self) -> Vec<&Entrant> {
        let mut entrants: Vec<&Entrant> = Vec::new();
        for entrant in self.workloads.iter().flat_map(|w| &w.entrants) {
            if entrants.iter().all(|known| known.name != entrant.name) {
                entrants.push(entrant);
            }
        }
        entrants
    }

    fn read(document: &Document, registry: &Registry) -> Result<Self> {
        let parsed = document.parse()?;
        let table = document.root(&parsed).table(&KEYS)?;
        let stem = document.origin.file_stem().unwrap_or_default();
        let name = table.read("name", Value::name)?;
        let name = name.map_or_else(|| stem.to_string_lossy().into_owned(), str::to_owned);
        let seed = table.read("seed", |v| v.within(0, u64::MAX))?.unwrap_or(1);
        let timing = table.read("timing", Timing::read)?.unwrap_or_default();
        let mut roster = Roster::read(&table, registry)?;
        let workloads = workloads(&table, &mut roster)?;
        let extras = Extras::read(&table, registry)?;

        let mut record = table.whole.to_json();
        record["name"] = name.as_str().into();
        record["seed"] = seed.into();
        record["timing"] = timing.to_json();
        Ok(Self {
            origin: document.origin.clone(),
            name,
            seed,
            workloads,
            timing,
            extras,
            files: roster.files,
            record: serde_json::from_value(record)?,
        })
    }
}

/// Where `path` leads, if its folder is a link that Git has written as a text file with the target's
/// name in it. `configs` is one in a checkout without symbolic links, as is usual on Windows.
fn through_link_file(path: &Path) -> Option<PathBuf> {
    const MAX_PATH_BYTES: u64 = 4096;
    let link = path.parent().filter(|folder| folder.is_file())?;
    let target = read_text(link, MAX_PATH_BYTES).ok()?;
    let file = link.with_file_name(target.trim()).join(path.file_name()?);
    file.is_file().then_some(file)
}

fn workloads(config: &Table, roster: &mut Roster) -> Result<Vec<Workload>> {
    let entrants = config.read("algorithms", |names| roster.list(names))?;
    let baseline = |value| workload::baseline(value, entrants.as_deref(), roster);
    let baseline = config.read("baseline", baseline)?;
    let defaults = Defaults { entrants, baseline };

    let sections = config.require("workload")?;
    let ensure_points = |points: usize| match points {
        ..=MAX_POINTS => Ok(()),
        _ => Err(sections.error(format_args!(
            "the workloads have at least {points} points, past the limit of {MAX_POINTS}"
        ))),
    };
    let (mut workloads, mut names, mut points) = (Vec::new(), HashSet::new(), 0);
    let mut earlier = EarlierSets::new();
    for section in sections.items()? {
        let workload = Workload::read(section, &defaults, roster, &mut earlier)?;
        if !names.insert(workload.name.to_lowercase()) {
            return Err(section.error(format_args!(
                "duplicate name: two workloads are named `{}`",
                workload.name
            )));
        }
        points += workload.sets.len() * workload.entrants.len();
        ensure_points(points)?;
        workloads.push(workload);
    }
    // Whoever defines a contestant means to race it.
    for workload in &mut workloads {
        points += workload.sets.len() * roster.unused.len();
        ensure_points(points)?;
        workload.entrants.extend_from_slice(&roster.unused);
    }
    Ok(workloads)
}
