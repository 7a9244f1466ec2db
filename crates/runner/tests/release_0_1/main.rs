//! What was written against release 0.1.0 keeps working.
//!
//! The other files in this folder record that release: its Rust interface, its flags, names and JSON
//! fields, and the files that its users wrote. They are never edited, and `.ci/run` checks their
//! digests.

#[rustfmt::skip]
mod api;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use serde_json::Value;

static RELEASED: LazyLock<Value> =
    LazyLock::new(|| serde_json::from_str(include_str!("interface.json")).unwrap());

fn mulbench(folder: &Path, args: &str) -> String {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_mulbench"));
    let output = command
        .current_dir(folder)
        .args(args.split(' '))
        .output()
        .unwrap();
    // `leak` exits with 1 when it finds one.
    assert!(
        matches!(output.status.code(), Some(0 | 1)),
        "{args}: {output:?}"
    );
    String::from_utf8(output.stdout).unwrap()
}

/// The path of each value that is not null, with arrays passed through.
fn fields(value: &Value, path: &str) -> BTreeSet<String> {
    match value {
        Value::Null => BTreeSet::new(),
        Value::Array(items) => items.iter().flat_map(|item| fields(item, path)).collect(),
        Value::Object(entries) => entries
            .iter()
            .flat_map(|(key, value)| fields(value, &format!("{path}/{key}")))
            .collect(),
        _ => BTreeSet::from([path.to_owned()]),
    }
}

#[track_caller]
fn assert_kept(what: &str, released: &Value, is_there: impl Fn(&str) -> bool) {
    let names = released.as_str().unwrap().split_whitespace();
    let lost: Vec<_> = names.filter(|name| !is_there(name)).collect();
    assert!(lost.is_empty(), "{what} has lost {lost:?}");
}

fn has(list: &Value, key: &str, name: &str) -> bool {
    list.as_array()
        .unwrap()
        .iter()
        .any(|item| item[key] == name)
}

#[test]
fn every_flag_name_and_json_field_is_still_there() {
    let folder = tempfile::tempdir().unwrap();
    let json = |args: &str| serde_json::from_str(&mulbench(folder.path(), args)).unwrap();
    for (command, flags) in RELEASED["flags"].as_object().unwrap() {
        let help = mulbench(folder.path(), &format!("{command} --help"));
        let starts =
            |line: &str, flag: &str| line.split_whitespace().take(2).any(|word| word == flag);
        assert_kept(command, flags, |flag| {
            help.lines().any(|line| starts(line, flag))
        });
    }
    for (command, released) in RELEASED["json"].as_object().unwrap() {
        let now = fields(&json(command), "");
        assert_kept(command, released, |field| now.contains(field));
    }
    let list = json("list --json");
    assert_kept("list", &RELEASED["algorithms"], |name| {
        has(&list, "name", name)
    });
}

#[test]
fn a_config_with_every_key_gives_every_file_and_field() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["config.toml", "device.toml", "tuning.toml"] {
        fs::copy(
            Path::new("tests/release_0_1").join(name),
            folder.path().join(name),
        )
        .unwrap();
    }
    mulbench(folder.path(), "sweep config.toml --out run");
    let run = folder.path().join("run");
    assert_kept("a run", &RELEASED["files"], |name| run.join(name).is_file());
    let report = serde_json::from_slice(&fs::read(run.join("report.json")).unwrap()).unwrap();
    let now = fields(&report, "");
    assert_kept("report.json", &RELEASED["report"], |field| {
        now.contains(field)
    });
    assert_kept("the claims", &RELEASED["claims"], |id| {
        has(&report["claims"], "id", id)
    });
}
