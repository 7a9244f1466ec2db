//! Shifted terms, and the balanced trees of adders that join them.

use super::adder::{add_as, sub_as};
use crate::netlist::{Builder, Expr, Signal};

/// `value * 2^shift`, to be added or subtracted.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub(crate) value: Signal,
    pub(crate) shift: u64,
    pub(crate) negative: bool,
}

impl Term {
    pub(crate) fn plus(value: Signal, shift: u64) -> Self {
        Self {
            value,
            shift,
            negative: false,
        }
    }

    pub(crate) fn minus(value: Signal, shift: u64) -> Self {
        Self {
            negative: true,
            ..Self::plus(value, shift)
        }
    }

    /// The same term, with zeros below it so that it starts at `shift`.
    pub(super) fn lowered(self, b: &mut Builder, shift: u64) -> Self {
        if shift == self.shift {
            return self;
        }
        let zeros = b.zeros(self.shift - shift);
        let value = b.wire("shifted", Expr::concat(&[zeros, self.value]));
        Self {
            value,
            shift,
            ..self
        }
    }
}

/// The sum of `terms`, which are in the order of their shifts.
pub(super) fn tree(b: &mut Builder, name: &str, terms: &[Term], width: u64) -> Term {
    if let [only] = terms {
        return *only;
    }
    let (low, high) = terms.split_at(terms.len().div_ceil(2));
    let (low, high) = (tree(b, name, low, width), tree(b, name, high, width));
    combine(b, name, low, high, width - low.shift)
}

/// Joins two terms into one of at most `room` bits. Bits of `low` below `high` need no adder.
fn combine(b: &mut Builder, name: &str, low: Term, high: Term, room: u64) -> Term {
    let offset = high.shift - low.shift;
    let subtract = low.negative != high.negative;
    if low.negative && subtract {
        let start = low.value.time.max(high.value.time);
        let value = b.at(high.value, start);
        let high = Term { value, ..high }.lowered(b, low.shift);
        return combine(b, name, high, low, room);
    }
    let (x, y) = (low.value, high.value);
    let overlap = if x.width > offset {
        Some(x.above(offset))
    } else if x.signed {
        Some(x.top_bit().with_sign(true))
    } else {
        subtract.then(|| b.zeros(1))
    };
    let upper = match overlap {
        None => y,
        Some(x) if subtract => {
            let shape = x.shape().difference(y.shape()).within(room - offset);
            sub_as(b, name, x, y, shape)
        }
        Some(x) => {
            let shape = x.shape().sum(y.shape()).within(room - offset);
            add_as(b, name, x, y, shape)
        }
    };
    let value = beside(b, name, x, offset, upper);
    Term { value, ..low }
}

/// The lowest `width` bits of `low`, with `upper` above them.
pub(super) fn beside(
    b: &mut Builder,
    name: &str,
    low: Signal,
    width: u64,
    upper: Signal,
) -> Signal {
    if width == 0 {
        return upper;
    }
    let time = low.time.max(upper.time);
    let (mut low, upper) = (b.at(low.slice(0, width), time), b.at(upper, time));
    if low.width < width {
        low = b.wire("extended", Expr::from(low).wrapped(width));
    }
    b.wire(name, Expr::concat(&[low, upper]))
}
