//! Each verdict on the real code, and how it flips when a part is broken.

use std::cell::Cell;

use mulbench_core::count::{Counted, Digits};
use mulbench_core::{Algorithm, Error, Info, Multiplier};
use mulbench_hw::Arch;
use mulbench_report::Verdict::{Fails, Holds, HoldsWithCorrection, NotTested};
use mulbench_report::stats::median_estimate;
use vertical_mul::formula;
use vertical_mul::mental::Rule;

use super::*;
use crate::speed::Standing;

/// The scalar algorithms, with `impostors` in the places of those of their names, whose methods
/// they then declare.
fn registry(impostors: &[Algorithm]) -> Registry {
    let mut registry = Registry::new();
    let real = [mulbench_baselines::algorithms(), vertical_mul::algorithms()].concat();
    for algorithm in real {
        let is_impostor = |other: &&Algorithm| other.info().name == algorithm.info().name;
        let impostor = impostors.iter().find(is_impostor).cloned();
        let mut entered = impostor.unwrap_or(algorithm.clone());
        *entered.info_mut() = algorithm.info().clone();
        registry.add(entered).unwrap();
    }
    registry
}

fn outcome(subject: &Subject, id: &str) -> Claim {
    find(id).unwrap().finding(subject).claim
}

/// Each claim fails on `broken`, and not on the real code.
#[track_caller]
fn assert_flips(broken: &Subject, ids: &[&str]) {
    let real = registry(&[]);
    for id in ids {
        assert_ne!(outcome(&Subject::new(&real, 1), id).verdict, Fails, "{id}");
        assert_eq!(outcome(broken, id).verdict, Fails, "{id}");
    }
}

#[test]
fn the_errata_are_confirmed() {
    let registry = registry(&[]);
    let expected = [
        ("lemma-1", Holds, "1800 of 1800"),
        ("lemma-2", Holds, "1800 of 1800"),
        ("theorem", Holds, "1800 of 1800"),
        (
            "algorithm-1",
            HoldsWithCorrection,
            "wrong for 2368, and 61 x 43 = 2623 gives 2631",
        ),
        (
            "algorithms-2-3",
            HoldsWithCorrection,
            "for 0 once z1 starts",
        ),
        ("products", HoldsWithCorrection, "takes 2 subtractions"),
        ("recurrence", HoldsWithCorrection, "phase by phase, for 7."),
        (
            "closed-forms",
            HoldsWithCorrection,
            "T(9) is 261/2, not 162",
        ),
        ("exponents", Holds, "1.59"),
        ("karatsuba", Holds, "makes 59049 multiplications"),
        (
            "smaller-values",
            HoldsWithCorrection,
            "35 bits with the sign, against 36",
        ),
        (
            "cancellation",
            HoldsWithCorrection,
            "40 bits with the sign, against 41",
        ),
        ("scissor", Holds, "4995 of the 4995"),
        ("plum-blossom-table", Holds, "45 of its 45"),
        ("plum-blossom-signs", Fails, "30 of the 45"),
        (
            "plum-blossom-carry",
            HoldsWithCorrection,
            ": 0 x 0, 0 x 1, 0 x 2, 0 x 3, 0 x 4.",
        ),
        (
            "examples",
            HoldsWithCorrection,
            "456 x 789 shows the columns (28, 67, 118, 93, 72)",
        ),
        (
            "examples",
            HoldsWithCorrection,
            "4657 x 86 shows the tare (0, 0, 1, 5, 0, 4, 1, 0)",
        ),
    ];
    for (id, verdict, figure) in expected {
        let claim = outcome(&Subject::new(&registry, 1), id);
        assert!(
            claim.verdict == verdict && claim.measured.contains(figure),
            "{claim:?}"
        );
    }
    let examples = outcome(&Subject::new(&registry, 1), "examples");
    assert_eq!(
        examples.measured.matches(" shows ").count(),
        2,
        "{examples:?}"
    );
}

#[test]
fn broken_digit_methods_flip_their_verdicts() {
    let registry = registry(&[]);
    let real = Subject::new(&registry, 1);
    let squares = Subject {
        cross_product_sums: |a, _| formula::cross_product_sums(a, a),
        algorithm_1: |a, _| formula::algorithm_1(a, a),
        ..real.clone()
    };
    assert_flips(&squares, &["lemma-1", "lemma-2", "algorithm-1", "examples"]);

    let wrong_tare = Subject {
        vertical: |a, b| {
            let mut working = formula::vertical(a, b)?;
            working.tare = working.running_sum.clone();
            working.columns = working.running_sum.clone();
            Ok(working)
        },
        ..real.clone()
    };
    assert_flips(
        &wrong_tare,
        &[
            "lemma-2",
            "theorem",
            "smaller-values",
            "cancellation",
            "examples",
        ],
    );

    let ordinary = Subject {
        digit_product: |_, a, b, radix| Rule::Ordinary.apply(a, b, radix),
        ..real.clone()
    };
    assert_flips(
        &ordinary,
        &["scissor", "plum-blossom-table", "plum-blossom-carry"],
    );
}

#[test]
fn a_right_but_quadratic_algorithm_flips_the_verdicts_on_complexity() {
    let schoolbook = registry(&[]).get("schoolbook").unwrap();
    let registry = registry(&[schoolbook.renamed("vertical-2")]);
    let subject = Subject::new(&registry, 1);
    assert_flips(
        &subject,
        &["products", "recurrence", "exponents", "karatsuba"],
    );
    assert_eq!(outcome(&subject, "theorem").verdict, Holds);
}

/// Quick, and wrong.
struct Zeros;

impl Multiplier for Zeros {
    fn info(&self) -> Info {
        Info::new("vertical-3", "")
    }

    fn mul(&self, out: &mut [u64], _: &[u64], _: &[u64], _: &mut [u64]) {
        out.fill(0);
    }

    fn counted_product(&self, _: Digits<Counted>, a: &[u64], b: &[u64]) -> Option<Vec<u64>> {
        Some(self.product(a, b))
    }
}

#[test]
fn a_wrong_product_stops_each_experiment_that_meets_it() {
    let registry = registry(&[Zeros.into()]);
    for id in ["theorem", "products", "recurrence", "exponents", "cpu-time"] {
        let finding = find(id).unwrap().finding(&Subject::new(&registry, 1));
        assert!(
            finding.aborted && finding.claim.verdict == NotTested,
            "{id}"
        );
        assert!(finding.claim.measured.contains("`vertical-3`"), "{id}");
    }
}

#[test]
fn an_experiment_that_lacks_a_part_is_not_tested() {
    let empty = Registry::new();
    let subject = Subject {
        best_designs: |_, _, _| Err(mulbench_hw::Error::Impossible("no design".to_owned())),
        ..Subject::new(&empty, 1)
    };
    for id in [
        "recurrence",
        "cpu-time",
        "cpu-time-narrow",
        "cpu-time-vector",
        "fpga-lut",
        "fpga-time",
        "fpga-modular",
    ] {
        let finding = find(id).unwrap().finding(&subject);
        assert!(
            !finding.aborted && finding.claim.verdict == NotTested,
            "{id}"
        );
    }
}

/// Standings at 256, 512, ... bits, each from the speeds of its rounds.
fn standings(sizes: &[&[f64]]) -> Result<Vec<Standing>, Error> {
    let standing = |(i, rounds): (usize, &&[f64])| Standing {
        bits: 256 << i,
        formula: "formula",
        rival: "rival",
        nanoseconds: 1.0,
        speed: median_estimate(rounds, 1).unwrap(),
    };
    Ok(sizes.iter().enumerate().map(standing).collect())
}

#[test]
fn each_kind_of_digit_gets_its_verdict_from_one_race() {
    thread_local!(static RACES: Cell<usize> = const { Cell::new(0) });
    let registry = Registry::new();
    let subject = Subject {
        race: |contest, _, _| {
            RACES.set(RACES.get() + 1);
            match contest.formulas[0] {
                // A lead that is too small, and one that is too uncertain.
                "vertical" => standings(&[&[0.5], &[1.02], &[0.9, 1.2, 1.3]]),
                "vertical-narrow" => standings(&[&[0.9], &[1.1], &[1.25], &[1.0], &[1.1]]),
                _ => standings(&[&[1.0], &[1.2]]),
            }
        },
        ..Subject::new(&registry, 1)
    };
    let ids = [
        "cpu-time",
        "cpu-time-limbs",
        "cpu-time-narrow",
        "cpu-time-vector",
    ];
    let claims = ids.map(|id| outcome(&subject, id));
    let verdicts = claims.each_ref().map(|claim| claim.verdict);
    assert_eq!(
        verdicts,
        [HoldsWithCorrection, Fails, HoldsWithCorrection, Holds]
    );
    // The fourth race is of the narrow kernels.
    assert_eq!(RACES.get(), 4);
    let ranges = "faster at 3 of the 4 sizes from 512 to 4,096 bits, slower at 256 bits, and level \
                  at the other sizes. At best it has 1.25 times the speed of rival, at 1,024 bits";
    assert!(claims[2].measured.contains(ranges), "{:?}", claims[2]);
}

#[test]
fn the_overall_verdict_leaves_out_a_race_that_cannot_run() {
    let registry = Registry::new();
    let subject = Subject {
        race: |contest, _, _| match contest.formulas {
            ["vertical-ifma"] => Err(Error::Unavailable("it needs IFMA".to_owned())),
            _ => standings(&[&[1.2]]),
        },
        ..Subject::new(&registry, 1)
    };
    let claim = outcome(&subject, "cpu-time");
    assert_eq!(claim.verdict, Holds);
    assert!(
        claim
            .measured
            .contains("On vectors the formula is not tested.")
    );
}

#[test]
fn a_datapath_that_saves_nothing_flips_the_verdicts_on_fpgas() {
    let registry = registry(&[]);
    let subject = Subject {
        best_designs: |work, arch, device| {
            let plain = match arch {
                Arch::Ntt => arch,
                _ if arch.is_parallel() => Arch::Schoolbook,
                _ => Arch::Comba,
            };
            let designs = super::subject::best_designs(work, plain, device)?;
            Ok(vec![designs[0].clone(); designs.len()])
        },
        ..Subject::new(&registry, 1)
    };
    assert_flips(&subject, &["fpga-dsp", "fpga-time", "fpga-modular"]);
}
