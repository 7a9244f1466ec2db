//! A batch for an algorithm that has no form for one: its operations, one after another.

use crate::{Batch, Error, Pair, Trial, limb};

/// Sets up single operations modulo one number.
pub(crate) trait Single {
    fn trial<'a>(&'a self, m: &'a [u64], pairs: &'a [Pair]) -> Result<Box<dyn Trial + 'a>, Error>;
}

/// What the single trials borrow: for each modulus, the pairs of its operations.
struct SingleSetup<'a> {
    single: Box<dyn Single + 'a>,
    groups: Vec<(&'a [u64], Vec<Pair>)>,
}

type Trials<'a> = Vec<Box<dyn Trial + 'a>>;

self_cell::self_cell! {
    struct Singles<'a> {
        owner: SingleSetup<'a>,
        #[not_covariant]
        dependent: Trials,
    }
}

/// Operations that share a modulus run in the algorithm's own timed loop, so that none of them
/// pays for a virtual call.
pub(crate) struct InTurn<'a> {
    singles: Singles<'a>,
    limbs: usize,
    /// The operations of a batch that each single trial takes.
    each: usize,
    last: usize,
}

impl<'a> InTurn<'a> {
    pub(crate) fn trial(
        single: impl Single + 'a,
        batch: &'a Batch,
        pairs: &[Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        let each = batch.shared_modulus().map_or(1, |_| batch.count());
        let moduli = batch.moduli().step_by(each);
        let mut groups: Vec<_> = moduli.map(|modulus| (modulus, Vec::new())).collect();
        for pair in pairs {
            for (index, operation) in batch.split(pair).into_iter().enumerate() {
                groups[index / each].1.push(operation);
            }
        }
        let single = Box::new(single);
        let singles = Singles::try_new(SingleSetup { single, groups }, |setup| {
            let groups = setup.groups.iter();
            groups
                .map(|(m, pairs)| setup.single.trial(m, pairs))
                .collect()
        })?;
        Ok(Box::new(Self {
            singles,
            limbs: batch.limbs(),
            each,
            last: 0,
        }))
    }
}

impl Trial for InTurn<'_> {
    fn compute(&mut self, pair: usize) {
        self.last = pair;
        let (first, each) = (pair * self.each, self.each);
        self.singles.with_dependent_mut(|_, trials| {
            for trial in trials {
                trial.run(first, first + each, each as u64);
            }
        });
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        let (first, each, limbs) = (self.last * self.each, self.each, self.limbs);
        let padded = |mut result: Vec<u64>| {
            if limb::trimmed(&result).len() > limbs {
                return Err(Error::Wrong("the result is not below the modulus".into()));
            }
            result.resize(limbs, 0);
            Ok(result)
        };
        self.singles.with_dependent_mut(|_, trials| {
            let mut results = Vec::new();
            for trial in trials {
                // A trial keeps only its last result, so those before it are computed again.
                let kept = padded(trial.result()?)?;
                for pair in first..first + each - 1 {
                    trial.run(pair, pair + 1, 1);
                    results.extend(padded(trial.result()?)?);
                }
                results.extend(kept);
                trial.run(first + each - 1, first + each, u64::from(each > 1));
            }
            Ok(results)
        })
    }

    fn constant_time(&self) -> Option<bool> {
        self.singles.with_dependent(|_, trials| {
            let claims = trials.iter().map(|trial| trial.constant_time());
            claims.reduce(|all, one| match one {
                Some(false) => one,
                _ => all,
            })?
        })
    }
}
