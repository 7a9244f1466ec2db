//! The opening sentences, on reports whose answers are known.

use mulbench_report::{
    Contestant, Count, CountSeries, Design, PhaseCount, Point, Report, Size, Status,
};
use serde_json::json;

use crate::{assert_lacks, assert_says, report, size};

fn summary(report: &Report) -> String {
    report.terminal_summary(&[])
}

fn without_time(report: &mut Report, name: &str, bits: u64, status: Status) {
    report
        .points
        .retain(|p| (&*p.algorithm, p.size.bits) != (name, bits));
    report
        .points
        .push(Point::unmeasured(size(bits), name, status, "planted"));
}

pub(crate) fn peer(name: &str) -> Contestant {
    let mut peer = Contestant::new(name, "");
    peer.version = Some("1.0".into());
    peer
}

/// At `n` digits it spends `n^2` products and as many carries, where `T(n)` is `n^power`.
pub(crate) fn counts(power: i32) -> CountSeries {
    let count = |n: u64| {
        let phases = [("products", n * n, 0), ("carries", 0, n * n)];
        let phases = phases.map(|(name, products, sums)| PhaseCount::new(name, products, sums, 0));
        let mut count = Count::new(n, phases.into());
        count.recurrence = Some((n as f64).powi(power));
        count
    };
    CountSeries::new("vertical-2", 1, [2, 4, 8].map(count).into())
}

/// A design that starts a product every 10 ns.
pub(crate) fn parallel(arch: &str, bits: u64, dsp: u64, lut: u64) -> Design {
    let mut design = Design::default();
    (design.device, design.arch, design.bits) = ("chip".into(), arch.into(), bits);
    (design.dsp, design.lut, design.area) = (dsp, lut, dsp as f64 / 1000.0);
    (design.clock_mhz, design.interval, design.fits) = (100.0, 1, dsp <= 1000);
    design
}

#[test]
fn the_formula_meets_only_the_best_rival_on_its_own_digits() {
    let summary = summary(&report(&[
        ("karatsuba", &[100.0, 100.0, 100.0, 100.0]),
        ("schoolbook", &[50.0, 200.0, 400.0, 800.0]),
        ("vertical-2", &[100.0, 101.0, 80.0, 50.0]),
        ("comba-narrow", &[300.0, 300.0]),
        ("vertical-narrow", &[250.0, 200.0]),
        ("vertical-ifma", &[1.0, 1.0, 1.0, 1.0]),
    ]));
    assert!(summary.starts_with("Zhu's formula: "));
    assert_says(
        &summary,
        "On full limbs, against its best rival (schoolbook or karatsuba), it loses at 1 Kibit \
         (0.50× the speed), ties at 2 Kibit, and wins from 4 Kibit to 8 Kibit (1.25–2.00×). On \
         narrow digits, against comba-narrow, it wins from 1 Kibit to 2 Kibit (1.20–1.50× the \
         speed).",
    );
    for absent in ["On vectors", "T(n)", "FPGA", "not ours", "core"] {
        assert_lacks(&summary, absent);
    }
}

#[test]
fn results_that_flicker_around_a_tie_are_one_range() {
    let vertical = [200.0, 104.0, 101.0, 104.0, 100.0, 105.0, 102.0, 104.0];
    assert_says(
        &summary(&report(&[
            ("karatsuba", &[100.0; 8]),
            ("vertical", &vertical),
        ])),
        "it loses from 1 Kibit to 2 Kibit (0.50–0.96× the speed), and ties or loses from 4 Kibit \
         to 128 Kibit (0.95–1.00×).",
    );
}

#[test]
fn a_size_past_the_formulas_budget_splits_no_range() {
    let mut report = report(&[("karatsuba", &[100.0; 3]), ("vertical", &[200.0; 3])]);
    without_time(&mut report, "vertical", 2048, Status::Skipped);
    assert_says(&summary(&report), "it loses from 1 Kibit to 4 Kibit");
}

#[test]
fn below_its_cutoff_a_recursion_is_not_the_formula() {
    let mut report = report(&[
        ("karatsuba", &[100.0; 3]),
        ("vertical-2", &[50.0, 50.0, 125.0]),
    ]);
    let mut vertical = Contestant::new("vertical-2", "");
    vertical.build = Some("cutoff 32 limbs (96 for squares)".into());
    report.algorithms.push(vertical);
    assert_says(&summary(&report), "it loses at 4 Kibit (0.80× the speed).");
}

#[test]
fn a_missing_rival_gives_the_formula_no_win() {
    let whole = report(&[
        ("schoolbook", &[400.0; 3]),
        ("karatsuba", &[100.0; 3]),
        ("vertical", &[200.0; 3]),
    ]);
    let mut interrupted = whole.clone();
    interrupted.interrupted = true;
    interrupted.points.remove(4);
    let absent = [Status::Crashed, Status::Wrong, Status::Skipped].map(|status| {
        let mut report = whole.clone();
        without_time(&mut report, "karatsuba", 2048, status);
        report
    });
    for report in absent.iter().chain([&interrupted]) {
        let expected = "it loses at 1 Kibit (0.50× the speed), and loses at 4 Kibit (0.50×).";
        assert_says(&summary(report), expected);
    }
    assert_says(
        &summary(&interrupted),
        "use karatsuba: it is fastest at both sizes.",
    );

    let mut slow_one_skipped = whole;
    without_time(&mut slow_one_skipped, "schoolbook", 4096, Status::Skipped);
    assert_says(
        &summary(&slow_one_skipped),
        "it loses from 1 Kibit to 4 Kibit",
    );
}

#[test]
fn named_sets_extend_the_formulas_range_but_other_products_do_not() {
    let mut report = report(&[("karatsuba", &[100.0]), ("vertical", &[200.0])]);
    let sizes = [
        ("mul", 5000, 5000),
        ("mul", 9000, 64),
        ("modmul", 9000, 9000),
    ];
    for (operation, bits, other_bits) in sizes {
        let size = Size::new(format!("{other_bits}"), operation, bits, other_bits);
        let point = |(name, time)| Point::measured(size.clone(), name, vec![time; 5], 1);
        report
            .points
            .extend([("karatsuba", 100.0), ("vertical", 400.0)].map(point));
    }
    assert_says(
        &summary(&report),
        "it loses from 1 Kibit to 5,000 bits (0.25–0.50× the speed).",
    );
}

#[test]
fn the_lead_is_over_the_best_library_that_is_not_ours() {
    let times: [(_, &[f64]); 4] = [
        ("fast", &[100.0, 100.0, 100.0]),
        ("ntt", &[150.0, 150.0, 150.0]),
        ("newcomer", &[80.0, 300.0, 900.0]),
        ("kronecker-Twin", &[900.0, 900.0, 400.0]),
    ];
    let mut report = report(&times);
    report.algorithms.push(peer("newcomer"));
    let config = json!({
        "external": { "name": "Mine" },
        "variant": [{ "name": "Twin", "algorithm": "MINE" }],
    });
    report.config = serde_json::from_value(config).unwrap();
    assert_says(
        &summary(&report),
        "On this CPU, use fast: it is fastest at 2 of 3 sizes. Against the best library that is \
         not ours (newcomer or kronecker-Twin), the speed of fast is 0.80–4.00× in integers. It \
         loses at 1 size.",
    );
    without_time(&mut report, "kronecker-Twin", 4096, Status::Timeout);
    assert_says(
        &summary(&report),
        "the speed of fast is 0.80–3.00× in integers.",
    );
}

#[test]
fn a_library_that_wins_is_recommended_and_one_that_failed_is_not() {
    let mut report = report(&[("fast", &[200.0; 3]), ("flint", &[100.0; 3])]);
    report.algorithms.push(peer("flint"));
    assert_says(
        &summary(&report),
        "use flint: it is fastest at all 3 sizes.",
    );
    assert_says(
        &summary(&report),
        "the speed of fast is 0.50× in integers. It loses at 3 sizes.",
    );
    without_time(&mut report, "flint", 4096, Status::Wrong);
    assert_says(
        &summary(&report),
        "but it failed elsewhere in this run, so do not rely on it",
    );
    assert_lacks(&summary(&report), "use flint");
}

#[test]
fn an_even_split_has_no_single_advice() {
    let summary = summary(&report(&[("a", &[100.0, 400.0]), ("b", &[200.0, 200.0])]));
    assert_says(&summary, "no algorithm leads at most sizes");
}

#[test]
fn counts_are_set_against_the_papers_recurrence() {
    let mut report = Report::new("counts");
    report.counts = vec![counts(2)];
    assert_says(
        &summary(&report),
        "the count is 2.00× the paper's T(n) for vertical-2. It grows as T(n) does, at best as \
         n^2.00, for vertical-2. T(n) leaves out carries: 50% of the count.",
    );
    report.counts = vec![counts(1)];
    assert_says(
        &summary(&report),
        "vertical-2 grows as n^2.00, and its T(n) as n^1.00.",
    );
}

#[test]
fn fpga_figures_are_estimates_of_designs_that_fit() {
    let mut report = report(&[("fast", &[5.0, 40.0, 900.0])]);
    for (bits, scale) in [(1024, 1), (2048, 3), (4096, 20)] {
        let kinds = [
            ("schoolbook", 200, 1000),
            ("karatsuba", 100, 1600),
            ("vertical", 100, 2000),
        ];
        let design =
            |(arch, dsp, lut): (_, u64, u64)| parallel(arch, bits, dsp * scale, lut * scale);
        report.hardware.extend(kinds.map(design));
    }
    assert_says(
        &summary(&report),
        "FPGA estimates: In a model of chip (an assumed 100 MHz, not validated), the formula in \
         parallel takes 0.50× the DSPs and 2.00× the LUTs of schoolbook, and 1.00× the DSPs and \
         1.25× the LUTs of karatsuba, from 1 Kibit to 2 Kibit. On that device the best design, \
         against the CPU's winner and before transfers, loses at 1 Kibit (0.50× the speed), and \
         wins at 2 Kibit (4.00×).",
    );
}

#[test]
fn a_shared_core_is_told_once_with_its_effect() {
    let mut report = report(&[]);
    for (name, alone, shared) in [("a", 100.0, 110.0), ("b", 200.0, 330.0)] {
        let samples = [&[alone; 6][..], &[shared; 4]].concat();
        let mut point = Point::measured(size(64), name, samples, 1);
        point.shared_rounds = Some(vec![6, 7, 8, 9]);
        report.points.push(point);
    }
    assert_says(
        &summary(&report),
        "The core was shared in 40% of the gauged samples. In the 1 deciding comparison with both \
         kinds of round, that moved the ratio by 50% at the median and 50% at most.",
    );
    report.points[0].shared_rounds = Some(Vec::new());
    assert_says(
        &summary(&report),
        "shared in 20% of the gauged samples. No deciding ratio",
    );
}

#[test]
fn only_comparisons_that_decide_an_answer_are_unsettled() {
    let unsettled = |jumpy: &str, scatter: f64| {
        let mut report = report(&[]);
        report.algorithms.push(peer("gmp"));
        let times = [
            ("fast", 100.0),
            ("ntt", 103.0),
            ("toom3", 200.0),
            ("gmp", 300.0),
            ("karatsuba", 400.0),
            ("vertical-2", 500.0),
            ("schoolbook", 900.0),
        ];
        for (name, time) in times {
            let scatter = if name == jumpy { scatter } else { 0.0 };
            let samples = (-2..=2).map(|step| time * (1.0 + scatter * f64::from(step)));
            report
                .points
                .push(Point::measured(size(64), name, samples.collect(), 1));
        }
        report.unsettled_pairs(0.05).concat().join(" ")
    };
    assert_eq!(unsettled("gmp", 0.1), "fast gmp");
    assert_eq!(unsettled("karatsuba", 0.1), "vertical-2 karatsuba");
    assert_eq!(unsettled("toom3", 0.1) + &unsettled("schoolbook", 0.1), "");
    // A narrow interval is enough, unless it holds both a tie and a win.
    assert_eq!(unsettled("gmp", 0.005), "");
    assert_eq!(unsettled("ntt", 0.005), "fast ntt");
}

#[test]
fn a_library_in_a_slow_build_is_named_so_beside_its_results() {
    let mut report = report(&[("gmp", &[400.0, 800.0]), ("fast", &[100.0, 200.0])]);
    report.algorithms = vec![peer("gmp"), Contestant::new("fast", ""), peer("rug")];
    report.algorithms[2].handicap = Some("fat build".into());
    // `rug` has no time here, so its build flatters nobody.
    assert_lacks(&summary(&report), "build");

    report.algorithms[0].handicap = Some("generic build".into());
    let text = summary(&report);
    assert_says(&text, "against gmp (generic build)");
    assert_says(
        &text,
        "One library is not in its fastest build: gmp (generic build); `mulbench build-peers`",
    );
}
