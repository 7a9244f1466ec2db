//! The summaries for a terminal and for a pull request.

use std::path::{Path, PathBuf};

use crate::answer::Answer;
use crate::files::CHARTS_DIR;
use crate::table::Table;
use crate::text::{distinct, listed, markdown, plain};
use crate::units::plural;
use crate::{Report, Status, tables};

impl Report {
    /// The text that ends a sweep: winners, crossovers, failures and where the `files` are.
    pub fn terminal_summary(&self, files: &[PathBuf]) -> String {
        let workloads = self.workloads();
        let mut sections: Vec<_> = workloads
            .iter()
            .map(Answer::new)
            .map(answer_lines)
            .collect();
        let failures = tables::unmeasured(&workloads, Status::is_failure);
        sections.push(titled(
            "Failed:",
            failures.rows.iter().map(|row| row.join("  ")),
        ));
        sections.push(titled("Notes:", self.remarks()));
        sections.push(titled("Files:", file_lines(files)));
        sections.retain(|lines| !lines.is_empty());
        let sections: Vec<_> = sections
            .iter()
            .map(|lines| lines.join("\n") + "\n")
            .collect();
        sections.join("\n")
    }

    pub(crate) fn markdown_summary(&self) -> String {
        let workloads = self.workloads();
        let mut blocks = vec![
            format!("## mulbench: {}", markdown(self.title())),
            markdown(&self.byline()),
        ];
        for answer in workloads.iter().map(Answer::new) {
            blocks.push(format!("### {}", markdown(&answer.title)));
            blocks.extend([markdown(&answer.headline), answer.spans.markdown()]);
            blocks.extend(answer.threads.iter().map(|sentence| markdown(sentence)));
        }
        let section = |title: &str, table: Table| match table.rows.is_empty() {
            true => String::new(),
            false => format!("### {title}\n\n{}", table.markdown()),
        };
        blocks.push(section(
            "Failed",
            tables::unmeasured(&workloads, Status::is_failure),
        ));
        let remarks = self
            .remarks()
            .into_iter()
            .map(|remark| format!("> {}", markdown(&remark)));
        blocks.extend(remarks);
        blocks.retain(|block| !block.is_empty());
        blocks.join("\n\n") + "\n"
    }

    /// The warnings, and what the winners' tables leave out.
    fn remarks(&self) -> Vec<String> {
        let mut remarks = tables::warnings(self);
        for status in [Status::Skipped, Status::Unavailable] {
            let points: Vec<_> = self
                .points
                .iter()
                .filter(|point| point.status == status)
                .collect();
            if !points.is_empty() {
                let names = listed(distinct(points.iter().map(|point| &point.algorithm)));
                remarks.push(format!(
                    "{} {status}: {names}.",
                    plural(points.len(), "point")
                ));
            }
        }
        remarks
    }
}

fn answer_lines(answer: Answer) -> Vec<String> {
    let mut lines = vec![plain(&format!("{}: {}", answer.title, answer.headline))];
    lines.extend(answer.sizes.aligned());
    let crossovers = answer
        .crossovers
        .iter()
        .map(|sentence| format!("Crossover: {sentence}."));
    lines.extend(answer.threads.into_iter().chain(crossovers).map(indented));
    if answer.crossovers.is_empty() && answer.spans.rows.len() < answer.sizes.rows.len() {
        lines.push(indented("No crossovers.".to_owned()));
    }
    lines
}

/// The charts are many, so their folder stands for them.
fn file_lines(files: &[PathBuf]) -> Vec<String> {
    let charts = |path: &&Path| path.ends_with(CHARTS_DIR);
    let places = files.iter().map(|file| {
        let is_chart = file
            .extension()
            .is_some_and(|ending| ending == "svg" || ending == "png");
        file.parent()
            .filter(charts)
            .filter(|_| is_chart)
            .unwrap_or(file)
    });
    distinct(places)
        .iter()
        .map(|path| path.display().to_string())
        .collect()
}

fn titled(title: &str, lines: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut lines: Vec<_> = lines.into_iter().map(indented).collect();
    if !lines.is_empty() {
        lines.insert(0, title.to_owned());
    }
    lines
}

fn indented(line: String) -> String {
    format!("  {}", plain(line.trim_end()))
}
