//! Wide sums of many terms, cut into columns.
//!
//! An adder that is too wide for one cycle takes three, and three times the flip-flops. So each
//! column is added up by a tree of its own, with room to overflow, and only one wide adder
//! follows: that of the columns and their overflows.

use super::adder::{MAX_PIECES, sub};
use super::tree::{Term, tree};
use crate::netlist::{Builder, Expr, Shape, Signal, bits_for};

/// With fewer terms a plain tree has hardly more wide adders.
const FEWEST_TERMS: usize = 4;

/// The bit above the highest of `terms`, within `width`.
fn end(terms: &[Term], width: u64) -> u64 {
    let ends = terms.iter().map(|term| term.shift + term.value.width);
    ends.max().unwrap_or(0).min(width)
}

/// The width of the columns, if the sum gains from them.
pub(super) fn width_for(b: &Builder, terms: &[Term], width: u64) -> Option<u64> {
    // Each level of a tree adds a bit, and a sign adds one more.
    let growth = bits_for(terms.len() as u64) + 1;
    let span = end(terms, width) - terms[0].shift;
    let count = span.div_ceil(b.carry_bits().saturating_sub(growth).max(1));
    let step = span.div_ceil(count);
    let gains = terms.len() >= FEWEST_TERMS && span > b.carry_bits() && count <= MAX_PIECES;
    (gains && step > growth).then_some(step)
}

/// The sum of `terms` modulo 2^`width`, in columns of `step` bits from the first term's shift.
pub(super) fn total(b: &mut Builder, name: &str, terms: &[Term], step: u64, width: u64) -> Term {
    let start = terms[0].shift;
    let mut columns = vec![Vec::new(); (end(terms, width) - start).div_ceil(step) as usize];
    for term in terms {
        let (mut shift, end) = (term.shift, width.min(term.shift + term.value.width));
        while shift < end {
            let (column, offset) = ((shift - start) / step, (shift - start) % step);
            let value = term.value.slice(shift - term.shift, step - offset);
            columns[column as usize].push(Term {
                value,
                shift,
                ..*term
            });
            shift += value.width;
        }
    }
    let (mut sums, mut overflows) = (Vec::new(), Vec::new());
    let last = columns.pop().unwrap_or_default();
    let (mut owed, mut low) = (None, start);
    for mut column in columns {
        column.extend(owed.take());
        let mut sum = column_sum(b, name, column, low, width);
        if sum.signed && sum.width <= step {
            sum = b.wire("extended", Expr::from(sum).shaped(Shape::signed(step + 1)));
        }
        if sum.signed {
            // With its sign inverted the overflow is not negative. The next column repays that.
            owed = Some(Term::minus(b.constant(1), low + sum.width - 1));
            let parts = [sum.slice(0, sum.width - 1), !sum.top_bit()];
            sum = b.wire("biased", Expr::concat(&parts));
        }
        sums.push(sum.slice(0, step));
        overflows.push((sum.width > step).then(|| sum.above(step)));
        low += step;
    }
    let last = last.into_iter().chain(owed).collect();
    sums.push(column_sum(b, name, last, low, width));

    let mut rows = vec![Term::plus(in_a_row(b, "columns", &sums, step), start)];
    if let Some(first) = overflows.iter().position(Option::is_some) {
        let used = overflows.iter().rposition(Option::is_some).unwrap_or(first);
        let zero = b.zeros(1);
        let each = overflows[first..=used].iter().map(|x| x.unwrap_or(zero));
        let row = in_a_row(b, "overflows", &each.collect::<Vec<_>>(), step);
        rows.push(Term::plus(row, start + (first as u64 + 1) * step));
    }
    tree(b, name, &rows, width)
}

/// The sum of one column's terms, from bit `low`.
fn column_sum(b: &mut Builder, name: &str, mut terms: Vec<Term>, low: u64, width: u64) -> Signal {
    terms.retain(|term| term.shift < width);
    terms.sort_by_key(|term| term.shift);
    if terms.is_empty() {
        return b.zeros(1);
    }
    let mut total = tree(b, name, &terms, width);
    if total.negative {
        let zero = b.zeros(1);
        total.value = sub(b, name, zero, total.value);
    }
    total.lowered(b, low).value
}

/// `parts` at one stage, `step` bits apart. Only the last may be signed, or wider than that.
fn in_a_row(b: &mut Builder, name: &str, parts: &[Signal], step: u64) -> Signal {
    let time = parts.iter().map(|part| part.time).max().unwrap_or(0);
    let mut row = Vec::new();
    for (index, &part) in parts.iter().enumerate() {
        row.push(b.at(part, time));
        if index + 1 < parts.len() && part.width < step {
            row.push(b.zeros(step - part.width));
        }
    }
    b.wire(name, Expr::concat(&row))
}
