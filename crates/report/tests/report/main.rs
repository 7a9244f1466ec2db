//! Tests of the public interface, on reports with known answers.

mod answer;
mod charts;
mod compare;
mod files;
mod findings;
mod merge;
mod roles;

use mulbench_report::{Point, Report, Size};

fn size(bits: u64) -> Size {
    Size::new("integers", "mul", bits, bits)
}

/// Each algorithm's time at 1 Kibit, 2 Kibit and so on, in nine rounds over which the machine's
/// speed halves. The first algorithm is the baseline.
fn report(times: &[(&str, &[f64])]) -> Report {
    let mut report = Report::new("test");
    report.baseline = times.first().map(|(name, _)| name.to_string());
    for (name, times) in times {
        for (octave, time) in times.iter().enumerate() {
            let samples = (8..=16)
                .map(|round| time * f64::from(round) / 12.0)
                .collect();
            report
                .points
                .push(Point::measured(size(1024 << octave), *name, samples, 1));
        }
    }
    report
}

/// Checks for a phrase, whatever the padding of a table's columns.
#[track_caller]
fn assert_says(text: &str, phrase: &str) {
    let words: Vec<_> = text.split_whitespace().collect();
    assert!(
        words.join(" ").contains(phrase),
        "no `{phrase}` in:\n{text}"
    );
}

#[track_caller]
fn assert_lacks(text: &str, phrase: &str) {
    let words: Vec<_> = text.split_whitespace().collect();
    assert!(!words.join(" ").contains(phrase), "`{phrase}` in:\n{text}");
}
