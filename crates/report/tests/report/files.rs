use std::fs;
use std::path::{Path, PathBuf};

use mulbench_report::{Design, Point, RUN_FILES, Report, write_pareto_chart};
use tempfile::{TempDir, tempdir};

use crate::{assert_says, report, size};

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/fixtures")
        .join(name)
}

/// Writes a report, and checks what holds for every one.
pub(crate) fn written(report: &Report) -> TempDir {
    let dir = tempdir().unwrap();
    for path in report.write(dir.path()).unwrap() {
        let top = path.strip_prefix(&dir).unwrap().iter().next().unwrap();
        assert!(RUN_FILES.iter().any(|name| top == *name), "{path:?}");
        assert_valid_picture(&path);
    }
    assert_eq!(&Report::read(dir.path()).unwrap(), report);
    let page = text(&dir, "index.html");
    assert!(!page.contains("NaN") && !page.contains("inf%") && !page.contains("http"));
    dir
}

fn assert_valid_picture(path: &Path) {
    let bytes = fs::read(path).unwrap();
    if path.extension().unwrap() == "svg" {
        roxmltree::Document::parse(str::from_utf8(&bytes).unwrap()).unwrap();
    } else if path.extension().unwrap() == "png" {
        let mut reader = png::Decoder::new(&bytes[..]).read_info().unwrap();
        let mut pixels = vec![0; reader.output_buffer_size()];
        reader.next_frame(&mut pixels).unwrap();
        assert!(pixels.iter().any(|&value| value < 64), "{path:?} is blank");
    }
}

pub(crate) fn text(dir: &TempDir, name: &str) -> String {
    fs::read_to_string(dir.path().join(name)).unwrap()
}

#[test]
fn the_fixed_fields_are_enough_to_draw() {
    let dir = written(&Report::read(&fixture("minimal.json")).unwrap());
    assert_says(&text(&dir, "index.html"), "fast has no rival.");
    assert_says(&text(&dir, "charts/integers-time.svg"), "4 Kibit");
    assert_says(
        &text(&dir, "report.csv"),
        "integers,mul,4096,4096,fast,ok,900,",
    );
}

#[test]
fn a_run_without_a_time_still_has_a_page() {
    let page = text(
        &written(&Report::read(&fixture("no-success.json")).unwrap()),
        "index.html",
    );
    for phrase in [
        "No algorithm has a time.",
        "killed by SIGSEGV",
        "no GMP was found",
        "interrupted",
    ] {
        assert_says(&page, phrase);
    }
    assert_says(
        &text(&written(&Report::new("empty")), "index.html"),
        "No point was measured.",
    );
}

#[test]
fn names_stay_text_in_every_file() {
    let report = Report::read(&fixture("odd-names.json")).unwrap();
    let dir = written(&report);
    let page = text(&dir, "index.html");
    assert!(!page.contains("<b>") && !page.contains(['\0', '\x1b']));
    assert_says(&page, "tie: nan, &lt;b&gt; and =1+1");
    assert_says(&text(&dir, "report.csv"), ",'=1+1,ok,");
    assert_says(&text(&dir, "summary.md"), r"\<b\> \| \*x\*");
    assert_says(&text(&dir, "charts/b-time.svg"), "&lt;b&gt;");
    assert_says(&text(&dir, "charts/b-time-2.svg"), "B: time");
    assert!(!report.terminal_summary(&[]).contains(['\0', '\x1b']));
}

#[test]
fn impossible_numbers_are_left_out_of_the_charts() {
    let mut report = report(&[
        ("gmp", &[100.0, 0.0, -5.0]),
        ("fast", &[1e300, 1e-300, 7.0]),
    ]);
    report.points.push(Point::measured(
        size(u64::MAX),
        "gmp",
        vec![1e-5, 1e17, 0.0],
        1,
    ));
    report.hardware.push(Design::default());
    report.started = Some(u64::MAX);
    assert_says(&text(&written(&report), "index.html"), "gmp at 1 Kibit");
}

#[test]
fn the_pareto_chart_names_its_clock() {
    let mut design = Design::default();
    (design.arch, design.clock_mhz, design.interval, design.area) = ("comba".into(), 250.0, 9, 0.1);
    let dir = tempdir().unwrap();
    let paths = write_pareto_chart(&[design], dir.path(), "front").unwrap();
    assert_eq!(
        paths,
        ["front.svg", "front.png"].map(|name| dir.path().join(name))
    );
    paths.iter().for_each(|path| assert_valid_picture(path));
    assert_says(&text(&dir, "front.svg"), "an assumed 250 MHz");
}

fn read(bytes: impl AsRef<[u8]>) -> Result<Report, String> {
    let dir = tempdir().unwrap();
    fs::write(dir.path().join("report.json"), bytes).unwrap();
    Report::read(dir.path()).map_err(|error| error.to_string())
}

#[test]
fn a_report_reads_the_same_as_other_programs_save_it() {
    let clean = fs::read_to_string(fixture("minimal.json")).unwrap();
    let marked = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
    let expected = Ok(read(&clean).unwrap());
    assert_eq!(read(&marked), expected);
    assert_eq!(
        read(clean.replace("\"config\"", "\"later\": 1, \"config\"")),
        expected
    );
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        for text in [&clean, &marked] {
            assert_eq!(
                read(text.encode_utf16().flat_map(unit).collect::<Vec<_>>()),
                expected
            );
        }
    }
}

#[test]
fn a_bad_report_is_refused_with_the_cause() {
    assert_says(
        &read(r#"{"format": 2, "points": "changed"}"#).unwrap_err(),
        "has format 2",
    );
    assert_says(
        &read(r#"{"format": 1, "points": [{"#).unwrap_err(),
        "at line 1",
    );
    assert_says(&read("{}").unwrap_err(), "missing field `format`");
    assert_says(&read(b"\xff\xff").unwrap_err(), "UTF-8");
}
