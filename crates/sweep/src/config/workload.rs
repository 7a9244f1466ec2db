//! `[[workload]]`: one operation, its sizes and its contestants.

use std::collections::HashSet;

use anyhow::Result;
use mulbench_core::Operation;

use super::document::{Table, Value, same_name, unknown};
use super::roster::{Entrant, Roster};
use super::sizes::{shape_keys, shapes};
use super::timing::duration;
use mulbench_core::operation::{Pattern, Shape};
use mulbench_input::limits::ensure_memory;

#[derive(Debug)]
pub struct Workload {
    pub name: String,
    pub pattern: Pattern,
    pub entrants: Vec<Entrant>,
    /// The name of the entrant that the config makes the baseline.
    pub baseline: Option<String>,
    pub sets: Vec<Set>,
}

/// One size of a workload.
#[derive(Debug)]
pub struct Set {
    pub name: Option<String>,
    pub shape: Shape,
}

/// The top-level choices, for the workloads that do not make their own.
pub(super) struct Defaults {
    pub(super) entrants: Option<Vec<Entrant>>,
    pub(super) baseline: Option<String>,
}

/// The workloads that have been read, each with its named sets as written.
pub(super) type EarlierSets<'a> = Vec<(&'a str, Vec<Value<'a>>)>;

impl Workload {
    pub(super) fn read<'a>(
        section: Value<'a>,
        defaults: &Defaults,
        roster: &mut Roster,
        earlier: &mut EarlierSets<'a>,
    ) -> Result<Self> {
        let keys = [
            "name",
            "operation",
            "pattern",
            "algorithms",
            "baseline",
            "budgets",
            "sets",
            "sets_from",
        ];
        let table = section.table(&[&keys[..], &shape_keys().concat()].concat())?;
        let operations: Vec<_> = Operation::ALL.iter().map(|&o| (o.name(), o)).collect();
        let operation = table.read("operation", |v| v.one_of(&operations))?;
        let operation = operation.unwrap_or(Operation::Mul);
        let name = table.read("name", Value::name)?.unwrap_or(operation.name());
        let pattern = table.read("pattern", |v| v.one_of(&Pattern::NAMES))?;

        let entrants = table.read("algorithms", |names| roster.list(names))?;
        let mut entrants = entrants
            .or_else(|| defaults.entrants.clone())
            .ok_or_else(|| {
                section
                    .error("no `algorithms` are listed, in this workload or at the top of the file")
            })?;
        table.read("budgets", |v| set_budgets(v, &mut entrants))?;
        let baseline = table.read("baseline", |v| baseline(v, Some(&entrants), roster))?;
        let borrowed = table.read("sets_from", |v| borrowed_sets(v, earlier))?;
        let named = [borrowed.unwrap_or_default(), &table.items("sets")?].concat();
        let sets = sets(&table, &named, operation)?;
        earlier.push((name, named));
        ensure_room(&sets).map_err(|error| section.error(error))?;
        Ok(Self {
            name: name.to_owned(),
            pattern: pattern.unwrap_or(Pattern::Random),
            baseline: baseline.or_else(|| defaults.baseline.clone()),
            entrants,
            sets,
        })
    }
}

/// A workload's own budgets, which replace the config's.
fn set_budgets(budgets: Value, entrants: &mut [Entrant]) -> Result<()> {
    let mut seen = HashSet::new();
    for budget in budgets.entries()? {
        let names = || entrants.iter().map(|entrant| entrant.name.as_str());
        let Some(place) = names().position(|name| same_name(name, budget.key())) else {
            return Err(budget.error(unknown("algorithm of this workload", budget.key(), names())));
        };
        if !seen.insert(place) {
            return Err(budget.invalid("is given twice"));
        }
        entrants[place].budget = Some(duration(budget)?);
    }
    Ok(())
}

/// The name of the baseline, which must be among `entrants` if they are listed beside it.
pub(super) fn baseline(
    value: Value,
    entrants: Option<&[Entrant]>,
    roster: &mut Roster,
) -> Result<String> {
    let name = roster.find(value.text()?, value)?.name;
    if entrants.is_some_and(|entrants| entrants.iter().all(|entrant| entrant.name != name)) {
        return Err(value.error(format_args!(
            "the baseline `{name}` is not among the `algorithms`"
        )));
    }
    Ok(name)
}

/// The named sets of the workload that `sets_from` names.
fn borrowed_sets<'a, 'e>(value: Value, earlier: &'e EarlierSets<'a>) -> Result<&'e [Value<'a>]> {
    let (wanted, names) = (value.text()?, earlier.iter().map(|&(name, _)| name));
    match earlier.iter().find(|(name, _)| same_name(name, wanted)) {
        None => Err(value.error(unknown("earlier workload", wanted, names))),
        Some((name, sets)) if sets.is_empty() => {
            Err(value.invalid(format_args!("names `{name}`, which has no named sets")))
        }
        Some((_, sets)) => Ok(sets),
    }
}

fn sets(workload: &Table, named: &[Value], operation: Operation) -> Result<Vec<Set>> {
    let [size_keys, options] = shape_keys();
    let has_sizes = named.is_empty() || size_keys.iter().any(|key| workload.get(key).is_some());
    let mut unnamed = match has_sizes {
        true => shapes(workload, operation)?,
        false => Vec::new(),
    };
    let mut sets = Vec::new();
    let mut names = HashSet::new();
    for item in named {
        let table = item.table(&[&["name"][..], &size_keys, &options].concat())?;
        let table = table.inheriting(workload, &options);
        let name = table.require("name")?.name()?;
        if !names.insert(name.to_lowercase()) {
            return Err(item.error(format_args!("duplicate name: two sets are named `{name}`")));
        }
        let Ok([shape]) = <[_; 1]>::try_from(shapes(&table, operation)?) else {
            return Err(item.error(format_args!("the set `{name}` must have one size")));
        };
        let name = Some(name.to_owned());
        sets.push(Set { name, shape });
    }
    // A size that is both in a range and named is measured once, under its name.
    let named: HashSet<_> = sets.iter().map(|set| &set.shape).collect();
    unnamed.retain(|shape| !named.contains(shape));
    sets.extend(unnamed.into_iter().map(|shape| Set { name: None, shape }));
    sets.sort_by_key(|set| set.shape.quadratic_work());
    Ok(sets)
}

/// Refuses sizes that not even one frugal contestant could run at: it holds two pairs, a product,
/// the copies that are checked, and some scratch.
fn ensure_room(sets: &[Set]) -> Result<()> {
    let largest = sets.iter().map(|set| set.shape.pair_bytes()).max();
    ensure_memory(
        8 * largest.unwrap_or(0),
        "the largest size of this workload",
    )
}
