use mulbench_report::stats::{fitted_exponent, median, median_estimate};
use mulbench_report::{Contestant, Point, Status};

use crate::{assert_lacks, assert_says, report, size};

#[test]
fn the_median_and_its_interval_resist_outliers() {
    assert_eq!(median(&[4.0, f64::NAN, 1.0, 3.0, 2.0]), Some(2.5));
    assert_eq!(median_estimate(&[], 1), None);
    let samples: Vec<_> = (1..100).map(f64::from).chain([1e9]).collect();
    let estimate = median_estimate(&samples, 7).unwrap();
    // For 100 samples, the exact interval runs from the 40th to the 61st.
    assert!((39.0..=42.0).contains(&estimate.low) && (59.0..=62.0).contains(&estimate.high));
    assert_eq!(median_estimate(&samples, 7), Some(estimate));
}

#[test]
fn an_exponent_needs_two_lengths() {
    let exponent = fitted_exponent(&[(2.0, 3.0), (4.0, 9.0), (8.0, 27.0)]).unwrap();
    assert!((exponent - 3f64.log2()).abs() < 1e-12);
    assert_eq!(fitted_exponent(&[(3.0, 1.0), (3.0, 2.0), (0.0, 5.0)]), None);
}

#[test]
fn samples_are_paired_by_round() {
    let every_round = Point::measured(size(64), "a", vec![10.0, 10.0, 30.0, 40.0], 1);
    let mut late = Point::measured(size(64), "b", vec![15.0, 20.0], 1);
    late.rounds = vec![2, 3];
    let speedup = late.speedup_over(&every_round, 1).unwrap();
    assert_eq!([speedup.low, speedup.value, speedup.high], [2.0; 3]);
}

#[test]
fn the_summary_has_winners_ties_and_crossovers() {
    let report = report(&[
        ("gmp", &[100.0, 400.0, 1600.0, 6400.0]),
        ("ntt", &[200.0, 404.0, 800.0, 1600.0]),
    ]);
    let summary = report.terminal_summary(&[]);
    assert_says(&summary, "ntt is fastest at 2 of 4 sizes, and ties at 1.");
    assert_says(
        &summary,
        "1 Kibit to 2 Kibit gmp 100 ns to 400 ns 1.00× 1.01–2.00× over ntt",
    );
    assert_says(
        &summary,
        "4 Kibit to 8 Kibit ntt 800 ns to 1.6 µs 2.00–4.00× 2.00–4.00× over gmp",
    );
    assert_says(
        &summary,
        "the lead passes from gmp to ntt between 2 Kibit and 4 Kibit",
    );
}

#[test]
fn ties_and_small_leads_are_no_crossover() {
    let summary = report(&[
        ("fast", &[50.0, 100.0, 106.0, 95.0, 107.0, 50.0]),
        ("vertical-ifma", &[100.0; 6]),
    ])
    .terminal_summary(&[]);
    assert_says(
        &summary,
        "1 Kibit to 32 Kibit fast 50 ns to 107 ns 1.00× 0.93–2.00×",
    );
    assert_lacks(&summary, "Crossover");
}

#[test]
fn a_winner_that_drops_out_has_not_been_passed() {
    let summary = report(&[("gmp", &[400.0; 2]), ("comba", &[100.0])]).terminal_summary(&[]);
    assert_lacks(&summary, "Crossover");
}

#[test]
fn the_terminal_leaves_crossovers_to_the_page_before_it_passes_50_lines() {
    let times: [(_, &[f64]); 3] = [
        ("a-contestant-with-a-long-name", &[100.0, 900.0, 900.0]),
        ("another-with-a-long-name", &[200.0, 300.0, 800.0]),
        ("the-third-with-a-long-name", &[300.0, 600.0, 400.0]),
    ];
    for (workloads, has_crossovers) in [(2, true), (8, false)] {
        let mut whole = report(&[]);
        for workload in 0..workloads {
            let mut points = report(&times).points;
            points
                .iter_mut()
                .for_each(|point| point.size.workload = format!("w{workload}"));
            whole.points.extend(points);
        }
        let summary = whole.terminal_summary(&[]);
        assert_eq!(summary.contains("Crossover"), has_crossovers, "{summary}");
        assert!(summary.lines().count() <= 50, "{summary}");
        assert!(
            summary.lines().all(|line| line.chars().count() <= 100),
            "{summary}"
        );
    }
}

#[test]
fn a_lead_within_the_noise_is_a_tie() {
    let mut report = report(&[]);
    report.points = vec![
        Point::measured(size(64), "steady", vec![100.0; 5], 1),
        Point::measured(size(64), "jumpy", vec![70.0, 130.0, 90.0, 120.0, 80.0], 1),
    ];
    assert_says(&report.terminal_summary(&[]), "tie: steady and jumpy");
}

#[test]
fn more_threads_do_not_win_against_one() {
    let mut report = report(&[
        ("gmp", &[400.0, 800.0]),
        ("fast", &[100.0, 200.0]),
        ("fast-mt", &[100.0, 125.0]),
    ]);
    let mut threaded = Contestant::new("fast-mt", "");
    threaded.threads = 2;
    report.algorithms.push(threaded);
    let summary = report.terminal_summary(&[]);
    assert_says(&summary, "fast is fastest on one thread at both sizes.");
    assert_says(
        &summary,
        "fast-mt (2 threads) is 1.60× as fast as the one-thread winner at 2 Kibit.",
    );
}

#[test]
fn an_algorithm_that_failed_is_not_recommended_silently() {
    let mut report = report(&[("gmp", &[400.0, 800.0]), ("mine", &[100.0])]);
    let mut wrong = Point::unmeasured(size(2048), "mine", Status::Wrong, "limb 3 differs");
    wrong.reproduce = Some("mulbench reproduce it".into());
    report.points.push(wrong);
    let summary = report.terminal_summary(&[]);
    assert_says(&summary, "1 Kibit mine (failed elsewhere) 100 ns");
    assert_says(
        &summary,
        "mine integers 2 Kibit wrong limb 3 differs mulbench reproduce it",
    );
}

#[test]
fn passing_the_baseline_is_a_crossover_behind_the_winner_too() {
    let report = report(&[
        ("gmp", &[100.0, 400.0]),
        ("comba", &[80.0, 500.0]),
        ("fast", &[10.0, 40.0]),
    ]);
    assert_says(
        &report.terminal_summary(&[]),
        "comba falls behind gmp between 1 Kibit and 2 Kibit",
    );
}

#[test]
fn a_size_without_a_rival_is_not_counted_as_won() {
    let summary = report(&[("gmp", &[400.0]), ("fast", &[100.0, 200.0])]).terminal_summary(&[]);
    assert_says(&summary, "fast is fastest at the one contested size.");
    assert_says(&summary, "2 Kibit fast 200 ns no rival has a time");
}

#[test]
fn the_fastest_constant_time_algorithm_is_named_beside_the_fastest() {
    let mut report = report(&[
        ("leaky", &[100.0, 100.0, 100.0]),
        ("careful", &[200.0, 125.0, 50.0]),
        ("slow", &[150.0, 400.0, 400.0]),
    ]);
    assert_lacks(&report.terminal_summary(&[]), "constant");
    for point in &mut report.points {
        point.constant_time = Some(point.algorithm != "leaky");
    }
    assert_says(
        &report.terminal_summary(&[]),
        "Fastest in constant time: slow at 1 Kibit, with 0.67× the speed of the fastest of all; \
         careful from 2 Kibit to 4 Kibit, with 0.80–1.00× the speed of the fastest of all.",
    );
    report.points.retain(|point| point.algorithm == "leaky");
    assert_says(
        &report.terminal_summary(&[]),
        "None of these is meant to be constant-time.",
    );
}

#[test]
fn a_tie_in_constant_time_goes_to_the_first_in_the_config() {
    let mut report = report(&[("first", &[100.0, 101.0]), ("twin", &[101.0, 100.0])]);
    for point in &mut report.points {
        point.constant_time = Some(true);
    }
    assert_says(
        &report.terminal_summary(&[]),
        "Fastest in constant time: first at every size,",
    );
}

#[test]
fn an_approximate_algorithm_is_named_apart_with_its_error() {
    let mut report = report(&[("slow", &[300.0]), ("exact", &[100.0]), ("rough", &[40.0])]);
    report.points[2].error_bits = Some(39.46);
    let summary = report.terminal_summary(&[]);
    assert_says(
        &summary,
        "exact is fastest among exact algorithms at the one size.",
    );
    assert_says(
        &summary,
        "Fastest approximate: rough (approx.) at 1 Kibit, with 2.50× the speed of the fastest \
         exact one (exact) and errors of up to 2^39.5.",
    );
}
