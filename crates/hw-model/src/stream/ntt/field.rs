//! The circuits of a butterfly: sums, differences and products modulo its prime.

use super::residue::Prime;
use crate::arith::{add, add_as, constant_if, schoolbook, sub, sub_as};
use crate::modular::ModularPlan;
use crate::netlist::{Builder, Expr, Shape, Signal, bits_for};

#[derive(Clone, Debug)]
pub(super) struct Field {
    pub(super) prime: Prime,
    /// With none the prime is p = 2^64 - 2^32 + 1. Modulo p, 2^64 is 2^32 - 1 and 2^96 is -1, so a
    /// reduction needs no multiplier.
    pub(super) multiplier: Option<ModularPlan>,
}

impl Field {
    pub(super) fn width(&self) -> u64 {
        bits_for(self.prime.0)
    }

    fn residue(&self) -> Shape {
        Shape::unsigned(self.width())
    }

    /// The factor that [`Self::mul`] divides its product by.
    pub(super) fn radix(&self) -> u64 {
        let bits = self.multiplier.as_ref().map_or(0, ModularPlan::radix_bits);
        self.prime.pow(2, bits)
    }

    /// Uses the module of this name, with two residues in and one out.
    fn circuit(
        &self,
        b: &mut Builder,
        name: &str,
        [x, y]: [Signal; 2],
        describe: impl FnOnce(&mut Builder, Signal, Signal) -> Signal,
    ) -> Signal {
        let module = b.module(name, |b| {
            let (x, y) = (b.input("x", self.residue()), b.input("y", self.residue()));
            let result = describe(b, x, y);
            b.output("r", result);
        });
        let start = x.time.max(y.time);
        let inputs = [b.at(x, start), b.at(y, start)];
        b.instance(name, module, &inputs)[0]
    }

    /// `x + y`, fully reduced if it is below twice the prime.
    pub(super) fn add(&self, b: &mut Builder, x: Signal, y: Signal) -> Signal {
        self.circuit(b, "add_mod", [x, y], |b, x, y| {
            let sum = add(b, "sum", x, y);
            if self.multiplier.is_none() {
                return less_p_if_too_big(b, sum);
            }
            let prime = b.constant(self.prime.0);
            let less = sub_as(b, "less_prime", sum, prime, sum.shape());
            let sum = b.at(sum.slice(0, self.width()), less.time);
            let reduced = Expr::mux(less.top_bit(), sum, less.slice(0, self.width()));
            b.reg("reduced", reduced)
        })
    }

    /// `x - y`, plus the prime if that is negative. It is fully reduced if `x` is.
    pub(super) fn sub(&self, b: &mut Builder, x: Signal, y: Signal) -> Signal {
        self.circuit(b, "sub_mod", [x, y], |b, x, y| {
            let difference = sub(b, "difference", x, y);
            let prime = constant_if(b, difference.top_bit(), &self.prime.0.into());
            add_as(b, "reduced", difference, prime, self.residue())
        })
    }

    pub(super) fn mul(&self, b: &mut Builder, x: Signal, y: Signal) -> Signal {
        self.circuit(b, "mul_mod", [x, y], |b, x, y| {
            if let Some(multiplier) = &self.multiplier {
                return multiplier.multiply(b, x, y);
            }
            let product = schoolbook(b, x, y, u64::MAX);
            b.part("modular reduction");
            b.comment(
                "low + middle 2^64 + high 2^96 = (low - high) + middle (2^32 - 1), below 2p.",
            );
            let (low, middle, high) = (
                product.slice(0, 64),
                product.slice(64, 32),
                product.above(96),
            );
            let zeros = b.zeros(32);
            let shifted = b.wire("shifted", Expr::concat(&[zeros, middle]));
            let scaled = sub_as(b, "scaled", shifted, middle, self.residue());
            let folded = self.sub(b, low, high);
            self.add(b, folded, scaled)
        })
    }
}

fn less_p_if_too_big(b: &mut Builder, sum: Signal) -> Signal {
    b.comment("The sum is p or more if it overflows, or is 2^64 - 2^32 plus something.");
    let high_full = b.reg("high_full", Expr::all_ones(sum.slice(32, 32)));
    let low_empty = b.reg("low_empty", Expr::all_ones(!sum.slice(0, 32)));
    let overflow = b.reg("overflow", sum.top_bit());
    let near = b.wire("near_top", Expr::and(&[high_full, !low_empty]));
    let too_big = b.reg("too_big", Expr::or(&[overflow, near]));
    let minus_p = b.wire("minus_p", Expr::from(too_big.with_sign(true)).wrapped(32));
    add_as(b, "reduced", sum.slice(0, 64), minus_p, Shape::unsigned(64))
}
