use std::fmt;

use crate::guarded::Guarded;
use crate::{Error, Pair, Trial};

/// A coefficient modulus, from 2 to 2^64.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WordModulus(u128);

impl WordModulus {
    /// 2^64: plain wrapping arithmetic.
    pub const NATIVE: Self = Self(1 << 64);

    /// Checks the range.
    pub fn new(q: u128) -> Result<Self, Error> {
        if (2..=Self::NATIVE.0).contains(&q) {
            Ok(Self(q))
        } else {
            Err(Error::Invalid(format!(
                "the modulus is {q}, but must be from 2 to 2^64"
            )))
        }
    }

    /// Its value.
    pub fn get(self) -> u128 {
        self.0
    }

    /// The largest coefficient, `q - 1`.
    pub fn max_residue(self) -> u64 {
        (self.0 - 1) as u64
    }

    /// Whether it is prime.
    pub fn is_prime(self) -> bool {
        u64::try_from(self.0).is_ok_and(crate::prime::is_prime)
    }
}

impl fmt::Display for WordModulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The ring `Z_q[X]/(X^n + 1)`, with `q` one modulus or the product of several (an RNS).
///
/// A polynomial is one row of `n` residues for each modulus, lowest coefficient first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ring {
    degree: usize,
    moduli: Vec<WordModulus>,
}

impl Ring {
    /// The largest `n`.
    pub const MAX_DEGREE: usize = 1 << 20;

    /// Checks that `degree` is a power of two within the limit and that there is a modulus.
    pub fn new(degree: usize, moduli: Vec<WordModulus>) -> Result<Self, Error> {
        let fault = if !degree.is_power_of_two() {
            format!("n is {degree}, but must be a power of two")
        } else if degree > Self::MAX_DEGREE {
            format!("n is {degree}, past the limit of {}", Self::MAX_DEGREE)
        } else if moduli.is_empty() {
            "the list of moduli is empty".to_owned()
        } else {
            return Ok(Self { degree, moduli });
        };
        Err(Error::Invalid(fault))
    }

    /// `n`.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The moduli, one for each row.
    pub fn moduli(&self) -> &[WordModulus] {
        &self.moduli
    }
}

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
        Ok(Box::new(RingTrial::new(self, ring, pairs)?))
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

impl<'a> RingTrial<'a> {
    fn new(
        multiplier: &(impl RingMultiplier + ?Sized),
        ring: &Ring,
        pairs: &'a [Pair],
    ) -> Result<Self, Error> {
        let plans = ring.moduli.iter().map(|&q| multiplier.plan(ring.degree, q));
        Ok(Self {
            degree: ring.degree,
            plans: plans.collect::<Result<_, _>>()?,
            pairs,
            out: Guarded::new(ring.degree * ring.moduli.len()),
        })
    }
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
