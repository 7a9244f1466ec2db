//! Holds an algorithm to files of known answers.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use mulbench_core::operation::{ModExp, bit_length};
use mulbench_core::{Algorithm, Batch, Error, Multiplier, Operation, Pair, Problem};
use mulbench_input::limits::MAX_DATA_BYTES;
use mulbench_input::{
    Integer, Vector, display_name, excerpt, has_openssl_records, parse_vectors, read_text,
};

use super::verdict::Verdict;

#[derive(Default)]
pub(super) struct Answers {
    products: Vec<Answer>,
    /// How many records there are of each kind that is not a product.
    passed_over: BTreeMap<&'static str, usize>,
}

struct Answer {
    place: String,
    a: Integer,
    /// `None` for a square or a power.
    b: Option<Integer>,
    exponent: Option<Integer>,
    modulus: Option<Integer>,
    product: Integer,
}

impl Answers {
    pub(super) fn read(paths: &[PathBuf]) -> Result<Self> {
        let mut answers = Self::default();
        for path in paths {
            for file in files(path)? {
                let (name, text) = (display_name(&file), read_text(&file, MAX_DATA_BYTES)?);
                let vectors = parse_vectors(&text).context(name.clone())?;
                for vector in vectors.products {
                    answers.products.push(Answer::new(&name, &vector)?);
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
    pub(super) fn passed_over(&self) -> Option<String> {
        let counts = self.passed_over.iter();
        let counts: Vec<_> = counts.map(|(kind, n)| format!("{n} {kind}")).collect();
        let line = format!("passed over, as not products: {}", counts.join(", "));
        (!counts.is_empty()).then_some(line)
    }

    /// Whether `algorithm` offers an operation that some answer needs.
    pub(super) fn apply_to(&self, algorithm: &Algorithm) -> bool {
        let offers = |operation| algorithm.operations().contains(&operation);
        self.products.iter().any(|answer| match answer.exponent {
            Some(_) => offers(Operation::ModExp),
            None => offers(Operation::Mul) || answer.modulus.is_some() && offers(Operation::ModMul),
        })
    }

    pub(super) fn check(&self, algorithm: &Algorithm) -> Verdict {
        let (mut checked, mut declined) = (0, 0);
        for answer in &self.products {
            let wrong = |fault: String| Verdict::Wrong(format!("{}: {fault}", answer.place));
            match panic::catch_unwind(AssertUnwindSafe(|| answer.compute(algorithm))) {
                Ok(Ok(found)) if found == answer.product => checked += 1,
                Ok(Ok(found)) => {
                    let [found, expected] = [&found, &answer.product].map(|x| excerpt(&x.to_hex()));
                    return wrong(format!("got {found}, but the file has {expected}"));
                }
                Ok(Err(error)) if is_refusal(&error) => declined += 1,
                Ok(Err(error)) => return wrong(format!("{error:#}")),
                Err(_) => return wrong("panicked".to_owned()),
            }
        }
        match (checked, declined) {
            (0, _) => Verdict::Unavailable(format!("it declined all {declined} known answers")),
            (_, 0) => Verdict::Right(format!("{checked} known answers")),
            (_, _) => Verdict::Right(format!("{checked} known answers, {declined} declined")),
        }
    }
}

fn is_refusal(error: &anyhow::Error) -> bool {
    matches!(
        error.downcast_ref(),
        Some(Error::Unavailable(_) | Error::Invalid(_))
    )
}

impl Answer {
    fn new(file: &str, vector: &Vector) -> Result<Self> {
        let place = format!("{file}: line {}", vector.line);
        let modulus = vector.modulus.map(|m| m.value()).transpose()?;
        let is_positive = |m: &Integer| !m.is_negative() && !m.magnitude().is_empty();
        ensure!(modulus.iter().all(is_positive), "{place}: M is not above 0");
        let exponent = vector.exponent.map(|e| e.value()).transpose()?;
        if let Some((e, m)) = exponent.as_ref().zip(modulus.as_ref()) {
            ensure!(!e.is_negative(), "{place}: E is negative");
            let [e, m] = [e, m].map(|x| bit_length(x.magnitude()));
            ModExp::check_work(m, e, 1).map_err(|fault| anyhow!("{place}: {fault}"))?;
        }
        Ok(Self {
            place,
            exponent,
            a: vector.a.value()?,
            b: vector.b.map(|b| b.value()).transpose()?,
            modulus,
            product: vector.product.value()?,
        })
    }

    /// An algorithm that has no `modmul` for this modulus makes the product, which is then reduced.
    fn compute(&self, algorithm: &Algorithm) -> Result<Integer> {
        let Some(modulus) = self.modulus.as_ref().map(Integer::magnitude) else {
            return Ok(self.product(&**algorithm.multiplier()?));
        };
        let residue = match self.residue(algorithm, modulus) {
            Err(error) if is_refusal(&error) && self.exponent.is_none() => {
                self.product(&**algorithm.multiplier()?).modulo(modulus)?
            }
            residue => residue?,
        };
        Ok(Integer::new(false, residue))
    }

    fn residue(&self, algorithm: &Algorithm, modulus: &[u64]) -> Result<Vec<u64>> {
        ensure!(
            modulus != [1],
            Error::Unavailable("the modulus is 1".into())
        );
        let (problem, b) = match self.exponent.as_ref().map(Integer::magnitude) {
            Some(exponent) => {
                let exponent = if exponent.is_empty() { &[0] } else { exponent };
                let batch = Batch::sharing(modulus.to_vec(), 1)?;
                (
                    Problem::ModExp(batch, bit_length(exponent).max(1) as usize),
                    exponent.to_vec(),
                )
            }
            None => (
                Problem::ModMul(modulus.to_vec()),
                self.b.as_ref().unwrap_or(&self.a).modulo(modulus)?,
            ),
        };
        let pairs = [Pair::new(self.a.modulo(modulus)?, b)];
        let mut trial = algorithm.trial(&problem, &pairs)?;
        trial.compute(0);
        Ok(trial.result()?)
    }

    fn product(&self, multiplier: &dyn Multiplier) -> Integer {
        match &self.b {
            Some(b) => self.a.times(b, |a, b| multiplier.product(a, b)),
            None => self.a.times(&self.a, |a, _| {
                let mut out = vec![0; 2 * a.len()];
                let mut scratch = vec![0; multiplier.scratch_len(a.len(), a.len())];
                multiplier.square(&mut out, a, &mut scratch);
                out
            }),
        }
    }
}

/// The path itself; or in order, a folder's `.vec` files and its `.txt` files in OpenSSL's layout.
fn files(path: &Path) -> Result<Vec<PathBuf>> {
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
        is("vec") || is("txt") && holds_answers(file)
    });
    ensure!(
        !files.is_empty(),
        "{} has no .vec files, and no .txt files in OpenSSL's layout",
        path.display()
    );
    Ok(files)
}

/// Tells the user of a file that does not, such as a licence.
fn holds_answers(file: &Path) -> bool {
    let reason = match read_text(file, MAX_DATA_BYTES) {
        Ok(text) if has_openssl_records(&text) => return true,
        Ok(_) => format!("{} is not in OpenSSL's layout", file.display()),
        Err(error) => format!("{error:#}"),
    };
    // A closed standard error must not stop the check.
    let _ = writeln!(io::stderr(), "note: skipping a file: {reason}");
    false
}
