//! Signals, and the operations on them.

use std::fmt;
use std::ops::Not;

/// The bits needed to hold every value up to `max`.
pub(crate) fn bits_for(max: u64) -> u64 {
    u64::from(max.max(1).ilog2()) + 1
}

/// The width of a number, and whether it is in two's complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub(crate) width: u64,
    pub(crate) signed: bool,
}

impl Shape {
    pub(crate) const BIT: Self = Self::unsigned(1);

    pub(crate) const fn unsigned(width: u64) -> Self {
        Self {
            width,
            signed: false,
        }
    }

    pub(crate) fn signed(width: u64) -> Self {
        Self {
            width,
            signed: true,
        }
    }

    /// The width as a signed number.
    pub(crate) fn signed_width(self) -> u64 {
        self.width + u64::from(!self.signed)
    }

    pub(crate) fn sum(self, other: Self) -> Self {
        let signed = self.signed || other.signed;
        let width = if signed {
            self.signed_width().max(other.signed_width())
        } else {
            self.width.max(other.width)
        };
        Self {
            width: width + 1,
            signed,
        }
    }

    pub(crate) fn difference(self, other: Self) -> Self {
        Self::signed(self.sum(other).width)
    }

    pub(crate) fn product(self, other: Self) -> Self {
        Self {
            width: self.width + other.width,
            signed: self.signed || other.signed,
        }
    }

    /// No wider than `width`, for arithmetic modulo 2^`width`.
    pub(crate) fn within(self, width: u64) -> Self {
        Self {
            width: self.width.min(width),
            ..self
        }
    }
}

/// As in the names of modules: `u17`, `s18`.
impl fmt::Display for Shape {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}{}", if self.signed { 's' } else { 'u' }, self.width)
    }
}

/// Some adjacent bits of a net.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Signal {
    pub(super) net: usize,
    pub(super) low: u64,
    pub(super) inverted: bool,
    pub(crate) width: u64,
    pub(crate) signed: bool,
    /// The pipeline stage: how many cycles it lags behind the inputs or the state it comes from.
    pub(crate) time: u64,
}

impl Signal {
    pub(crate) fn shape(self) -> Shape {
        Shape {
            width: self.width,
            signed: self.signed,
        }
    }

    /// Up to `width` bits from bit `low`. They are signed only if they include the sign.
    pub(crate) fn slice(self, low: u64, width: u64) -> Self {
        let width = width.min(self.width - low);
        Self {
            low: self.low + low,
            width,
            signed: self.signed && low + width == self.width,
            ..self
        }
    }

    pub(crate) fn above(self, low: u64) -> Self {
        self.slice(low, self.width)
    }

    pub(crate) fn bit(self, index: u64) -> Self {
        self.slice(index, 1).with_sign(false)
    }

    pub(crate) fn top_bit(self) -> Self {
        self.bit(self.width - 1)
    }

    /// The digits of `width` bits, lowest first.
    pub(crate) fn digits(self, width: u64) -> Vec<Self> {
        (0..self.width.div_ceil(width))
            .map(|index| self.slice(index * width, width))
            .collect()
    }

    pub(crate) fn with_sign(self, signed: bool) -> Self {
        Self { signed, ..self }
    }

    /// The same wires, counted as belonging to another stage.
    pub(crate) fn retimed(self, time: u64) -> Self {
        Self { time, ..self }
    }
}

impl Not for Signal {
    type Output = Self;

    fn not(self) -> Self {
        Self {
            inverted: !self.inverted,
            ..self
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Op {
    Copy,
    Concat,
    Add,
    Sub,
    Mul,
    Mux,
    And,
    Or,
    Xor,
    Equal,
    Less,
    Parity,
    AllOnes,
}

/// One operation. Its arguments are extended or cut to the width that it works at.
#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub(super) op: Op,
    pub(super) args: Vec<Signal>,
    pub(crate) shape: Shape,
}

impl From<Signal> for Expr {
    fn from(x: Signal) -> Self {
        Self::new(Op::Copy, &[x], x.shape())
    }
}

impl Expr {
    fn new(op: Op, args: &[Signal], shape: Shape) -> Self {
        let args = args.to_vec();
        Self { op, args, shape }
    }

    fn bitwise(op: Op, args: &[Signal]) -> Self {
        let width = args.iter().map(|arg| arg.width).max().unwrap_or(1);
        Self::new(op, args, Shape::unsigned(width))
    }

    /// The parts side by side, lowest first.
    pub(crate) fn concat(parts: &[Signal]) -> Self {
        let shape = Shape {
            width: parts.iter().map(|part| part.width).sum(),
            signed: parts.last().is_some_and(|top| top.signed),
        };
        Self::new(Op::Concat, parts, shape)
    }

    pub(crate) fn add(x: Signal, y: Signal) -> Self {
        Self::new(Op::Add, &[x, y], x.shape().sum(y.shape()))
    }

    pub(crate) fn sub(x: Signal, y: Signal) -> Self {
        Self::new(Op::Sub, &[x, y], x.shape().difference(y.shape()))
    }

    /// A product that fits one DSP block.
    pub(crate) fn mul(x: Signal, y: Signal) -> Self {
        Self::new(Op::Mul, &[x, y], x.shape().product(y.shape()))
    }

    /// `condition ? then : otherwise`.
    pub(crate) fn mux(condition: Signal, then: Signal, otherwise: Signal) -> Self {
        if then == otherwise {
            return then.into();
        }
        Self::bitwise(Op::Mux, &[condition, then, otherwise])
    }

    pub(crate) fn and(args: &[Signal]) -> Self {
        Self::bitwise(Op::And, args)
    }

    pub(crate) fn or(args: &[Signal]) -> Self {
        Self::bitwise(Op::Or, args)
    }

    pub(crate) fn xor(args: &[Signal]) -> Self {
        Self::bitwise(Op::Xor, args)
    }

    pub(crate) fn equal(x: Signal, y: Signal) -> Self {
        Self::new(Op::Equal, &[x, y], Shape::BIT)
    }

    /// `x < y`, unsigned.
    pub(crate) fn less(x: Signal, y: Signal) -> Self {
        Self::new(Op::Less, &[x, y], Shape::BIT)
    }

    pub(crate) fn parity(x: Signal) -> Self {
        Self::new(Op::Parity, &[x], Shape::BIT)
    }

    pub(crate) fn all_ones(x: Signal) -> Self {
        Self::new(Op::AllOnes, &[x], Shape::BIT)
    }

    pub(crate) fn shaped(self, shape: Shape) -> Self {
        Self { shape, ..self }
    }

    /// The result modulo 2^`width`.
    pub(crate) fn wrapped(self, width: u64) -> Self {
        self.shaped(Shape::unsigned(width))
    }

    pub(super) fn time(&self) -> u64 {
        self.args.iter().map(|arg| arg.time).max().unwrap_or(0)
    }

    pub(super) fn widest_arg(&self) -> u64 {
        self.args.iter().map(|arg| arg.width).max().unwrap_or(1)
    }
}
