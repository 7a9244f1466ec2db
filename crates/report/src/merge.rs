//! Joins the shards of a sweep.

use std::collections::{BTreeMap, HashSet};

use crate::text::{distinct, listed, plain};
use crate::{Error, Report, Shards, units};

impl Report {
    /// Joins shards of one sweep, each given with the name that errors call it by. Every point
    /// keeps its machine. Some shards may be missing, but none may be there twice.
    pub fn merge(mut parts: Vec<(String, Self)>) -> Result<Self, Error> {
        let shards = check(&parts).map_err(|reason| Error::Mismatch(plain(&reason)))?;
        parts.sort_by_key(|(_, part)| part.shards.as_ref().map(|shards| shards.present.clone()));
        let first = &parts[0].1;
        let mut merged = Self {
            shards: Some(shards),
            seed: first.seed,
            baseline: first.baseline.clone(),
            machine: first.machine.clone(),
            config: first.config.clone(),
            ..Self::new(&first.name)
        };
        for (_, part) in parts {
            absorb(&mut merged, part);
        }
        sort_points(&mut merged);
        Ok(merged)
    }
}

fn absorb(merged: &mut Report, part: Report) {
    for mut point in part.points.iter().cloned() {
        let machine = part.machine_of(&point);
        add_new(&mut merged.machines, vec![machine.clone()], PartialEq::eq);
        point.machine = merged.machines.iter().position(|known| known == machine);
        merged.points.push(point);
    }
    merged.started = merged.started.into_iter().chain(part.started).min();
    let durations = merged.seconds.into_iter().chain(part.seconds);
    merged.seconds = durations.reduce(|a, b| a + b);
    merged.interrupted |= part.interrupted;
    add_new(&mut merged.algorithms, part.algorithms, |a, b| {
        a.name == b.name
    });
    add_new(&mut merged.counts, part.counts, PartialEq::eq);
    add_new(&mut merged.claims, part.claims, |a, b| a.id == b.id);
    add_new(&mut merged.hardware, part.hardware, PartialEq::eq);
    add_new(
        &mut merged.modular_hardware,
        part.modular_hardware,
        PartialEq::eq,
    );
    add_new(&mut merged.notes, part.notes, PartialEq::eq);
    merged.hardware.sort_by_key(|design| design.bits);
    merged.modular_hardware.sort_by(|a, b| a.size.cmp(&b.size));
}

/// Sorts into the config's order of workloads, which no one shard need show, then by size.
fn sort_points(Report { config, points, .. }: &mut Report) {
    let configured = config.get("workload").and_then(|list| list.as_array());
    let configured = configured
        .into_iter()
        .flatten()
        .filter_map(|entry| entry["name"].as_str());
    let seen = points.iter().map(|point| &*point.size.workload);
    let order = distinct(configured.chain(seen).map(str::to_owned));
    let place = |workload: &str| order.iter().position(|name| name == workload);
    points.sort_by_cached_key(|point| (place(&point.size.workload), point.size.clone()));
}

fn add_new<T>(list: &mut Vec<T>, items: Vec<T>, same: fn(&T, &T) -> bool) {
    for item in items {
        if !list.iter().any(|known| same(known, &item)) {
            list.push(item);
        }
    }
}

/// The shards that the parts hold together, or why they are not parts of one sweep.
fn check(parts: &[(String, Report)]) -> Result<Shards, String> {
    let (first_name, first) = parts.first().ok_or("there is nothing to merge")?;
    let count = shards_of(first_name, first)?.count;
    let mut holders = BTreeMap::<u32, Vec<&str>>::new();
    for (name, part) in parts {
        let shards = shards_of(name, part)?;
        if shards.count != count {
            let other = shards.count;
            return Err(format!(
                "{first_name} is one of {count} shards, but {name} is one of {other}"
            ));
        }
        if let Some(key) = config_difference(first, part) {
            return Err(format!(
                "{first_name} and {name} come from different configs: `{key}` differs"
            ));
        }
        for &index in &shards.present {
            holders.entry(index).or_default().push(name);
        }
    }
    let repeats = holders.iter().filter(|(_, names)| names.len() > 1);
    let repeats: Vec<_> = repeats
        .map(|(index, names)| format!("duplicate shard {index}/{count} in {}", listed(names)))
        .collect();
    if !repeats.is_empty() {
        return Err(repeats.join("; "));
    }
    check_sizes(parts)?;
    Ok(Shards {
        count,
        present: holders.into_keys().collect(),
    })
}

fn shards_of<'a>(name: &str, part: &'a Report) -> Result<&'a Shards, String> {
    let shards = part.shards.as_ref();
    shards.ok_or_else(|| format!("{name} is not a shard: it was not measured with --shard"))
}

fn config_difference<'a>(a: &'a Report, b: &'a Report) -> Option<&'a str> {
    let mut keys = a.config.keys().chain(b.config.keys());
    let key = keys
        .find(|&key| a.config.get(key) != b.config.get(key))
        .map(String::as_str);
    key.or((a.name != b.name).then_some("name"))
        .or((a.seed != b.seed).then_some("seed"))
}

/// A size in two parts would pair rounds that were not measured together.
fn check_sizes(parts: &[(String, Report)]) -> Result<(), String> {
    let mut seen = HashSet::new();
    for (name, part) in parts {
        let mut sizes = distinct(part.points.iter().map(|point| &point.size)).into_iter();
        if let Some(size) = sizes.find(|&size| !seen.insert(size)) {
            return Err(format!(
                "{name} repeats {} at {} from another shard",
                size.workload,
                units::size(size)
            ));
        }
    }
    Ok(())
}
