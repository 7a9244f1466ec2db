//! Addition and subtraction, eight limbs at a time.

use super::radix::ripple;
use crate::backend::ifma::lanes::Lanes;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operator {
    Add,
    Subtract,
}

/// `out = x + y` or `x - y`, for equal lengths, where no `x` means `out` itself.
/// Returns the carry or borrow.
#[inline(always)]
pub(crate) fn combine<L: Lanes>(
    l: L,
    operator: Operator,
    out: &mut [u64],
    x: Option<&[u64]>,
    y: &[u64],
) -> bool {
    assert!(out.len() == y.len() && x.is_none_or(|x| x.len() == y.len()));
    let (whole, mut carry) = (y.len() / 8, false);
    for offset in (0..whole).map(|index| 64 * index) {
        let (x, y) = (
            l.load_bytes(x.unwrap_or(out), offset),
            l.load_bytes(y, offset),
        );
        let (rough, making, passing, unit) = if operator == Operator::Subtract {
            (l.sub(x, y), l.above(y, x), l.equal(x, y), u64::MAX)
        } else {
            let sum = l.add(x, y);
            (sum, l.above(x, sum), l.equal(sum, l.splat(u64::MAX)), 1)
        };
        let receivers;
        (receivers, carry) = ripple(making, passing, carry);
        l.store_bytes(out, offset, l.add_where(receivers, rough, l.splat(unit)));
    }
    for i in 8 * whole..y.len() {
        let x = x.unwrap_or(out)[i];
        (out[i], carry) = if operator == Operator::Subtract {
            x.borrowing_sub(y[i], carry)
        } else {
            x.carrying_add(y[i], carry)
        };
    }
    carry
}
