//! The sizes of a sweep, in the order in which they are measured.

use std::fmt;
use std::str::FromStr;

use mulbench_core::Operation;
use mulbench_report::Size;
use serde::{Deserialize, Serialize};

use crate::config::{Config, Entrant, Set, Workload};
use mulbench_core::operation::Shape;

/// One size of one workload. Its points are measured together, on one machine.
pub struct Case<'a> {
    pub workload: &'a Workload,
    pub shape: &'a Shape,
    pub size: Size,
    pub baseline: &'a Entrant,
}

impl<'a> Case<'a> {
    fn new(workload: &'a Workload, set: &'a Set) -> Self {
        let (operation, [bits, other_bits]) = (set.shape.operation(), set.shape.bits());
        let mut size = Size::new(&workload.name, operation.name(), bits, other_bits);
        size.set.clone_from(&set.name);
        let options = set.shape.options();
        (size.batch, size.digit_bits) = (options.batch, options.digit_bits);
        (size.terms, size.outputs) = (options.terms, options.outputs);
        if let Some((degree, moduli)) = set.shape.ring() {
            size.degree = Some(degree);
            size.moduli = moduli.iter().map(u128::to_string).collect();
        }
        Self {
            workload,
            shape: &set.shape,
            size,
            baseline: baseline(workload, operation),
        }
    }

    pub fn entrants(&self) -> &'a [Entrant] {
        &self.workload.entrants
    }

    /// The workers that can be alive at once: one for each entrant that can run it.
    pub(crate) fn most_workers(&self) -> usize {
        able(self.workload, self.shape.operation()).count()
    }

    /// The operations in one timed call.
    pub(crate) fn operations_per_call(&self) -> u64 {
        self.size.batch.unwrap_or(1)
    }

    pub fn is_baseline(&self, entrant: &Entrant) -> bool {
        entrant.name == self.baseline.name
    }

    /// What tells it from the other sizes of its workload.
    pub fn label(&self) -> String {
        let scale = || self.shape.scale().to_string();
        self.size.set.clone().unwrap_or_else(scale)
    }
}

fn able(workload: &Workload, operation: Operation) -> impl Iterator<Item = &Entrant> + Clone {
    workload.entrants.iter().filter(move |entrant| {
        let algorithm = &entrant.preview;
        algorithm.unavailable_reason().is_none() && algorithm.operations().contains(&operation)
    })
}

/// The config's choice if that can run here, or else a GMP, or else the first entrant that can.
fn baseline(workload: &Workload, operation: Operation) -> &Entrant {
    let mut able = able(workload, operation);
    let mut choices = workload
        .baseline
        .as_deref()
        .into_iter()
        .chain(["gmp", "rug"]);
    let chosen = choices.find_map(|name| able.clone().find(|entrant| entrant.name == name));
    chosen
        .or_else(|| able.next())
        .unwrap_or(&workload.entrants[0])
}

/// The cases of a shard, or all of them. They are dealt out in turn, which spreads the large ones.
pub fn plan(config: &Config, shard: Option<Shard>) -> Vec<Case<'_>> {
    let Shard { index, count } = shard.unwrap_or(Shard { index: 1, count: 1 });
    let cases = config.workloads.iter().flat_map(|workload| {
        let sets = workload.sets.iter();
        sets.map(move |set| Case::new(workload, set))
    });
    let cases = cases.skip(index as usize - 1).step_by(count as usize);
    cases.collect()
}

/// Part `index` of `count`, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    pub index: u32,
    pub count: u32,
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        const MAX_SHARDS: u32 = 100_000;
        let number = |text: &str| text.trim().parse().ok();
        let parts = text.split_once('/');
        match parts.and_then(|(index, count)| number(index).zip(number(count))) {
            None => Err("write it as I/N, such as 2/8".to_owned()),
            Some((_, count)) if count > MAX_SHARDS => {
                Err(format!("N is past the limit of {MAX_SHARDS} shards"))
            }
            Some((index, count)) if (1..=count).contains(&index) => Ok(Self { index, count }),
            Some(_) => Err("shards count from 1, so I must be from 1 to N".to_owned()),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}
