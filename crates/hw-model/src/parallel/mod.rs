//! Fully parallel datapaths, which take one pair of operands a cycle.
//!
//! With x = sum of x_i B^i and y likewise, x y = sum of x_i y_j B^(i+j). `schoolbook` makes every
//! x_i y_j. The others get the same sum from fewer products of blocks, a level at a time, and make
//! those products in the same way until the plan's depth is reached.

mod plan;
mod split;
mod toom;

pub(crate) use self::plan::{ParallelPlan, digit_widths};
use crate::arch::{Arch, Params};
use crate::arith::schoolbook;
use crate::datapath::{Datapath, Timing};
use crate::netlist::{Builder, Control, Expr, Shape, Signal};

impl Datapath for ParallelPlan {
    fn params(&self) -> Params {
        let splits = self.depth > 0;
        Params {
            digit_bits: Some(self.digit_bits).filter(|&bits| bits <= 1024),
            blocks: Some(self.blocks).filter(|_| splits && self.arch != Arch::Toom3),
            depth: Some(self.depth).filter(|_| splits),
            ..Params::default()
        }
    }

    fn describe(&self, b: &mut Builder) -> Timing {
        pipeline(b, self.bits, |b, x, y| self.multiply(b, x, y))
    }
}

impl ParallelPlan {
    /// `x * y`, in twice the plan's bits.
    pub(crate) fn multiply(&self, b: &mut Builder, x: Signal, y: Signal) -> Signal {
        let product = multiply(b, self, x, y);
        b.wire("full_product", Expr::from(product).wrapped(2 * self.bits))
    }
}

/// The top module around `product`, which takes a pair of operands of `bits` bits in each cycle.
pub(crate) fn pipeline(
    b: &mut Builder,
    bits: u64,
    product: impl FnOnce(&mut Builder, Signal, Signal) -> Signal,
) -> Timing {
    let rst = b.input("rst", Shape::BIT);
    let in_valid = b.input("in_valid", Shape::BIT);
    let operands = ["a", "b"].map(|name| b.input(name, Shape::unsigned(bits)));
    b.part("ports");
    let (x, y) = (b.reg("a_in", operands[0]), b.reg("b_in", operands[1]));
    let product = product(b, x, y);
    b.part("ports");
    let valid = b.shift_register("valid", in_valid, product.time, Control::ALWAYS.clear(rst));
    b.output("out_valid", valid[valid.len() - 1]);
    b.output("p", product);
    Timing {
        cycles: product.time,
        interval: 1,
    }
}

/// `x * y`, for operands of one shape and stage.
fn multiply(b: &mut Builder, plan: &ParallelPlan, x: Signal, y: Signal) -> Signal {
    if plan.arch == Arch::Schoolbook {
        return schoolbook(b, x, y, plan.digit_bits);
    }
    if plan.stops_at(x.width) {
        return schoolbook(b, x, y, u64::MAX);
    }
    let name = format!("{}_{}_depth{}", plan.arch, x.shape(), plan.depth);
    let module = b.module(&name, |b| {
        let (x, y) = (b.input("x", x.shape()), b.input("y", y.shape()));
        let product = match plan.arch {
            Arch::Toom3 => toom::describe(b, plan, x, y, multiply),
            _ => split::describe(b, plan, x, y, multiply),
        };
        b.output("p", product);
    });
    b.instance("product", module, &[x, y])[0]
}
