//! The keys that give the sizes of a workload or of a named set.

use anyhow::Result;
use mulbench_core::{Operation, Ring, WordModulus, limb};

use super::document::{Table, Value};
use super::sizes::{size, sizes};
use crate::worker::Shape;
use mulbench_input::{Literal, parse_word_modulus};

pub(super) const SHAPE_KEYS: [&str; 4] = ["bits", "other_bits", "degree", "modulus"];

const MAX_MODULI: usize = 256;

pub(super) fn shapes(table: &Table, operation: Operation) -> Result<Vec<Shape>> {
    let forbid = |keys| table.forbid(keys, format_args!("does not apply to `{operation}`"));
    match operation {
        Operation::RingMul => {
            forbid(&["bits", "other_bits"])?;
            rings(table)
        }
        Operation::ModMul => {
            forbid(&["other_bits", "degree"])?;
            modular(table)
        }
        Operation::Square => {
            forbid(&["other_bits", "degree", "modulus"])?;
            let bits = sizes(table.require("bits")?)?.into_iter();
            Ok(bits.map(|bits| Shape::Square { bits }).collect())
        }
        _ => {
            forbid(&["degree", "modulus"])?;
            let other = table.read("other_bits", size)?;
            let shape = |bits| Shape::Mul {
                bits,
                other_bits: other.unwrap_or(bits),
            };
            let bits = sizes(table.require("bits")?)?.into_iter();
            Ok(bits.map(shape).collect())
        }
    }
}

fn modular(table: &Table) -> Result<Vec<Shape>> {
    if let Some(value) = table.get("modulus") {
        table.forbid(&["bits"], "cannot stand beside `modulus`, which sets them")?;
        let modulus = value.parsed(|text| Ok(Literal::parse(text)?.value()?))?;
        let modulus = limb::trimmed(modulus.magnitude());
        let too_small = modulus == [1] || value.numeral()?.starts_with(['-', '−']);
        let ([.., top], false) = (modulus, too_small) else {
            return Err(value.invalid("must be at least 2"));
        };
        return Ok(vec![Shape::ModMul {
            bits: 64 * modulus.len() as u64 - u64::from(top.leading_zeros()),
            modulus: Some(modulus.to_vec()),
        }]);
    }
    let value = table.require("bits")?;
    let shape = |bits| match bits {
        1 => Err(value.invalid("is 1, but a modulus must be at least 2, which has 2 bits")),
        _ => Ok(Shape::ModMul {
            bits,
            modulus: None,
        }),
    };
    sizes(value)?.into_iter().map(shape).collect()
}

fn rings(table: &Table) -> Result<Vec<Shape>> {
    let moduli = moduli(table.require("modulus")?)?;
    let degrees = table.require("degree")?;
    let shape = |degree| {
        let ring = Ring::new(degree as usize, moduli.clone());
        Ok(Shape::ring(&ring.map_err(|error| degrees.error(error))?))
    };
    sizes(degrees)?.into_iter().map(shape).collect()
}

fn moduli(list: Value) -> Result<Vec<WordModulus>> {
    let mut moduli = Vec::new();
    for item in list.items()? {
        let modulus = item.parsed(parse_word_modulus)?;
        if moduli.contains(&modulus) {
            return Err(item.invalid(format_args!("lists {modulus} twice")));
        }
        if moduli.len() == MAX_MODULI {
            return Err(item.invalid(format_args!("is past the limit of {MAX_MODULI} moduli")));
        }
        moduli.push(modulus);
    }
    Ok(moduli)
}
