//! The one table, for the terminal, Markdown, the page and JSON.

use std::fmt;

use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use crate::text::{markdown, plain};

/// Rows of text. It displays as its title, if it has one, over aligned columns.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Table {
    pub(crate) title: String,
    pub(crate) columns: Vec<String>,
    pub(crate) rows: Vec<Vec<String>>,
}

impl Table {
    /// Leaves out each column that no row fills.
    pub fn new<const N: usize>(
        columns: [&str; N],
        rows: impl IntoIterator<Item = [String; N]>,
    ) -> Self {
        let rows: Vec<_> = rows.into_iter().collect();
        let used: [bool; N] = std::array::from_fn(|i| rows.iter().any(|row| !row[i].is_empty()));
        let keep = |row: [String; N]| {
            let cells = row.into_iter().zip(used);
            cells
                .filter_map(|(cell, used)| used.then_some(cell))
                .collect()
        };
        Self {
            title: String::new(),
            columns: keep(columns.map(str::to_owned)),
            rows: rows.into_iter().map(keep).collect(),
        }
    }

    /// A table to fill with [`row`](Self::row).
    pub fn titled(title: impl Into<String>, columns: &[&str]) -> Self {
        Self {
            title: title.into(),
            columns: columns.iter().map(|&name| name.to_owned()).collect(),
            rows: Vec::new(),
        }
    }

    /// Adds a row. Cells past the last column are dropped, and missing ones are empty.
    pub fn row(&mut self, cells: &[&dyn fmt::Display]) {
        let mut row: Vec<_> = cells.iter().map(ToString::to_string).collect();
        row.resize(self.columns.len(), String::new());
        self.rows.push(row);
    }

    /// Indented lines. Columns of bare numbers align on the right, and others on the left.
    pub fn aligned(&self) -> Vec<String> {
        let rows: Vec<Vec<_>> = (self.head_and_rows())
            .map(|row| row.iter().map(|cell| plain(cell)).collect())
            .collect();
        let mut lines = vec![String::new(); rows.len()];
        for column in 0..self.columns.len() {
            let cells = || rows.iter().map(|row| &row[column]);
            let width = cells().map(|cell| cell.width()).max().unwrap_or(0);
            let in_word = |c: char| c.is_alphabetic() || c == '(';
            let has_words = cells().skip(1).any(|cell| cell.contains(in_word));
            for (line, cell) in lines.iter_mut().zip(cells()) {
                let gap = " ".repeat(width - cell.width());
                *line += &match has_words {
                    true => format!("  {cell}{gap}"),
                    false => format!("  {gap}{cell}"),
                };
            }
        }
        lines.iter().map(|line| line.trim_end().into()).collect()
    }

    /// Aligned lines, without as many of the `optional` columns as it takes to fit `width`.
    pub(crate) fn fitted(&self, width: usize, optional: &[&str]) -> Vec<String> {
        let mut table = self.clone();
        for name in optional {
            let is_wide = table.aligned().iter().any(|line| line.width() > width);
            let column = table.columns.iter().position(|column| column == name);
            if let Some(column) = column.filter(|_| is_wide) {
                for row in table.rows.iter_mut().chain([&mut table.columns]) {
                    row.remove(column);
                }
            }
        }
        table.aligned()
    }

    pub(crate) fn markdown(&self) -> String {
        let line = |row: &Vec<String>| {
            let cells: Vec<_> = row.iter().map(|cell| markdown(cell)).collect();
            format!("| {} |", cells.join(" | "))
        };
        let mut lines: Vec<_> = self.head_and_rows().map(line).collect();
        if !lines.is_empty() {
            lines.insert(1, format!("|{}", "---|".repeat(self.columns.len())));
        }
        lines.join("\n")
    }

    fn head_and_rows(&self) -> impl Iterator<Item = &Vec<String>> {
        let head = (!self.rows.is_empty()).then_some(&self.columns);
        head.into_iter().chain(&self.rows)
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let title = (!self.title.is_empty()).then(|| plain(&self.title));
        let mut lines = title.into_iter().chain(self.aligned());
        lines.try_for_each(|line| writeln!(f, "{line}"))
    }
}
