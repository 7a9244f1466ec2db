//! Products of polynomials and sums of them, as trials.

use mulbench_core::guarded::Guarded;
use mulbench_core::{
    Dot, DotMultiplier, Error, Pair, Ring, RingMultiplier, RingPlan, Trial, WordModulus,
};

use super::RIGHT_LENGTHS;
use crate::{Fast, PolynomialOptions, PolynomialPlan, PolynomialScratch, Transformed};

/// The harness gives reduced coefficients, and no peer checks them.
const OPTIONS: PolynomialOptions = PolynomialOptions::new().without_coefficient_checks();

pub(super) struct Polynomials(pub(super) Fast);

impl Polynomials {
    fn planned(&self, ring: &Ring, options: PolynomialOptions) -> Result<Planned, Error> {
        let moduli: Vec<_> = ring.moduli().iter().map(|q| q.get()).collect();
        Ok(Planned {
            plan: self.0.polynomial_plan(ring.degree(), &moduli, options)?,
            scratch: PolynomialScratch::new(),
        })
    }
}

impl RingMultiplier for Polynomials {
    fn plan(&self, degree: usize, modulus: WordModulus) -> Result<Box<dyn RingPlan>, Error> {
        Ok(Box::new(
            self.planned(&Ring::new(degree, vec![modulus])?, OPTIONS)?,
        ))
    }

    /// One plan for all the rows, so that threads can share them.
    fn trial<'a>(
        &'a self,
        ring: &'a Ring,
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        let planned = self.planned(ring, OPTIONS)?;
        Ok(Box::new(PolynomialTrial {
            out: Guarded::new(planned.plan.polynomial_len()),
            planned,
            keys: None,
            pairs,
        }))
    }
}

impl DotMultiplier for Polynomials {
    fn trial<'a>(&'a self, dot: &'a Dot, pairs: &'a [Pair]) -> Result<Box<dyn Trial + 'a>, Error> {
        let options = OPTIONS.with_terms(dot.terms());
        let options = dot
            .digit_bits()
            .map_or(options, |bits| options.with_digit_bits(bits));
        let mut planned = self.planned(dot.ring(), options)?;
        let Planned { plan, scratch } = &mut planned;
        let mut keys = vec![plan.zero(); dot.terms() * dot.outputs()];
        for (index, key) in keys.iter_mut().enumerate() {
            plan.forward(
                key,
                dot.key(index / dot.outputs(), index % dot.outputs()),
                scratch,
            )?;
        }
        Ok(Box::new(PolynomialTrial {
            planned,
            keys: Some(keys),
            pairs,
            out: Guarded::new(dot.outputs() * dot.polynomial_len()),
        }))
    }
}

struct Planned {
    plan: PolynomialPlan,
    scratch: PolynomialScratch,
}

impl RingPlan for Planned {
    fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.plan
            .product(out, a, b, &mut self.scratch)
            .expect(RIGHT_LENGTHS);
    }
}

struct PolynomialTrial<'a> {
    planned: Planned,
    /// `None` for products of the two operands of each pair.
    keys: Option<Vec<Transformed>>,
    pairs: &'a [Pair],
    out: Guarded,
}

impl Trial for PolynomialTrial<'_> {
    fn compute(&mut self, pair: usize) {
        let (Pair { a, b, .. }, out) = (&self.pairs[pair], self.out.contents());
        match (&self.keys, &mut self.planned) {
            (None, planned) => planned.mul(out, a, b),
            (Some(keys), Planned { plan, scratch }) => {
                plan.dot(out, a, keys, scratch).expect(RIGHT_LENGTHS);
            }
        }
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        Ok(self.out.checked("output")?.to_vec())
    }
}
