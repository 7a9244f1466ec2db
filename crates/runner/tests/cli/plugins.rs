//! `new-plugin`. `scripts/check-plugins.sh` builds and races the new crates.

use std::fs;
use std::path::Path;

use assert_cmd::assert::Assert;
use tempfile::{TempDir, tempdir};

use crate::{assert_refused, mulbench};

const RUNNER: &str = env!("CARGO_MANIFEST_DIR");

fn new_plugin(dir: impl AsRef<Path>, args: &[&str]) -> Assert {
    mulbench()
        .current_dir(dir)
        .arg("new-plugin")
        .args(args)
        .assert()
}

fn text(dir: &TempDir, file: &str) -> String {
    fs::read_to_string(dir.path().join(file)).unwrap()
}

fn manifest(dir: &TempDir, folder: &str) -> toml::Table {
    text(dir, &format!("{folder}/Cargo.toml")).parse().unwrap()
}

/// The files of a checkout that `new-plugin` edits.
fn checkout() -> TempDir {
    let dir = tempdir().unwrap();
    let runner = dir.path().join("crates/runner");
    fs::create_dir_all(runner.join("src")).unwrap();
    for file in ["Cargo.toml", "src/contestants.rs"] {
        fs::copy(Path::new(RUNNER).join(file), runner.join(file)).unwrap();
    }
    dir
}

#[test]
fn in_a_checkout_the_crate_is_registered_once() {
    let dir = checkout();
    new_plugin(dir.path().join("crates/runner"), &["Trial-Mul"]).success();
    new_plugin(&dir, &["trial-mul"]).code(2);

    let dependency = &manifest(&dir, "crates/runner")["dependencies"]["trial-mul"];
    assert_eq!(dependency["path"].as_str(), Some("../trial-mul"));
    let contestants = text(&dir, "crates/runner/src/contestants.rs");
    assert_eq!(contestants.matches("trial_mul::algorithms(),").count(), 1);
    assert!(text(&dir, "crates/trial-mul/src/lib.rs").contains("\"trial-mul\""));
}

#[test]
fn elsewhere_the_crate_depends_on_the_source_of_the_binary_or_a_given_one() {
    let dir = tempdir().unwrap();
    new_plugin(&dir, &["near"]).success();
    new_plugin(&dir, &["far", "--source", "file:///srv/mul\"bench"]).success();

    let source = |name, key: &str| manifest(&dir, name)["dependencies"]["runner"][key].clone();
    let runner = Path::new(RUNNER).canonicalize().unwrap();
    assert_eq!(source("near", "path").as_str(), runner.to_str());
    let packages = &manifest(&dir, "near")["profile"]["dev"]["package"];
    assert_eq!(packages["runner"]["opt-level"].as_integer(), Some(0));
    assert_eq!(packages["mulbench-arith"].get("opt-level"), None);
    assert_eq!(
        source("far", "git").as_str(),
        Some("file:///srv/mul\"bench")
    );
}

#[test]
fn a_bad_name_is_refused_and_leaves_nothing() {
    let dir = tempdir().unwrap();
    let cases = [
        ("../up", "cannot name a crate"),
        ("2fast", "cannot name a crate"),
        ("", "cannot name a crate"),
        ("fn", "reserved"),
        ("Karatsuba", "already an algorithm"),
        ("serde-json", "already uses a crate"),
    ];
    for (name, cause) in cases {
        assert_refused(new_plugin(&dir, &[name]), cause);
    }
    assert_eq!(fs::read_dir(&dir).unwrap().count(), 0);
}
