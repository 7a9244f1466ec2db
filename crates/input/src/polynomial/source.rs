//! A file of polynomials without its comments, and the line that any piece of it came from.

use anyhow::{Result, anyhow, bail, ensure};

use crate::brackets::BRACKETS;
use crate::fields::{is_filler, uncommented};

const MAX_DEPTH: usize = 16;

/// What NumPy and SEAL's examples, PARI and GDB print in place of coefficients, and the remedy.
const ELISIONS: [(&str, &str); 4] = [
    ("...", "print them all (in NumPy, print `a.tolist()`)"),
    ("\u{2026}", "print them all"),
    ("[+++]", "print them all, with `print()`"),
    ("<repeats", "print them all, after `set print repeats 0`"),
];

/// A file's text without comments. Its brackets match, and it has as many lines as the file.
pub(super) struct Source(String);

impl Source {
    pub(super) fn new(text: &str) -> Result<Self> {
        let source = Self(without_comments(text)?);
        for (mark, remedy) in ELISIONS {
            if let Some(at) = source.0.find(mark) {
                let line = source.line(&source.0[at..]);
                bail!("line {line}: the array is elided: `{mark}` hides coefficients; {remedy}");
            }
        }
        source.match_brackets()?;
        Ok(source)
    }

    pub(super) fn text(&self) -> &str {
        &self.0
    }

    /// Where `piece`, which is a slice of the text, starts.
    pub(super) fn offset(&self, piece: &str) -> usize {
        piece.as_ptr().addr() - self.0.as_ptr().addr()
    }

    pub(super) fn line(&self, piece: &str) -> usize {
        1 + self.0[..self.offset(piece)].matches('\n').count()
    }

    fn match_brackets(&self) -> Result<()> {
        let fault = |at: usize, bracket: char, fault: &str| {
            anyhow!("line {}: `{bracket}` {fault}", self.line(&self.0[at..]))
        };
        let mut open = Vec::new();
        for (at, c) in self.0.char_indices() {
            match BRACKETS.iter().find(|pair| c == pair.0 || c == pair.1) {
                Some(&(opening, _)) if c == opening && open.len() < MAX_DEPTH => open.push((at, c)),
                Some(&(opening, _)) if c == opening => {
                    return Err(fault(at, c, "is nested too deep"));
                }
                Some(&(opening, _)) if open.pop().is_none_or(|(_, last)| last != opening) => {
                    return Err(fault(at, c, "closes no bracket of its kind"));
                }
                _ => {}
            }
        }
        match open.pop() {
            Some((at, c)) => Err(fault(
                at,
                c,
                "is never closed, so the file may be cut short",
            )),
            None => Ok(()),
        }
    }
}

/// Takes out the comments of C as well as those after `#`.
fn without_comments(text: &str) -> Result<String> {
    let mut kept = String::with_capacity(text.len() + 1);
    let mut open_comment = None;
    for (number, mut line) in (1..).zip(text.lines()) {
        let start = kept.len();
        loop {
            if open_comment.is_some() {
                let Some((_, rest)) = line.split_once("*/") else {
                    break;
                };
                (open_comment, line) = (None, rest);
                kept.push(' ');
            }
            let (code, comment) = line.split_at(line.find("/*").unwrap_or(line.len()));
            let content = uncommented(code.split("//").next().unwrap_or_default());
            kept.push_str(content);
            if comment.is_empty() || content.len() < code.len() {
                break;
            }
            (open_comment, line) = (Some(number), &comment[2..]);
        }
        if is_filler(&kept[start..]) {
            kept.truncate(start);
        }
        kept.push('\n');
    }
    let line = open_comment.unwrap_or_default();
    ensure!(open_comment.is_none(), "line {line}: `/*` is never closed");
    Ok(kept)
}
