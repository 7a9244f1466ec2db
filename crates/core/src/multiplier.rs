use std::hint::black_box;

use crate::count::{Counted, Digits};
use crate::guarded::Guarded;
use crate::{Error, Info, Pair, Trial};

pub(crate) const KARATSUBA_REDUCTION_CUTOFF: usize = 256;

/// An algorithm for the product of two natural numbers.
///
/// Operands have any two lengths, zero included, and may have leading zero limbs. The output and
/// the scratch arrive full of old data.
pub trait Multiplier: Send + Sync + 'static {
    /// Its name and what reports say about it.
    fn info(&self) -> Info;

    /// Writes `a * b` to `out`, which has exactly `a.len() + b.len()` limbs. `scratch` has at
    /// least [`scratch_len`](Self::scratch_len) limbs.
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]);

    /// Writes `a * a` to `out`, under the rules of [`mul`](Self::mul).
    #[inline]
    fn square(&self, out: &mut [u64], a: &[u64], scratch: &mut [u64]) {
        self.mul(out, a, a, scratch);
    }

    /// The limbs of scratch that a product of these lengths needs. With equal lengths it covers
    /// the square too.
    fn scratch_len(&self, _a_len: usize, _b_len: usize) -> usize {
        0
    }

    /// The length of a modulus, in limbs, from which Montgomery's reduction is faster by two more
    /// products of this multiplier than word by word. It changes no result.
    ///
    /// The default suits Karatsuba and Toom on scalar limbs. Vector code wins much sooner, and
    /// a quadratic scalar method never does.
    fn reduction_cutoff(&self) -> usize {
        KARATSUBA_REDUCTION_CUTOFF
    }

    /// Returns `a * b` in `a.len() + b.len()` limbs, allocating the output and the scratch.
    fn product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut out = vec![0; a.len() + b.len()];
        let mut scratch = vec![0; self.scratch_len(a.len(), b.len())];
        self.mul(&mut out, a, b, &mut scratch);
        out
    }

    /// Like [`product`](Self::product), but on the digits of `digits`, which counts the work.
    /// `None` means that the algorithm does not offer counts.
    ///
    /// To offer them, write the algorithm over [`Digits`], as the [`count`](crate::count) module
    /// shows.
    fn counted_product(
        &self,
        _digits: Digits<Counted<'_>>,
        _a: &[u64],
        _b: &[u64],
    ) -> Option<Vec<u64>> {
        None
    }

    /// Sets up the timing of products of `pairs`, which all have the same two lengths.
    ///
    /// Override it to make plans, or convert to a library's own type, outside the timed region.
    fn mul_trial<'a>(&'a self, pairs: &'a [Pair]) -> Result<Box<dyn Trial + 'a>, Error> {
        Ok(Box::new(SliceTrial::<_, 2>::new(self, pairs)))
    }

    /// Like [`mul_trial`](Self::mul_trial), for the square of each pair's first operand.
    fn square_trial<'a>(&'a self, pairs: &'a [Pair]) -> Result<Box<dyn Trial + 'a>, Error> {
        Ok(Box::new(SliceTrial::<_, 1>::new(self, pairs)))
    }
}

/// The trial of a multiplier that works straight on slices: of squares with one operand, and of
/// products with two.
struct SliceTrial<'a, M: ?Sized, const OPERANDS: usize> {
    multiplier: &'a M,
    pairs: &'a [Pair],
    out: Guarded,
    scratch: Guarded,
}

impl<'a, M: Multiplier + ?Sized, const OPERANDS: usize> SliceTrial<'a, M, OPERANDS> {
    fn new(multiplier: &'a M, pairs: &'a [Pair]) -> Self {
        let (a_len, b_len) = pairs.first().map_or((0, 0), |p| (p.a.len(), p.b.len()));
        let b_len = if OPERANDS == 1 { a_len } else { b_len };
        Self {
            multiplier,
            pairs,
            out: Guarded::new(a_len + b_len),
            scratch: Guarded::new(multiplier.scratch_len(a_len, b_len)),
        }
    }
}

impl<M: Multiplier + ?Sized, const OPERANDS: usize> Trial for SliceTrial<'_, M, OPERANDS> {
    #[inline]
    fn compute(&mut self, pair: usize) {
        let Pair { a, b } = &self.pairs[pair];
        let (out, scratch) = (self.out.contents(), self.scratch.contents());
        if OPERANDS == 1 {
            self.multiplier.square(out, a, scratch);
        } else {
            self.multiplier.mul(out, a, b, scratch);
        }
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        self.scratch.checked("scratch")?;
        Ok(self.out.checked("output")?.to_vec())
    }

    // Slicing the buffers once keeps the loop's own cost well under a nanosecond a call.
    fn run(&mut self, first: usize, pairs: usize, calls: u64) {
        let (out, scratch) = (self.out.contents(), self.scratch.contents());
        let rotation = self.pairs[..pairs].iter().cycle().skip(first);
        for Pair { a, b } in rotation.take(calls as usize) {
            if OPERANDS == 1 {
                self.multiplier.square(out, a, scratch);
            } else {
                self.multiplier.mul(out, a, b, scratch);
            }
            black_box(out.as_mut_ptr());
        }
    }
}
