//! Text from a file or from standard input.

use std::io;
use std::path::Path;

use anyhow::{Context, Result};
use mulbench_core::text::{self, BadBytes};

use crate::limits::ensure_memory;

const STANDARD_INPUT: &str = "-";

/// Reads a file of at most `max_bytes`, or standard input for `-`.
pub fn read_text(path: &Path, max_bytes: u64) -> Result<String> {
    read(path, max_bytes).with_context(|| format!("cannot read {}", display_name(path)))
}

fn read(path: &Path, max_bytes: u64) -> Result<String> {
    if path == Path::new(STANDARD_INPUT) {
        return Ok(text::read(io::stdin(), max_bytes, BadBytes::Refuse)?);
    }
    let len = path.metadata()?.len();
    if len <= max_bytes {
        ensure_memory(2 * len, "reading it")?;
    }
    Ok(text::read_file(path, max_bytes, BadBytes::Refuse)?)
}

/// What messages call the file.
pub fn display_name(path: &Path) -> String {
    match path.to_str() {
        Some(STANDARD_INPUT) => "standard input".to_owned(),
        _ => path.display().to_string(),
    }
}

/// The start of a user's text, fit to quote in a one-line message.
pub fn excerpt(text: &str) -> String {
    const MAX_CHARS: usize = 40;
    let mut shown = String::new();
    for c in text.chars().take(MAX_CHARS) {
        match c {
            '"' | '\'' | '\\' => shown.push(c),
            _ => shown.extend(c.escape_debug()),
        }
    }
    if text.chars().nth(MAX_CHARS).is_some() {
        shown.push_str("...");
    }
    shown
}
