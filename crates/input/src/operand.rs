//! One number, from the command line or from a file.

use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::fields::{content_lines, unquoted};
use crate::limits::MAX_DATA_BYTES;
use crate::number::Literal;
use crate::openssl;
use crate::text::{display_name, read_text};

/// A command-line operand: the argument itself, or for `@FILE` the one number in that file.
pub fn operand_text(argument: &str) -> Result<String> {
    let Some(path) = argument.strip_prefix('@').map(Path::new) else {
        return Ok(openssl::number(argument)?.unwrap_or_else(|| argument.to_owned()));
    };
    let text = read_text(path, MAX_DATA_BYTES)?;
    sole_number(&text).with_context(|| display_name(path))
}

/// A line that ends in `\` goes on in the next, as `bc` prints long numbers.
fn sole_number(text: &str) -> Result<String> {
    if let Some(number) = openssl::number(text)? {
        return Ok(number);
    }
    let (mut number, mut open) = (String::new(), true);
    for (line_number, line) in content_lines(text) {
        ensure!(
            open,
            "line {line_number} could be a second number or the rest of the first; \
             keep one number on one line, or end each wrapped line with `\\`"
        );
        open = line.ends_with('\\');
        number.push_str(unquoted(line.trim_end_matches('\\')));
    }
    ensure!(!number.is_empty(), "the file has no number");
    ensure!(
        !open,
        "the last line ends with `\\`, so the number may be cut short"
    );
    Literal::parse(&number)?;
    Ok(number)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_holds_one_number() {
        assert_eq!(sole_number("# p\n\n12\\\n34\n\n").unwrap(), "1234");
        for (text, cause) in [
            ("12\n34\n", "line 2"),
            ("\n", "no number"),
            ("12\\\n", "cut short"),
        ] {
            assert!(sole_number(text).unwrap_err().to_string().contains(cause));
        }
    }
}
