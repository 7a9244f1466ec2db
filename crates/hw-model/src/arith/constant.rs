//! Products by a constant, or only some of their bits.
//!
//! The constant is cut into digits for the narrow port of a DSP block. A digit that is the sum or
//! difference of a few powers of two is cheaper as so many rows for adders, and takes no block.
//! Those digits together are written with odd multiples, such as 3x and 7x, which the rows share.

use std::collections::BTreeMap;
use std::ops::Range;

use num_bigint::BigUint;

use super::dsp::{Factor, SHORTEST_PRODUCT};
use super::sum::sum;
use super::tiles::Tiling;
use super::tree::Term;
use crate::netlist::{Builder, Expr, Shape, Signal, bits_for};

/// Windows of up to five bits have the multiples 1 to 15.
const WINDOWS: Range<u64> = 2..6;
/// The bits of a constant that one copy of its flag switches.
const BITS_A_COPY: usize = 32;

pub(crate) struct Constant<'c> {
    pub(crate) value: &'c BigUint,
    /// A digit that needs no more rows than this takes no DSP block.
    pub(crate) most_rows: u64,
}

/// `value` modulo 2^`width`, as odd digits below 2^(`window` - 1) in size, each with its place.
/// At least `window` - 1 zeros follow each.
fn signed_digits(value: &BigUint, window: u64, width: u64) -> Vec<(i64, u64)> {
    let (mut digits, mut place, mut carry) = (Vec::new(), 0, false);
    while place < width.min(value.bits() + 1) {
        if value.bit(place) == carry {
            place += 1;
            continue;
        }
        let bits = (0..window).map(|bit| i64::from(value.bit(place + bit)) << bit);
        let digit = bits.sum::<i64>() + i64::from(carry);
        carry = digit >> (window - 1) != 0;
        digits.push((digit - (i64::from(carry) << window), place));
        place += window;
    }
    digits
}

fn rows_of(digit: u64) -> Vec<(i64, u64)> {
    signed_digits(&digit.into(), 2, u64::MAX)
}

/// `x` times a signed digit at its place, where `x` has that digit's size in it already.
fn row(x: Signal, (digit, place): (i64, u64)) -> Term {
    Term {
        negative: digit < 0,
        ..Term::plus(x, place)
    }
}

impl Constant<'_> {
    /// If [`Self::times`] starts this many bits below a point, then its error is less than a
    /// quarter there. It cuts off less than a unit at most once for each bit of the constant.
    pub(crate) fn guard_bits(&self) -> u64 {
        bits_for(self.value.bits() + 8) + 2
    }

    /// Terms whose sum is the unsigned `x` times the constant, from bit `bits.start` and modulo
    /// 2^`bits.end`. Their shifts count from `bits.start`, and what lies below it is left out.
    pub(crate) fn times(&self, b: &mut Builder, x: Signal, bits: Range<u64>) -> Vec<Term> {
        // It is a net of its own and is delayed whole, so that its slices share the registers.
        let x = b.wire("factor", x);
        let [wide, narrow] = b.dsp_block().digit_bits(true);
        let mut tiles = Tiling::new(b, bits.end);
        let (mut light, mut short_rows) = (self.value.clone(), Vec::new());
        for (digit, place) in self.heavy_digits(narrow) {
            light -= BigUint::from(digit) << place;
            let y = b.constant(digit);
            let first = bits.start.saturating_sub(place + y.width);
            let end = x.width.min(bits.end.saturating_sub(place));
            for low in (first..end).step_by(wide as usize) {
                let piece = x.slice(low, wide.min(end - low));
                if piece.width >= SHORTEST_PRODUCT {
                    tiles.push(b, Factor::Ready(piece), Factor::Ready(y), place + low);
                } else {
                    let moved = |(sign, shift)| (piece, (sign, place + low + shift));
                    short_rows.extend(rows_of(digit).into_iter().map(moved));
                }
            }
        }
        let (digits, multiples) = multiples(b, x, &light, &bits);
        let ready = multiples.values().map(|multiple| multiple.time);
        let mut time = ready.fold(x.time, u64::max);
        b.at(x, x.time + tiles.latest_start(b));
        let mut terms = tiles.terms(b);
        time = terms
            .iter()
            .map(|term| term.value.time)
            .fold(time, u64::max);
        for digit in digits {
            let multiple = b.at(multiples[&digit.0.unsigned_abs()], time);
            terms.push(row(multiple, digit));
        }
        for (piece, digit) in short_rows {
            b.at(x, time);
            terms.push(row(b.at(piece, time), digit));
        }
        let kept = |term: Term| {
            let cut = bits.start.saturating_sub(term.shift);
            (cut < term.value.width && term.shift < bits.end).then(|| Term {
                value: term.value.above(cut),
                shift: term.shift + cut - bits.start,
                ..term
            })
        };
        terms.into_iter().filter_map(kept).collect()
    }

    /// The digits that take DSP blocks, each with its place. A digit starts at a set bit.
    fn heavy_digits(&self, digit_bits: u64) -> Vec<(u64, u64)> {
        let (mut digits, mut place) = (Vec::new(), 0);
        while place < self.value.bits() {
            if !self.value.bit(place) {
                place += 1;
                continue;
            }
            let bits = (0..digit_bits).map(|bit| u64::from(self.value.bit(place + bit)) << bit);
            let digit = bits.sum();
            if rows_of(digit).len() as u64 > self.most_rows {
                digits.push((digit, place));
            }
            place += digit_bits;
        }
        digits
    }
}

/// The digits of `value` in the window that takes the fewest bits of adders, and `x` times each.
fn multiples(
    b: &mut Builder,
    x: Signal,
    value: &BigUint,
    bits: &Range<u64>,
) -> (Vec<(i64, u64)>, BTreeMap<u64, Signal>) {
    let row_bits = |&(digit, place): &(i64, u64)| {
        let end = place + x.width + bits_for(digit.unsigned_abs());
        end.min(bits.end).saturating_sub(place.max(bits.start))
    };
    let sizes = |digits: &[(i64, u64)]| -> BTreeMap<u64, Signal> {
        let sizes = digits.iter().map(|digit| digit.0.unsigned_abs());
        sizes.map(|size| (size, x)).collect()
    };
    // A wide adder is two in a row, and its result is held for longer.
    let multiple_bits = x.width * if x.width < b.carry_bits() { 1 } else { 3 };
    let cost = |digits: &Vec<(i64, u64)>| {
        let adders = sizes(digits)
            .into_keys()
            .map(|size| rows_of(size).len() - 1);
        digits.iter().map(row_bits).sum::<u64>() + adders.sum::<usize>() as u64 * multiple_bits
    };
    let written = WINDOWS.map(|window| {
        let mut digits = signed_digits(value, window, bits.end);
        digits.retain(|digit| row_bits(digit) > 0);
        digits
    });
    let digits = written.min_by_key(cost).unwrap_or_default();
    let mut multiples = sizes(&digits);
    for (&size, multiple) in multiples.iter_mut().filter(|(size, _)| **size > 1) {
        let terms: Vec<_> = rows_of(size).into_iter().map(|bit| row(x, bit)).collect();
        let shape = Shape::unsigned(x.width + bits_for(size));
        *multiple = sum(b, &format!("times_{size}"), &terms, shape);
    }
    (digits, multiples)
}

/// `value` where `flag` is set and zero elsewhere, a cycle later.
pub(crate) fn constant_if(b: &mut Builder, flag: Signal, value: &BigUint) -> Signal {
    let places = (0..value.bits()).filter(|&place| value.bit(place));
    let (mut parts, mut filled, mut copy) = (Vec::new(), 0, flag);
    for (index, place) in places.enumerate() {
        if index % BITS_A_COPY == 0 {
            copy = b.copy("switch", flag);
        }
        if place > filled {
            parts.push(b.zeros(place - filled));
        }
        parts.push(copy);
        filled = place + 1;
    }
    b.wire("constant_or_zero", Expr::concat(&parts))
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;

    #[test]
    fn signed_digits_are_odd_small_and_apart_and_add_up_to_the_value() {
        for (value, window) in (0..2000u64).flat_map(|value| WINDOWS.map(move |w| (value, w))) {
            let digits = signed_digits(&value.into(), window, u64::MAX);
            let parts = digits.iter().map(|&(d, place)| BigInt::from(d) << place);
            assert_eq!(parts.sum::<BigInt>(), value.into());
            let is_small = |digit: i64| digit % 2 != 0 && digit.abs() < 1 << (window - 1);
            assert!(digits.iter().all(|digit| is_small(digit.0)));
            assert!(digits.windows(2).all(|two| two[1].1 >= two[0].1 + window));
        }
    }
}
