//! Records the compiler, its flags and the commit, for reports.

use std::env;
use std::fs;
use std::path::Path;
use std::process::Command;

fn main() {
    let variable = |name| env::var(name).unwrap_or_default();
    let compiler = output(&variable("RUSTC"), &["--version"]).unwrap_or_default();
    let flags = variable("CARGO_ENCODED_RUSTFLAGS").replace('\x1f', " ");
    let commit = packaged_commit().or_else(checkout_commit);

    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-env=MULBENCH_COMPILER={compiler}");
    println!("cargo::rustc-env=MULBENCH_FLAGS={flags}");
    println!(
        "cargo::rustc-env=MULBENCH_COMMIT={}",
        commit.as_deref().unwrap_or("unknown")
    );
}

/// The commit that `cargo package` noted.
fn packaged_commit() -> Option<String> {
    let note = fs::read_to_string(".cargo_vcs_info.json").ok()?;
    let hash = note.split_once("\"sha1\"")?.1.split('"').nth(1)?;
    Some(label(hash, note.contains("\"dirty\": true")))
}

fn checkout_commit() -> Option<String> {
    // A copy that merely lies inside someone else's repository has no commit of its own.
    output("git", &["ls-files", "--error-unmatch", "build.rs"])?;
    println!("cargo::rerun-if-changed=..");
    for file in ["HEAD", "logs/HEAD"] {
        let path = output("git", &["rev-parse", "--git-path", file])?;
        if Path::new(&path).exists() {
            println!("cargo::rerun-if-changed={path}");
        }
    }
    let changes = output("git", &["--no-optional-locks", "status", "--short", ".."])?;
    let hash = output("git", &["rev-parse", "HEAD"])?;
    Some(label(&hash, !changes.is_empty()))
}

fn label(hash: &str, dirty: bool) -> String {
    format!("{hash:.12}{}", if dirty { "-dirty" } else { "" })
}

fn output(program: &str, args: &[&str]) -> Option<String> {
    let output = Command::new(program).args(args).output().ok()?;
    let text = String::from_utf8_lossy(&output.stdout).trim().to_owned();
    output.status.success().then_some(text)
}
