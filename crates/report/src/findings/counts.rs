//! How the counted operations compare with the paper's `T(n)`.

use crate::text::{distinct, listed};
use crate::{Count, CountSeries, units};

/// Exponents closer than this are the same growth.
const SAME_GROWTH: f64 = 0.02;

pub(super) fn sentences(counts: &[CountSeries]) -> Vec<String> {
    let longest = |series| Some((series, CountSeries::charged(series).last()?));
    let longest: Vec<_> = counts.iter().filter_map(longest).collect();
    if longest.is_empty() {
        return Vec::new();
    }
    let factors = longest
        .iter()
        .enumerate()
        .map(|(index, &(series, (count, charge)))| {
            let factor = units::ratio(count.operations() as f64 / charge);
            let unit = if index == 0 { " the paper's T(n)" } else { "" };
            format!("{factor}{unit} for {}", series.algorithm)
        });
    let factors = listed(factors);
    let mut sentences = vec![format!("At the longest lengths, the count is {factors}.")];
    sentences.extend(growth(longest.iter().map(|&(series, _)| series)));
    sentences.extend(uncharged(longest.iter().map(|&(_, (count, _))| count)));
    vec![sentences.join(" ")]
}

fn growth<'a>(counts: impl Iterator<Item = &'a CountSeries>) -> Option<String> {
    let exponents = |series: &'a CountSeries| {
        let counted = series.exponent(Count::total)?;
        let paper = series.exponent(|count| count.recurrence)?;
        Some((&series.algorithm, counted, paper))
    };
    let exponents: Vec<_> = counts.filter_map(exponents).collect();
    let apart = exponents
        .iter()
        .find(|(_, counted, paper)| (counted - paper).abs() > SAME_GROWTH);
    let slowest = exponents.iter().min_by(|a, b| a.1.total_cmp(&b.1))?;
    Some(match (apart, slowest) {
        (Some((name, counted, paper)), _) => {
            format!("There {name} grows as n^{counted:.2}, and its T(n) as n^{paper:.2}.")
        }
        (None, (name, counted, _)) => {
            format!("It grows as T(n) does, at best as n^{counted:.2}, for {name}.")
        }
    })
}

fn uncharged<'a>(counts: impl Iterator<Item = &'a Count> + Clone) -> Option<String> {
    let phases = |count: &'a Count| {
        let phases = count.phases.iter();
        phases.filter(|phase| !phase.is_charged() && phase.operations() > 0.0)
    };
    let names = distinct(counts.clone().flat_map(phases).map(|phase| &phase.phase));
    let shares = counts.map(|count| {
        let left_out: f64 = phases(count).map(|phase| phase.operations()).sum();
        (100.0 * left_out / count.operations() as f64).round()
    });
    let shares = units::extremes(shares, units::number, "–");
    (!names.is_empty())
        .then(|| format!("T(n) leaves out {}: {shares}% of the count.", listed(names)))
}
