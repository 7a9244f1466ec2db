//! Registered adders with two inputs, cut into pieces where the carry chain is too long.

use crate::netlist::{Builder, Expr, Shape, Signal};

pub(super) const MAX_PIECES: u64 = 128;
/// An adder too wide for that misses the limit anyway. Few pieces cost about the same as many, and
/// are quicker to describe.
const PIECES_WHEN_TOO_WIDE: u64 = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sign {
    Plus,
    Minus,
}

pub(crate) fn add(b: &mut Builder, name: &str, x: Signal, y: Signal) -> Signal {
    add_as(b, name, x, y, x.shape().sum(y.shape()))
}

pub(crate) fn sub(b: &mut Builder, name: &str, x: Signal, y: Signal) -> Signal {
    sub_as(b, name, x, y, x.shape().difference(y.shape()))
}

/// `x + y` modulo the width of `shape`.
pub(crate) fn add_as(b: &mut Builder, name: &str, x: Signal, y: Signal, shape: Shape) -> Signal {
    adder(b, name, Sign::Plus, [x, y], shape)
}

/// `x - y` modulo the width of `shape`.
pub(crate) fn sub_as(b: &mut Builder, name: &str, x: Signal, y: Signal, shape: Shape) -> Signal {
    adder(b, name, Sign::Minus, [x, y], shape)
}

fn adder(b: &mut Builder, name: &str, sign: Sign, inputs: [Signal; 2], shape: Shape) -> Signal {
    let start = inputs[0].time.max(inputs[1].time);
    let [x, y] = inputs.map(|input| b.at(input.slice(0, shape.width), start));
    if shape.width <= b.carry_bits() {
        return b.reg(name, sign.apply(x, y).shaped(shape));
    }
    let verb = if sign == Sign::Plus { "add" } else { "sub" };
    let module = format!("{verb}_{}_{}_to_{shape}", x.shape(), y.shape());
    let module = b.module(&module, |b| in_pieces(b, sign, x.shape(), y.shape(), shape));
    let result = b.instance(name, module, &[x, y])[0];
    if sign == Sign::Plus {
        b.credit_constant_bits(
            inputs[0].slice(0, shape.width),
            inputs[1].slice(0, shape.width),
        );
    }
    result
}

impl Sign {
    fn apply(self, x: Signal, y: Signal) -> Expr {
        match self {
            Self::Plus => Expr::add(x, y),
            Self::Minus => Expr::sub(x, y),
        }
    }
}

/// The bits of `x` from `low`, or what extends it there.
fn piece(b: &mut Builder, x: Signal, low: u64, width: u64) -> Signal {
    let own = if low < x.width {
        x.slice(low, width)
    } else if x.signed {
        x.top_bit().with_sign(true)
    } else {
        return b.zeros(width);
    };
    if own.width == width {
        return own.with_sign(false);
    }
    b.wire("extended", Expr::from(own).wrapped(width))
}

/// Adds all pieces at once, finds the carry into each, and adds it: three cycles at any width.
fn in_pieces(b: &mut Builder, sign: Sign, x: Shape, y: Shape, shape: Shape) {
    let (x, y) = (b.input("x", x), b.input("y", y));
    let limit = b.carry_bits();
    let count = match shape.width.div_ceil(limit - 2) {
        needed if needed > MAX_PIECES => PIECES_WHEN_TOO_WIDE,
        needed => needed.min(limit),
    };
    let step = shape.width.div_ceil(count);
    b.comment("The pieces, each without the carry from below.");
    let (mut pieces, mut makes, mut passes) = (Vec::new(), Vec::new(), Vec::new());
    for low in (0..shape.width).step_by(step as usize) {
        let width = step.min(shape.width - low);
        let inputs = [x, y].map(|input| piece(b, input, low, width));
        let is_top = low + width == shape.width;
        let sum = add_piece(b, sign, inputs, low == 0, width + u64::from(!is_top));
        pieces.push(sum.slice(0, width));
        passes.extend((low > 0 && !is_top).then(|| passes_a_carry(b, sign, inputs)));
        makes.extend((!is_top).then(|| sum.top_bit()));
    }
    b.comment("The carries, and the pieces with them.");
    let carries = carries(b, &makes, &passes);
    let end = carries.time + 1;
    let mut finished = vec![b.at(pieces[0], end)];
    for (&piece, carry) in pieces[1..].iter().zip(carries.digits(1)) {
        // A piece can be past the limit, and must take one cycle all the same.
        let carried = Expr::add(b.at(piece, carry.time), carry);
        finished.push(b.reg("finished", carried.wrapped(piece.width)));
    }
    let sum = b.wire("pieces", Expr::concat(&finished));
    b.output("sum", sum.with_sign(shape.signed));
}

/// One piece of the sum, in `width` bits. A difference is `x + !y + 1`, and only its lowest piece
/// takes the 1. A set bit above `x` turns the borrow into a carry, with no inverter in the way.
fn add_piece(b: &mut Builder, sign: Sign, [x, y]: [Signal; 2], lowest: bool, width: u64) -> Signal {
    if sign == Sign::Plus {
        return b.reg("partial", Expr::add(x, y).wrapped(width));
    }
    let (zero, one) = (b.zeros(1), b.constant(1));
    let below = usize::from(lowest);
    let x = b.wire("x_piece", Expr::concat(&[zero, x, one][below..]));
    let y = b.wire("y_piece", Expr::concat(&[one, y][below..]));
    let extra = u64::from(!lowest);
    let difference = b.wire("less_one", Expr::sub(x, y).wrapped(width + extra));
    b.reg("partial", difference.above(extra))
}

/// Whether a piece comes out as all ones. Its inputs tell a cycle sooner than the piece itself.
fn passes_a_carry(b: &mut Builder, sign: Sign, [x, y]: [Signal; 2]) -> Signal {
    let y = if sign == Sign::Plus { !y } else { y };
    b.reg("all_ones", Expr::equal(x, y))
}

/// The carry into each piece but the lowest.
fn carries(b: &mut Builder, makes: &[Signal], passes: &[Signal]) -> Signal {
    let makes = b.wire("makes", Expr::concat(makes));
    if makes.width == 1 {
        return makes;
    }
    let passes = b.wire("passes", Expr::concat(passes));
    // Bit i of both concerns piece i + 1. In their sum, a carry runs up through a run of ones and
    // flips each bit that it reaches.
    let rippled = b.wire("rippled", Expr::add(passes, makes).wrapped(makes.width));
    b.reg("carries", Expr::xor(&[rippled, passes]))
}
