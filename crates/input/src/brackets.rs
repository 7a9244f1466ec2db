//! Cuts text without cutting into its brackets or double quotes.

/// Each opening bracket with its closing one.
pub(crate) const BRACKETS: [(char, char); 3] = [('[', ']'), ('(', ')'), ('{', '}')];
/// What NumPy, Sage and PARI write around a list whose order is the usual one.
const LIST_TYPES: [&str; 7] = [
    "array",
    "matrix",
    "Polynomial",
    "vector",
    "Vecsmall",
    "List",
    "Mat",
];

/// The characters that nothing encloses, with their offsets. The outermost brackets count.
pub(crate) fn outside(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut depth, mut quoted) = (0usize, false);
    text.char_indices().filter(move |&(_, c)| {
        let before = depth;
        match c {
            '[' | '(' | '{' => depth += 1,
            ']' | ')' | '}' => depth = depth.saturating_sub(1),
            '"' if depth == 0 => quoted = !quoted,
            _ => {}
        }
        before.min(depth) == 0 && !quoted
    })
}

/// Like [`str::split`], at the characters outside brackets.
pub(crate) fn split_outside(
    text: &str,
    separates: impl Fn(char) -> bool,
) -> impl Iterator<Item = &str> {
    let marks = outside(text).filter(move |&(_, c)| separates(c));
    let ends = marks.map(|(at, c)| (at, at + c.len_utf8()));
    let mut start = 0;
    ends.chain([(text.len(), 0)])
        .map(move |(end, next)| &text[std::mem::replace(&mut start, next)..end])
}

/// Text such as `[1, 2]` or `Mod(3, 17)`: one pair of brackets, perhaps after a name.
#[derive(Clone, Copy)]
pub(crate) struct Group<'a> {
    /// Without its module, so `array` for `np.array`.
    pub(crate) name: &'a str,
    pub(crate) open: char,
    pub(crate) inside: &'a str,
}

impl<'a> Group<'a> {
    pub(crate) fn parse(text: &'a str) -> Option<Self> {
        let group = text.trim_start_matches(|c: char| c.is_alphanumeric() || "_.".contains(c));
        let name = text[..text.len() - group.len()].rsplit('.').next()?;
        let (open, inside) = BRACKETS.iter().find_map(|&(open, close)| {
            Some((open, group.strip_prefix(open)?.strip_suffix(close)?))
        })?;
        let is_one_pair = outside(group).take(3).count() == 2;
        is_one_pair.then(|| Self {
            name,
            open,
            inside: inside.trim(),
        })
    }

    /// The brackets of a list, if `text` is one: bare, or as in `array([1, 2], dtype=int64)`.
    pub(crate) fn list(text: &'a str) -> Option<Self> {
        // PARI marks a column with `~`.
        let group = Self::parse(text.strip_suffix('~').unwrap_or(text))?;
        match group.name {
            "" => Some(group),
            name if LIST_TYPES.contains(&name) => {
                Self::parse(group.arguments().next()?).filter(|list| list.name.is_empty())
            }
            _ => None,
        }
    }

    pub(crate) fn arguments(self) -> impl Iterator<Item = &'a str> {
        split_outside(self.inside, |c| c == ',').map(str::trim)
    }
}
