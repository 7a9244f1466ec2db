//! `report`, `compare`, `merge` and `completions`.

use std::fs;

use mulbench_report::{Report, Shards};
use serde_json::json;
use tempfile::{TempDir, tempdir};

use crate::mulbench;

/// Written by the first release. Every later one must open it, so it never changes.
const FORMAT_1: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/../report/tests/fixtures/format-1.json"
);

/// Runs a command line that must exit with `code`, and returns all that it printed.
#[track_caller]
fn run(dir: &TempDir, line: &str, code: i32) -> String {
    let ran = mulbench()
        .current_dir(dir)
        .args(line.split(' '))
        .assert()
        .code(code);
    let output = ran.get_output();
    String::from_utf8([&*output.stdout, &output.stderr].concat()).unwrap()
}

/// A report with the fixed fields alone.
fn write_minimal(dir: &TempDir, file: &str, gmp_ns: f64, fast_ns: f64) {
    let point = |(algorithm, median_ns)| {
        json!({ "workload": "integers", "operation": "mul", "bits": 4096, "other_bits": 4096,
                "algorithm": algorithm, "status": "ok", "median_ns": median_ns })
    };
    let points = [("fast", fast_ns), ("gmp", gmp_ns)].map(point);
    let report = json!({ "format": 1, "machine": {}, "config": {}, "points": points });
    fs::write(dir.path().join(file), report.to_string()).unwrap();
}

#[test]
fn a_format_1_report_is_drawn_from_that_file_alone() {
    let dir = tempdir().unwrap();
    fs::copy(FORMAT_1, dir.path().join("report.json")).unwrap();
    assert!(run(&dir, "report .", 0).contains("index.html"));
    assert_eq!(
        fs::read(dir.path().join("report.json")).unwrap(),
        fs::read(FORMAT_1).unwrap()
    );
    let released = "integers-speed integers-time integers-memory rings-speed rings-time \
                    rings-memory counts-multiplications counts-operations fpga-xc7a200t-area \
                    fpga-xc7a200t-time";
    for chart in released
        .split(' ')
        .chain(["integers-libraries", "paper-counts"])
    {
        assert!(
            dir.path().join(format!("charts/{chart}.png")).is_file(),
            "{chart}"
        );
    }
    assert!(run(&dir, "compare . .", 0).contains("0 regressions"));
}

#[test]
fn a_newer_format_gets_a_clear_message() {
    let dir = tempdir().unwrap();
    fs::write(dir.path().join("report.json"), r#"{ "format": 2 }"#).unwrap();
    for line in ["report .", "compare . .", "merge . --out joined"] {
        assert!(run(&dir, line, 2).contains("has format 2"), "{line}");
    }
}

#[test]
fn compare_exits_with_1_past_the_threshold() {
    let dir = tempdir().unwrap();
    write_minimal(&dir, "old", 100.0, 50.0);
    write_minimal(&dir, "drifted", 180.0, 90.0);
    write_minimal(&dir, "slower", 200.0, 115.0);
    run(&dir, "compare old drifted", 0);
    assert!(run(&dir, "compare old slower", 1).contains("+15.0% time"));
    run(&dir, "compare old slower --threshold 20%", 0);
    run(&dir, "compare old slower --threshold 5", 1);
    assert!(run(&dir, "compare old slower --threshold 0.2", 2).contains("write 20% or 0.2%"));
    run(&dir, "compare old slower --threshold nan", 2);
}

const SMALL_CONFIG: &str = r#"
name = "small"
algorithms = ["schoolbook", "karatsuba"]
baseline = "schoolbook"

[timing]
point_time = "10ms"

[[workload]]
name = "integers"
bits = [256, 512]

[[workload]]
name = "rings"
operation = "ring-mul"
degree = [256]
modulus = 12289
"#;

#[test]
fn real_shards_merge_unless_one_is_missing_or_repeated() {
    let dir = tempdir().unwrap();
    fs::write(dir.path().join("small.toml"), SMALL_CONFIG).unwrap();
    run(&dir, "sweep small.toml --shard 1/2 --out one", 0);
    run(&dir, "sweep small.toml --shard 2/2 --out two", 0);

    assert!(run(&dir, "merge one --out all", 2).contains("missing shard 2/2"));
    assert!(run(&dir, "merge one one two --out all", 2).contains("duplicate shard 1/2"));
    assert!(run(&dir, "merge one two --out one", 2).contains("already holds a run"));
    assert!(run(&dir, "merge two --partial --out part", 0).contains("missing shard 1/2"));
    run(&dir, "merge two one --out all", 0);
    let merged = Report::read(&dir.path().join("all")).unwrap();
    assert_eq!(merged.points.len(), 6);
    assert_eq!(merged.shards.iter().flat_map(Shards::missing).count(), 0);
}

#[test]
fn completions_know_the_subcommands() {
    let dir = tempdir().unwrap();
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            run(&dir, &format!("completions {shell}"), 0).contains("new-plugin"),
            "{shell}"
        );
    }
}
