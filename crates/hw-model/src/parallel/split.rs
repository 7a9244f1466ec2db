//! One level of `vertical` or `karatsuba`, on K blocks in base B.
//!
//! With the vertical products C_i = x_i y_i, and V = (sum of C_i B^i) (1 + B + ... + B^(K-1)):
//!
//! ```text
//! vertical:   x y = V + sum over i < j of (x_i - x_j)(y_j - y_i) B^(i+j)
//! karatsuba:  x y = 2 (sum of C_i B^2i) - V + sum over i < j of (x_i + x_j)(y_i + y_j) B^(i+j)
//! ```
//!
//! For two blocks both have a cheaper form, C_0 + (pair product +- (C_0 + C_1)) B + C_1 B^2.

use super::plan::{Multiply, ParallelPlan};
use crate::arch::Arch;
use crate::arith::{Factor, Term, Tiling, add, sub, sum, sum_as_term};
use crate::netlist::{Builder, Shape, Signal};

/// The tiles of a last level are described one by one, so that different pairs of blocks can share
/// a cascade. Past this size, which no device holds, each pair is a module and quick to cost.
const MOST_BITS_WITH_SHARED_CASCADES: u64 = 2304;

struct Level {
    inner: ParallelPlan,
    multiply: Multiply,
    subtractive: bool,
    block_bits: u64,
    x: Vec<Signal>,
    y: Vec<Signal>,
    /// The shape of the whole product.
    shape: Shape,
}

pub(super) fn describe(
    b: &mut Builder,
    plan: &ParallelPlan,
    x: Signal,
    y: Signal,
    multiply: Multiply,
) -> Signal {
    let block_bits = x.width.div_ceil(plan.blocks).max(2);
    let level = Level {
        inner: plan.deeper(),
        multiply,
        subtractive: plan.arch == Arch::Vertical,
        block_bits,
        x: x.digits(block_bits),
        y: y.digits(block_bits),
        shape: x.shape().product(y.shape()),
    };
    b.comment(format!(
        "The vertical products x_i * y_i of {} blocks of {block_bits} bits.",
        level.x.len()
    ));
    let verticals: Vec<_> = (level.x.iter().zip(&level.y))
        .map(|(&x, &y)| multiply(b, &level.inner, x, y))
        .collect();
    let pairs = level.pair_products(b);
    b.part("adder trees");
    let pairs = sum_as_term(b, "pair_sum", &pairs, level.shape.width);
    b.part("recombination");
    b.comment("The vertical products, spread over their columns, and the whole product.");
    match verticals[..] {
        [low, high] => level.recombine_two(b, low, high, pairs),
        _ => level.recombine(b, &verticals, pairs),
    }
}

impl Level {
    fn pair_products(&self, b: &mut Builder) -> Vec<Term> {
        b.part("sums and differences");
        b.comment(if self.subtractive {
            "(x_i - x_j) * (y_j - y_i), for each pair of blocks."
        } else {
            "(x_i + x_j) * (y_i + y_j), for each pair of blocks."
        });
        let mut tiles = Tiling::new(b, self.shape.width);
        let mut terms = Vec::new();
        for j in 1..self.x.len() {
            let negated = self.negated_for_pre_adders(b, j);
            for i in 0..j {
                let (x, y) = self.factors(i, j, negated);
                let shift = (i + j) as u64 * self.block_bits;
                if self.shares_cascades() && self.inner.stops_at(y.shape().width) {
                    tiles.push(b, x, y, shift);
                } else {
                    let (x, y) = (x.computed(b), y.computed(b));
                    terms.push(Term::plus((self.multiply)(b, &self.inner, x, y), shift));
                }
            }
        }
        b.part("multipliers");
        terms.extend(tiles.terms(b));
        terms
    }

    fn shares_cascades(&self) -> bool {
        self.shape.width <= 2 * MOST_BITS_WITH_SHARED_CASCADES
    }

    fn factors(&self, i: usize, j: usize, negated: Option<Signal>) -> (Factor, Factor) {
        let (x, y) = (&self.x, &self.y);
        if !self.subtractive {
            return (Factor::Sum(x[i], x[j]), Factor::Sum(y[i], y[j]));
        }
        let x = match negated {
            Some(minus_x_j) => Factor::Sum(x[i], minus_x_j),
            None => Factor::Difference(x[i], x[j]),
        };
        (x, Factor::Difference(y[j], y[i]))
    }

    /// -x_j, if its differences can go in pre-adders, which synthesis infers only for sums.
    /// Negating costs as much as one difference, so it pays from three blocks up.
    fn negated_for_pre_adders(&self, b: &mut Builder, j: usize) -> Option<Signal> {
        let block = b.dsp_block();
        let difference = self.y[j].shape().difference(self.y[0].shape());
        let widened = difference.sum(difference);
        let pays = self.subtractive && self.inner.depth == 0 && self.shares_cascades() && j >= 2;
        (pays && block.has_adders() && block.takes(widened, difference)).then(|| {
            let zero = b.zeros(1);
            sub(b, "negated", zero, self.x[j])
        })
    }

    fn signed(&self, value: Signal, shift: u64) -> Term {
        Term {
            negative: !self.subtractive,
            ..Term::plus(value, shift)
        }
    }

    fn recombine_two(&self, b: &mut Builder, low: Signal, high: Signal, pair: Term) -> Signal {
        let m = self.block_bits;
        let both = add(b, "both", low, high);
        let cross = self.x[0].shape().product(self.y[1].shape());
        let middle = [
            Term {
                shift: pair.shift - m,
                ..pair
            },
            self.signed(both, 0),
        ];
        let middle = sum(
            b,
            "middle",
            &middle,
            cross.sum(cross).within(self.shape.width - m),
        );
        let terms = [Term::plus(low, 0), Term::plus(high, 2 * m)];
        let outer = sum_as_term(b, "outer", &terms, self.shape.width);
        sum(b, "whole", &[outer, Term::plus(middle, m)], self.shape)
    }

    fn recombine(&self, b: &mut Builder, verticals: &[Signal], pairs: Term) -> Signal {
        let (m, width) = (self.block_bits, self.shape.width);
        let spaced = |step: u64, shift: u64| -> Vec<Term> {
            let place = |(i, &product)| Term::plus(product, i * step + shift);
            (0..).zip(verticals).map(place).collect()
        };
        let row = sum(b, "verticals", &spaced(m, 0), self.shape);
        let spread = self.repeated(b, row, verticals.len() as u64);
        let rest = if self.subtractive {
            pairs
        } else {
            let doubled = sum_as_term(b, "doubled", &spaced(2 * m, 1), width);
            sum_as_term(b, "with_doubled", &[doubled, pairs], width)
        };
        sum(b, "whole", &[rest, self.signed(spread, 0)], self.shape)
    }

    /// `row * (1 + B + ... + B^(copies-1))`, by doubling.
    fn repeated(&self, b: &mut Builder, row: Signal, copies: u64) -> Signal {
        if copies == 1 {
            return row;
        }
        let (low, high, step) = if copies.is_multiple_of(2) {
            let half = self.repeated(b, row, copies / 2);
            (half, half, copies / 2)
        } else {
            (self.repeated(b, row, copies - 1), row, copies - 1)
        };
        let terms = [Term::plus(low, 0), Term::plus(high, step * self.block_bits)];
        sum(b, "spread", &terms, self.shape)
    }
}
