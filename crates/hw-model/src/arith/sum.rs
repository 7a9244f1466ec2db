//! Sums of shifted terms, as one tree of adders or in columns.

use super::adder::sub_as;
use super::columns;
use super::tree::{Term, tree};
use crate::netlist::{Builder, Shape, Signal};

/// The sum of `terms` modulo 2^`width`, which must leave some of them, as one term.
pub(crate) fn sum_as_term(b: &mut Builder, name: &str, terms: &[Term], width: u64) -> Term {
    let mut terms = terms.to_vec();
    terms.retain(|term| term.shift < width);
    terms.sort_by_key(|term| term.shift);
    match columns::width_for(b, &terms, width) {
        Some(step) => columns::total(b, name, &terms, step, width),
        None => tree(b, name, &terms, width),
    }
}

/// The sum of `terms`, whose value the caller knows to fit `shape`. It may come out narrower.
pub(crate) fn sum(b: &mut Builder, name: &str, terms: &[Term], shape: Shape) -> Signal {
    let total = sum_as_term(b, name, terms, shape.width).lowered(b, 0);
    let mut value = total.value.slice(0, shape.width);
    if total.negative {
        let zero = b.zeros(1);
        value = sub_as(b, name, zero, value, shape);
    }
    if value.width == shape.width || !shape.signed {
        value = value.with_sign(shape.signed);
    }
    value
}
