//! Sweeps in which nothing goes wrong.

use std::collections::BTreeSet;
use std::fs;

use mulbench_report::{Report, Status};

use super::{BRISK, Lab, assert_says, point};

#[test]
fn every_operation_is_measured_against_the_baseline() {
    let workloads = "
        baseline = 'Karatsuba'
        seed = 7
        [[workload]]
        bits = [254, '1Ki']
        other_bits = 100
        [[workload]]
        operation = 'square'
        pattern = 'runs'
        bits = 512
        [[workload]]
        operation = 'modmul'
        sets = [{ name = 'BN254', bits = 254 }, { name = 'mersenne', modulus = '0x7fffffff' }]
        [[workload]]
        operation = 'ring-mul'
        degree = 32
        modulus = [3329, '2^64']";
    let lab = Lab::new(&["schoolbook", "karatsuba"], BRISK, workloads);
    lab.sweep(&[]).success();

    let report = lab.report();
    let sizes = report.points.iter().step_by(2).map(|point| &point.size);
    let sizes: Vec<_> = sizes
        .map(|s| (&*s.operation, s.bits, s.other_bits))
        .collect();
    let expected = [
        ("mul", 254, 100),
        ("mul", 1024, 100),
        ("square", 512, 512),
        ("modmul", 31, 31),
        ("modmul", 254, 254),
        ("ring-mul", 32 * 76, 32 * 76),
    ];
    assert_eq!(sizes, expected);
    for point in &report.points {
        assert_eq!(point.status, Status::Ok, "{point:?}");
        assert_eq!(point.rounds, [0, 1, 2, 3, 4]);
        assert_eq!(point.baseline.as_deref(), Some("karatsuba"));
        let (median, interval) = (point.median_ns.unwrap(), point.interval_ns.unwrap());
        assert!(0.0 < interval.low && interval.low <= median && median <= interval.high);
    }
    assert_eq!((report.seed, &report.config["seed"]), (Some(7), &7.into()));
    assert!(report.machine.compiler.starts_with("rustc"));
    assert!(lab.path("results/test/index.html").exists());
}

#[test]
fn counts_and_hardware_join_the_report() {
    let rest = "workload = [{ bits = 64 }, { name = 'uneven', bits = 256, other_bits = 64 }]
        counts = { algorithms = ['vertical-2'], max_digits = 8 }
        hardware = { devices = ['XC7A200T'], clock_mhz = 150 }";
    let lab = Lab::new(&["comba"], BRISK, rest);
    lab.sweep(&[]).success();
    let report = lab.report();
    let last = report.counts[0].counts.last().unwrap();
    assert_eq!((last.digits, last.multiplications), (8, 27));
    assert!(report.hardware.len() > 3);
    for design in &report.hardware {
        assert_eq!(
            (design.bits, &*design.device, design.clock_mhz),
            (64, "xc7a200t", 150.0)
        );
    }
}

#[test]
fn modular_and_ring_workloads_get_their_own_designs() {
    let rest = "workload = [
            { name = 'field', operation = 'modmul', modulus = '2^61-1' },
            { name = 'ring', operation = 'ring-mul', degree = 64, modulus = [257, 12289] },
            { name = 'wrapping', operation = 'ring-mul', degree = 64, modulus = '2^64' },
        ]
        hardware = { devices = ['LFE5U-85F-6'], max_share = '25%' }";
    let lab = Lab::new(&["fast"], BRISK, rest);
    lab.sweep(&[]).success();
    let report = lab.report();
    assert!(report.hardware.is_empty());
    let moduli = report
        .modular_hardware
        .iter()
        .map(|d| d.modulus.as_deref().unwrap());
    let expected = [vec!["2305843009213693951"; 4], vec!["12289"; 3]].concat();
    assert_eq!(Vec::from_iter(moduli), expected);
    for design in &report.modular_hardware {
        assert_eq!(design.device, "ecp5-85f-6");
        assert_eq!(design.clock_source.as_deref(), Some("predicted"));
        assert!(design.area <= 0.25);
    }
    let summary = std::fs::read_to_string(lab.path("results/test/summary.md")).unwrap();
    let summary = summary.replace('\n', " ");
    for words in [
        "wrapping has no FPGA estimate",
        "in a modular product",
        "best ring multiplier",
    ] {
        assert!(summary.contains(words), "{words}: {summary}");
    }
}

#[test]
fn what_would_overrun_its_budget_is_skipped_without_being_run() {
    let timing = format!("{BRISK}\nbudget = '200ms'");
    let lab = Lab::new(&["schoolbook"], &timing, "[[workload]]\nbits = '64Mi'");
    lab.sweep(&[]).success();
    let point = &lab.report().points[0];
    assert_eq!((point.status, point.median_ns), (Status::Skipped, None));
    let reason = point.reason.as_ref().unwrap();
    assert!(
        reason.contains("budget of 200ms (predicted from"),
        "{reason}"
    );
}

#[test]
fn an_algorithm_can_have_its_own_budget_and_the_baseline_has_more() {
    let rest = "workload.bits = '64Ki'\nbudgets.ntt = '1min'";
    let timing = format!("{BRISK}\nbudget = '1us'");
    let lab = Lab::new(&["comba", "schoolbook", "ntt"], &timing, rest);
    lab.sweep(&[]).success();
    let report = lab.report();
    let reason = |name| point(&report, name).reason.clone().unwrap();
    assert!(reason("comba").contains("of 4µs") && reason("schoolbook").contains("of 1µs"));
    assert_eq!(point(&report, "ntt").status, Status::Ok);
}

#[test]
fn a_contestant_that_cannot_serve_a_modulus_is_unavailable() {
    let workload = "[[workload]]\noperation = 'modmul'\nmodulus = 1000";
    let lab = Lab::new(&["barrett-comba", "montgomery-comba"], BRISK, workload);
    lab.sweep(&[]).success();
    let report = lab.report();
    let montgomery = point(&report, "montgomery-comba");
    assert_eq!(point(&report, "barrett-comba").status, Status::Ok);
    assert_eq!(montgomery.status, Status::Unavailable);
    assert!(montgomery.reason.as_ref().unwrap().contains("odd"));
}

#[test]
fn externals_and_variants_race_under_their_own_names() {
    let rest = "
        [[workload]]
        operation = 'ring-mul'
        degree = 16
        modulus = 17
        [cutoffs]
        karatsuba = 11
        [[variant]]
        name = '<b>'
        algorithm = 'karatsuba'
        cutoff = 7";
    let names = ["ext:chatters", "kronecker-chatters", "karatsuba", "<b>"];
    let lab = Lab::new(&names, BRISK, rest);
    lab.sweep(&[]).success();
    let report = lab.report();
    assert!(report.points.iter().all(|point| point.status == Status::Ok));
    let build = |index: usize| report.algorithms[index].build.as_ref().unwrap();
    assert!(build(0).contains("chatters") && build(2).contains("11") && build(3).contains('7'));
    assert_eq!(report.algorithms[3].name, "<b>");
    let roles = report
        .algorithms
        .iter()
        .map(|a| (a.origin, a.method, a.cutoff));
    assert_eq!(
        serde_json::to_string(&Vec::from_iter(roles)).unwrap(),
        r#"[["user",null,null],["user",null,null],["ours","karatsuba",11],["ours","karatsuba",7]]"#
    );
}

#[test]
fn a_missing_symbol_is_refused_with_its_line_before_anything_is_written() {
    let lab = Lab::new(&["ext:absent"], "", "[[workload]]\nbits = 64");
    let run = lab.sweep(&[]).code(2);
    assert_says(&run, "config.toml:7: cannot find `absent`");
    assert!(!lab.path("results").exists());
}

#[test]
fn no_two_workers_run_at_once() {
    let rest =
        "[[workload]]\nbits = '16Ki'\n[[variant]]\nname = 'twin'\nalgorithm = 'needs_solitude'";
    let lab = Lab::new(
        &["ext:needs_solitude", "twin"],
        "samples = 10\nretries = 0\npatience = 0",
        rest,
    );
    lab.sweep(&[]).success();
    assert_eq!(point(&lab.report(), "twin").samples_ns.len(), 10);
}

const RETRIES: &str = "samples = 5\nsample_time = '50us'\nretries = 2\nnoise = 0.001\npatience = 0";

#[test]
fn an_unsettled_comparison_is_measured_again_if_it_decides_the_answer() {
    let lab = Lab::new(&["comba", "ext:erratic"], RETRIES, "workload.bits = '16Ki'");
    lab.sweep(&[]).success();
    let report = lab.report();
    let (erratic, comba) = (point(&report, "erratic"), point(&report, "comba"));
    assert!(erratic.noisy && !comba.noisy);
    assert_eq!(erratic.rounds, (0..15).collect::<Vec<_>>());
    assert_eq!(erratic.rounds, comba.rounds);
    assert_eq!(comba.shared_rounds.is_some(), cfg!(target_os = "linux"));
}

#[test]
fn a_noisy_point_that_decides_nothing_is_flagged_and_not_measured_again() {
    let names = ["comba", "schoolbook", "ext:sound", "ext:erratic"];
    let lab = Lab::new(&names, RETRIES, "workload.bits = 512");
    lab.sweep(&[]).success();
    let report = lab.report();
    let erratic = point(&report, "erratic");
    assert!(erratic.noisy);
    assert_eq!(erratic.rounds, [0, 1, 2, 3, 4]);
}

#[test]
fn a_noisy_point_with_no_rival_is_measured_again() {
    let lab = Lab::new(&["ext:erratic"], RETRIES, "workload.bits = '16Ki'");
    lab.sweep(&[]).success();
    assert_eq!(point(&lab.report(), "erratic").samples_ns.len(), 15);
}

#[cfg(target_os = "linux")]
#[test]
fn peak_memory_takes_in_malloc_mmap_and_scratch_but_not_the_output() {
    let names = ["ext:sound", "ext:allocates", "ext:maps_memory", "ntt"];
    let lab = Lab::new(&names, BRISK, "[[workload]]\nbits = '128Ki'");
    lab.sweep(&[]).success();
    let report = lab.report();
    let kibibytes = |name| point(&report, name).peak_bytes.unwrap() >> 10;
    // The kernel's running totals are approximate, and a huge page can round one up.
    for (name, expected) in [("sound", 0), ("allocates", 4096), ("maps_memory", 16_384)] {
        let measured = kibibytes(name);
        assert!(
            measured + 1024 > expected && measured < expected + 3072,
            "{name}: {measured}"
        );
    }
    let ntt = mulbench_baselines::algorithms()
        .into_iter()
        .find(|a| a.info().name == "ntt");
    let scratch = ntt.unwrap().multiplier().unwrap().scratch_len(2048, 2048) as u64 * 8;
    assert!(kibibytes("ntt") + 16 >= scratch >> 10);
}

#[cfg(target_os = "linux")]
#[test]
fn only_contestants_with_one_thread_are_pinned() {
    let all = std::thread::available_parallelism().unwrap().to_string();
    for (threads, cores) in [(1, "1"), (2, &all)] {
        let lab = Lab::new(&["ext:counts_cores"], BRISK, "[[workload]]\nbits = 64");
        lab.edit(
            "config.toml",
            "symbol",
            &format!("threads = {threads}\nsymbol"),
        );
        lab.sweep(&[]).success();
        assert_eq!(
            BTreeSet::from_iter(lab.read("cores").lines()),
            [cores].into()
        );
    }
}

#[test]
fn shards_share_out_whole_sizes() {
    let workload = "[[workload]]\nbits = { from = 64, to = 1024 }";
    let lab = Lab::new(&["schoolbook", "comba"], BRISK, workload);
    let sizes = |index: u32| {
        lab.sweep(&["--shard", &format!("{index}/2")]).success();
        let folder = lab.path(&format!("results/test-shard-{index}-of-2"));
        let report = Report::read(&folder).unwrap();
        assert_eq!(report.shards.unwrap().present, [index]);
        let sizes: BTreeSet<_> = report.points.iter().map(|point| point.size.bits).collect();
        assert_eq!(report.points.len(), 2 * sizes.len());
        Vec::from_iter(sizes)
    };
    assert_eq!((sizes(1), sizes(2)), (vec![64, 256, 1024], vec![128, 512]));
    for bad in ["0/2", "3/2", "1", "1/0", "a/b"] {
        lab.sweep(&["--shard", bad]).code(2);
    }
}

#[test]
fn init_writes_a_config_and_overwrites_nothing() {
    let lab = Lab::new(&[], "", "");
    lab.mulbench(&["init"]).success();
    assert!(lab.read("mulbench.toml").contains("[[workload]]"));
    fs::write(lab.path("mulbench.toml"), "mine").unwrap();
    assert_says(&lab.mulbench(&["init"]).code(2), "exists already");
    assert_eq!(lab.read("mulbench.toml"), "mine");
    lab.mulbench(&["init", "copy.toml", "--from", "FHE"])
        .success();
    assert!(lab.read("copy.toml").contains("19_575_950"));
}

#[test]
fn a_bundled_config_runs_in_an_empty_folder() {
    let lab = Lab::new(&[], "", "");
    lab.mulbench(&["sweep", "quick", "--shard", "1/7"])
        .success();
    let report = Report::read(&lab.path("results/quick-shard-1-of-7")).unwrap();
    assert_eq!(point(&report, "fast").status, Status::Ok);
    assert_says(
        &lab.mulbench(&["sweep", "quik"]).code(2),
        "bundled configs are quick,",
    );
}
