//! Gathers known answers from files and folders.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, Result, ensure};

use crate::limits::MAX_DATA_BYTES;
use crate::number::{Integer, Literal};
use crate::residues::Residues;
use crate::text::{display_name, read_text};
use crate::vectors::{Vector, has_openssl_records, parse_vectors};

#[derive(Default)]
pub struct KnownAnswers {
    pub products: Vec<KnownAnswer>,
    /// How many records there are of each kind that is not a product.
    passed_over: BTreeMap<&'static str, usize>,
}

pub struct KnownAnswer {
    /// The file and the line.
    pub place: String,
    pub a: Integer,
    /// The second factor or the exponent; `None` for a square.
    pub b: Option<Integer>,
    /// `None` for a product of integers.
    pub residues: Option<Residues>,
    pub expected: Integer,
}

impl KnownAnswers {
    /// `on_skip` is told why a folder's `.txt` file, such as a licence, is left out.
    pub fn read(paths: &[PathBuf], on_skip: impl Fn(String)) -> Result<Self> {
        let mut answers = Self::default();
        for path in paths {
            for file in answer_files(path, &on_skip)? {
                let (name, text) = (display_name(&file), read_text(&file, MAX_DATA_BYTES)?);
                let vectors = parse_vectors(&text).context(name.clone())?;
                for vector in vectors.products {
                    let place = format!("{name}: line {}", vector.line);
                    let answer = KnownAnswer::new(place.clone(), &vector).context(place)?;
                    answers.products.push(answer);
                }
                for (kind, count) in vectors.passed_over {
                    *answers.passed_over.entry(kind).or_default() += count;
                }
            }
        }
        ensure!(
            !answers.products.is_empty(),
            "there are no known answers to check; {}",
            answers.passed_over().unwrap_or_default()
        );
        Ok(answers)
    }

    /// A line that counts the records which are not checked, if there are any.
    pub fn passed_over(&self) -> Option<String> {
        let counts = self.passed_over.iter();
        let counts: Vec<_> = counts.map(|(kind, n)| format!("{n} {kind}")).collect();
        let line = format!("passed over, as not products: {}", counts.join(", "));
        (!counts.is_empty()).then_some(line)
    }
}

impl KnownAnswer {
    fn new(place: String, vector: &Vector) -> Result<Self> {
        let b = vector
            .b
            .or(vector.exponent)
            .map(Literal::value)
            .transpose()?;
        let residues = |modulus: Literal| {
            let m = modulus.value()?;
            ensure!(
                !m.is_negative() && !m.magnitude().is_empty(),
                "M is not above 0"
            );
            let residues = Residues {
                modulus: m.magnitude().to_vec(),
                is_power: vector.exponent.is_some(),
            };
            if let Some(exponent) = vector.exponent {
                ensure!(!b.iter().any(Integer::is_negative), "E is negative");
                residues.admit_exponent(exponent)?;
            }
            Ok(residues)
        };
        Ok(Self {
            place,
            residues: vector.modulus.map(residues).transpose()?,
            a: vector.a.value()?,
            b,
            expected: vector.product.value()?,
        })
    }
}

/// The path itself; or in order, a folder's `.vec` files and its `.txt` files in OpenSSL's layout.
fn answer_files(path: &Path, on_skip: impl Fn(String)) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let entries = fs::read_dir(path).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let entries = entries.with_context(|| format!("cannot read {}", path.display()))?;
    let mut files: Vec<_> = entries.iter().map(fs::DirEntry::path).collect();
    files.sort();
    files.retain(|file| {
        let is = |kind| {
            file.extension()
                .is_some_and(|x| x.eq_ignore_ascii_case(kind))
        };
        is("vec") || is("txt") && holds_answers(file, &on_skip)
    });
    ensure!(
        !files.is_empty(),
        "{} has no .vec files, and no .txt files in OpenSSL's layout",
        path.display()
    );
    Ok(files)
}

fn holds_answers(file: &Path, on_skip: impl Fn(String)) -> bool {
    let reason = match read_text(file, MAX_DATA_BYTES) {
        Ok(text) if has_openssl_records(&text) => return true,
        Ok(_) => format!("{} is not in OpenSSL's layout", file.display()),
        Err(error) => format!("{error:#}"),
    };
    on_skip(reason);
    false
}
