use crate::guarded::Guarded;
use crate::{Error, Pair, Ring, Trial, WordModulus};

/// An algorithm for products in `Z_q[X]/(X^n + 1)`.
pub trait RingMultiplier: Send + Sync + 'static {
    /// Makes tables and buffers for one modulus, outside the timed region, or says why it cannot
    /// serve it. `degree` is a power of two, at most [`Ring::MAX_DEGREE`].
    fn plan(&self, degree: usize, modulus: WordModulus) -> Result<Box<dyn RingPlan>, Error>;

    /// Sets up the timing of products of `pairs`.
    ///
    /// Override it to convert to a library's own type outside the timed region.
    fn trial<'a>(
        &'a self,
        ring: &'a Ring,
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        let (degree, moduli) = (ring.degree(), ring.moduli());
        let plans = moduli.iter().map(|&q| self.plan(degree, q));
        Ok(Box::new(RingTrial {
            degree,
            plans: plans.collect::<Result<_, _>>()?,
            pairs,
            out: Guarded::new(degree * moduli.len()),
        }))
    }
}

/// A [`RingMultiplier`] set up for one degree and modulus.
pub trait RingPlan {
    /// Writes the product to `out`. Each slice has `n` coefficients below the modulus.
    fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]);
}

/// One plan for each modulus, run in turn.
struct RingTrial<'a> {
    degree: usize,
    plans: Vec<Box<dyn RingPlan>>,
    pairs: &'a [Pair],
    out: Guarded,
}

impl Trial for RingTrial<'_> {
    fn compute(&mut self, pair: usize) {
        let (n, Pair { a, b }) = (self.degree, &self.pairs[pair]);
        let rows = a.chunks(n).zip(b.chunks(n));
        let outs = self.out.contents().chunks_mut(n);
        for ((plan, out), (a, b)) in self.plans.iter_mut().zip(outs).zip(rows) {
            plan.mul(out, a, b);
        }
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        Ok(self.out.checked("output")?.to_vec())
    }
}

#[cfg(test)]
mod tests {
    use crate::WordModulus;
    use crate::check::field;
    use crate::random::Random;

    #[test]
    fn the_primality_test_agrees_with_the_checkers_test() {
        let pseudoprimes = [151 * 751 * 28351, 149_491 * 747_451 * 34_233_211];
        let factors_of_bases = [407_521, 299_210_837, 73 * 193, 5 * 13];
        let large = Random::new(1).limbs(5000).into_iter().map(|x| x | 1);
        let edges = pseudoprimes.into_iter().chain(factors_of_bases);
        for n in (0..50_000).chain(edges).chain(large).chain([u64::MAX - 58]) {
            let is_prime = WordModulus::new(n.into()).is_ok_and(WordModulus::is_prime);
            assert_eq!(is_prime, field::is_prime(n), "{n}");
        }
    }
}
