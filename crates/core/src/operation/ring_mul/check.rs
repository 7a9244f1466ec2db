//! Compares a ring product with the exact reference, row by row.

use crate::check::reference;
use crate::{Error, Pair, Ring};

pub(crate) fn judge(ring: &Ring, Pair { a, b }: &Pair, result: &[u64]) -> Result<(), Error> {
    let n = ring.degree();
    let len = n * ring.moduli().len();
    if a.len() != len || b.len() != len {
        return Err(Error::Invalid(format!("each operand needs {len} residues")));
    }
    if result.len() != len {
        let found = result.len();
        return Err(Error::Wrong(format!(
            "the product has {found} residues, not {len}"
        )));
    }
    for (row, &q) in ring.moduli().iter().enumerate() {
        let [a, b, result] = [a, b, result].map(|x| &x[row * n..][..n]);
        let expected = reference::ring_product(a, b, q.get());
        if let Some(i) = (0..n).find(|&i| result[i] != expected[i]) {
            return Err(Error::Wrong(format!(
                "coefficient {i} modulo {q} is {}, not {}",
                result[i], expected[i]
            )));
        }
    }
    Ok(())
}
