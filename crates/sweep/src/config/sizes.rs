//! Sizes, lists and ranges of them, and the keys by which each operation reads its own.

use anyhow::{Error, Result};
use mulbench_core::operation::{Keys, Shape};
use mulbench_core::{Operation, WordModulus};
use mulbench_input::limits::MAX_POINTS;
use mulbench_input::{parse_bits, parse_exponent, parse_modulus, parse_word_moduli};

use super::document::{Table, Value};

/// The keys of every operation: those that give sizes, and the others.
pub(super) fn shape_keys() -> [Vec<&'static str>; 2] {
    [0, 1].map(|kind| {
        let keys = Operation::ALL.iter().flat_map(|&o| Shape::keys(o)[kind]);
        let mut keys: Vec<_> = keys.copied().collect();
        keys.sort_unstable();
        keys.dedup();
        keys
    })
}

pub(super) fn shapes(table: &Table, operation: Operation) -> Result<Vec<Shape>> {
    let mut foreign = shape_keys().concat();
    foreign.retain(|key| !Shape::keys(operation).concat().contains(key));
    table.forbid(&foreign, format_args!("does not apply to `{operation}`"))?;
    Shape::read(operation, table)
}

impl Keys for Table<'_> {
    type Error = Error;

    fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    fn size(&self, key: &str) -> Result<u64> {
        size(self.require(key)?)
    }

    fn count(&self, key: &str, most: u64) -> Result<Option<u64>> {
        self.read(key, |value| match value.within(1, most) {
            // Such as "4Ki".
            Err(error) => size(value).ok().filter(|&count| count <= most).ok_or(error),
            count => count,
        })
    }

    fn exponent(&self, key: &str) -> Result<Vec<u64>> {
        self.require(key)?.parsed(parse_exponent)
    }

    fn sizes(&self, key: &str) -> Result<Vec<u64>> {
        sizes(self.require(key)?)
    }

    fn size_list(&self, key: &str) -> Result<Vec<u64>> {
        self.require(key)?.items()?.into_iter().map(size).collect()
    }

    fn modulus(&self, key: &str) -> Result<Vec<u64>> {
        self.require(key)?.parsed(parse_modulus)
    }

    fn word_moduli(&self, key: &str) -> Result<Vec<WordModulus>> {
        let mut moduli = Vec::new();
        for item in self.require(key)?.items()? {
            moduli.extend(item.parsed(parse_word_moduli)?);
        }
        Ok(moduli)
    }

    fn invalid(&self, key: &str, fault: &str) -> Error {
        self.get(key).unwrap_or(self.whole).invalid(fault)
    }
}

pub(super) fn size(value: Value) -> Result<u64> {
    value.parsed(parse_bits)
}

/// The sizes of any mix of numbers and ranges, rising and each once.
fn sizes(value: Value) -> Result<Vec<u64>> {
    let mut sizes = Vec::new();
    for item in value.items()? {
        if item.is_table() {
            sizes.extend(range(item)?);
        } else {
            sizes.push(size(item)?);
        }
        if sizes.len() > MAX_POINTS {
            return Err(item.invalid(format_args!("is past the limit of {MAX_POINTS} points")));
        }
    }
    sizes.sort_unstable();
    sizes.dedup();
    Ok(sizes)
}

fn range(value: Value) -> Result<Vec<u64>> {
    let table = value.table(&["from", "to", "per_octave", "step"])?;
    let (from, to) = (size(table.require("from")?)?, size(table.require("to")?)?);
    if from > to {
        return Err(value.invalid(format_args!(
            "is a reversed range: `from` is {from}, which is above `to`, {to}"
        )));
    }
    let per_octave = table.read("per_octave", |v| v.within(1, 1024))?;
    let mut sizes: Vec<_> = match table.read("step", size)? {
        Some(step) => {
            table.forbid(&["per_octave"], "cannot stand beside `step`")?;
            let sizes = (from..to).step_by(step as usize);
            sizes.take(MAX_POINTS + 1).collect()
        }
        None => {
            let sizes = (0..).map(|index| geometric(from, index, per_octave.unwrap_or(1)));
            let sizes = sizes.take_while(|&size| size < to);
            sizes.filter(|&size| size >= from).collect()
        }
    };
    sizes.push(to);
    sizes.dedup();
    Ok(sizes)
}

/// `from * 2^(index / per_octave)`. Between octaves it is rounded to whole limbs, once that moves
/// it by an eighth at most.
fn geometric(from: u64, index: u32, per_octave: u32) -> u64 {
    let octave = from << (index / per_octave);
    match index % per_octave {
        0 => octave,
        step => {
            let exact = octave as f64 * (f64::from(step) / f64::from(per_octave)).exp2();
            let unit = if exact >= 256.0 { 64 } else { 1 };
            (exact / unit as f64).round() as u64 * unit
        }
    }
}
