//! "More efficient", in CPU time: on full limbs, on narrow digits, on vectors, and overall.

use anyhow::{Context, Result};
use mulbench_report::display::{Table, grouped, time};

use super::check::{Check, Evidence, is_missing_part};
use super::subject::Subject;
use crate::speed::{self, Contest, Outcome, ROUNDS, Standing, sizes_with};

pub(super) const CHECKS: &[Check] = &[
    Check {
        id: "cpu-time",
        claim: "The formula gives more efficient multipliers than Karatsuba's: in CPU time.",
        run: overall,
    },
    Check {
        id: "cpu-time-limbs",
        claim: "The formula takes less CPU time than its rivals on full 64-bit limbs.",
        run: |subject| LIMBS.evidence(subject, ""),
    },
    Check {
        id: "cpu-time-narrow",
        claim: "The formula takes less CPU time than its rivals on digits narrower than a word.",
        run: narrow,
    },
    Check {
        id: "cpu-time-vector",
        claim: "The formula takes less CPU time than its rivals on AVX-512 IFMA vectors.",
        run: |subject| VECTORS.evidence(subject, ""),
    },
];

/// A kind of digit on which the formula races.
struct DigitRace {
    name: &'static str,
    contest: Contest,
}

const LIMBS: DigitRace = DigitRace {
    name: "full limbs",
    contest: speed::LIMBS,
};
const NARROW: DigitRace = DigitRace {
    name: "narrow digits",
    contest: speed::NARROW,
};
const VECTORS: DigitRace = DigitRace {
    name: "vectors",
    contest: speed::VECTORS,
};

impl DigitRace {
    fn standings(&self, subject: &Subject) -> Result<Vec<Standing>> {
        let race = || (subject.race)(&self.contest, subject.registry, subject.seed);
        let mut raced = subject.raced.borrow_mut();
        Ok(raced.entry(self.name).or_insert_with(race).clone()?)
    }

    /// `remark` ends the measured text.
    fn evidence(&self, subject: &Subject, remark: &str) -> Result<Evidence> {
        let standings = &self.standings(subject)?;
        let (name, outcomes, best) = (self.name, outcomes(standings), best(standings)?);
        let measured = format!(
            "On {name}, against its quickest rival, the formula is {outcomes}. At best it has \
             {best}.{remark}"
        );
        Ok(judged(standings, measured).with(table(name, standings)))
    }
}

/// It holds if the formula is faster somewhere and slower nowhere, and with a correction if it is
/// faster at some sizes and slower at others.
fn judged(standings: &[Standing], measured: String) -> Evidence {
    let has = |outcome| {
        standings
            .iter()
            .any(|standing| standing.outcome() == outcome)
    };
    let wins = has(Outcome::Faster);
    Evidence::new(wins && !has(Outcome::Slower), wins, measured)
}

fn narrow(subject: &Subject) -> Result<Evidence> {
    let kernels = (subject.race)(&speed::NARROW_KERNELS, subject.registry, subject.seed)?;
    let remark = format!(
        " Without conversion from and to limbs, its best is {}.",
        best(&kernels)?
    );
    let evidence = NARROW.evidence(subject, &remark)?;
    Ok(evidence.with(table("narrow digits, without conversion", &kernels)))
}

/// The same standard over every race that can run here.
fn overall(subject: &Subject) -> Result<Evidence> {
    let (mut all, mut sentences) = (Vec::new(), Vec::new());
    for kind in [LIMBS, NARROW, VECTORS] {
        let result = match kind.standings(subject) {
            Ok(standings) => {
                all.extend_from_slice(&standings);
                match sizes_with(&standings, Outcome::Faster) {
                    Some(sizes) => format!("faster than its rivals at {sizes}"),
                    None => "not faster than its rivals at any size".to_owned(),
                }
            }
            Err(error) if is_missing_part(&error) => "not tested".to_owned(),
            Err(error) => return Err(error),
        };
        sentences.push(format!("On {} the formula is {result}.", kind.name));
    }
    if all.is_empty() {
        return Ok(Evidence::not_tested("none of its three races can run here"));
    }
    let slower = all
        .iter()
        .filter(|standing| standing.outcome() == Outcome::Slower);
    sentences.push(format!(
        "It is slower in {} of the {} cases timed.",
        slower.count(),
        all.len()
    ));
    Ok(judged(&all, sentences.join(" ")))
}

/// `faster at 768 to 4,096 bits, slower at 256 bits, and level at the other sizes`.
fn outcomes(standings: &[Standing]) -> String {
    let clause = |outcome| Some(format!("{outcome} at {}", sizes_with(standings, outcome)?));
    let clauses = [Outcome::Faster, Outcome::Slower].map(clause);
    let clauses = Vec::from_iter(clauses.into_iter().flatten());
    if clauses.is_empty() {
        "level at every size".to_owned()
    } else if sizes_with(standings, Outcome::Level).is_some() {
        format!("{}, and level at the other sizes", clauses.join(", "))
    } else {
        clauses.join(", and ")
    }
}

/// `1.24 times the speed of comba-narrow, at 1,024 bits (95% interval 1.22 to 1.25)`.
fn best(standings: &[Standing]) -> Result<String> {
    let best = standings
        .iter()
        .max_by(|x, y| x.speed.value.total_cmp(&y.speed.value));
    let best = best.context("no entrant applied the formula at any size")?;
    Ok(format!(
        "{:.2} times the speed of {}, at {} bits (95% interval {})",
        best.speed.value,
        best.rival,
        grouped(best.bits),
        best.interval(),
    ))
}

fn table(digits: &str, standings: &[Standing]) -> Table {
    let mut table = Table::titled(
        format!("On {digits}: speed with the rival's as 1, as the median of {ROUNDS} rounds"),
        &[
            "bits",
            "formula",
            "its time",
            "quickest rival",
            "speed",
            "95% interval",
            "result",
        ],
    );
    for standing in standings {
        table.row(&[
            &standing.bits,
            &standing.formula,
            &time(standing.nanoseconds),
            &standing.rival,
            &format!("{:.2}", standing.speed.value),
            &standing.interval(),
            &standing.outcome(),
        ]);
    }
    table
}
