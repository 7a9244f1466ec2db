//! Who races whom at which sizes, and the race itself.

use std::time::Duration;

use mulbench_baselines::narrow::{comba, karatsuba};
use mulbench_core::check::Checker;
use mulbench_core::count::{self, CountError, Phase};
use mulbench_core::race::Race;
use mulbench_core::random::Random;
use mulbench_core::{Algorithm, Error, MethodKind, Origin, Pair, Problem, Registry, Trial};
use mulbench_report::stats::{median, median_estimate};
use vertical_mul::narrow::vertical;

use super::kernel_trial::KernelTrial;
use super::standing::Standing;

pub(crate) const ROUNDS: usize = 31;
const SAMPLE_TIME: Duration = Duration::from_micros(150);
/// The timed calls rotate through these, so that the CPU cannot simply learn one product's signs.
const PAIRS: usize = 64;

/// Sets up the timing of an entrant.
type SetUp = for<'a> fn(&'a Algorithm, &'a [Pair]) -> Result<Box<dyn Trial + 'a>, Error>;

/// Forms of the formula and their rivals, all on the same digits.
#[derive(Clone, Copy)]
pub(crate) struct Contest {
    pub(crate) formulas: &'static [&'static str],
    rivals: &'static [&'static str],
    /// The least and the greatest size. Those between are `2^k` and `1.5 * 2^k` bits.
    bits: [u64; 2],
    trial: SetUp,
}

pub(crate) const LIMBS: Contest = Contest {
    formulas: &["vertical", "vertical-2", "vertical-3", "vertical-4"],
    rivals: &["schoolbook", "comba", "karatsuba", "karatsuba-comba"],
    bits: [256, 65_536],
    trial: |algorithm, pairs| algorithm.trial(&Problem::Mul, pairs),
};

pub(crate) const NARROW: Contest = Contest {
    formulas: &["vertical-narrow"],
    rivals: &["comba-narrow", "karatsuba-narrow"],
    ..LIMBS
};

/// The same three without conversion, as far as the recursive kernels reach.
pub(crate) const NARROW_KERNELS: Contest = Contest {
    bits: [256, 8192],
    trial: |algorithm, pairs| match algorithm.info().method {
        Some(MethodKind::Formula) => Ok(Box::new(KernelTrial::new(vertical(), pairs))),
        Some(MethodKind::LongMultiplication) => Ok(Box::new(KernelTrial::new(comba(), pairs))),
        Some(MethodKind::Karatsuba) => Ok(Box::new(KernelTrial::new(karatsuba(), pairs))),
        _ => Err(Error::Unavailable(format!(
            "`{}` has no kernel on digits",
            algorithm.info().name
        ))),
    },
    ..NARROW
};

/// The formula needs two blocks of eight digits to have a difference, so it starts at 768 bits.
pub(crate) const VECTORS: Contest = Contest {
    formulas: &["vertical-ifma"],
    rivals: &["schoolbook-ifma", "karatsuba-ifma"],
    bits: [768, 131_072],
    ..LIMBS
};

impl Contest {
    /// One standing for each size at which some entrant applies the formula.
    pub(crate) fn run(&self, registry: &Registry, seed: u64) -> Result<Vec<Standing>, Error> {
        let [least, greatest] = self.bits;
        let sizes = (0..greatest.ilog2()).flat_map(|k| [2 << k, 3 << k]);
        let sizes = sizes.filter(|bits| (least..=greatest).contains(bits));
        let standing = |bits| self.race(registry, bits, seed).transpose();
        sizes.filter_map(standing).collect()
    }

    fn race(&self, registry: &Registry, bits: u64, seed: u64) -> Result<Option<Standing>, Error> {
        let mut entrants = Vec::new();
        for &name in self.formulas {
            let algorithm = built_in(registry, name)?;
            if !is_only_base_case(&algorithm, bits, seed)? {
                entrants.push((name, algorithm));
            }
        }
        let formulas = entrants.len();
        for &name in self.rivals {
            entrants.push((name, built_in(registry, name)?));
        }

        let mut random = Random::new(seed);
        let pairs =
            Vec::from_iter((0..PAIRS).map(|_| Pair::new(random.bits(bits), random.bits(bits))));
        let checker = Checker::new(&Problem::Mul, random.limb());
        let mut trials = Vec::new();
        for (name, algorithm) in &entrants {
            let mut trial = (self.trial)(algorithm, &pairs)?;
            trial.compute(0);
            let checked = trial
                .result()
                .and_then(|product| checker.check(&pairs[0], &product));
            checked.map_err(|error| Error::Wrong(format!("`{name}` at {bits} bits: {error}")))?;
            trials.push(trial);
        }
        let mut next_pair = vec![0; trials.len()];
        let race = Race::run(
            trials.len(),
            ROUNDS,
            SAMPLE_TIME,
            &mut random,
            |i, calls| {
                trials[i].run(next_pair[i], PAIRS, calls);
                next_pair[i] = (next_pair[i] + calls as usize) % PAIRS;
            },
        );

        let standing = || {
            let formula = quickest(&race, 0..formulas)?;
            let rival = quickest(&race, formulas..entrants.len())?;
            let rounds = race.seconds(rival).iter().zip(race.seconds(formula));
            let speeds: Vec<_> = rounds.map(|(rival, formula)| rival / formula).collect();
            Some(Standing {
                bits,
                formula: entrants[formula].0,
                rival: entrants[rival].0,
                nanoseconds: 1e9 * median(race.seconds(formula))?,
                speed: median_estimate(&speeds, seed)?,
            })
        };
        Ok(standing())
    }
}

/// A plug-in may have taken over a built-in name, and must not then speak for the paper.
fn built_in(registry: &Registry, name: &str) -> Result<Algorithm, Error> {
    let ours = Some(registry.get(name)?).filter(|a| a.info().origin == Origin::Ours);
    ours.ok_or_else(|| Error::Unavailable(format!("a plug-in has replaced `{name}`")))
}

/// Entrants are compared round by round, since the machine's speed may change between rounds.
fn quickest(race: &Race, entrants: impl Iterator<Item = usize>) -> Option<usize> {
    entrants.reduce(|best, other| {
        if race.speedup(other, best) > 1.0 {
            other
        } else {
            best
        }
    })
}

/// Up to its cutoff, a recursion is long multiplication under another name, which says nothing
/// about the formula. A count shows this, as it then has no differences. The narrow and vector
/// forms cannot be counted, but their base case is the formula itself.
fn is_only_base_case(algorithm: &Algorithm, bits: u64, seed: u64) -> Result<bool, Error> {
    let limbs = bits.div_ceil(64) as usize;
    match count::measure(&**algorithm.multiplier()?, limbs, u64::BITS, seed) {
        Ok(counts) => Ok(counts.phase(Phase::OperandDifferences).steps() == 0),
        Err(CountError::NotCounted(_)) => Ok(false),
        Err(error) => Err(Error::Wrong(error.to_string())),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plug_in_named_like_the_formula_does_not_race_for_it() {
        let mut plug_in = mulbench_baselines::algorithms().remove(0);
        *plug_in.info_mut() = mulbench_core::Info::new("vertical-narrow", "a plug-in");
        let mut registry = Registry::new();
        for algorithm in mulbench_baselines::algorithms()
            .into_iter()
            .chain([plug_in])
        {
            registry.add(algorithm).unwrap();
        }
        let refusal = NARROW.run(&registry, 1).err();
        assert!(matches!(refusal, Some(Error::Unavailable(why)) if why.contains("plug-in")));
    }

    #[test]
    fn sizes_that_run_only_the_base_case_are_left_out() {
        let mut registry = Registry::new();
        for algorithm in [mulbench_baselines::algorithms(), vertical_mul::algorithms()].concat() {
            registry.add(algorithm).unwrap();
        }
        let sizes = |formulas| {
            let contest = Contest {
                formulas,
                bits: [768, 2048],
                ..LIMBS
            };
            let standings = contest.run(&registry, 1).unwrap();
            Vec::from_iter(standings.iter().map(|standing| standing.bits))
        };
        // The cutoff of `vertical-2` is 1,280 bits.
        assert_eq!(sizes(&["vertical-2"]), [1536, 2048]);
        assert_eq!(sizes(&["vertical-2", "vertical"]), [768, 1024, 1536, 2048]);
    }
}
