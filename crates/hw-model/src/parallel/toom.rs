//! One level of Toom-3, at the points 0, 1, -1, -2 and infinity.
//!
//! With x(t) = x0 + x1 t + x2 t^2 and x = x(2^m), the product is c(2^m) for c(t) = x(t) y(t), whose
//! five coefficients follow from five values:
//!
//! ```text
//! c0 = c(0)    odd         = (c(1) - c(-1)) / 2     c3 = (alternating - third) / 2 + 2 c4
//! c4 = x2 y2   alternating = c(-1) - c0             c2 = alternating + odd - c4
//!              third       = (c(-2) - c(1)) / 3     c1 = odd - c3
//! ```

use super::plan::{Multiply, ParallelPlan};
use crate::arith::{Term, add, schoolbook, sub, sum};
use crate::netlist::{Builder, Shape, Signal};

pub(super) fn describe(
    b: &mut Builder,
    plan: &ParallelPlan,
    x: Signal,
    y: Signal,
    multiply: Multiply,
) -> Signal {
    let m = x.width.div_ceil(3);
    if 2 * m >= x.width {
        return schoolbook(b, x, y, u64::MAX);
    }
    b.part("sums and differences");
    let (x_at, y_at) = (evaluate(b, x, m), evaluate(b, y, m));
    let products = [0, 1, 2, 3, 4].map(|i| multiply(b, &plan.deeper(), x_at[i], y_at[i]));
    b.part("recombination");
    let terms: Vec<_> = (0..)
        .zip(interpolate(b, products, Shape::signed(2 * m + 7)))
        .map(|(i, coefficient)| Term::plus(coefficient, i * m))
        .collect();
    sum(b, "whole", &terms, x.shape().product(y.shape()))
}

fn evaluate(b: &mut Builder, x: Signal, m: u64) -> [Signal; 5] {
    let (x0, x1, x2) = (x.slice(0, m), x.slice(m, m), x.above(2 * m));
    let even = add(b, "even", x0, x2);
    let (at_one, at_minus_one) = (add(b, "at_one", even, x1), sub(b, "at_minus_one", even, x1));
    let terms = [Term::plus(x0, 0), Term::minus(x1, 1), Term::plus(x2, 2)];
    let at_minus_two = sum(b, "at_minus_two", &terms, Shape::signed(m + 4));
    [x0, at_one, at_minus_one, at_minus_two, x2]
}

/// The five coefficients. Every value on the way fits `shape`.
fn interpolate(b: &mut Builder, products: [Signal; 5], shape: Shape) -> [Signal; 5] {
    let [c0, at_one, at_minus_one, at_minus_two, c4] = products;
    let less =
        |b: &mut Builder, x, y| sum(b, "step", &[Term::plus(x, 0), Term::minus(y, 0)], shape);
    let odd = less(b, at_one, at_minus_one).above(1);
    let alternating = less(b, at_minus_one, c0);
    let thrice = less(b, at_minus_two, at_one);
    let third = divide_by_three(b, thrice, shape);
    let half = less(b, alternating, third).above(1);
    let c3 = sum(b, "c3", &[Term::plus(half, 0), Term::plus(c4, 1)], shape);
    let even = add(b, "even", alternating, odd);
    [c0, less(b, odd, c3), less(b, even, c4), c3, c4]
}

/// An exact third: modulo a power of two, 1/3 = (1 - 2)(1 + 4)(1 + 16)(1 + 256)...
fn divide_by_three(b: &mut Builder, x: Signal, shape: Shape) -> Signal {
    let mut third = sum(b, "third", &[Term::plus(x, 0), Term::minus(x, 1)], shape);
    for shift in (1..)
        .map(|i| 1 << i)
        .take_while(|&shift| shift < shape.width)
    {
        let terms = [Term::plus(third, 0), Term::plus(third, shift)];
        third = sum(b, "third", &terms, shape);
    }
    third
}
