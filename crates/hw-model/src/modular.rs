//! `modmul`: a parallel product T = a b, reduced modulo a fixed M of n bits, one pair a cycle.
//!
//! ```text
//! Montgomery:  m = T / M mod 2^n                    r = (T - m M) / 2^n
//! Barrett:     q = T / M, rounded up or down        r = T - q M mod 2^(n+1)
//! ```
//!
//! Either way -M < r < M, and M is added if r is negative. Both methods need two products by
//! constants, and of each only a half: the low half exactly, or the high half to within a quarter.

use num_bigint::BigUint;

use crate::arch::{Params, Reduction};
use crate::arith::{Constant, Term, add_as, constant_if, sum};
use crate::datapath::{Datapath, Timing};
use crate::netlist::{Builder, Expr, Shape, Signal};
use crate::parallel::{self, ParallelPlan};

/// A modular multiplier. The modulus is odd if the reduction is Montgomery's.
#[derive(Clone, Debug)]
pub(crate) struct ModularPlan {
    pub(crate) core: ParallelPlan,
    pub(crate) modulus: BigUint,
    pub(crate) reduction: Reduction,
    pub(crate) shift_adds: u64,
}

impl Datapath for ModularPlan {
    fn params(&self) -> Params {
        Params {
            reduction: Some(self.reduction),
            shift_adds: Some(self.shift_adds),
            ..self.core.params()
        }
    }

    fn describe(&self, b: &mut Builder) -> Timing {
        parallel::pipeline(b, self.bits(), |b, x, y| self.multiply(b, x, y))
    }
}

impl ModularPlan {
    fn bits(&self) -> u64 {
        self.modulus.bits()
    }

    /// [`Self::multiply`] divides by two to this power.
    pub(crate) fn radix_bits(&self) -> u64 {
        match self.reduction {
            Reduction::Montgomery => self.bits(),
            Reduction::Barrett => 0,
        }
    }

    /// The reduced product of `x` and `y`, which are below the modulus.
    pub(crate) fn multiply(&self, b: &mut Builder, x: Signal, y: Signal) -> Signal {
        let product = self.core.multiply(b, x, y);
        let remainder = match self.reduction {
            Reduction::Montgomery => self.montgomery(b, product),
            Reduction::Barrett => self.barrett(b, product),
        };
        b.part("correction");
        b.comment("M is added if the remainder is negative.");
        let modulus = constant_if(b, remainder.top_bit(), &self.modulus);
        let residue = Shape::unsigned(self.bits());
        add_as(b, "residue", remainder, modulus, residue)
    }

    fn constant<'c>(&self, value: &'c BigUint) -> Constant<'c> {
        Constant {
            value,
            most_rows: self.shift_adds,
        }
    }

    fn montgomery(&self, b: &mut Builder, t: Signal) -> Signal {
        let n = self.bits();
        b.part("quotient");
        b.comment("m = T / M mod 2^n, a low half.");
        let inverse = self.modulus.modinv(&(BigUint::from(1u8) << n));
        let inverse = inverse.expect("Montgomery is refused an even modulus");
        let terms = self.constant(&inverse).times(b, t.slice(0, n), 0..n);
        let m = total(b, "m", &terms, n);

        b.part("remainder");
        b.comment("r = (T - m M) / 2^n is whole, so rounding makes its high half exact.");
        let modulus = self.constant(&self.modulus);
        let guard = modulus.guard_bits().min(n);
        let mut terms = negated(modulus.times(b, m, n - guard..2 * n + 1));
        let half = Term::plus(b.constant(1), guard - 1);
        terms.extend([Term::plus(b.at(t.above(n - guard), m.time), 0), half]);
        total(b, "r", &terms, guard + n + 1).above(guard)
    }

    fn barrett(&self, b: &mut Builder, t: Signal) -> Signal {
        let n = self.bits();
        b.part("quotient");
        b.comment(
            "q is a high half of T times 1 / M. Cutting each of the two short takes off less than\n\
             1/4, and the half is within 1/4. With 3/4 more, it lies between T / M and T / M + 1.",
        );
        let (dropped, scale) = (n.saturating_sub(3), 2 * n + 2);
        let reciprocal = (BigUint::from(1u8) << scale) / &self.modulus;
        let (reciprocal, point) = (self.constant(&reciprocal), scale - dropped);
        let guard = reciprocal.guard_bits().min(point);
        let mut terms = reciprocal.times(b, t.above(dropped), point - guard..point + n);
        terms.push(Term::plus(b.constant(3), guard - 2));
        let q = total(b, "q", &terms, guard + n).above(guard);

        b.part("remainder");
        b.comment("r = T - q M, a low half.");
        let mut terms = negated(self.constant(&self.modulus).times(b, q, 0..n + 1));
        terms.push(Term::plus(b.at(t.slice(0, n + 1), q.time), 0));
        total(b, "r", &terms, n + 1)
    }
}

fn negated(mut terms: Vec<Term>) -> Vec<Term> {
    terms.iter_mut().for_each(|term| term.negative ^= true);
    terms
}

/// The sum of `terms` modulo 2^`width`, in just that many bits.
fn total(b: &mut Builder, name: &str, terms: &[Term], width: u64) -> Signal {
    let total = sum(b, &format!("{name}_part"), terms, Shape::signed(width));
    b.wire(name, Expr::from(total).wrapped(width))
}
