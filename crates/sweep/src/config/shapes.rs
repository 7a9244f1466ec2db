//! Lets each operation read its sizes from a workload or a named set.

use anyhow::{Error, Result};
use mulbench_core::operation::{Keys, Shape};
use mulbench_core::{Operation, WordModulus};
use mulbench_input::{parse_exponent, parse_modulus, parse_word_moduli};

use super::document::Table;
use super::sizes::{size, sizes};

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
