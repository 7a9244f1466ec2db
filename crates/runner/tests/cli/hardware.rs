//! `hw`. Synthesis is slow, so only one design is synthesised here; CI runs `hw validate --quick`.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Output};
use std::{env, fs, io};

use serde_json::Value;
use tempfile::tempdir;

use crate::mulbench;

fn hw(dir: &Path, line: &str) -> assert_cmd::Command {
    let mut command = mulbench();
    command.current_dir(dir).arg("hw").args(line.split(' '));
    command
}

fn printed(dir: &Path, line: &str) -> String {
    let output = hw(dir, line).output().unwrap();
    assert!(output.status.success(), "{line}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn json(dir: &Path, line: &str) -> Value {
    serde_json::from_str(&printed(dir, &format!("{line} --json"))).unwrap()
}

fn refusal(command: &mut assert_cmd::Command) -> String {
    let Output { status, stderr, .. } = command.output().unwrap();
    assert_eq!(status.code(), Some(2));
    String::from_utf8(stderr).unwrap()
}

fn installed(tool: &str) -> bool {
    let found = Command::new(tool).arg("-V").output().is_ok();
    if !found {
        assert!(
            env::var_os("CI").is_none_or(|ci| ci != "true"),
            "{tool} is missing"
        );
        let _ = writeln!(
            io::stderr(),
            "skipped a hardware test: {tool} is not installed"
        );
    }
    found
}

#[test]
fn an_estimate_has_its_figures_and_names_the_clock_as_assumed() {
    let dir = tempdir().unwrap();
    let line =
        "estimate --arch Vertical --bits 136 --digit-bits 17 --device XC7A200T --clock-mhz 250";
    let estimate = json(dir.path(), line);
    assert_eq!(
        (&estimate["dsp"], &estimate["fits"]),
        (&36.into(), &true.into())
    );
    assert_eq!(
        estimate["latency_ns"],
        4.0 * estimate["cycles"].as_f64().unwrap()
    );
    assert!(printed(dir.path(), line).contains("1 cycle, 4 ns at an assumed 250 MHz"));

    let large = printed(
        dir.path(),
        "estimate --arch ntt --bits 32Mi --device xc7a200t",
    );
    assert!(large.contains("runs out of block RAM") && large.contains("480.0 MiB a product"));
    assert!(printed(dir.path(), "estimate --arch toom3 --bits 512").contains("not validated"));
}

#[test]
fn a_device_file_reads_the_same_as_windows_saves_it() {
    let dir = tempdir().unwrap();
    let text = "\u{feff}name = 'mine'\r\nfamily = 'ecp5'\r\ndsp = 28\r\nlut = 24288\r\nff = 24288\r\nbram = 56\r\n";
    let utf16: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    fs::write(dir.path().join("mine.toml"), utf16).unwrap();
    let estimate = json(
        dir.path(),
        "estimate --arch schoolbook --bits 108 --device mine.toml",
    );
    assert_eq!(
        (&estimate["dsp"], &estimate["short_of"][0]),
        (&36.into(), &"dsp".into())
    );
}

#[test]
fn bad_requests_are_refused_before_anything_is_written() {
    let dir = tempdir().unwrap();
    let cases = [
        (
            "emit --arch vertcal --bits 64 --out x",
            "did you mean `vertical`",
        ),
        (
            "emit --arch comba --bits 64 --device xc7a200 --out x",
            "did you mean `xc7a200t`",
        ),
        (
            "emit --arch comba --bits 64 --device none.toml --out x",
            "none.toml",
        ),
        (
            "emit --arch comba --bits 64 --lanes 0 --out x",
            "from 1 to 16384",
        ),
        ("emit --arch toom3 --bits 64 --out x", "estimate only"),
        (
            "emit --arch schoolbook --bits 1Mi --out x",
            "too large to emit",
        ),
        (
            "estimate --arch ntt --bits 64 --clock-mhz 0",
            "the clock is in MHz",
        ),
        ("validate --arch comba --bits 32Mi", "too many to simulate"),
        (
            "emit --arch ntt --bits 32Mi --digit-bits 4 --out x",
            "take wider digits",
        ),
        ("explore --bits 64Mi", "32Mi"),
    ];
    for (line, cause) in cases {
        let message = refusal(&mut hw(dir.path(), line));
        assert!(message.contains(cause), "{line}: {message}");
    }
    assert_eq!(fs::read_dir(dir.path()).unwrap().count(), 0);
}

#[test]
fn explore_draws_a_front_whose_parameters_select_its_designs() {
    let dir = tempdir().unwrap();
    let found = json(
        dir.path(),
        "explore --bits 256 --device ecp5-85f --out chart",
    );
    assert_eq!(found["best"].as_array().unwrap().len(), 8);
    let fastest = found["front"].as_array().unwrap().last().unwrap();
    let mut line = format!(
        "estimate --bits 256 --device ecp5-85f --arch {}",
        fastest["arch"].as_str().unwrap()
    );
    for (name, value) in fastest["params"].as_object().unwrap() {
        line += &format!(" --{} {value}", name.replace('_', "-"));
    }
    assert_eq!(&json(dir.path(), &line), fastest);
    let chart = fs::read_to_string(dir.path().join("chart/pareto-ecp5-85f-256.svg")).unwrap();
    assert!(chart.contains("Pareto front"));
}

#[test]
fn a_missing_tool_comes_with_its_install_command() {
    let dir = tempdir().unwrap();
    let message = refusal(hw(dir.path(), "validate --quick").env("PATH", dir.path()));
    assert!(
        message.contains("apt-get install iverilog verilator yosys"),
        "{message}"
    );
}

#[test]
fn awkward_designs_multiply_in_the_predicted_cycles() {
    if !installed("iverilog") || !installed("verilator") {
        return;
    }
    let dir = tempdir().unwrap();
    let designs = [
        "schoolbook --bits 1",
        "schoolbook --bits 53 --device u280",
        "karatsuba --bits 35 --digit-bits 17 --carry-bits 16",
        "karatsuba --bits 41 --blocks 3 --depth 2 --device ecp5-85f",
        "vertical --bits 69 --digit-bits 17",
        "vertical --bits 71 --blocks 2 --depth 3 --carry-bits 20",
        "vertical --bits 7 --digit-bits 2 --device ecp5-85f",
        "comba --bits 3",
        "comba --bits 130 --digit-bits 30 --lanes 3 --carry-bits 16",
        "karatsuba-comba --bits 150 --depth 2 --lanes 2",
        "vertical-comba --bits 85 --lanes 1",
        "vertical-comba --bits 70 --digit-bits 6 --lanes 11 --device ecp5-85f",
        "ntt --bits 100 --lanes 1 --device ecp5-85f",
        "ntt --bits 150 --lanes 4",
    ];
    for design in designs {
        let checked = &json(
            dir.path(),
            &format!("validate --no-synthesis --arch {design}"),
        )["designs"][0];
        assert_eq!(checked["simulation"]["cycles"], checked["model"]["cycles"]);
        assert_eq!(checked["linted"], true);
    }
}

#[test]
fn a_test_bench_fails_a_design_that_is_wrong() {
    if !installed("iverilog") {
        return;
    }
    let dir = tempdir().unwrap();
    let run = |program, args: &[&str]| {
        Command::new(program)
            .args(args)
            .current_dir(&dir)
            .output()
            .unwrap()
    };
    let faults = [
        (
            "vertical --bits 34",
            "assign p = full_product",
            "assign p = full_product | 1",
        ),
        (
            "comba --bits 100",
            "carried <= 38'd0",
            "carried <= 38'd1 << 17",
        ),
        ("comba --bits 100", "~has_word | out_ready", "1'b1"),
        (
            "comba --bits 600 --digit-bits 2 --lanes 60",
            "j < 9'd300",
            "j < 9'd299",
        ),
    ];
    for (design, right, wrong) in faults {
        printed(dir.path(), &format!("emit --out . --arch {design}"));
        let verilog = fs::read_to_string(dir.path().join("mul.v")).unwrap();
        assert!(verilog.contains(right), "{design} has no `{right}`");
        fs::write(dir.path().join("mul.v"), verilog.replace(right, wrong)).unwrap();
        assert!(
            run("iverilog", &["-o", "sim", "mul.v", "mul_tb.v"])
                .status
                .success()
        );
        let Output { status, stdout, .. } = run("vvp", &["sim"]);
        assert!(
            !status.success() && stdout.starts_with(b"FAIL"),
            "{design} with {wrong}"
        );
    }
}

#[test]
fn synthesis_finds_the_dsps_that_the_model_counts() {
    if !installed("iverilog") || !installed("yosys") {
        return;
    }
    let dir = tempdir().unwrap();
    let checked = json(
        dir.path(),
        "validate --arch vertical --bits 34 --device ecp5-85f",
    );
    assert_eq!(checked["designs"][0]["synthesis"]["dsp"], 3);
    assert_eq!(checked["passed"], true);
}
