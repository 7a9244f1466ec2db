//! Lists, and the escaping that keeps users' text plain text.

use std::collections::HashSet;
use std::hash::Hash;

use textwrap::{Options, WordSplitter};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// One line, without the characters that steer a terminal or that XML forbids.
pub(crate) fn plain(text: &str) -> String {
    let replace = |c: char| match c {
        '\n' | '\r' | '\t' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => '\u{fffd}',
        _ if c.is_control() => '\u{fffd}',
        _ => c,
    };
    text.chars().map(replace).collect()
}

/// Text that Markdown shows as it is.
pub(crate) fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for (index, c) in plain(text).trim_start().chars().enumerate() {
        if r"\`*_[]<>|&~#$@".contains(c) || (index == 0 && "+-=".contains(c)) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

/// At most `limit` columns, the last an ellipsis if some are cut.
pub(crate) fn shortened(text: &str, limit: usize) -> String {
    if text.width() <= limit {
        return text.to_owned();
    }
    let mut width = 0;
    let kept = text.chars().take_while(|c| {
        width += c.width().unwrap_or(1);
        width < limit
    });
    kept.chain(['…']).collect()
}

/// Lines of at most `width` columns, broken at spaces alone, so that names stay whole.
pub fn wrapped(text: &str, width: usize, [first, later]: [&str; 2]) -> Vec<String> {
    let options = Options::new(width)
        .initial_indent(first)
        .subsequent_indent(later)
        .break_words(false)
        .word_splitter(WordSplitter::NoHyphenation);
    let text = plain(text);
    let lines = textwrap::wrap(&text, options).into_iter();
    lines.map(String::from).collect()
}

/// `a`, `a and b`, `a, b and c`.
pub(crate) fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    joined(items, " and ")
}

/// A list with `link` before its last item.
pub(crate) fn joined(items: impl IntoIterator<Item = impl ToString>, link: &str) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{}{link}{last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// The items without repeats, in the order of their first appearance.
pub(crate) fn distinct<T: Clone + Eq + Hash>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = HashSet::new();
    items
        .into_iter()
        .filter(|item| seen.insert(item.clone()))
        .collect()
}
