//! The summaries for a terminal and for a pull request.

use std::path::{Path, PathBuf};

use crate::answer::Answer;
use crate::chart::font;
use crate::findings::{Finding, findings, sharing};
use crate::text::{distinct, listed, markdown, plain, wrapped};
use crate::units::plural;
use crate::workload::Workload;
use crate::{Report, Status, tables};

const TERMINAL_WIDTH: usize = 100;
/// Details are left to the page if that keeps the terminal's summary within this.
const TERMINAL_LINES: usize = 50;
/// For each workload, in the terminal.
const MAX_CROSSOVERS: usize = 4;
/// More algorithms than this are counted, not named.
const MAX_NAMES: usize = 4;

impl Report {
    /// The text that ends a sweep: findings, winners, failures and where the `files` are.
    pub fn terminal_summary(&self, files: &[PathBuf]) -> String {
        let workloads = Workload::all(self);
        let findings = findings(self, &workloads);
        let findings: Vec<_> = findings.iter().flat_map(finding_lines).collect();
        let failures = tables::unmeasured(&workloads, Status::is_failure).rows;
        // A failure's line is not wrapped, so that its command can be copied.
        let failure = |row: &Vec<String>| format!("Failed: {}", plain(row.join("  ").trim()));
        let failures: Vec<_> = failures.iter().map(failure).collect();
        let mut remarks = remarks(self, &workloads);
        if files.iter().any(|f| f.extension() == Some("png".as_ref())) {
            remarks.extend(font::notice(self));
        }
        let note = |remark| paragraph(&format!("Note: {remark}"), "");
        let mut notes: Vec<_> = remarks.iter().flat_map(note).collect();
        notes.extend(file_lines(files));
        let answers: Vec<_> = workloads.iter().map(Answer::new).collect();
        let summary = |(max_crossovers, with_threads)| {
            let lines = |answer| answer_lines(answer, max_crossovers, with_threads);
            let answers = answers.iter().flat_map(lines).collect();
            let sections = [&findings, &answers, &failures, &notes];
            let sections = sections.iter().filter(|lines| !lines.is_empty());
            let sections: Vec<_> = sections.map(|lines| lines.join("\n") + "\n").collect();
            sections.join("\n")
        };
        let details = (0..=MAX_CROSSOVERS).rev().map(|count| (count, true));
        let mut shrinking = details.chain([(0, false)]).map(summary);
        let fitting = shrinking.find(|text| text.lines().count() <= TERMINAL_LINES);
        fitting.unwrap_or_else(|| summary((MAX_CROSSOVERS, true)))
    }
}

pub(crate) fn markdown_summary(report: &Report, workloads: &[Workload]) -> String {
    let mut blocks = vec![
        format!("## mulbench: {}", markdown(report.title())),
        markdown(&report.byline()),
    ];
    for Finding { topic, sentences } in findings(report, workloads) {
        blocks.push(format!("**{topic}.** {}", markdown(&sentences.join(" "))));
    }
    let remarks = remarks(report, workloads).into_iter();
    blocks.extend(remarks.map(|remark| format!("> {}", markdown(&remark))));
    for answer in workloads.iter().map(Answer::new) {
        blocks.push(format!("### {}", markdown(&answer.title)));
        blocks.extend([markdown(&answer.headline), answer.overview.markdown()]);
        let asides = answer.classes.iter().chain(&answer.threads);
        blocks.extend(asides.map(|sentence| markdown(sentence)));
    }
    let failures = tables::unmeasured(workloads, Status::is_failure);
    if !failures.rows.is_empty() {
        blocks.extend(["### Failed".to_owned(), failures.markdown()]);
    }
    blocks.retain(|block| !block.is_empty());
    blocks.join("\n\n") + "\n"
}

/// The warnings, the sharing of the core, and what the winners' tables leave out.
fn remarks(report: &Report, workloads: &[Workload]) -> Vec<String> {
    let left_out = [Status::Skipped, Status::Unavailable].map(|status| {
        let points = || report.points.iter().filter(|point| point.status == status);
        let names = match distinct(points().map(|point| &point.algorithm)) {
            names if names.is_empty() => return None,
            names if names.len() > MAX_NAMES => format!(", of {} algorithms", names.len()),
            names => format!(": {}", listed(names)),
        };
        Some(format!(
            "{} {status}{names}.",
            plural(points().count(), "point")
        ))
    });
    let left_out: Vec<_> = left_out.into_iter().flatten().collect();
    let mut remarks = tables::warnings(report);
    remarks.extend(sharing::sentence(report, workloads));
    remarks.extend((!left_out.is_empty()).then(|| left_out.join(" ")));
    remarks
}

fn finding_lines(Finding { topic, sentences }: &Finding) -> Vec<String> {
    paragraph(&format!("{topic}: {}", sentences.join(" ")), "")
}

fn answer_lines(answer: &Answer, max_crossovers: usize, with_threads: bool) -> Vec<String> {
    let mut lines = paragraph(&format!("{}: {}", answer.title, answer.headline), "");
    lines.extend(answer.spans.fitted(TERMINAL_WIDTH, &["lead", "time"]));
    let (told, untold) = answer
        .crossovers
        .split_at(max_crossovers.min(answer.crossovers.len()));
    let more = match untold.len() {
        0 => String::new(),
        count => format!("; {count} more on the page"),
    };
    let crossovers = (!told.is_empty()).then(|| format!("Crossover: {}{more}.", told.join("; ")));
    let threads = answer.threads.iter().filter(|_| with_threads);
    let asides = answer.classes.iter().chain(threads).chain(&crossovers);
    lines.extend(asides.flat_map(|aside| paragraph(aside, "  ")));
    lines
}

/// The first file in full, then the names of the files and folders beside it.
fn file_lines(files: &[PathBuf]) -> Vec<String> {
    let Some((first, others)) = files.split_first() else {
        return Vec::new();
    };
    let beside = |file: &PathBuf| {
        let within = first.parent().and_then(|dir| file.strip_prefix(dir).ok());
        let name = within.and_then(|path| path.iter().next());
        name.map_or(&**file, Path::new).display().to_string()
    };
    let mut lines = vec![plain(&format!("Files: {}", first.display()))];
    if !others.is_empty() {
        let others = distinct(others.iter().map(beside)).join(", ");
        lines.extend(paragraph(&format!("with {others}"), "  "));
    }
    lines
}

fn paragraph(text: &str, indent: &str) -> Vec<String> {
    wrapped(text, TERMINAL_WIDTH, [indent, &format!("{indent}  ")])
}
