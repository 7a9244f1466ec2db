//! Holds an algorithm to files of known answers.

use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, Result, ensure};
use mulbench_core::{Algorithm, Multiplier};

use super::Verdict;
use mulbench_input::limits::MAX_DATA_BYTES;
use mulbench_input::{Integer, display_name, excerpt, parse_vectors, read_text};

pub(super) struct Answers(Vec<Answer>);

struct Answer {
    place: String,
    a: Integer,
    /// `None` for a square.
    b: Option<Integer>,
    product: Integer,
}

impl Answers {
    pub(super) fn read(paths: &[PathBuf]) -> Result<Self> {
        let mut answers = Vec::new();
        for file in paths
            .iter()
            .map(|path| files(path))
            .collect::<Result<Vec<_>>>()?
            .concat()
        {
            let (name, text) = (display_name(&file), read_text(&file, MAX_DATA_BYTES)?);
            for vector in parse_vectors(&text).context(name.clone())? {
                answers.push(Answer {
                    place: format!("{name}: line {}", vector.line),
                    a: vector.a.value()?,
                    b: vector.b.map(|b| b.value()).transpose()?,
                    product: vector.product.value()?,
                });
            }
        }
        Ok(Self(answers))
    }

    pub(super) fn check(&self, algorithm: &Algorithm) -> Verdict {
        let multiplier = algorithm.multiplier().map_err(|error| error.to_string())?;
        for answer in &self.0 {
            let found = panic::catch_unwind(AssertUnwindSafe(|| answer.compute(&**multiplier)));
            let found = found.map_err(|_| format!("{}: panicked", answer.place))?;
            if found != answer.product {
                let [found, expected] = [&found, &answer.product].map(|x| excerpt(&x.to_hex()));
                return Err(format!(
                    "{}: got {found}, but the file has {expected}",
                    answer.place
                ));
            }
        }
        Ok(format!("{} known answers", self.0.len()))
    }
}

impl Answer {
    fn compute(&self, multiplier: &dyn Multiplier) -> Integer {
        match &self.b {
            Some(b) => self.a.times(b, |a, b| multiplier.product(a, b)),
            None => self.a.times(&self.a, |a, _| {
                let mut out = vec![0; 2 * a.len()];
                multiplier.square(
                    &mut out,
                    a,
                    &mut vec![0; multiplier.scratch_len(a.len(), a.len())],
                );
                out
            }),
        }
    }
}

/// The path itself, or a folder's `.vec` files in order.
fn files(path: &Path) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let entries = fs::read_dir(path).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let entries = entries.with_context(|| format!("cannot read {}", path.display()))?;
    let mut files: Vec<_> = entries.iter().map(fs::DirEntry::path).collect();
    files.retain(|file| {
        file.extension()
            .is_some_and(|end| end.eq_ignore_ascii_case("vec"))
    });
    files.sort();
    ensure!(!files.is_empty(), "{} has no .vec files", path.display());
    Ok(files)
}
