//! Cuts text into lines that say something, and those into fields.

/// The lines with their numbers from 1, trimmed, without `#` comments and without blank lines or
/// a spreadsheet's empty rows.
pub fn content_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = text
        .lines()
        .map(|line| line.split('#').next().unwrap_or_default().trim());
    let is_filler = |c: char| c.is_whitespace() || matches!(c, ',' | ';');
    (1..)
        .zip(lines)
        .filter(move |(_, line)| !line.chars().all(is_filler))
}

/// The fields of a line, without their quotes or the brackets of a list.
///
/// A line has one kind of separator: semicolons, or else commas, or else spaces. So `1,234 5` is
/// never taken for three numbers.
pub fn fields(line: &str) -> impl Iterator<Item = &str> {
    let line = unwrapped(line, '[', ']');
    let separator = [';', ','].into_iter().find(|&mark| line.contains(mark));
    let separates = move |c: char| separator.map_or(c.is_whitespace(), |mark| c == mark);
    let line = line.trim_matches(|c: char| separates(c) || c.is_whitespace());
    line.split(separates)
        .filter(move |field| separator.is_some() || !field.is_empty())
        .map(unquoted)
}

pub(super) fn unquoted(text: &str) -> &str {
    unwrapped(text.trim(), '"', '"')
}

/// A number without the `U`, `L` or `ULL` that C puts after it.
pub(crate) fn without_type_suffix(number: &str) -> &str {
    let digits = number.trim_end_matches(['u', 'U', 'l', 'L']);
    let is_suffix =
        number.len() - digits.len() <= 3 && digits.contains(|c: char| c.is_ascii_digit());
    if is_suffix { digits } else { number }
}

fn unwrapped(text: &str, open: char, close: char) -> &str {
    let inside = text
        .strip_prefix(open)
        .and_then(|rest| rest.strip_suffix(close));
    inside.map_or(text, str::trim)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_kind_of_separator_to_a_line() {
        for line in [
            "1 2",
            "1\t \u{a0}2",
            "1,2",
            ";1 ; 2;;",
            "\"1\",\"2\"",
            "[1, 2]",
        ] {
            assert_eq!(fields(line).collect::<Vec<_>>(), ["1", "2"], "{line}");
        }
        assert_eq!(fields("1,234 5").collect::<Vec<_>>(), ["1", "234 5"]);
        assert_eq!(fields("1,,2").collect::<Vec<_>>(), ["1", "", "2"]);
    }

    #[test]
    fn lines_keep_their_numbers() {
        let lines: Vec<_> = content_lines("# title\n\n 1 2 # note\n;;\n3").collect();
        assert_eq!(lines, [(3, "1 2"), (5, "3")]);
    }
}
