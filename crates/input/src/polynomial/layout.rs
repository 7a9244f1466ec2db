//! Finds the polynomials in a file: on lines of their own, in brackets, or as a matrix's rows.

use anyhow::{Result, bail, ensure};

use super::source::Source;
use super::terms::is_sum;
use crate::brackets::{Group, outside, split_outside};
use crate::fields::{items, separator, unquoted};
use crate::text::excerpt;

/// The text of one polynomial.
#[derive(Clone, Copy)]
pub(super) struct Written<'a> {
    pub(super) text: &'a str,
    /// The innermost bracket around it.
    pub(super) bracket: Option<char>,
}

/// The two polynomials that the file must have.
pub(super) fn pair(source: &Source) -> Result<[Written<'_>; 2]> {
    let mut finder = Finder {
        source,
        first: Vec::new(),
        count: 0,
    };
    let mut lines = split_outside(source.text(), |c| c == '\n')
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .peekable();
    while let Some(first) = lines.next() {
        let mut last = first;
        while let Some(next) = lines.next_if(|next| is_wrapped(last, next)) {
            last = next;
        }
        let statement = &source.text()[source.offset(first)..source.offset(last) + last.len()];
        finder.visit(unlabelled(statement), None)?;
    }
    match finder.first[..] {
        [a, b] => Ok([a, b]),
        [a, b, c] => {
            let [a, b, c] = [a, b, c].map(|written| source.line(written.text));
            bail!(
                "expected two polynomials, found {}: the first are on lines {a}, {b} and {c}. Put \
                 brackets around a wrapped list, and `#` before a title or a header",
                finder.count
            )
        }
        _ => bail!(
            "expected two polynomials, found {}; put each on a line or in brackets of its own",
            finder.count
        ),
    }
}

/// Whether `next` goes on with `line`. A sign that starts a polynomial has no space after it.
fn is_wrapped(line: &str, next: &str) -> bool {
    line.ends_with(['+', '-', '*', '=', ':']) || next.starts_with("+ ") || next.starts_with("- ")
}

/// What follows a name, such as `a =`, `f(x) =`, `const int a[4] =`, `%1 =` or `Out[1]: `.
fn unlabelled(text: &str) -> &str {
    let mut marks = outside(text).filter(|&(_, c)| "=:,;+^".contains(c));
    let rest = match marks.next() {
        Some((at, '=')) => &text[at + 1..],
        Some((at, ':')) if text[at + 1..].starts_with(char::is_whitespace) => &text[at + 1..],
        _ => return text,
    };
    let is_name = text.starts_with(|c: char| c.is_alphabetic() || "_%$\"'".contains(c));
    if is_name { rest.trim_start() } else { text }
}

struct Finder<'a> {
    source: &'a Source,
    /// The first three at most.
    first: Vec<Written<'a>>,
    count: usize,
}

impl<'a> Finder<'a> {
    fn visit(&mut self, text: &'a str, bracket: Option<char>) -> Result<()> {
        let list = |item| Group::list(unquoted(unlabelled(item)));
        let separator = separator(text);
        if let Some(group) = Group::parse(text).filter(|group| group.name == "poly1d") {
            bail!(
                "line {}: `poly1d` lists the highest coefficient first; print `p.coeffs[::-1]`",
                self.source.line(group.inside)
            );
        }
        if let Some(group) = list(text) {
            self.visit(group.inside, Some(group.open))?;
        } else if items(text).next().and_then(list).is_some() {
            for item in items(text) {
                ensure!(
                    list(item).is_some(),
                    "line {}: `{}` stands beside a list in brackets, but is not one",
                    self.source.line(item),
                    excerpt(item)
                );
                self.visit(item, bracket)?;
            }
        } else if separator.is_some() && is_sum(text) && items(text).any(is_sum) {
            items(text).for_each(|item| self.add(unquoted(item), bracket));
        } else if bracket.is_some() && separator == Some(';') && items(text).any(has_several) {
            // PARI's matrix.
            items(text).for_each(|row| self.add(row, bracket));
        } else if is_sum(text) {
            self.add(unquoted(text), bracket);
        } else {
            self.add(text, bracket);
        }
        Ok(())
    }

    fn add(&mut self, text: &'a str, bracket: Option<char>) {
        self.count += 1;
        if self.count <= 3 {
            self.first.push(Written { text, bracket });
        }
    }
}

fn has_several(list: &str) -> bool {
    items(list).nth(1).is_some()
}
