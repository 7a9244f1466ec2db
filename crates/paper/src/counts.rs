//! Operation counts beside their predictions, in the report's types.

use std::iter::successors;

use anyhow::Result;
use mulbench_core::count::{self, CountError, Counts, MAX_DIGITS};
use mulbench_core::{Algorithm, Settings};
use mulbench_report::{Count, CountSeries, PhaseCount, stats};
use vertical_mul::recurrence::{Fraction, Recurrence};

use super::theory::Theory;

/// An algorithm set up for counting.
pub struct Counter {
    algorithm: Algorithm,
    theory: Theory,
    /// `None` for an algorithm that does not recurse.
    pub cutoff: Option<usize>,
}

impl Counter {
    /// Recurses down to `cutoff` digits, or else to single digits.
    pub fn new(algorithm: &Algorithm, cutoff: Option<usize>) -> Result<Self> {
        let theory = Theory::of(algorithm.info());
        let mut settings = Settings::default();
        settings.cutoff = cutoff.or(Some(1));
        let (algorithm, cutoff) = match algorithm.configured(&settings) {
            Ok(configured) => (configured, settings.cutoff),
            Err(_) if cutoff.is_none() => (algorithm.clone(), None),
            Err(error) => return Err(error.into()),
        };
        Ok(Self {
            theory,
            algorithm,
            cutoff,
        })
    }

    /// Runs one checked product of `len` digits.
    pub fn measure(&self, len: usize, digit_bits: u32, seed: u64) -> Result<Counts> {
        let multiplier = self.algorithm.multiplier()?;
        Ok(count::measure(&**multiplier, len, digit_bits, seed)?)
    }

    /// How the steps grow over the last level, from a second count on one block of `len` digits.
    /// `counts` are those of `len` itself. There is none unless the blocks are of equal length.
    pub fn exponent(
        &self,
        len: usize,
        counts: &Counts,
        digit_bits: u32,
        seed: u64,
    ) -> Result<Option<f64>> {
        let growth = self.theory.growth() as usize;
        if !len.is_multiple_of(growth) {
            return Ok(None);
        }
        let block = self.measure(len / growth, digit_bits, seed)?;
        let point = |len: usize, counts: &Counts| (len as f64, counts.total().steps() as f64);
        Ok(stats::exponent(&[
            point(len / growth, &block),
            point(len, counts),
        ]))
    }

    /// The paper's recurrence and its number of levels, if it speaks of this product.
    pub fn recurrence(&self, len: usize) -> Option<(Recurrence, u32)> {
        self.theory.recurrence(len as u64, self.base_len())
    }

    /// What was counted at `len` digits, with what was predicted.
    pub fn beside_predictions(&self, len: usize, counts: &Counts) -> Count {
        let phases = counts.phases().map(|(phase, work)| {
            let (name, products) = (phase.name(), work.multiplications);
            let mut count = PhaseCount::new(name, products, work.additions, work.subtractions);
            count.scalings = work.scalings;
            count
        });
        let mut count = Count::new(len as u64, phases.collect());
        let predicted = self.theory.multiplications(len as u64, self.base_len());
        count.predicted_multiplications = predicted.map(|products| products as f64);
        if let Some((paper, levels)) = self.recurrence(len) {
            count.recurrence = paper.steps(levels).map(Fraction::to_f64);
            let printed = paper
                .leading_term(levels)
                .filter(|_| self.theory.has_closed_form());
            count.closed_form = printed.map(Fraction::to_f64);
        }
        count
    }

    fn base_len(&self) -> u64 {
        self.cutoff.unwrap_or(1) as u64
    }
}

/// Refuses, at once, what [`count_series`] would refuse.
pub fn check_countable(algorithm: &Algorithm, digit_bits: u32, max_digits: usize) -> Result<()> {
    if !(1..=MAX_DIGITS).contains(&max_digits) {
        return Err(CountError::Length(max_digits).into());
    }
    Counter::new(algorithm, None)?.measure(1, digit_bits, 0)?;
    Ok(())
}

/// The counts at each length up to `max_digits` that every level divides evenly. An algorithm that
/// has no cutoff ignores `cutoff`.
pub fn count_series(
    algorithm: &Algorithm,
    digit_bits: u32,
    max_digits: usize,
    cutoff: Option<usize>,
    seed: u64,
) -> Result<CountSeries> {
    let mut counter = Counter::new(algorithm, None)?;
    if counter.cutoff.is_some() {
        counter = Counter::new(algorithm, cutoff)?;
    }
    let growth = counter.theory.growth() as usize;
    let lengths = successors(counter.cutoff.or(Some(1)), |len| len.checked_mul(growth));
    let mut lengths: Vec<_> = lengths
        .skip(1)
        .take_while(|&len| len <= max_digits)
        .collect();
    if lengths.is_empty() {
        lengths.push(max_digits);
    }
    let count = |len| Ok(counter.beside_predictions(len, &counter.measure(len, digit_bits, seed)?));
    let counts = lengths.into_iter().map(count).collect::<Result<_>>()?;
    let mut series = CountSeries::new(&algorithm.info().name, digit_bits, counts);
    series.cutoff = counter.base_len();
    series.predicted_exponent = counter.theory.exponent();
    Ok(series)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_count_of_the_formula_has_its_phases_and_the_papers_charge() {
        let algorithms = vertical_mul::algorithms();
        for algorithm in algorithms
            .iter()
            .filter(|a| a.info().name != "vertical-narrow")
        {
            let series = count_series(algorithm, 1, 256, None, 1).unwrap();
            for count in &series.counts {
                assert!(
                    count.recurrence.is_some() && count.phases.len() >= 4,
                    "{series:?}"
                );
            }
        }
        // With k = n = 32, the paper charges k(k+1)/2 + kn/2 + 2n, and prints no closed form.
        let flat = count_series(&algorithms[0], 1, 32, None, 1).unwrap();
        let longest = flat.counts.last().unwrap();
        assert_eq!(
            (longest.recurrence, longest.closed_form),
            (Some(1104.0), None)
        );
    }

    #[test]
    fn predictions_follow_the_declared_method_and_not_the_name() {
        let exponent = |a: &Algorithm| count_series(a, 1, 9, None, 1).unwrap().predicted_exponent;
        let mut algorithm = vertical_mul::algorithms().remove(2).renamed("comba");
        assert_eq!(exponent(&algorithm), Some(6f64.log(3.0)));
        *algorithm.info_mut() = mulbench_core::Info::new("vertical-3", "a plug-in");
        assert_eq!(exponent(&algorithm), None);
    }

    #[test]
    fn counted_multiplications_meet_every_prediction() {
        let algorithms = [mulbench_baselines::algorithms(), vertical_mul::algorithms()].concat();
        let has_prediction = |a: &&Algorithm| Theory::of(a.info()).exponent().is_some();
        for (digit_bits, cutoff) in [(1, None), (17, Some(3)), (64, None)] {
            for algorithm in algorithms.iter().filter(has_prediction) {
                let series = count_series(algorithm, digit_bits, 256, cutoff, 1).unwrap();
                assert!(!series.counts.is_empty());
                for count in &series.counts {
                    let counted = Some(count.multiplications as f64);
                    assert_eq!(counted, count.predicted_multiplications, "{series:?}");
                }
            }
        }
    }
}
