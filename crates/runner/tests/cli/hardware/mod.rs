//! `hw`.

mod estimates;
mod primitives;
mod verilog;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Output};
use std::{env, io};

use serde_json::Value;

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

/// Compiles `args` with Icarus in `dir`, and runs the result.
fn simulate(dir: &Path, args: &[&str]) -> Output {
    let run = |program, args: &[&str]| {
        let output = Command::new(program).args(args).current_dir(dir).output();
        output.unwrap()
    };
    let compiled = run("iverilog", &[&["-o", "sim"], args].concat());
    assert!(compiled.status.success(), "{compiled:?}");
    run("vvp", &["sim"])
}

fn passes(dir: &Path, args: &[&str]) -> bool {
    let Output { status, stdout, .. } = simulate(dir, args);
    let text = String::from_utf8(stdout).unwrap();
    assert!(
        text.contains(if status.success() { "PASS" } else { "FAIL" }),
        "{text}"
    );
    status.success()
}
