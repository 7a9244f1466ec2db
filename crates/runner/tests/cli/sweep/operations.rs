//! What a sweep records of powers, batches and sums of products.

use mulbench_report::Status;

use super::{BRISK, Lab, point};

#[test]
fn a_batch_of_powers_is_timed_for_each_and_says_who_is_constant_time() {
    let workload = "[[workload]]\noperation = 'modexp'\nbatch = 3\nexponent = 65537\n\
        sets = [{ name = 'odd', bits = 200 }, { name = 'even', modulus = '2^300' }]";
    let lab = Lab::new(&["fast", "comba", "crypto-bigint"], BRISK, workload);
    lab.sweep(&[]).success();
    let report = lab.report();
    for point in &report.points {
        let is_odd = point.size.bits == 200;
        assert_eq!((point.size.batch, point.size.other_bits), (Some(3), 17));
        if point.algorithm == "crypto-bigint" && !is_odd {
            assert_eq!(point.status, Status::Unavailable);
            continue;
        }
        assert_eq!(
            point.constant_time,
            Some(is_odd && point.algorithm != "comba"),
            "{point:?}"
        );
        assert_eq!(point.iterations.unwrap() % 3, 0);
    }
    assert!(
        lab.read("results/test/summary.md")
            .contains("Fastest in constant time: ")
    );
}

#[test]
fn an_approximate_sum_has_its_error_and_never_wins_against_an_exact_one() {
    let workload = "[[workload]]\noperation = 'ring-dot'\ndegree = 256\nmodulus = '2^64'\n\
        terms = 2\noutputs = 2\ndigit_bits = 23";
    let lab = Lab::new(&["tfhe-fft", "schoolbook"], BRISK, workload);
    lab.sweep(&[]).success();
    let report = lab.report();
    let (approximate, exact) = (point(&report, "tfhe-fft"), point(&report, "schoolbook"));
    assert_eq!((exact.status, exact.error_bits), (Status::Ok, None));
    // The sums are near 2^90, and a double keeps 53 bits of them.
    assert!(
        (35.0..42.0).contains(&approximate.error_bits.unwrap()),
        "{approximate:?}"
    );
    assert_eq!(approximate.error_bound_bits, Some(44));
    let summary = lab.read("results/test/summary.md");
    assert!(
        summary.contains("Fastest approximate: tfhe-fft"),
        "{summary}"
    );
    assert!(summary.contains("schoolbook has no rival"), "{summary}");
}
