//! Cuts text into lines that say something, and those into fields.

use crate::brackets::{Group, outside, split_outside};
use crate::spreadsheet;

/// The lines with their numbers from 1, trimmed, without `#` comments and without lines that
/// only fill space.
pub fn content_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = text.lines().map(|line| uncommented(line).trim());
    (1..).zip(lines).filter(|(_, line)| !is_filler(line))
}

/// Whether a line is empty cells, Excel's hint of its separator, or the fence of a Markdown block.
pub(crate) fn is_filler(line: &str) -> bool {
    let mut cells = line.strip_prefix("sep=").unwrap_or(line).chars();
    line.starts_with("```") || cells.all(|c| c.is_whitespace() || matches!(c, ',' | ';'))
}

/// A line up to its `#` comment. An error cell stays, for the reader of numbers to refuse.
pub(crate) fn uncommented(line: &str) -> &str {
    let (before, rest) = line.split_at(line.find('#').unwrap_or(line.len()));
    match before {
        _ if spreadsheet::continues_row(before, rest) => line,
        // A spreadsheet puts a comment in quotes if it has a comma.
        "\"" if !rest.is_empty() => "",
        _ => before,
    }
}

/// The fields of a line, without their quotes or the brackets of a list.
pub fn fields(line: &str) -> impl Iterator<Item = &str> {
    let list = Group::list(line);
    items(list.map_or(line, |group| group.inside)).map(unquoted)
}

/// The trimmed items of a list, in which brackets hold an item together.
pub(crate) fn items(list: &str) -> impl Iterator<Item = &str> {
    let separator = separator(list);
    let separates = move |c: char| separator.map_or(c.is_whitespace(), |mark| c == mark);
    let list = list.trim_matches(|c: char| separates(c) || c.is_whitespace());
    split_outside(list, separates)
        .filter(move |item| separator.is_some() || !item.is_empty())
        .map(str::trim)
}

/// A list has one kind of separator: semicolons, or else commas, or else (`None`) spaces. So
/// `1,234 5` is never taken for three numbers.
pub(crate) fn separator(list: &str) -> Option<char> {
    let separates = |&mark: &char| list.contains(mark) && outside(list).any(|(_, c)| c == mark);
    [';', ','].into_iter().find(separates)
}

pub(crate) fn unquoted(text: &str) -> &str {
    let text = text.trim();
    let inside = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or_else(|| inside('\'')).map_or(text, str::trim)
}

/// A number without the type around it, as in `np.int64(5)`, `mpz(5)`, `UINT64_C(5)` or `(-5)`.
pub(crate) fn without_wrapper(number: &str) -> &str {
    let is_wrapper = |group: &Group| {
        let name = group
            .name
            .trim_end_matches("_C")
            .trim_end_matches(char::is_numeric);
        let names = ["int", "uint", "float", "mpz", "Integer"];
        // A spreadsheet may write -5 as `(5)`, so bare parentheses need a sign inside.
        let is_signed = name.is_empty() && group.inside.starts_with('-');
        group.open == '(' && (is_signed || names.iter().any(|x| x.eq_ignore_ascii_case(name)))
    };
    Group::parse(number)
        .filter(is_wrapper)
        .map_or(number, |group| group.inside)
}

/// A number without the `U`, `L` or `ULL` that C puts after it.
pub(crate) fn without_type_suffix(number: &str) -> &str {
    let digits = number.trim_end_matches(['u', 'U', 'l', 'L']);
    let is_suffix =
        number.len() - digits.len() <= 3 && digits.contains(|c: char| c.is_ascii_digit());
    if is_suffix { digits } else { number }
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
            "('1', '2')",
        ] {
            assert_eq!(fields(line).collect::<Vec<_>>(), ["1", "2"], "{line}");
        }
        assert_eq!(fields("1,234 5").collect::<Vec<_>>(), ["1", "234 5"]);
        assert_eq!(fields("\"1,234\",5").collect::<Vec<_>>(), ["1,234", "5"]);
        assert_eq!(fields("1,,2").collect::<Vec<_>>(), ["1", "", "2"]);
    }

    #[test]
    fn lines_keep_their_numbers() {
        let lines: Vec<_> = content_lines("sep=;\n```csv\n 1 2 # note\n;;\n3").collect();
        assert_eq!(lines, [(3, "1 2"), (5, "3")]);
    }

    #[test]
    fn an_error_cell_is_not_a_comment() {
        let rows = "#N/A,5|#N/A|#N/A 5|#N/A,,|#N/A,5,text|1 2 3 #N/A|#DIV/0!;#REF!|\"#NAME?\",\"5\"\
            |#####,5|###\t5|##### 5|1,2,#######|#####,#####|#WERT!;7|#NV;7|1;2;#BEZUG!\
            |#\u{a1}VALOR! 7|#\u{bf}NOMBRE?;7|#ЗНАЧ!;7|#Н/Д|#NEZNÁMÉ;7";
        for row in rows.split('|') {
            assert_eq!(uncommented(row), row);
        }
        let comments = "#|# N/A,5|#####|#####,,|### 1|### Pairs ###|##### Pairs|## 2 3|#2,3\
            |#0xFF,3|#-2 3|#A,B|#A1,5|#a,5|#TODO|#SET 1|#NOTE! see below|#WARNING!|#N/A means none\
            |\"# pairs, in decimal\",";
        for comment in comments.split('|') {
            assert_eq!(uncommented(comment), "", "{comment}");
        }
        for remark in ["#OK!", "#TODO", "###", "# #N/A"] {
            assert_eq!(uncommented(&format!("6 7 {remark}")), "6 7 ");
        }
    }
}
