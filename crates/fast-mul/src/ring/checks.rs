//! What a plan checks before it does any work.

use std::fmt::Display;

use mulbench_core::{Error, Ring};

use crate::output::check_output;

#[cold]
pub(super) fn refuse<T>(fault: impl Display) -> Result<T, Error> {
    Err(Error::Invalid(fault.to_string()))
}

/// `name` says which operand it is.
#[inline]
pub(super) fn length(name: &str, operand: &[u64], needed: usize) -> Result<(), Error> {
    match operand.len() {
        len if len == needed => Ok(()),
        len => refuse(format_args!(
            "the {name} has {len} coefficients, but must have {needed}"
        )),
    }
}

#[inline]
pub(super) fn product_lengths(out: &[u64], a: &[u64], b: &[u64], len: usize) -> Result<(), Error> {
    check_output(out, len)?;
    length("first operand", a, len)?;
    length("second operand", b, len)
}

/// The number of polynomials of `len` coefficients in `words`, if it is from 1 to `most`.
#[inline]
pub(super) fn count(name: &str, words: &[u64], len: usize, most: usize) -> Result<usize, Error> {
    let (all, count) = (words.len(), words.len() / len);
    if all % len != 0 {
        refuse(format_args!(
            "the {name} have {all} coefficients, but must have {len} each"
        ))
    } else if !(1..=most).contains(&count) {
        refuse(format_args!(
            "there are {count} {name}, but the plan takes 1 to {most}"
        ))
    } else {
        Ok(count)
    }
}

/// Checks that each coefficient is reduced and, given `digit_bits`, that it is such a digit.
pub(super) fn coefficients(
    name: impl Display,
    polynomial: &[u64],
    ring: &Ring,
    digit_bits: Option<u32>,
) -> Result<(), Error> {
    for (row, q) in polynomial.chunks(ring.degree()).zip(ring.moduli()) {
        let wrong = |power: usize, rule: &dyn Display| {
            refuse(format_args!(
                "the {name}'s coefficient of X^{power} is {}, but must be {rule}",
                row[power]
            ))
        };
        if let Some(power) = first_in(row, q.get(), 1 << 64) {
            return wrong(power, &format_args!("below {q}"));
        }
        if let Some(bits) = digit_bits
            && let Some(power) = first_in(row, 1 << (bits - 1), q.get() - (1 << (bits - 1)))
        {
            return wrong(
                power,
                &format_args!("a signed digit of {bits} bits modulo {q}"),
            );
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
