//! Products of polynomials, as trials.

use mulbench_core::{Algorithm, Error, RingMultiplier, RingPlan, WordModulus};

use super::RIGHT_LENGTHS;
use crate::{Fast, NegacyclicPlan};

/// Adds the operations on polynomials to `algorithm`.
pub(super) fn with_polynomials(algorithm: Algorithm, fast: Fast) -> Algorithm {
    algorithm.with_ring(RingProducts(fast))
}

struct RingProducts(Fast);

impl RingMultiplier for RingProducts {
    fn plan(&self, degree: usize, modulus: WordModulus) -> Result<Box<dyn RingPlan>, Error> {
        let plan = self.0.negacyclic_plan(degree, &[modulus.get()])?;
        Ok(Box::new(OneModulus(plan)))
    }
}

struct OneModulus(NegacyclicPlan);

impl RingPlan for OneModulus {
    fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.0.mul_reduced_into(out, a, b).expect(RIGHT_LENGTHS);
    }
}
