use std::hint::black_box;

use crate::Error;

/// An algorithm with its operands, plans and buffers in place, ready to be timed.
pub trait Trial {
    /// Computes the product of pair number `pair` and keeps it. This is the timed call.
    fn compute(&mut self, pair: usize);

    /// The product last computed, in the operation's plain form. Integer products may have any
    /// number of leading zero limbs. Not timed.
    fn result(&mut self) -> Result<Vec<u64>, Error>;

    /// The timed loop: `calls` products, starting at pair `first` and rotating through `pairs`
    /// pairs. Each implementation gets its own copy, so the calls in it are not virtual.
    fn run(&mut self, first: usize, pairs: usize, calls: u64) {
        let mut pair = first;
        for _ in 0..calls {
            black_box(&mut *self).compute(pair);
            pair = if pair + 1 == pairs { 0 } else { pair + 1 };
        }
    }

    /// Whether the time of this problem is meant not to depend on the operands' values. `None`
    /// leaves that to [`Info::constant_time`](crate::Info::constant_time).
    fn constant_time(&self) -> Option<bool> {
        None
    }

    /// For an approximate product of polynomials, the `e` for which every coefficient is within
    /// `2^e` of the exact one. `None` promises exact results.
    fn error_bound(&self) -> Option<u32> {
        None
    }
}
