//! Many independent operations in one call.
//!
//! The operations are cut into runs. A run has one [`ModulusGroup`], which takes as many of them at a
//! time as its form has lanes.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use super::choices::{LaneMethod, Moduli};
use super::error::ModularError;
use super::group::ModulusGroup;
use super::power::check_exponent;
use super::prepared::PreparedModulus;
use crate::Engine;
use crate::backend::montgomery::words::Words;
use crate::backend::montgomery::{MAX_LANE_LIMBS, MAX_LANES, MontgomeryKernels};
use crate::backend::{Backend, dispatch};
use crate::owner::Owner;

/// The moduli of a fixed number of independent operations, made ready by [`Engine::prepare_batch`].
/// Any number of threads may use one at once.
///
/// Each method does to every operation what its namesake in [`PreparedModulus`] does to one. A list
/// has a number for each operation, or the method fails with [`ModularError::RaggedBatch`].
///
/// ```
/// use mulbench_arith::{Engine, Moduli};
///
/// let batch = Engine::new().prepare_batch(Moduli::Each(&[&[11], &[13]]))?;
/// assert_eq!(batch.pow(&[[2], [3]], &[[5], [4]], 3)?, [[10], [3]]);
///
/// let batch = Engine::new().prepare_batch(Moduli::Shared(&[101], 3))?;
/// let a = batch.residues(&[[10], [11], [12]])?;
/// let mut squares = a.clone();
/// batch.square_into(&mut squares, &a)?;
/// assert_eq!(batch.values(&squares)?, [[100], [20], [43]]);
/// # Ok::<(), mulbench_arith::ModularError>(())
/// ```
pub struct PreparedBatch {
    owner: Owner,
    count: usize,
    /// One for each operation, or one for all.
    moduli: Vec<PreparedModulus>,
    runs: Vec<Run>,
}

struct Run {
    /// `None` where the operations go one at a time, through the group of their own modulus.
    in_vectors: Option<ModulusGroup>,
    first_operation: usize,
    /// The operations in each use of the group. Any other lanes are idle.
    width: usize,
    uses: usize,
}

/// A residue for each operation of one [`PreparedBatch`]. They are wiped when they are dropped.
#[derive(Clone)]
pub struct Residues {
    owner: Owner,
    /// For each use of each group.
    words: Vec<Words>,
}

impl Engine {
    /// Prepares a batch of any size, with any moduli that [`prepare_modulus`](Self::prepare_modulus)
    /// takes. On IFMA, neighbours whose moduli are odd and have one length share vectors.
    pub fn prepare_batch(&self, moduli: Moduli) -> Result<PreparedBatch, ModularError> {
        dispatch!(self.cpu, kernels => PreparedBatch::new(self, kernels, moduli, None))
    }

    /// Like [`prepare_batch`](Self::prepare_batch), with one `method` for every length and count.
    /// Fails also with [`ModularError::NoLanes`] or [`ModularError::UnfitForLanes`].
    pub fn prepare_batch_by(
        &self,
        method: LaneMethod,
        moduli: Moduli,
    ) -> Result<PreparedBatch, ModularError> {
        if self.backend() != Backend::Ifma {
            return Err(ModularError::NoLanes);
        }
        dispatch!(self.cpu, kernels => PreparedBatch::new(self, kernels, moduli, Some(method)))
    }
}

impl PreparedBatch {
    pub(super) fn new(
        engine: &Engine,
        kernels: impl MontgomeryKernels,
        moduli: Moduli,
        method: Option<LaneMethod>,
    ) -> Result<Self, ModularError> {
        let (given, count) = match &moduli {
            Moduli::Shared(modulus, count) => (core::slice::from_ref(modulus), *count),
            Moduli::Each(moduli) => (*moduli, moduli.len()),
        };
        let prepare = |modulus: &&[u64]| PreparedModulus::new(engine, kernels, modulus);
        let mut batch = Self {
            owner: Owner::new(),
            count,
            moduli: given.iter().map(prepare).collect::<Result<_, _>>()?,
            runs: Vec::new(),
        };
        if method.is_some() && batch.fit_for_lanes(0..given.len()).len() < given.len() {
            return Err(ModularError::UnfitForLanes);
        }
        let mut left = count;
        while left > 0 {
            let start = count - left;
            let fit = batch.fit_for_lanes(start..start + left.min(MAX_LANES));
            let form = match fit[..] {
                [] => None,
                _ => kernels.batch_form(&fit, method),
            };
            let width = (form.as_ref()).map_or(1, |form| form.layout().lanes.min(fit.len()));
            let (distinct, uses) = match moduli {
                Moduli::Each(_) => (width, 1),
                Moduli::Shared(..) => (1, left / width),
            };
            let in_vectors = form.map(|form| ModulusGroup::new(form, &fit[..distinct]));
            left -= uses * width;
            match batch.runs.last_mut() {
                Some(last) if last.in_vectors.is_none() && in_vectors.is_none() => {
                    last.uses += uses
                }
                _ => batch.runs.push(Run {
                    in_vectors,
                    first_operation: start,
                    width,
                    uses,
                }),
            }
        }
        Ok(batch)
    }

    fn modulus(&self, operation: usize) -> &PreparedModulus {
        &self.moduli[operation % self.moduli.len()]
    }

    /// The moduli of the first few of these operations, as far as they can share a vector.
    fn fit_for_lanes(&self, operations: Range<usize>) -> Vec<&[u64]> {
        let limbs = |operation| self.modulus(operation).group.modulus(0);
        let first = operations.start;
        let fits = |&operation: &usize| {
            let len = limbs(operation).len();
            self.modulus(operation).is_constant_time()
                && len == limbs(first).len()
                && len <= MAX_LANE_LIMBS
        };
        operations.take_while(fits).map(limbs).collect()
    }

    /// Whether it keeps [the promise on secrets](crate#secrets): it does if all its moduli do.
    pub fn is_constant_time(&self) -> bool {
        self.moduli.iter().all(PreparedModulus::is_constant_time)
    }

    /// The residues of these numbers.
    pub fn residues(&self, numbers: &[impl AsRef<[u64]>]) -> Result<Residues, ModularError> {
        self.check_count(numbers.len())?;
        let enter = |(group, operations): (&ModulusGroup, Range<usize>)| {
            let shortened = |i: usize| self.modulus(i).shortened(numbers[i].as_ref());
            group.enter(&operations.map(shortened).collect::<Vec<_>>())
        };
        Ok(Residues {
            owner: self.owner,
            words: self.uses().map(enter).collect(),
        })
    }

    /// The numbers that the residues stand for.
    pub fn values(&self, x: &Residues) -> Result<Vec<Vec<u64>>, ModularError> {
        self.owner.check([x.owner])?;
        let uses = self.uses().zip(&x.words);
        let values =
            uses.flat_map(|((group, operations), x)| group.leave(x).take(operations.len()));
        Ok(values.collect())
    }

    /// Writes the products of `a` and `b` to `out`.
    pub fn mul_into(
        &self,
        out: &mut Residues,
        a: &Residues,
        b: &Residues,
    ) -> Result<(), ModularError> {
        self.owner.check([out.owner, a.owner, b.owner])?;
        let mut all = out.words.iter_mut().zip(&a.words).zip(&b.words);
        for run in &self.runs {
            let uses = all.by_ref().take(run.uses);
            match (&run.in_vectors, &self.moduli[..]) {
                (Some(group), _) | (None, [PreparedModulus { group, .. }]) => {
                    let form = &*group.form;
                    uses.for_each(|((out, a), b)| form.mul(out, a, b));
                }
                (None, each) => {
                    for (((out, a), b), modulus) in uses.zip(&each[run.first_operation..]) {
                        modulus.group.form.mul(out, a, b);
                    }
                }
            }
        }
        Ok(())
    }

    /// Writes the squares of `a` to `out`.
    pub fn square_into(&self, out: &mut Residues, a: &Residues) -> Result<(), ModularError> {
        self.owner.check([out.owner, a.owner])?;
        for ((group, _), (out, a)) in self.uses().zip(out.words.iter_mut().zip(&a.words)) {
            group.form.square(out, a);
        }
        Ok(())
    }

    /// Like [`pow`](Self::pow), on residues.
    pub fn pow_into(
        &self,
        out: &mut Residues,
        bases: &Residues,
        exponents: &[impl AsRef<[u64]>],
        exponent_bits: usize,
    ) -> Result<(), ModularError> {
        self.owner.check([out.owner, bases.owner])?;
        out.words = self.powers(bases, exponents, exponent_bits)?.words;
        Ok(())
    }

    /// Each base to the power of its exponent. `exponent_bits` is the public bound on them all.
    pub fn pow(
        &self,
        bases: &[impl AsRef<[u64]>],
        exponents: &[impl AsRef<[u64]>],
        exponent_bits: usize,
    ) -> Result<Vec<Vec<u64>>, ModularError> {
        self.values(&self.powers(&self.residues(bases)?, exponents, exponent_bits)?)
    }

    fn powers(
        &self,
        bases: &Residues,
        exponents: &[impl AsRef<[u64]>],
        bits: usize,
    ) -> Result<Residues, ModularError> {
        self.check_count(exponents.len())?;
        let exponents: Vec<_> = exponents.iter().map(AsRef::as_ref).collect();
        exponents
            .iter()
            .try_for_each(|exponent| check_exponent(exponent, bits))?;
        let uses = self.uses().zip(&bases.words);
        let powers =
            uses.map(|((group, operations), base)| group.power(base, &exponents[operations], bits));
        Ok(Residues {
            owner: self.owner,
            words: powers.collect(),
        })
    }

    /// Each use of a group, with the operations in its lanes.
    fn uses(&self) -> impl Iterator<Item = (&ModulusGroup, Range<usize>)> {
        let runs = self
            .runs
            .iter()
            .flat_map(|run| core::iter::repeat_n(run, run.uses));
        runs.scan(0, |end, run| {
            let group = run.in_vectors.as_ref().unwrap_or(&self.modulus(*end).group);
            *end += run.width;
            Some((group, *end - run.width..*end))
        })
    }

    fn check_count(&self, found: usize) -> Result<(), ModularError> {
        let expected = self.count;
        (found == expected)
            .then_some(())
            .ok_or(ModularError::RaggedBatch { expected, found })
    }
}

impl fmt::Debug for PreparedBatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PreparedBatch")
            .field("count", &self.count)
            .finish_non_exhaustive()
    }
}

impl fmt::Debug for Residues {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Residues").finish_non_exhaustive()
    }
}
