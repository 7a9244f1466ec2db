//! What all divide-and-conquer algorithms share: the cutoff, unequal lengths and scratch sizes.

use std::fmt;

use super::digits::{Counted, Digits, Mode};
use super::form::{Form, Product, Square};
use super::tally::Phase;
use crate::multiplier::KARATSUBA_REDUCTION_CUTOFF;
use crate::{Algorithm, Error, Info, Multiplier};

/// The lengths at or below which a recursion uses its base case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cutoffs {
    mul: usize,
    square: usize,
    ring: Option<usize>,
}

impl Cutoffs {
    /// One cutoff for products and one for squares. Single digits always use the base case.
    pub fn new(mul: usize, square: usize) -> Self {
        Self {
            mul: mul.max(1),
            square: square.max(1),
            ring: None,
        }
    }

    /// Adds the cutoff of the algorithm's `ring-mul`, in coefficients.
    #[must_use]
    pub fn with_ring(self, coefficients: usize) -> Self {
        let ring = Some(coefficients);
        Self { ring, ..self }
    }

    /// The cutoff for products or for squares.
    #[inline]
    pub fn of<F: Form>(self) -> usize {
        if F::IS_SQUARE { self.square } else { self.mul }
    }

    /// The larger of the cutoffs for products and for squares.
    pub fn larger(self) -> usize {
        self.mul.max(self.square)
    }
}

impl fmt::Display for Cutoffs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} limbs", self.mul)?;
        if self.square != self.mul {
            write!(f, " ({} for squares)", self.square)?;
        }
        self.ring
            .map_or(Ok(()), |ring| write!(f, " or {ring} coefficients"))
    }
}

/// Long multiplication is quicker by columns than by rows only if the rows would be this long and
/// the columns this tall. Measured on a Zen 5; on a Zen 4, columns lead a little from 10 limbs on.
const LONG_ROW: usize = 128;
const TALL_COLUMN: usize = 10;
/// The rows of a square are half as long on average.
const LONG_SQUARE: usize = 2 * LONG_ROW;

/// Out of line, so that the shortest products pay for one comparison only.
#[inline(never)]
fn by_rows_or_columns<M: Mode>(digits: Digits<M>, out: &mut [u64], a: &[u64], b: &[u64]) {
    if a.len() >= LONG_ROW {
        digits.comba(out, a, b);
    } else {
        digits.schoolbook(out, a, b);
    }
}

/// One level of an algorithm. [`Recursive`] makes a [`Multiplier`] of it.
pub trait Split: Copy + Send + Sync + 'static {
    /// Whether all its arithmetic goes through [`Digits`], so that it can be counted.
    const IS_COUNTED: bool = true;

    /// The algorithm's name and summary. Its `build` is followed by the cutoffs.
    fn info(&self) -> Info;

    /// The default cutoffs. `None` means that it has no cutoff and serves all but single digits.
    fn cutoffs(&self) -> Option<Cutoffs>;

    /// The algorithm when a cutoff is set. It then repeats its own step all the way down to the
    /// base case, even if by default it hands short products to a simpler algorithm.
    fn without_handing_down(self) -> Self {
        self
    }

    /// As [`Multiplier::reduction_cutoff`].
    fn reduction_cutoff(&self) -> usize {
        KARATSUBA_REDUCTION_CUTOFF
    }

    /// A bound on the lengths of the smaller products that a step on `len` digits asks for.
    fn part_len(&self, len: usize) -> usize;

    /// The scratch that a step keeps for itself. Like `part_len`, it never falls as lengths grow.
    fn step_scratch(&self, a_len: usize, b_len: usize) -> usize;

    /// The longest `a` that one step takes with this `b`. A longer one is cut into slices.
    fn longest(&self, b_len: usize) -> usize {
        b_len
    }

    /// `out = a * b`, with `b` longer than the cutoff and `a` at least as long. Smaller products
    /// go to [`Recursive::part`].
    fn step<M: Mode, F: Form>(
        recursive: &Recursive<Self>,
        digits: Digits<M>,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        scratch: &mut [u64],
    );

    /// The base case, with `a` at least as long as `b`: the quicker form of long multiplication.
    #[inline]
    fn base<M: Mode, F: Form>(digits: Digits<M>, out: &mut [u64], a: &[u64], b: &[u64]) {
        match (F::IS_SQUARE, b.len()) {
            (true, LONG_SQUARE..) => digits.comba_square(out, a),
            (true, _) => digits.schoolbook_square(out, a),
            (false, TALL_COLUMN..) => by_rows_or_columns(digits, out, a, b),
            (false, _) => digits.schoolbook(out, a, b),
        }
    }

    /// Adds the algorithm's other operations.
    fn extend(&self, algorithm: Algorithm, _ring_cutoff: usize) -> Algorithm {
        algorithm
    }
}

/// A [`Split`] applied down to its cutoff, for operands of any two lengths.
#[derive(Clone, Copy, Debug)]
pub struct Recursive<S> {
    split: S,
    cutoffs: Cutoffs,
}

impl<S: Split> Recursive<S> {
    /// The recursion with one cutoff for all its operations, or else with its defaults.
    pub fn new(split: S, cutoff: Option<usize>) -> Self {
        let cutoffs = match (split.cutoffs(), cutoff) {
            (Some(defaults), Some(cutoff)) => Cutoffs {
                ring: defaults.ring.and(Some(cutoff)),
                ..Cutoffs::new(cutoff, cutoff)
            },
            (Some(defaults), None) => defaults,
            (None, _) => Cutoffs::new(1, 1),
        };
        let split = cutoff.map_or(split, |_| split.without_handing_down());
        Self { split, cutoffs }
    }

    /// The contestant, with the setting `cutoff` if `split` has one.
    pub fn algorithm(split: S) -> Algorithm {
        Self::configurable(split, None)
    }

    fn configurable(split: S, cutoff: Option<usize>) -> Algorithm {
        let recursive = Self::new(split, cutoff);
        let algorithm = split.extend(recursive.into(), recursive.cutoffs.ring.unwrap_or(1));
        if split.cutoffs().is_none() {
            return algorithm;
        }
        algorithm.with_settings(move |settings| {
            let name = split.info().name;
            settings.allow_only(&name, &["cutoff"])?;
            match settings.cutoff {
                Some(0) => Err(Error::Invalid(format!(
                    "the cutoff of `{name}` is 0, but must be at least 1"
                ))),
                cutoff => Ok(Self::configurable(split, cutoff)),
            }
        })
    }

    /// The level that it repeats.
    pub fn split(&self) -> &S {
        &self.split
    }

    /// `out = a * b` for equal lengths: one of a step's smaller products.
    #[inline]
    pub fn part<M: Mode, F: Form>(
        &self,
        digits: Digits<M>,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        scratch: &mut [u64],
    ) {
        let digits = digits.phase(Phase::Products);
        if b.len() <= self.cutoffs.of::<F>() {
            S::base::<M, F>(digits, out, a, b);
        } else {
            S::step::<M, F>(self, digits, out, a, b, scratch);
        }
    }

    #[inline]
    fn any_lengths<M: Mode>(
        &self,
        digits: Digits<M>,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        scratch: &mut [u64],
    ) {
        let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
        if b.len() <= self.cutoffs.mul || a.len() <= self.split.longest(b.len()) {
            self.part::<M, Product>(digits, out, a, b, scratch);
        } else {
            self.in_slices(digits, out, a, b, scratch);
        }
    }

    /// One product for each slice of `a`, so that the time is linear in its length.
    fn in_slices<M: Mode>(
        &self,
        digits: Digits<M>,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        scratch: &mut [u64],
    ) {
        let (overlap, scratch) = scratch.split_at_mut(b.len());
        let slice_len = self.split.longest(b.len());
        for (i, slice) in a.chunks(slice_len).enumerate() {
            let out = &mut out[i * slice_len..][..slice.len() + b.len()];
            overlap.copy_from_slice(&out[..b.len()]);
            self.any_lengths(digits, out, slice, b, scratch);
            if i > 0 {
                let (low, high) = out.split_at_mut(b.len());
                digits.carry_through(high, digits.add_assign(low, overlap));
            }
        }
    }
}

impl<S: Split> Multiplier for Recursive<S> {
    fn info(&self) -> Info {
        let mut info = self.split.info();
        if self.split.cutoffs().is_none() {
            return info;
        }
        info.cutoff = Some(self.cutoffs.mul);
        let build = format!("cutoff {}", self.cutoffs);
        match info.build.clone() {
            Some(own) => info.with_build(format!("{own}, {build}")),
            None => info.with_build(build),
        }
    }

    #[inline]
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
        self.any_lengths(Digits::NATIVE, out, a, b, scratch);
    }

    #[inline]
    fn square(&self, out: &mut [u64], a: &[u64], scratch: &mut [u64]) {
        self.part::<_, Square>(Digits::NATIVE, out, a, a, scratch);
    }

    fn scratch_len(&self, a_len: usize, b_len: usize) -> usize {
        let (long, short) = (a_len.max(b_len), a_len.min(b_len));
        if short <= self.cutoffs.mul.min(self.cutoffs.square) {
            return 0;
        }
        let slice = self.split.longest(short);
        if long <= slice {
            let part = self.split.part_len(long);
            self.split.step_scratch(long, short) + self.scratch_len(part, part)
        } else {
            let last = self.scratch_len(long % slice, short);
            short + self.scratch_len(slice, short).max(last)
        }
    }

    fn reduction_cutoff(&self) -> usize {
        self.split.reduction_cutoff()
    }

    fn counted_product(&self, digits: Digits<Counted>, a: &[u64], b: &[u64]) -> Option<Vec<u64>> {
        if !S::IS_COUNTED {
            return None;
        }
        let mut out = vec![0; a.len() + b.len()];
        let mut scratch = vec![0; self.scratch_len(a.len(), b.len())];
        self.any_lengths(digits, &mut out, a, b, &mut scratch);
        Some(out)
    }
}
