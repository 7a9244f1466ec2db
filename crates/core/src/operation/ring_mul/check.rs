//! Compares a ring product with the exact reference, row by row.

use crate::check::reference;
use crate::{Error, Pair, Ring};

/// The top bits of a coefficient that an approximate result must leave alone.
const SIGNIFICANT_BITS: u32 = 8;

/// The largest error of a coefficient, if none is past `2^bound`.
pub(crate) fn judge(
    ring: &Ring,
    Pair { a, b }: &Pair,
    result: &[u64],
    bound: Option<u32>,
) -> Result<u64, Error> {
    let n = ring.degree();
    let len = n * ring.moduli().len();
    if a.len() != len || b.len() != len {
        return Err(Error::Invalid(format!("each operand needs {len} residues")));
    }
    judge_length(result, len)?;
    let mut largest = 0;
    for (row, q) in ring.moduli().iter().enumerate() {
        let [a, b, result] = [a, b, result].map(|x| &x[row * n..][..n]);
        let exact = reference::ring_product(a, b, q.get());
        largest = largest.max(judge_row(result, &exact, q.get(), bound)?);
    }
    Ok(largest)
}

pub(crate) fn judge_length(result: &[u64], len: usize) -> Result<(), Error> {
    match result.len() {
        found if found == len => Ok(()),
        found => Err(Error::Wrong(format!(
            "the product has {found} residues, not {len}"
        ))),
    }
}

/// The largest distance modulo `q` between a residue and the exact one, if none is past `2^bound`.
pub(crate) fn judge_row(
    row: &[u64],
    exact: &[u64],
    q: u128,
    bound: Option<u32>,
) -> Result<u64, Error> {
    if let Some(bound) = bound.filter(|bound| bound.saturating_add(SIGNIFICANT_BITS) > q.ilog2()) {
        return Err(Error::Invalid(format!(
            "an error of up to 2^{bound} leaves under {SIGNIFICANT_BITS} bits of a residue modulo {q}"
        )));
    }
    let mut largest = 0;
    for (i, (&found, &exact)) in row.iter().zip(exact).enumerate() {
        let gap = u128::from(found.abs_diff(exact));
        let error = gap.min(q.saturating_sub(gap));
        if u128::from(found) >= q || error > bound.map_or(0, |bound| 1 << bound) {
            let within = bound.map_or_else(String::new, |bound| format!("within 2^{bound} of "));
            return Err(Error::Wrong(format!(
                "coefficient {i} modulo {q} is {found}, not {within}{exact}"
            )));
        }
        largest = largest.max(error as u64);
    }
    Ok(largest)
}
