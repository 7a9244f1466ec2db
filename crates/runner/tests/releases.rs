//! What was written against a release keeps working.
//!
//! Each `release_*` folder records one: its Rust interface, its flags, names and JSON fields, and
//! the files that its users wrote. A later record holds only what the earlier ones lack. Records
//! are never edited, and `.ci/run` checks their digests.

#[rustfmt::skip]
#[allow(deprecated)]
#[path = "release_0_1/api.rs"]
mod api_0_1;
#[rustfmt::skip]
#[allow(deprecated)]
#[path = "release_bac0d01/api.rs"]
mod api_bac0d01;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

const RECORDS: [&str; 2] = ["release_0_1", "release_bac0d01"];

/// A copy of a record, to run in.
struct Record {
    name: &'static str,
    folder: TempDir,
}

impl Record {
    fn open(name: &'static str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        for file in fs::read_dir(Path::new("tests").join(name)).unwrap() {
            let file = file.unwrap();
            fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
        }
        Self { name, folder }
    }

    fn json(&self, file: &str) -> Value {
        serde_json::from_slice(&fs::read(self.folder.path().join(file)).unwrap()).unwrap()
    }

    fn run(&self, args: &str) -> Output {
        Command::new(env!("CARGO_BIN_EXE_mulbench"))
            .current_dir(&self.folder)
            .args(args.split(' '))
            .output()
            .unwrap()
    }

    fn mulbench(&self, args: &str) -> String {
        let output = self.run(args);
        // `leak` exits with 1 when it finds one.
        assert!(
            matches!(output.status.code(), Some(0 | 1)),
            "{}: {args}: {output:?}",
            self.name
        );
        String::from_utf8(output.stdout).unwrap()
    }

    #[track_caller]
    fn assert_kept(&self, what: &str, released: &Value, is_there: impl Fn(&str) -> bool) {
        let names = released.as_str().unwrap().split_whitespace();
        let lost: Vec<_> = names.filter(|name| !is_there(name)).collect();
        assert!(lost.is_empty(), "{}: {what} has lost {lost:?}", self.name);
    }
}

/// Each value that is not null and its path, with arrays passed through.
fn leaves(value: &Value, path: &str) -> BTreeSet<(String, String)> {
    match value {
        Value::Null => BTreeSet::new(),
        Value::Array(items) => items.iter().flat_map(|item| leaves(item, path)).collect(),
        Value::Object(entries) => entries
            .iter()
            .flat_map(|(key, value)| leaves(value, &format!("{path}/{key}")))
            .collect(),
        _ => BTreeSet::from([(path.to_owned(), value.to_string())]),
    }
}

fn fields(value: &Value) -> BTreeSet<String> {
    let leaves = leaves(value, "").into_iter();
    leaves.map(|(path, _)| path).collect()
}

fn has(list: &Value, key: &str, name: &str) -> bool {
    list.as_array()
        .unwrap()
        .iter()
        .any(|item| item[key] == name)
}

#[test]
fn every_flag_name_and_json_field_is_still_there() {
    for record in RECORDS.map(Record::open) {
        let released = record.json("interface.json");
        let json = |args: &str| serde_json::from_str(&record.mulbench(args)).unwrap();
        for (command, flags) in released["flags"].as_object().unwrap() {
            let help = record.mulbench(&format!("{command} --help"));
            let starts =
                |line: &str, flag: &str| line.split_whitespace().take(2).any(|word| word == flag);
            record.assert_kept(command, flags, |flag| {
                help.lines().any(|line| starts(line, flag))
            });
        }
        for (command, released) in released["json"].as_object().unwrap() {
            let now = fields(&json(command));
            record.assert_kept(command, released, |field| now.contains(field));
        }
        let list = json("list --json");
        record.assert_kept("list", &released["algorithms"], |name| {
            has(&list, "name", name)
        });
    }
}

#[test]
fn a_config_with_every_key_gives_every_file_and_field() {
    for record in RECORDS.map(Record::open) {
        let released = record.json("interface.json");
        record.mulbench("sweep config.toml --out run");
        let run = record.folder.path().join("run");
        record.assert_kept("a run", &released["files"], |name| run.join(name).is_file());
        let report = record.json("run/report.json");
        let now = fields(&report);
        record.assert_kept("report.json", &released["report"], |field| {
            now.contains(field)
        });
        record.assert_kept("the claims", &released["claims"], |id| {
            has(&report["claims"], "id", id)
        });
    }
}

#[test]
fn a_stored_report_and_its_journal_open_whole() {
    let record = Record::open("release_bac0d01");
    let assert_whole = |stored: &Value, now: &Value| {
        let lost = &leaves(stored, "") - &leaves(now, "");
        assert!(lost.is_empty(), "lost or changed: {lost:?}");
    };
    let stored = record.json("report.json");
    let read = mulbench_report::Report::read(record.folder.path()).unwrap();
    assert_whole(&stored, &serde_json::to_value(read).unwrap());

    record.mulbench("report report.json --out drawn");
    assert!(record.folder.path().join("drawn/index.html").is_file());

    record.mulbench("report journal.jsonl --out recovered");
    let recovered = record.json("recovered/report.json");
    assert_whole(&stored["points"], &recovered["points"]);
}

#[test]
#[cfg(unix)]
fn a_shared_library_of_each_kind_is_still_measured() {
    let record = Record::open("release_bac0d01");
    let built = Command::new("cc")
        .args(["-shared", "-fPIC", "library.c", "-o", "libmine.so"])
        .current_dir(&record.folder)
        .status();
    assert!(built.expect("this test needs a C compiler").success());
    record.mulbench("sweep libraries.toml --out run");
    let report = record.json("run/report.json");
    let points = report["points"].as_array().unwrap().iter();
    let statuses: Vec<_> = points
        .map(|point| ["algorithm", "status"].map(|key| point[key].as_str().unwrap()))
        .collect();
    let expected = [["own-mul", "ok"], ["own-modmul", "ok"], ["own-ring", "ok"]];
    assert_eq!(BTreeSet::from_iter(statuses), BTreeSet::from(expected));

    let refusal = record.run("sweep variant.toml --out other").stderr;
    assert!(String::from_utf8_lossy(&refusal).contains("libmine.so is no usable GMP"));
}
