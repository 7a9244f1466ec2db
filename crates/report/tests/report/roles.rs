//! Findings follow what a contestant declares, whatever its name and prose.

use std::fs;

use mulbench_core::{DigitKind, Info, MethodKind, Origin};
use mulbench_report::{Contestant, Point, Report, Shards, Status};
use serde_json::json;

use crate::files::{text, written};
use crate::{assert_lacks, assert_says, report, size};

fn ours(name: &str, method: MethodKind) -> Info {
    Info::new(name, "").ours(method, DigitKind::Limbs)
}

fn declared(entries: &[(Info, [f64; 3])]) -> Report {
    let times = entries
        .iter()
        .map(|(info, times)| (&*info.name, &times[..]));
    let mut report = report(&Vec::from_iter(times));
    report.algorithms = entries.iter().map(|(info, _)| info.into()).collect();
    report
}

/// A library, a recursive formula that is quick only up to its cutoff, its rival, and the tuned one.
fn race([library, formula, rival, tuned]: [&str; 4], build: &str) -> Report {
    let mut library = Info::new(library, "").with_version("1.0");
    (library.handicap, library.buildable) = (Some("generic build".into()), true);
    let mut formula = ours(formula, MethodKind::Formula).with_build(build);
    formula.cutoff = Some(32);
    declared(&[
        (library, [400.0; 3]),
        (formula, [50.0, 50.0, 125.0]),
        (ours(rival, MethodKind::Karatsuba), [100.0; 3]),
        (ours(tuned, MethodKind::Tuned), [200.0; 3]),
    ])
}

#[test]
fn renaming_or_rewording_changes_no_finding() {
    let usual = ["gmp", "vertical-2", "karatsuba", "fast"];
    let swapped = ["fast", "karatsuba", "vertical-2", "gmp"];
    for names in [usual, swapped, ["w", "x", "y", "z"]] {
        for build in [
            "cutoff 32 limbs",
            "cutoff 1 limb",
            "long multiplication to 2 Kibit",
        ] {
            let [library, formula, rival, _] = names;
            let summary = race(names, build).terminal_summary(&[]);
            for phrase in [
                format!("On full limbs, against {rival}, it loses at 4 Kibit (0.80× the speed)."),
                format!("not ours ({library}), the speed of {formula} is 3.20–8.00×"),
                format!("{library} (generic build); `mulbench build-peers`"),
            ] {
                assert_says(&summary, &phrase);
            }
        }
    }
    let dir = written(&race(swapped, ""));
    let chart = |name| text(&dir, &format!("charts/{name}.svg"));
    assert_says(&chart("integers-libraries"), "gmp against other libraries");
    assert_says(&chart("paper-speed"), "1× is vertical-2");
}

#[test]
fn a_plug_in_is_not_the_formula_and_is_a_rival_only_beside_ours() {
    let plug_in = ours("vertical-2", MethodKind::Formula).with_origin(Origin::User);
    let against = |other| {
        declared(&[(other, [100.0; 3]), (plug_in.clone(), [50.0; 3])]).terminal_summary(&[])
    };
    let summary = against(ours("karatsuba", MethodKind::Karatsuba));
    assert_lacks(&summary, "Zhu's formula");
    assert_says(&summary, "(vertical-2), the speed of karatsuba is 0.50×");
    let summary = against(Info::new("gmp", "").with_version("1.0"));
    assert_says(&summary, "(gmp), the speed of vertical-2 is 2.00×");
}

#[test]
fn an_adapter_that_cannot_multiply_splits_no_range() {
    let mut report = declared(&[
        (ours("karatsuba", MethodKind::Karatsuba), [100.0; 3]),
        (ours("vertical", MethodKind::Formula), [200.0; 3]),
    ]);
    let adapter = ours("barrett-vertical", MethodKind::Formula);
    report.algorithms.push((&adapter).into());
    report.points[4] = Point::unmeasured(size(2048), "vertical", Status::Skipped, "");
    let absent = |bits| Point::unmeasured(size(bits), &adapter.name, Status::Unavailable, "");
    report.points.extend([1024, 2048, 4096].map(absent));
    assert_says(
        &report.terminal_summary(&[]),
        "it loses from 1 Kibit to 4 Kibit",
    );
}

#[test]
fn roles_have_fixed_words_and_outlast_a_merge_and_a_later_method() {
    let mut part = race(["w", "x", "y", "z"], "");
    part.shards = Some(Shards::one(1, 1));
    let mut file = json!(Report::merge(vec![("part".into(), part)]).unwrap());
    assert_eq!(file["algorithms"][0]["origin"], "library");
    let formula = &mut file["algorithms"][1];
    assert_eq!(
        json!(["origin", "method", "digits", "cutoff"].map(|field| &formula[field])),
        json!(["ours", "formula", "limbs", 32])
    );
    assert_eq!(
        json!(Contestant::from(&Info::new("", "")))["origin"],
        "user"
    );

    (formula["method"], formula["digits"]) = (json!("later"), json!("later"));
    let path = tempfile::NamedTempFile::new().unwrap();
    fs::write(&path, file.to_string()).unwrap();
    let formula = &Report::read(path.path()).unwrap().algorithms[1];
    assert_eq!((formula.method, formula.digits), (None, None));
}
