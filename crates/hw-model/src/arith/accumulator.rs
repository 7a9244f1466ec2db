//! A multiplier that adds each product to a running sum.

use super::dsp::{Factor, inputs, multiply};
use super::tiles::Products;
use crate::netlist::{Builder, Control, Expr, Signal};

/// A running sum of `x * y` modulo 2^`width`, inside the DSP block where there is room.
///
/// `control` belongs to the stage before the result's.
pub(crate) fn accumulate(
    b: &mut Builder,
    [x, y]: [Factor; 2],
    width: u64,
    control: Control,
) -> Signal {
    let block = b.dsp_block();
    let inside = block.takes(x.shape(), y.shape()) && block.sum_bits >= Some(width);
    let product = if inside {
        let inputs = inputs(b, x, y, x.time().max(y.time()));
        multiply(b, &inputs)
    } else {
        let shape = x.shape().product(y.shape());
        let mut products = Products::new(b, shape.width);
        products.push(b, x, y, 0);
        products.sum(b, shape)
    };
    let total = b.declare("total", width);
    b.update(total, Expr::add(product, total), control);
    if inside {
        b.in_dsp(total);
    }
    total.retimed(product.time + 1)
}
