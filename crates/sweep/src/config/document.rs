//! A TOML file whose values know their line, and whose keys read the same in any letter case.

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::{Error, Result, anyhow};
use mulbench_core::nearest_name;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use mulbench_input::excerpt;

/// The text of a config, and where it came from.
pub(super) struct Document {
    /// The path, or the name of a bundled config.
    pub(super) origin: PathBuf,
    pub(super) text: String,
}

impl Document {
    pub(super) fn parse(&self) -> Result<Spanned<DeValue<'_>>> {
        let table = DeTable::parse(&self.text).map_err(|error| {
            let offset = error.span().map_or(0, |span| span.start);
            let hint = syntax_hint(self.line_at(offset).1);
            anyhow!("{}: {}{hint}", self.place(offset), error.message())
        })?;
        let span = table.span();
        Ok(Spanned::new(span, DeValue::Table(table.into_inner())))
    }

    pub(super) fn root<'a>(&'a self, parsed: &'a Spanned<DeValue<'a>>) -> Value<'a> {
        Value {
            document: self,
            key: "config",
            value: parsed,
        }
    }

    fn line_at(&self, offset: usize) -> (usize, &str) {
        let before = self.text.bytes().take(offset);
        let index = before.filter(|&byte| byte == b'\n').count();
        (index + 1, self.text.lines().nth(index).unwrap_or(""))
    }

    fn place(&self, offset: usize) -> String {
        format!("{}:{}", self.origin.display(), self.line_at(offset).0)
    }
}

fn syntax_hint(line: &str) -> &'static str {
    let code = line.split('#').next().unwrap_or(line);
    let after_key = code.split_once('=').map_or(code, |(_, value)| value);
    let mut unquoted = after_key.split(['"', '\'']).step_by(2);
    let has_unit = |text: &str| {
        let pairs = text.as_bytes().windows(2);
        pairs
            .into_iter()
            .any(|p| p[0].is_ascii_digit() && b"kKmMgGsu^".contains(&p[1]))
    };
    if code.contains(['“', '”', '‘', '’']) {
        "; TOML needs straight quotes (\"), and this line has curly ones"
    } else if code.contains('\u{a0}') {
        "; this line has a no-break space"
    } else if unquoted.any(has_unit) {
        "; a number with a unit needs quotes, as in \"1Mi\""
    } else {
        ""
    }
}

/// A value, with the key that it stands under.
#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    document: &'a Document,
    key: &'a str,
    value: &'a Spanned<DeValue<'a>>,
}

impl<'a> Value<'a> {
    /// The file and the line.
    pub(super) fn place(self) -> String {
        self.document.place(self.value.span().start)
    }

    pub(super) fn key(self) -> &'a str {
        self.key
    }

    pub(super) fn error(self, message: impl Display) -> Error {
        anyhow!("{}: {message:#}", self.place())
    }

    /// An error that completes a sentence about the key.
    pub(super) fn invalid(self, fault: impl Display) -> Error {
        self.error(format_args!("`{:.80}` {fault}", self.key))
    }

    pub(super) fn is_table(self) -> bool {
        self.value.get_ref().is_table()
    }

    /// Text that is not blank, without the space around it.
    pub(super) fn text(self) -> Result<&'a str> {
        match self.value.get_ref().as_str().map(str::trim) {
            None => Err(self.not_a("text in quotes")),
            Some("") => Err(self.invalid("is empty")),
            Some(text) => Ok(text),
        }
    }

    /// Text that can go on one line of a table.
    pub(super) fn name(self) -> Result<&'a str> {
        const MAX_CHARS: usize = 80;
        let name = self.text()?;
        if name.chars().count() > MAX_CHARS {
            Err(self.invalid(format_args!("is past the limit of {MAX_CHARS} characters")))
        } else if name.contains(char::is_control) {
            Err(self.invalid("has a control character"))
        } else {
            Ok(name)
        }
    }

    /// What paths are relative to.
    pub(super) fn folder(self) -> &'a Path {
        self.document.origin.parent().unwrap_or(Path::new(""))
    }

    /// The path of a file that exists.
    pub(super) fn file(self) -> Result<PathBuf> {
        let path = std::path::absolute(self.folder().join(self.text()?))?;
        if !path.is_file() {
            return Err(self.error(format_args!("there is no file {}", path.display())));
        }
        Ok(path)
    }

    /// A number or a quoted one, as text for a parser.
    pub(super) fn numeral(self) -> Result<String> {
        match self.value.get_ref() {
            DeValue::Integer(integer) => {
                let value = i128::from_str_radix(integer.as_str(), integer.radix());
                Ok(value.map_or_else(|_| integer.to_string(), |value| value.to_string()))
            }
            DeValue::Float(float) => Ok(float.as_str().to_owned()),
            DeValue::String(_) => self.text().map(str::to_owned),
            _ => Err(self.not_a("a number")),
        }
    }

    /// The numeral as `parser` reads it.
    pub(super) fn parsed<T>(self, parser: impl FnOnce(&str) -> Result<T>) -> Result<T> {
        let in_key = |error| self.error(format_args!("in `{}`: {error:#}", self.key));
        parser(&self.numeral()?).map_err(in_key)
    }

    /// A number from `min` to `max`.
    pub(super) fn within<T: FromStr + PartialOrd + Display>(self, min: T, max: T) -> Result<T> {
        let numeral = self.numeral()?;
        let number = numeral.replace('_', "").parse().ok();
        number
            .filter(|n| (&min..=&max).contains(&n))
            .ok_or_else(|| {
                let whole = if "0.5".parse::<T>().is_ok() {
                    ""
                } else {
                    "whole "
                };
                self.invalid(format_args!(
                    "is {numeral:.40}, but must be a {whole}number from {min} to {max}"
                ))
            })
    }

    /// The choice that the text names.
    pub(super) fn one_of<T: Copy>(self, choices: &[(&str, T)]) -> Result<T> {
        let text = self.text()?;
        let names = choices.iter().map(|&(name, _)| name);
        let choice = choices.iter().find(|(name, _)| same_word(name, text));
        choice
            .map(|&(_, choice)| choice)
            .ok_or_else(|| self.error(unknown(self.key, text, names)))
    }

    /// The items of a list that is not empty. A value on its own is a list of one.
    pub(super) fn items(self) -> Result<Vec<Self>> {
        match self.value.get_ref().as_array() {
            None => Ok(vec![self]),
            Some(items) if items.is_empty() => Err(self.invalid("is an empty list")),
            Some(items) => Ok(items.iter().map(|value| Self { value, ..self }).collect()),
        }
    }

    /// The values of a table with any keys, in the order of the file.
    pub(super) fn entries(self) -> Result<Vec<Self>> {
        let table = self.value.get_ref().as_table();
        let entries = table.ok_or_else(|| self.not_a("a table"))?.iter();
        let entries = entries.map(|(key, value)| Self {
            key: key.get_ref(),
            value,
            ..self
        });
        let mut entries: Vec<_> = entries.collect();
        entries.sort_by_key(|entry| entry.value.span().start);
        Ok(entries)
    }

    /// A table that has no keys but `known`.
    pub(super) fn table(self, known: &[&'static str]) -> Result<Table<'a>> {
        let mut table = Table {
            whole: self,
            entries: Vec::new(),
        };
        for entry in self.entries()? {
            let Some(&key) = known.iter().find(|key| same_word(key, entry.key)) else {
                return Err(entry.error(unknown("key", entry.key, known.iter().copied())));
            };
            if table.get(key).is_some() {
                return Err(entry.invalid("is given twice"));
            }
            table.entries.push(Self { key, ..entry });
        }
        Ok(table)
    }

    /// The value as it was written, with its keys in their usual spelling.
    pub(super) fn to_json(self) -> serde_json::Value {
        match self.value.get_ref() {
            DeValue::Table(_) => {
                let entries = self.entries().into_iter().flatten();
                entries
                    .map(|e| (e.key.to_lowercase(), e.to_json()))
                    .collect()
            }
            DeValue::Array(_) => self
                .items()
                .into_iter()
                .flatten()
                .map(Self::to_json)
                .collect(),
            DeValue::String(text) => text.as_ref().into(),
            DeValue::Boolean(flag) => (*flag).into(),
            _ => {
                let numeral = self.numeral().unwrap_or_default();
                let whole = numeral.parse::<u64>().map(Into::into);
                let fraction = numeral
                    .parse::<f64>()
                    .ok()
                    .filter(|_| numeral.contains('.'));
                whole.unwrap_or_else(|_| fraction.map_or(numeral.into(), Into::into))
            }
        }
    }

    fn not_a(self, wanted: &str) -> Error {
        let found = self.value.get_ref().type_str();
        self.invalid(format_args!("must be {wanted}, but its type is {found}"))
    }
}

/// A table whose keys have been checked.
pub(super) struct Table<'a> {
    pub(super) whole: Value<'a>,
    entries: Vec<Value<'a>>,
}

impl<'a> Table<'a> {
    pub(super) fn get(&self, key: &str) -> Option<Value<'a>> {
        self.entries.iter().copied().find(|entry| entry.key == key)
    }

    pub(super) fn require(&self, key: &str) -> Result<Value<'a>> {
        let place = self.whole.key;
        let missing = || {
            self.whole
                .error(format_args!("this {place} has no `{key}`"))
        };
        self.get(key).ok_or_else(missing)
    }

    /// The value of `key` as `reader` takes it, if there is one.
    pub(super) fn read<T>(
        &self,
        key: &str,
        reader: impl FnOnce(Value<'a>) -> Result<T>,
    ) -> Result<Option<T>> {
        self.get(key).map(reader).transpose()
    }

    /// The items under `key`, or none.
    pub(super) fn items(&self, key: &str) -> Result<Vec<Value<'a>>> {
        Ok(self.read(key, Value::items)?.unwrap_or_default())
    }

    /// Adds those of `keys` that `outer` has and this table has not.
    pub(super) fn inheriting(mut self, outer: &Self, keys: &[&str]) -> Self {
        // `get` takes the first entry of a key.
        self.entries
            .extend(keys.iter().filter_map(|key| outer.get(key)));
        self
    }

    /// Refuses each of `keys`; `reason` completes a sentence about it.
    pub(super) fn forbid(&self, keys: &[&str], reason: impl Display) -> Result<()> {
        let present = keys.iter().find_map(|key| self.get(key));
        present.map_or(Ok(()), |value| Err(value.invalid(reason)))
    }
}

/// Whether two names are the same but for letter case.
pub fn same_name(x: &str, y: &str) -> bool {
    let lower = |name: &str| name.to_lowercase();
    x.eq_ignore_ascii_case(y) || !x.is_ascii() && lower(x) == lower(y)
}

/// Like [`same_name`], for our own words, in which `-` and `_` are easily mixed up.
fn same_word(x: &str, y: &str) -> bool {
    same_name(&x.replace('-', "_"), &y.replace('-', "_"))
}

/// Says that `name` is not a valid `kind` of name, and which valid one is nearest.
pub fn unknown<'a>(kind: &str, name: &str, valid: impl IntoIterator<Item = &'a str>) -> String {
    let hint = nearest_name(name, valid).map(|nearest| format!("; did you mean `{nearest}`?"));
    format!(
        "unknown {kind} `{}`{}",
        excerpt(name),
        hint.unwrap_or_default()
    )
}
