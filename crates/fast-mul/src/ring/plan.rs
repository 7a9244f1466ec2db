//! The plan that users hold for polynomial products.

use std::fmt;

use mulbench_core::{Error, Ring, RingPlan, WordModulus};

use super::negacyclic;
use crate::backend::dispatch;
use crate::integer::fast::Fast;
use crate::output::check_output;

/// Tables and buffers for products in `Z_q[X]/(X^n + 1)`.
///
/// `q` is any modulus from 2 to 2^64, or several of them (an RNS). A polynomial is one row of `n`
/// residues for each modulus, lowest coefficient first. A prime below 2^50 that is 1 modulo `2n`
/// takes one transform; any other modulus takes one to four, by its size.
pub struct NegacyclicPlan {
    ring: Ring,
    plans: Vec<Box<dyn RingPlan + Send>>,
}

impl Fast {
    /// Like [`NegacyclicPlan::new`], on this multiplier's back end.
    pub fn negacyclic_plan(&self, degree: usize, moduli: &[u128]) -> Result<NegacyclicPlan, Error> {
        let moduli = moduli.iter().map(|&q| WordModulus::new(q));
        let ring = Ring::new(degree, moduli.collect::<Result<_, _>>()?)?;
        let plans = ring
            .moduli()
            .iter()
            .map(|&q| dispatch!(self.cpu, fields => negacyclic::plan(fields, degree, q)))
            .collect();
        Ok(NegacyclicPlan { ring, plans })
    }
}

impl NegacyclicPlan {
    /// Plans for `n = degree`, a power of two up to 2^20.
    pub fn new(degree: usize, moduli: &[u128]) -> Result<Self, Error> {
        Fast::new().negacyclic_plan(degree, moduli)
    }

    /// Returns `a * b`. Fails if an operand has the wrong length or a coefficient out of range.
    pub fn mul(&mut self, a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
        let mut out = vec![0; self.polynomial_len()];
        self.mul_into(&mut out, a, b).map(|()| out)
    }

    /// Like [`mul`](Self::mul), writing to `out`.
    pub fn mul_into(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
        self.check_lengths(out, a, b)?;
        self.check_coefficients("first", a)?;
        self.check_coefficients("second", b)?;
        self.mul_reduced_into(out, a, b)
    }

    /// Like [`mul_into`](Self::mul_into), for operands that are known to be reduced, such as
    /// earlier products. It checks only the lengths, which saves a pass over each operand.
    ///
    /// A coefficient that is not below its modulus gives a meaningless product, or a panic in a
    /// build with overflow checks.
    #[inline]
    pub fn mul_reduced_into(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
        self.check_lengths(out, a, b)?;
        let n = self.ring.degree();
        for (index, plan) in self.plans.iter_mut().enumerate() {
            let row = index * n..(index + 1) * n;
            plan.mul(&mut out[row.clone()], &a[row.clone()], &b[row]);
        }
        Ok(())
    }

    #[inline]
    fn polynomial_len(&self) -> usize {
        self.ring.degree() * self.plans.len()
    }

    #[inline]
    fn check_lengths(&self, out: &[u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
        let needed = self.polynomial_len();
        check_output(out, needed)?;
        for (which, len) in [("first", a.len()), ("second", b.len())] {
            if len != needed {
                let fault =
                    format!("the {which} operand has {len} coefficients, but must have {needed}");
                return Err(Error::Invalid(fault));
            }
        }
        Ok(())
    }

    fn check_coefficients(&self, which: &str, operand: &[u64]) -> Result<(), Error> {
        for (row, q) in operand.chunks(self.ring.degree()).zip(self.ring.moduli()) {
            if let Some(power) = first_above(row, q.max_residue()) {
                return Err(Error::Invalid(format!(
                    "the {which} operand's coefficient of X^{power} is {}, but must be below {q}",
                    row[power]
                )));
            }
        }
        Ok(())
    }
}

fn first_above(row: &[u64], max: u64) -> Option<usize> {
    // A top bit in either word shows every value above `max`, in a loop that vectorises anywhere.
    let suspect = row
        .iter()
        .fold(0, |bits, &x| bits | x | max.wrapping_sub(x))
        >> 63
        == 1;
    (suspect && max < u64::MAX)
        .then(|| row.iter().position(|&x| x > max))
        .flatten()
}

impl fmt::Debug for NegacyclicPlan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NegacyclicPlan")
            .field("ring", &self.ring)
            .finish_non_exhaustive()
    }
}
