//! One DSP block: a multiplier, with the adders and registers that the device gives it.

use super::adder::{add, sub};
use crate::device::{DspBlock, Family};
use crate::netlist::{Builder, Expr, Shape, Signal};

/// A side of a product with fewer bits than this is cheaper as rows of gates than as a DSP.
pub(super) const THINNEST: u64 = 4;
/// Synthesis builds a product with fewer bits than this from LUTs.
pub(super) const SHORTEST_PRODUCT: u64 = 9;

/// An operand of a multiplier. A sum or difference is left open, so a DSP block can absorb it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Factor {
    Ready(Signal),
    Sum(Signal, Signal),
    Difference(Signal, Signal),
}

impl Factor {
    pub(crate) fn shape(self) -> Shape {
        match self {
            Self::Ready(x) => x.shape(),
            Self::Sum(x, y) => x.shape().sum(y.shape()),
            Self::Difference(x, y) => x.shape().difference(y.shape()),
        }
    }

    pub(super) fn time(self) -> u64 {
        match self {
            Self::Ready(x) => x.time,
            Self::Sum(x, y) | Self::Difference(x, y) => x.time.max(y.time),
        }
    }

    /// The value, computed in the fabric.
    pub(crate) fn computed(self, b: &mut Builder) -> Signal {
        match self {
            Self::Ready(x) => x,
            Self::Sum(x, y) => add(b, "digit_sum", x, y),
            Self::Difference(x, y) => sub(b, "difference", x, y),
        }
    }

    /// The value at stage `time`, to feed the input register of a DSP block.
    fn unregistered(self, b: &mut Builder, time: u64) -> Signal {
        match self {
            Self::Ready(x) => b.at(x, time),
            Self::Sum(x, y) => {
                let value = Expr::add(b.at(x, time), b.at(y, time));
                b.wire("digit_sum", value)
            }
            Self::Difference(x, y) => {
                let value = Expr::sub(b.at(x, time), b.at(y, time));
                b.wire("difference", value)
            }
        }
    }
}

impl DspBlock {
    pub(crate) fn has_adders(self) -> bool {
        self.sum_bits.is_some()
    }

    /// Whether it is the ECP5's own block, whose registers synthesis uses only when told to.
    fn is_instantiated(self) -> bool {
        self == Family::Ecp5.dsp_block()
    }

    /// The widest unsigned digits that the two ports take.
    pub(crate) fn digit_bits(self, both_unsigned: bool) -> [u64; 2] {
        let sign = u64::from(!(self.takes_unsigned && both_unsigned));
        [self.wide - sign, self.narrow - sign]
    }

    /// Whether `x` times `y` is the work of exactly one block, with `x` on the wide port.
    pub(crate) fn takes(self, x: Shape, y: Shape) -> bool {
        let [wide, narrow] = self.digit_bits(!x.signed && !y.signed);
        let fits = |side: Shape, digit_bits| {
            (THINNEST..=digit_bits + u64::from(side.signed)).contains(&side.width)
        };
        fits(x, wide) && fits(y, narrow) && x.width + y.width >= SHORTEST_PRODUCT
    }
}

/// What enters a block at stage `time`: `y`, then `x` or the two parts of its sum.
pub(super) fn inputs(b: &mut Builder, x: Factor, y: Factor, time: u64) -> Vec<Signal> {
    let y = y.unregistered(b, time);
    match x {
        Factor::Sum(x, other) => vec![y, b.at(x, time), b.at(other, time)],
        _ => vec![y, x.unregistered(b, time)],
    }
}

/// The input registers, pre-adder, multiplier and product register of a block.
pub(super) fn multiply(b: &mut Builder, inputs: &[Signal]) -> Signal {
    let x = match *inputs {
        [_, x, other] => Expr::add(x, other),
        _ => inputs[1].into(),
    };
    let (x, y) = (b.reg("x_in", x), b.reg("y_in", inputs[0]));
    let product = Expr::mul(b.in_dsp(x), b.in_dsp(y));
    let product = b.reg("product", product);
    b.in_dsp(product)
}

/// `x * y + addend`, started at stage `time`. The addend comes from the block before, if any.
pub(super) fn tile(
    b: &mut Builder,
    [x, y]: [Factor; 2],
    addend: Option<Signal>,
    time: u64,
) -> Signal {
    let mut inputs = inputs(b, x, y, time);
    let mut name = format!("dsp_{}_by_{}", inputs[0].shape(), inputs[1].shape());
    if let Some(other) = inputs.get(2) {
        name += &format!("_and_{}", other.shape());
    }
    if let Some(addend) = addend {
        name += &format!("_plus_{}", addend.shape());
    }
    let module = b.module(&name, |b| describe_tile(b, &inputs, addend));
    inputs.extend(addend);
    let product = b.instance("tile", module, &inputs)[0];
    match b.dsp_block().is_instantiated() {
        // Adders fed straight from the blocks crowd the wires beside them until routing fails.
        true => b.reg("tile_out", product),
        false => product,
    }
}

fn describe_tile(b: &mut Builder, inputs: &[Signal], addend: Option<Signal>) {
    let ports: Vec<_> = ["y", "x", "x_plus"]
        .iter()
        .zip(inputs)
        .map(|(name, input)| b.input(name, input.shape()))
        .collect();
    let addend = addend.map(|addend| b.input("addend", addend.shape()));
    b.comment(match addend {
        Some(_) => "One DSP block, registers included. The addend comes two cycles after x and y.",
        None => "One DSP block, registers included.",
    });
    if b.dsp_block().is_instantiated() {
        b.mark_as_primitive();
    }
    let product = multiply(b, &ports);
    let result = match addend {
        Some(addend) => b.reg("result", Expr::add(product, addend)),
        None => b.reg("result", product),
    };
    let result = b.in_dsp(result);
    b.output("p", result);
}
