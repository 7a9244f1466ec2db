//! A multiplier that adds each product to a running sum.
//!
//! A carry cannot be pipelined within the loop. So a wide sum is kept as the sums of pieces of the
//! products, which are put together once, after the last product.

use super::dsp::{Factor, inputs, multiply};
use super::sum::sum;
use super::tiles::Tiling;
use super::tree::Term;
use crate::netlist::{Builder, Control, Expr, Shape, Signal};

/// Narrower pieces would be mostly room to grow.
const NARROWEST_PIECE: u64 = 16;

/// A sum modulo 2^(`product_bits` + `growth`), which has room for 2^`growth` products.
#[derive(Clone, Copy)]
pub(crate) struct Accumulator {
    product_bits: u64,
    growth: u64,
    piece_bits: u64,
}

impl Accumulator {
    pub(crate) fn new(b: &Builder, product_bits: u64, growth: u64) -> Self {
        let limit = b.carry_bits().max(b.dsp_block().sum_bits.unwrap_or(0));
        let pieces = product_bits.div_ceil(limit.saturating_sub(growth).max(NARROWEST_PIECE));
        Self {
            product_bits,
            growth,
            piece_bits: product_bits.div_ceil(pieces),
        }
    }

    /// The bits of all its pieces, side by side.
    pub(crate) fn width(self) -> u64 {
        self.product_bits + self.product_bits.div_ceil(self.piece_bits) * self.growth
    }

    /// Adds up `x * y`, inside the DSP block where there is room.
    ///
    /// `control` belongs to the stage before the result's.
    pub(crate) fn run(self, b: &mut Builder, [x, y]: [Factor; 2], control: Control) -> Signal {
        let block = b.dsp_block();
        let inside = block.takes(x.shape(), y.shape()) && block.sum_bits >= Some(self.width());
        let product = if inside {
            let inputs = inputs(b, x, y, x.time().max(y.time()));
            multiply(b, &inputs)
        } else {
            let shape = x.shape().product(y.shape());
            let mut products = Tiling::new(b, shape.width);
            products.push(b, x, y, 0);
            let product = products.sum(b, shape);
            match product.width < self.product_bits {
                true => b.wire("product", Expr::from(product).shaped(shape)),
                false => product,
            }
        };
        let mut totals = Vec::new();
        for low in (0..self.product_bits).step_by(self.piece_bits as usize) {
            let rest = self.product_bits - low;
            let piece = match rest > self.piece_bits {
                true => product.slice(low, self.piece_bits),
                false => product.above(low),
            };
            let total = b.declare("total", rest.min(self.piece_bits) + self.growth);
            b.update(total, Expr::add(piece, total), control);
            totals.push(if inside { b.in_dsp(total) } else { total });
        }
        let totals = b.wire("totals", Expr::concat(&totals));
        totals.retimed(product.time + 1)
    }

    /// The sum that the pieces in `totals` stand for.
    pub(crate) fn value(self, b: &mut Builder, totals: Signal) -> Signal {
        let pieces = totals.digits(self.piece_bits + self.growth);
        let term = |(index, piece)| Term::plus(piece, index * self.piece_bits);
        let terms: Vec<_> = (0..).zip(pieces).map(term).collect();
        let shape = Shape::unsigned(self.product_bits + self.growth);
        sum(b, "whole_total", &terms, shape)
    }
}
