use std::fs;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

/// Written by version 0.1.0. Every later version must read it.
const FORMAT_1: &str = include_str!("../../../tests/fixtures/journal-format-1.jsonl");

fn read_bytes(bytes: &[u8]) -> Result<Option<Contents>> {
    let file = tempfile::NamedTempFile::new()?;
    fs::write(&file, bytes)?;
    read(file.path())
}

fn fixture() -> Contents {
    parse(FORMAT_1).unwrap().unwrap()
}

#[test]
fn format_1_is_read() {
    let Contents {
        header,
        points,
        damaged_lines,
    } = fixture();
    assert_eq!(header.identity.config["name"], "fixture");
    assert_eq!(header.identity.shard.unwrap().to_string(), "1/1");
    assert_eq!(header.identity.algorithms[0].name, "comba");
    assert_eq!(damaged_lines, [0; 0]);
    let statuses: Vec<_> = points
        .iter()
        .map(|point| point.status.to_string())
        .collect();
    assert_eq!(
        statuses,
        [
            "ok",
            "ok",
            "skipped",
            "skipped",
            "unavailable",
            "ok",
            "ok",
            "ok"
        ]
    );
    assert_eq!(points[0].speedup.unwrap().value, 1.3378156943324577);
    assert_eq!(points[7].size.moduli, ["3329", "18446744073709551616"]);
}

#[test]
fn a_journal_that_an_editor_has_saved_reads_the_same() {
    let windows = format!("\u{feff}{}", FORMAT_1.replace('\n', " \r\n\r\n"));
    let utf16: Vec<_> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [windows.as_bytes(), &utf16, FORMAT_1.trim_end().as_bytes()] {
        assert_eq!(read_bytes(bytes).unwrap(), Some(fixture()));
    }
}

#[test]
fn a_journal_cut_anywhere_keeps_its_whole_lines() {
    let all = fixture().points;
    for length in 0..FORMAT_1.len() {
        let text = String::from_utf8_lossy(&FORMAT_1.as_bytes()[..length]);
        let whole_lines = FORMAT_1
            .bytes()
            .take(length + 1)
            .filter(|&b| b == b'\n')
            .count();
        let points = parse(&text).unwrap().map(|contents| contents.points);
        assert_eq!(
            points.as_deref(),
            whole_lines.checked_sub(1).map(|n| &all[..n]),
            "{length}"
        );
    }
}

#[test]
fn a_tail_of_zeros_spoils_nothing() {
    let padded = [FORMAT_1.as_bytes(), &[0; 4096]].concat();
    assert_eq!(read_bytes(&padded).unwrap(), Some(fixture()));
    assert_eq!(read_bytes(&[0; 4096]).unwrap(), None);
}

#[test]
fn a_point_that_contradicts_itself_counts_as_damaged() {
    for (old, new) in [
        ("\"status\":\"ok\"", "\"status\":\"wrong\""),
        ("\"samples_ns\":[", "\"samples_ns\":[-"),
        ("\"rounds\":[0,", "\"rounds\":["),
        ("\"rounds\":[0,", "\"rounds\":[4294967295,"),
        ("\"median_ns\"", "\"mediam_ns\""),
    ] {
        let contents = parse(&FORMAT_1.replacen(old, new, 1)).unwrap().unwrap();
        assert_eq!(contents.damaged_lines, [2], "{new}");
    }
}

#[test]
fn other_files_are_refused() {
    for (text, cause) in [
        ("hello\n", "not the header"),
        ("{\"format\":2}", "format 2"),
    ] {
        let message = format!("{:#}", parse(text).unwrap_err());
        assert!(message.contains(cause), "{message}");
    }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), ..Config::default() })]

    #[test]
    fn no_value_anywhere_lets_an_unsound_point_through(
        place in any::<prop::sample::Index>(),
        value in r#"null|\[\]|\{\}|"ok"|""|true|-?(0|[1-9][0-9]{0,21})(\.[0-9])?(e-?[0-9]{1,3})?"#,
    ) {
        let starts: Vec<_> = FORMAT_1.match_indices([':', '[']).map(|(at, _)| at + 1).collect();
        let (before, rest) = FORMAT_1.split_at(*place.get(&starts));
        let after = &rest[rest.find([',', ']', '}']).unwrap()..];
        let Ok(contents) = parse(&format!("{before}{value}{after}")) else {
            prop_assert!(!before.contains('\n'), "only the header can make a journal unreadable");
            return Ok(());
        };
        let points = contents.unwrap().points;
        prop_assert!(points.len() >= 7);
        for point in points.iter().filter(|point| point.status == Status::Ok) {
            prop_assert!(point.median_ns.is_some_and(|time| time > 0.0 && time.is_finite()));
        }
    }

    #[test]
    fn damage_to_one_point_spares_the_others(
        place in any::<prop::sample::Index>(),
        noise in prop::collection::vec(any::<u8>(), 0..12),
        removed in 0..12usize,
    ) {
        let mut lines: Vec<_> = FORMAT_1.lines().map(|line| line.as_bytes().to_vec()).collect();
        let start = place.index(lines[1].len());
        let end = lines[1].len().min(start + removed);
        lines[1].splice(start..end, noise);
        let contents = read_bytes(&lines.join(&b'\n')).unwrap().unwrap();
        prop_assert!(contents.points.ends_with(&fixture().points[1..]));
    }
}
