//! Sizes, and lists and ranges of them.

use anyhow::Result;

use super::document::Value;
use mulbench_input::limits::MAX_POINTS;
use mulbench_input::parse_bits;

pub(super) fn size(value: Value) -> Result<u64> {
    value.parsed(parse_bits)
}

/// The sizes of any mix of numbers and ranges, rising and each once.
pub(super) fn sizes(value: Value) -> Result<Vec<u64>> {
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
