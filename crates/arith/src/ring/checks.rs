//! What a plan checks before it does any work.

use mulbench_base::Ring;

use crate::error::{Operand, OperandError};

#[inline]
pub(super) fn length(operand: Operand, words: &[u64], needed: usize) -> Result<(), OperandError> {
    match words.len() {
        found if found == needed => Ok(()),
        found => Err(OperandError::Length {
            operand,
            found,
            needed,
        }),
    }
}

/// The number of polynomials of `each` coefficients in `words`, if it is from 1 to `most`.
#[inline]
pub(super) fn count(
    list: Operand,
    words: &[u64],
    each: usize,
    most: usize,
) -> Result<usize, OperandError> {
    match (words.len(), words.len() / each) {
        (found, _) if found % each != 0 => Err(OperandError::Ragged { list, found, each }),
        (_, found) if (1..=most).contains(&found) => Ok(found),
        (_, found) => Err(OperandError::Count { list, found, most }),
    }
}

/// Checks that each coefficient is reduced and, given `digit_bits`, that it is such a digit.
pub(super) fn coefficients(
    operand: Operand,
    polynomial: &[u64],
    ring: &Ring,
    digit_bits: Option<u32>,
) -> Result<(), OperandError> {
    for (row, q) in polynomial.chunks(ring.degree()).zip(ring.moduli()) {
        let q = q.get();
        if let Some(power) = first_in(row, q, 1 << 64) {
            let value = row[power];
            return Err(OperandError::Unreduced {
                operand,
                power,
                value,
                q,
            });
        }
        if let Some(bits) = digit_bits
            && let Some(power) = first_in(row, 1 << (bits - 1), q - (1 << (bits - 1)))
        {
            let value = row[power];
            return Err(OperandError::NotADigit {
                operand,
                power,
                value,
                bits,
                q,
            });
        }
    }
    Ok(())
}

/// The first word from `start` to below `end`, where `start > 0`.
fn first_in(row: &[u64], start: u128, end: u128) -> Option<usize> {
    if start >= end {
        return None;
    }
    let (start, len) = (start as u64, (end - start) as u64);
    // The borrow of `y - len` by bit operations, in a loop that vectorises anywhere.
    let borrow = |x: u64| {
        let y = x.wrapping_sub(start);
        !y & len | (!y | len) & y.wrapping_sub(len)
    };
    let any = row.iter().fold(0, |bits, &x| bits | borrow(x)) >> 63 == 1;
    any.then(|| row.iter().position(|x| x.wrapping_sub(start) < len))?
}
