//! The tuning file: TOML, with a format number and a table for each back end.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use mulbench_arith::Threshold;
use mulbench_core::text::{self, BadBytes};
use mulbench_core::{Error, nearest_name};
use toml::{Table, Value};

use super::Tuning;
use crate::Backend;

const FORMAT: i64 = 1;
const MAX_BYTES: u64 = 1 << 16;

impl Tuning {
    /// Reads a tuning file, in UTF-8 or UTF-16.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let in_file = |fault: &dyn fmt::Display| {
            Error::Invalid(format!("tuning file {}: {fault}", path.as_ref().display()))
        };
        // Keys and values are ASCII, so only a comment can be in an unknown code page.
        let text = text::read_file(path.as_ref(), MAX_BYTES, BadBytes::Replace);
        let text = text.map_err(|error| in_file(&error))?;
        text.parse().map_err(|error| in_file(&error))
    }

    fn read_table(&mut self, backend: Backend, table: &Table) -> Result<(), String> {
        let keys = || Threshold::ALL.iter().copied();
        for (name, value) in table {
            let Some(key) = keys().find(|key| key.name().eq_ignore_ascii_case(name)) else {
                let nearest = nearest_name(name, keys().map(Threshold::name)).unwrap_or_default();
                return Err(format!(
                    "[{backend}] has no `{name}`; did you mean `{nearest}`?"
                ));
            };
            let (low, high) = key.range().into_inner();
            let limbs = value
                .as_integer()
                .and_then(|limbs| usize::try_from(limbs).ok());
            let limbs = limbs
                .filter(|limbs| key.range().contains(limbs))
                .ok_or_else(|| {
                    format!(
                        "[{backend}] `{name}` is {value}, but must be from {low} to {high} limbs"
                    )
                })?;
            if self
                .values
                .entry(backend)
                .or_default()
                .insert(key.name(), limbs)
                .is_some()
            {
                return Err(format!("[{backend}] sets `{name}` twice"));
            }
        }
        Ok(())
    }
}

impl FromStr for Tuning {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        parse(text.trim_start_matches('\u{feff}')).map_err(Error::Invalid)
    }
}

fn parse(text: &str) -> Result<Tuning, String> {
    let document = text.parse::<Table>().map_err(|error| error.to_string())?;
    let (format, tables): (Vec<_>, Vec<_>) = document
        .iter()
        .partition(|(name, _)| name.eq_ignore_ascii_case("format"));
    match format[..] {
        [(_, &Value::Integer(FORMAT))] => {}
        [(_, &Value::Integer(newer))] if newer > FORMAT => {
            return Err(format!(
                "format {newer} is newer than this release, which reads format {FORMAT}"
            ));
        }
        _ => return Err(format!("it must start with `format = {FORMAT}`")),
    }
    let mut tuning = Tuning::default();
    for (name, value) in tables {
        let table = value.as_table().ok_or_else(|| {
            format!("`{name}` must stand under a back end's heading, such as [avx2]")
        })?;
        tuning.read_table(
            name.parse().map_err(|error: Error| error.to_string())?,
            table,
        )?;
    }
    Ok(tuning)
}

impl fmt::Display for Tuning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "# The operand length, in 64-bit limbs, from which `fast` uses each method."
        )?;
        writeln!(f, "format = {FORMAT}")?;
        for (backend, values) in &self.values {
            writeln!(f, "\n[{backend}]")?;
            for (name, limbs) in values {
                writeln!(f, "{name} = {limbs}")?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FORMAT_1: &str = include_str!("format-1.toml");

    #[test]
    fn a_format_1_file_opens_whole() {
        let tuning: Tuning = FORMAT_1.parse().unwrap();
        assert_eq!(tuning.to_string(), FORMAT_1);
        assert_eq!(tuning.values[&Backend::Avx2]["ntt-square"], 333);
    }

    #[test]
    fn a_file_reads_the_same_however_it_was_saved() {
        let typed = format!("\u{feff}{}", FORMAT_1.to_uppercase().replace('\n', "\r\n"));
        let utf16 = |order: fn(u16) -> [u8; 2]| typed.encode_utf16().flat_map(order).collect();
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("tuning.toml");
        for bytes in [
            typed.clone().into_bytes(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
        ] {
            std::fs::write(&path, bytes).unwrap();
            assert_eq!(Tuning::load(&path), FORMAT_1.parse());
        }
    }

    #[test]
    fn each_fault_is_named() {
        for (text, cause) in [
            ("", "`format = 1`"),
            ("format = 2", "newer than this release"),
            ("format = 1\nntt-mul = 100", "under a back end's heading"),
            ("format = 1\n[sse2]", "unknown back end `sse2`"),
            (
                "format = 1\n[ifma]\nntt-mull = 99",
                "did you mean `ntt-mul`",
            ),
            ("format = 1\n[ifma]\nntt-mul = 0", "must be from 16"),
            ("format = 1\n[ifma]\nntt-mul = 99\nNTT-MUL = 98", "twice"),
            ("format = 1\n[ifma", "line 2"),
        ] {
            let error = text.parse::<Tuning>().unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
        }
    }
}
