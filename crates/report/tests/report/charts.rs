//! What the charts show, and what their files are called.

use std::fs;

use mulbench_report::{Point, Report, Size};
use tempfile::TempDir;

use crate::files::{text, written};
use crate::findings::{counts, parallel, peer};
use crate::{assert_says, report};

/// The pieces of text in a chart.
fn words(dir: &TempDir, chart: &str) -> Vec<String> {
    let svg = text(dir, &format!("{chart}.svg"));
    let svg = roxmltree::Document::parse(&svg).unwrap();
    let texts = svg.descendants().filter(|node| node.has_tag_name("text"));
    texts
        .filter_map(|node| Some(node.text()?.trim().to_owned()))
        .collect()
}

/// Those of `names` that a chart shows, in its order.
fn shown(dir: &TempDir, chart: &str, names: &[&str]) -> String {
    let mut words = words(dir, chart);
    words.retain(|word| names.contains(&&**word));
    words.join(" ")
}

fn one_point_each(workloads: &[&str]) -> Report {
    let point = |name: &&str| Point::measured(Size::new(*name, "mul", 64, 64), "a", vec![1.0], 1);
    let mut report = Report::new("names");
    report.points = workloads.iter().map(point).collect();
    report
}

#[test]
fn each_question_has_a_chart_of_eight_lines_at_most() {
    let names = "fast a b c d e f g h schoolbook comba karatsuba vertical vertical-2 vertical-3 \
                 vertical-4 comba-narrow karatsuba-narrow vertical-narrow schoolbook-ifma \
                 karatsuba-ifma vertical-ifma";
    let names: Vec<_> = names.split(' ').collect();
    let time = |name| {
        if name == "c" {
            &[900.0, 900.0][..]
        } else {
            &[100.0, 200.0]
        }
    };
    let mut report = report(&Vec::from_iter(
        names.iter().map(|&name| (name, time(name))),
    ));
    report.algorithms = names[1..=8].iter().map(|name| peer(name)).collect();
    let dir = written(&report);

    assert_eq!(shown(&dir, "headline", &names), "fast a b d e f g h");
    assert_eq!(
        shown(&dir, "charts/integers-speed", &names)
            .split(' ')
            .count(),
        names.len()
    );
    assert_eq!(
        shown(&dir, "charts/paper-speed", &names),
        "vertical vertical-2 vertical-3 schoolbook vertical-narrow comba-narrow vertical-ifma \
         schoolbook-ifma"
    );
    assert_says(
        &text(&dir, "charts/paper-speed.svg"),
        "On vectors: 1× is karatsuba-ifma",
    );
    let page = text(&dir, "index.html");
    let place = |part| page.find(part).unwrap();
    assert!(place("class=\"findings\"") < place("chart-paper-speed"));
    assert!(place("chart-paper-speed") < place("chart-integers-"));
    assert_says(
        &text(&dir, "summary.md"),
        "**Zhu's formula.** On full limbs",
    );
}

#[test]
fn counts_are_divided_by_the_recurrence_and_stored_exponents_are_not_used() {
    let mut report = Report::new("counts");
    report.counts = vec![counts(1)];
    report.counts[0].operations_exponent = Some(1.684);
    let dir = written(&report);
    let labels = ["4.00×", "8.00×", "16×", "products", "carries"];
    assert_eq!(
        shown(&dir, "charts/paper-counts", &labels),
        labels.join(" ")
    );
    assert_says(
        &text(&dir, "charts/counts-operations.svg"),
        "vertical-2: n^2.00",
    );
    assert!(!text(&dir, "index.html").contains("1.684"));
    assert!(!dir.path().join("charts/paper-speed.svg").exists());
}

#[test]
fn named_sets_are_labelled_bars_with_the_fastest_first() {
    let mut report = report(&[("gmp", &[300.0]), ("fast", &[100.0])]);
    for point in &mut report.points {
        point.size.set = Some("toy".into());
    }
    let labels = ["toy (1 Kibit)", "gmp", "1.00×", "fast", "3.00×"];
    let dir = written(&report);
    assert_eq!(shown(&dir, "headline", &labels), labels.join(" "));
    let svg = text(&dir, "headline.svg");
    let svg = roxmltree::Document::parse(&svg).unwrap();
    let down = |name| -> Option<u32> {
        let label = svg
            .descendants()
            .find(|node| node.text().map(str::trim) == Some(name))?;
        label.attribute("y")?.parse().ok()
    };
    assert!(down("fast").unwrap() < down("gmp").unwrap());
}

#[test]
fn the_area_chart_has_the_parallel_designs_or_else_those_that_fit() {
    let mut report = Report::new("fpga");
    report.hardware = vec![
        parallel("vertical", 256, 81, 9000),
        parallel("ntt", 256, 9, 90),
    ];
    report.hardware[1].interval = 400;
    let labels = ["DSP blocks", "LUTs", "FPGA vertical*", "FPGA ntt*"];
    let area = |report: &Report| shown(&written(report), "charts/fpga-chip-area", &labels);
    assert_eq!(area(&report), "DSP blocks LUTs FPGA vertical*");
    report.hardware[0].fits = false;
    assert_eq!(area(&report), "DSP blocks LUTs FPGA ntt*");
}

#[test]
fn names_in_any_script_give_files_that_no_file_system_confuses() {
    let long = "数".repeat(300);
    let names = ["整数", "हिन्दी", "Größe", "GRO\u{308}SSE", "..／℀", &long];
    let report = one_point_each(&names);
    let dir = written(&report);
    let files = fs::read_dir(dir.path().join("charts")).unwrap();
    let files = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    let mut stems: Vec<_> = files
        .filter_map(|f| Some(f.strip_suffix(".png")?.to_owned()))
        .collect();
    stems.retain(|stem| !stem.contains("speed"));
    stems.sort();
    let (cut, ascii) = (
        format!("{}-time", "数".repeat(65)),
        "time time-2 time-3 time-4",
    );
    let expected = format!(
        "a-c-time gr-e-time gro-sse-time grösse-time-2 größe-time {ascii} हिन्दी-time {cut} 整数-time"
    );
    assert_eq!(stems.join(" "), expected);
}

#[test]
fn a_png_that_lacks_glyphs_gets_a_notice() {
    let notice = |name| one_point_each(&[name]).terminal_summary(&["headline.png".into()]);
    assert_says(
        &notice("整数"),
        "The font of the PNG charts lacks characters of 整数.",
    );
    assert!(!notice("Größe, числа").contains("PNG"));
}
