//! Verdicts and operation counts.

use crate::table::Table;
use crate::units::grouped;
use crate::{Claim, Count, CountSeries};

pub(crate) fn claims(claims: &[Claim]) -> Table {
    let row = |claim: &Claim| {
        [
            claim.claim.clone(),
            claim.verdict.to_string(),
            claim.measured.clone(),
        ]
    };
    Table::new(["claim", "verdict", "measured"], claims.iter().map(row))
}

pub(crate) fn exponents(counts: &[CountSeries]) -> Table {
    let exponent = |value: Option<f64>| value.map(|e| format!("{e:.3}")).unwrap_or_default();
    let rows = counts.iter().map(|series| {
        [
            series.algorithm.clone(),
            exponent(series.predicted_exponent),
            exponent(series.exponent(Count::products)),
            exponent(series.exponent(Count::total)),
        ]
    });
    let head = [
        "algorithm",
        "predicted exponent",
        "counted multiplications",
        "all counted operations",
    ];
    Table::new(head, rows)
}

/// The phases of each algorithm's longest counted product.
pub(crate) fn phases(counts: &[CountSeries]) -> Table {
    let longest = counts
        .iter()
        .filter_map(|series| Some((series, series.counts.last()?)));
    let rows = longest.flat_map(|(series, count)| {
        count.phases.iter().map(move |phase| {
            [
                series.algorithm.clone(),
                grouped(count.digits),
                phase.phase.clone(),
                grouped(phase.multiplications),
                grouped(phase.additions),
                grouped(phase.subtractions),
                grouped(phase.scalings),
            ]
        })
    });
    Table::new(
        [
            "algorithm",
            "digits",
            "phase",
            "multiplications",
            "additions",
            "subtractions",
            "scalings",
        ],
        rows,
    )
}
