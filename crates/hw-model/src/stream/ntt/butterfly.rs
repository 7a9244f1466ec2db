//! One butterfly, which serves every pass with a single multiplier.
//!
//! ```text
//! pass        first result    second result
//! forward     x + w y         x - w y
//! inverse     x + y           w (x - y)
//! pointwise   x               -x y
//! unload      x               -w y
//! ```

use super::field::Field;
use super::schedule::Schedule;
use crate::netlist::{Builder, Control, Expr, Signal};

/// Takes x, y and the twiddle w, all at one stage.
pub(super) fn butterfly(
    b: &mut Builder,
    field: &Field,
    schedule: &Schedule,
    [x, y, w]: [Signal; 3],
) -> Vec<Signal> {
    b.part("butterfly adders");
    let inputs = [
        ("x", x),
        ("y", y),
        ("w", w),
        ("forward", schedule.forward),
        ("inverse", schedule.inverse),
        ("pointwise", schedule.pointwise),
    ];
    let module = b.module("butterfly", |b| {
        let inputs = inputs.map(|(name, input)| b.input(name, input.shape()));
        describe(b, field, inputs);
    });
    b.instance("butterfly", module, &inputs.map(|(_, input)| input))
}

/// Both of `values` if the setting `wanted` is on, or else zeros. Resets do this without LUTs.
fn only_if(b: &mut Builder, wanted: Signal, values: [Signal; 2]) -> [Signal; 2] {
    let unwanted = b.copy("unwanted", !wanted);
    values.map(|x| {
        let unwanted = b.copy("unwanted_here", unwanted);
        b.reg_with("gated", x, Control::ALWAYS.clear(unwanted))
    })
}

fn describe(b: &mut Builder, field: &Field, [x, y, w, forward, inverse, pointwise]: [Signal; 6]) {
    b.comment("An inverse stage adds and subtracts before the multiplier.");
    let [x_gated, y_gated] = only_if(b, inverse, [x, y]);
    let (upper, lower) = (field.add(b, x, y_gated), field.sub(b, y, x_gated));
    let pointwise = b.copy("pointwise_here", pointwise).retimed(0);
    let factor = b.reg("factor", Expr::mux(pointwise, x, w));
    let product = field.mul(b, lower, factor);

    b.comment("A forward stage adds and subtracts after it.");
    let upper = b.at(upper, product.time);
    let [product_gated, upper_gated] = only_if(b, forward, [product, upper]);
    let first = field.add(b, upper, product_gated);
    let second = field.sub(b, upper_gated, product);
    let end = first.time.max(second.time);
    for (name, result) in [("first", first), ("second", second)] {
        let result = b.at(result, end);
        b.output(name, result);
    }
}
