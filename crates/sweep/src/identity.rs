//! What must be the same for two stretches of measuring to be one run.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail};
use mulbench_core::digest;
use mulbench_report::{Contestant, Machine, Status};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use crate::config::{Config, Entrant};
use crate::machine::{Build, this_machine};
use crate::plan::Shard;
use crate::worker::{Limits, Worker};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Identity {
    pub(crate) config: Map<String, Value>,
    pub(crate) shard: Option<Shard>,
    pub(crate) machine: Machine,
    pub(crate) algorithms: Vec<Contestant>,
    /// Digests of the program, and of the libraries and tuning files that the config names.
    files: BTreeMap<String, String>,
}

impl Identity {
    pub(crate) async fn of(config: &Config, shard: Option<Shard>, build: Build) -> Result<Self> {
        let machine = this_machine(build)?;
        let mut algorithms = Vec::new();
        for entrant in config.entrants() {
            algorithms.push(introduce(entrant, config).await?);
        }
        let mut files = BTreeMap::new();
        let program = std::env::current_exe()?;
        for (index, file) in [&program].into_iter().chain(&config.files).enumerate() {
            let name = file.file_name().unwrap_or_default().to_string_lossy();
            let digest =
                digest::of_file(file).with_context(|| format!("cannot read {}", file.display()))?;
            files.insert(format!("{index}: {name}"), format!("{digest:016x}"));
        }
        Ok(Self {
            config: config.record.clone(),
            shard,
            machine,
            algorithms,
            files,
        })
    }

    /// The first way in which `now` is another run, if there is one.
    pub(crate) fn change_to(&self, now: &Self) -> Option<String> {
        let [before, after] = [self, now].map(Self::aspects);
        let mut aspects = before.iter().zip(&after);
        let described = aspects.find_map(|((aspect, before), (_, after))| {
            Some(format!("{aspect}: {}", difference("", before, after)?))
        });
        described.or_else(|| {
            let changed = |(key, digest): &(&String, &String)| self.files.get(*key) != Some(digest);
            let (key, _) = now.files.iter().find(changed)?;
            let name = key.split_once(": ").map_or(key.as_str(), |(_, name)| name);
            Some(format!("the file `{name}` has changed"))
        })
    }

    /// Whether `now` asks the same program for the same points, on whatever machine.
    pub(crate) fn same_work(&self, now: &Self) -> bool {
        (&self.config, self.shard, &self.files) == (&now.config, now.shard, &now.files)
    }

    fn aspects(&self) -> [(&'static str, Value); 4] {
        let mut machine = self.machine.clone();
        // The kernel keeps a little more or less for itself at each boot.
        machine.memory_bytes = 0;
        let shard = self.shard.map(|shard| shard.to_string());
        let algorithms = self.algorithms.iter().map(|a| (a.name.clone(), json!(a)));
        [
            ("the config has changed", json!(self.config)),
            ("the shard has changed", json!({ "--shard": shard })),
            ("the machine or the build has changed", json!(machine)),
            ("an algorithm has changed", algorithms.collect()),
        ]
    }
}

/// Asks a worker what the entrant is, which also shows that its library loads.
async fn introduce(entrant: &Entrant, config: &Config) -> Result<Contestant> {
    let mut worker = Worker::spawn(Limits {
        time: config.timing.timeout,
        memory: config.timing.memory_limit.unwrap_or(1 << 30),
    })?;
    let loaded = worker.load(&entrant.recipe, None).await;
    worker.stop().await;
    let mut contestant = match loaded {
        Ok(contestant) => contestant,
        Err(fault) if fault.status == Status::Unavailable => {
            bail!("{}: {}", entrant.place, fault.reason)
        }
        // It will fail in the same way at each of its points.
        Err(_) => Contestant::from(entrant.preview.info()),
    };
    contestant.name.clone_from(&entrant.name);
    Ok(contestant)
}

/// Describes the first place under `path` where two values differ.
fn difference(path: &str, before: &Value, after: &Value) -> Option<String> {
    match (before, after) {
        _ if before == after => None,
        (Value::Object(old), Value::Object(new)) => old
            .keys()
            .chain(new.keys())
            .find_map(|key| difference(&format!("{path}.{key}"), &before[key], &after[key])),
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => {
            let mut items = old.iter().zip(new);
            items.find_map(|(before, after)| difference(path, before, after))
        }
        _ => {
            let [before, after] = [before, after].map(|value| match value {
                Value::Null => "not set".to_owned(),
                value => format!("{:.120}", value.to_string()),
            });
            let key = path.trim_start_matches('.');
            Some(format!("`{key}` was {before} and is now {after}"))
        }
    }
}
