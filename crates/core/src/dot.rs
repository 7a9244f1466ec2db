//! Sums of products of polynomials by prepared keys.

use crate::guarded::Guarded;
use crate::{Error, Pair, Ring, RingMultiplier, RingPlan, Trial};

/// The problem `out_k = sum over t of a_t * key_(t,k)` in a [`Ring`], with its keys.
///
/// A pair's `a` holds the polynomials `a_t` one after another, and its `b` is empty. The result
/// holds the `out_k` likewise.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dot {
    ring: Ring,
    terms: usize,
    outputs: usize,
    digit_bits: Option<u32>,
    keys: Vec<u64>,
}

impl Dot {
    /// The most terms in a sum.
    pub const MAX_TERMS: usize = mulbench_base::MAX_TERMS;
    /// The most sums.
    pub const MAX_OUTPUTS: usize = mulbench_base::MAX_OUTPUTS;
    /// The most residues in all the keys together: 2 GiB of them.
    pub const MAX_KEY_RESIDUES: u64 = 1 << 28;

    /// Checks the limits. `keys` holds `terms * outputs` polynomials of reduced residues: those of
    /// the first term, then those of the second, and so on.
    pub fn new(ring: Ring, terms: usize, outputs: usize, keys: Vec<u64>) -> Result<Self, Error> {
        let len = (ring.degree() * ring.moduli().len()) as u64;
        let needed =
            Self::key_residues(len, terms as u64, outputs as u64).map_err(Error::Invalid)?;
        if keys.len() as u64 != needed {
            let fault = format!(
                "the keys have {} residues, but must have {needed}",
                keys.len()
            );
            return Err(Error::Invalid(fault));
        }
        let mut rows = keys.chunks(ring.degree()).zip(ring.moduli().iter().cycle());
        if let Some((_, q)) = rows.find(|(row, q)| row.iter().any(|&x| x > q.max_residue())) {
            return Err(Error::Invalid(format!(
                "a key has a residue that is not below {q}"
            )));
        }
        Ok(Self {
            ring,
            terms,
            outputs,
            digit_bits: None,
            keys,
        })
    }

    /// The residues in keys whose polynomials have `len` each, if all is within the limits.
    pub(crate) fn key_residues(len: u64, terms: u64, outputs: u64) -> Result<u64, String> {
        let counts = [
            ("terms", terms, Self::MAX_TERMS),
            ("outputs", outputs, Self::MAX_OUTPUTS),
        ];
        for (name, count, most) in counts {
            if !(1..=most as u64).contains(&count) {
                return Err(format!(
                    "there are {count} {name}, but the limit is 1 to {most}"
                ));
            }
        }
        match len.saturating_mul(terms * outputs) {
            residues @ ..=Self::MAX_KEY_RESIDUES => Ok(residues),
            residues => Err(format!(
                "the keys have {residues} residues, past the limit of 2^28"
            )),
        }
    }

    /// Promises that each coefficient of an `a_t` is the residue of a digit from `-2^(bits - 1)` to
    /// `2^(bits - 1) - 1`, the same in every row. Fails unless `2^bits` is from 2 to each modulus.
    pub fn with_digit_bits(mut self, bits: u32) -> Result<Self, Error> {
        let moduli = self.ring.moduli().iter().map(|q| q.get());
        mulbench_base::check_digit_bits(bits.into(), moduli)?;
        self.digit_bits = Some(bits);
        Ok(self)
    }

    /// The ring of every polynomial.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The number of polynomials `a_t`.
    pub fn terms(&self) -> usize {
        self.terms
    }

    /// The number of polynomials `out_k`.
    pub fn outputs(&self) -> usize {
        self.outputs
    }

    /// The width of the signed digits of `a_t`; `None` if they are any residues.
    pub fn digit_bits(&self) -> Option<u32> {
        self.digit_bits
    }

    /// The residues in one polynomial: `n` for each modulus.
    pub fn polynomial_len(&self) -> usize {
        self.ring.degree() * self.ring.moduli().len()
    }

    /// `key_(term, output)`, with all its rows.
    ///
    /// # Panics
    ///
    /// If there is no such key.
    pub fn key(&self, term: usize, output: usize) -> &[u64] {
        assert!(output < self.outputs, "there is no output {output}");
        let len = self.polynomial_len();
        &self.keys[(term * self.outputs + output) * len..][..len]
    }
}

/// An algorithm with a form of its own for a [`Dot`].
pub trait DotMultiplier: Send + Sync + 'static {
    /// Prepares the keys, outside the timed region. In the timed call each `a_t` arrives as
    /// coefficients, and each `out_k` leaves as reduced coefficients.
    fn trial<'a>(&'a self, dot: &'a Dot, pairs: &'a [Pair]) -> Result<Box<dyn Trial + 'a>, Error>;
}

/// A [`Dot`] for an algorithm that has only whole products: one for each key, and their sums.
pub(crate) struct ByProducts<'a> {
    dot: &'a Dot,
    plans: Vec<Box<dyn RingPlan>>,
    pairs: &'a [Pair],
    product: Guarded,
    out: Guarded,
}

impl<'a> ByProducts<'a> {
    pub(crate) fn new(
        multiplier: &dyn RingMultiplier,
        dot: &'a Dot,
        pairs: &'a [Pair],
    ) -> Result<Self, Error> {
        let n = dot.ring.degree();
        let plans = dot.ring.moduli().iter().map(|&q| multiplier.plan(n, q));
        Ok(Self {
            dot,
            plans: plans.collect::<Result<_, _>>()?,
            pairs,
            product: Guarded::new(n),
            out: Guarded::new(dot.outputs * dot.polynomial_len()),
        })
    }
}

impl Trial for ByProducts<'_> {
    fn compute(&mut self, pair: usize) {
        let (dot, product) = (self.dot, self.product.contents());
        let (n, len) = (dot.ring.degree(), dot.polynomial_len());
        for (row, (plan, q)) in self.plans.iter_mut().zip(dot.ring.moduli()).enumerate() {
            let row = row * n..(row + 1) * n;
            for (output, out) in self.out.contents().chunks_mut(len).enumerate() {
                let out = &mut out[row.clone()];
                for (term, a) in self.pairs[pair].a.chunks(len).enumerate() {
                    let (a, key) = (&a[row.clone()], &dot.key(term, output)[row.clone()]);
                    if term == 0 {
                        plan.mul(out, a, key);
                    } else {
                        plan.mul(product, a, key);
                        add_modulo(out, product, q.max_residue());
                    }
                }
            }
        }
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        self.product.checked("output")?;
        Ok(self.out.checked("output")?.to_vec())
    }
}

/// Adds `terms` to `sums`, modulo `max + 1`.
fn add_modulo(sums: &mut [u64], terms: &[u64], max: u64) {
    for (sum, &term) in sums.iter_mut().zip(terms) {
        let wraps = *sum > max.wrapping_sub(term);
        let excess = std::hint::select_unpredictable(wraps, max.wrapping_add(1), 0);
        *sum = sum.wrapping_add(term).wrapping_sub(excess);
    }
}
