//! Tells a spreadsheet's error cells, such as `#N/A`, from comments, which start with `#` too.

/// Excel's and Google's English names, then the local names that end in neither `!` nor `?`.
const NAMES: &str = "N/A VALUE! REF! DIV/0! NUM! NAME? NULL! SPILL! CALC! ERROR! GETTING_DATA \
    NV N/D N/B I/T YOK HIÁNYZIK NENÍ_K_DISPOZICI NEDOSTUPNÝ Н/Д Δ/Υ";

/// Whether `cell` has the shape of an error in any language: `#`, then a word in capitals.
pub(crate) fn is_error_shaped(cell: &str) -> bool {
    let is_word = |name: &str| {
        let mut letters = name.chars().filter(|&c| !"/_.!?\u{a1}\u{bf}".contains(c));
        letters.clone().count() > 1 && letters.all(char::is_uppercase)
    };
    let name = cell.strip_prefix('#');
    is_overflow(cell) || name.is_some_and(|name| is_word(name.trim_end_matches("/0!")))
}

/// A number that was too wide for its column.
fn is_overflow(cell: &str) -> bool {
    cell.len() >= 3 && cell.bytes().all(|byte| byte == b'#')
}

/// Whether `rest`, which starts with `#` and follows `before` on its line, is more of the row.
///
/// The more a cell could pass for a remark, the more the line must look like a row of numbers.
pub(crate) fn continues_row(before: &str, rest: &str) -> bool {
    const SEPARATORS: [char; 3] = [',', ';', '\t'];
    let mut cells = rest
        .split(|c: char| c.is_whitespace() || ",;\"".contains(c))
        .filter(|cell| !cell.is_empty());
    let Some(first) = cells.next().filter(|cell| is_error_shaped(cell)) else {
        return false;
    };
    let is_data = |cell: &str| {
        let digits = cell.trim_start_matches(['-', '+', '\u{2212}']);
        digits.starts_with(|c: char| c.is_ascii_digit()) || is_error_shaped(cell)
    };
    let has_cells_before = before.contains(|c: char| c.is_ascii_digit());
    let has_cells_after = cells.clone().next().is_some();
    let only_data_follows = cells.all(is_data);
    let after_separator = before.trim_end_matches([' ', '"']).ends_with(SEPARATORS);
    let before_separator = rest[first.len()..]
        .trim_start_matches('"')
        .starts_with(SEPARATORS);
    if NAMES.split(' ').any(|name| name == &first[1..]) {
        only_data_follows || before_separator
    } else if is_overflow(first) {
        let is_wide = first.len() > 3;
        let is_beside_cells = has_cells_before || has_cells_after;
        only_data_follows && is_beside_cells && (is_wide || after_separator || before_separator)
    } else if first.ends_with(['!', '?']) {
        only_data_follows && (has_cells_after || has_cells_before && after_separator)
    } else {
        only_data_follows && has_cells_after && before_separator
    }
}
