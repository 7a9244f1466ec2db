//! What `mul` and `pow` share: pairs of numbers in, and one checked result a line out.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use mulbench_core::check::Checker;
use mulbench_core::operation::bit_length;
use mulbench_core::{Algorithm, Error, Pair, Problem};
use mulbench_input::limits::{MAX_DATA_BYTES, ensure_memory};
use mulbench_input::{
    Integer, Literal, Residues, content_lines, display_name, excerpt, fields, operand_text,
    parse_modulus, read_text,
};

use super::Outcome;

/// Text, limbs and scratch, for each byte of a product. Printing it in decimal doubles this.
const BYTES_PER_PRODUCT_BYTE: u64 = 16;

/// So many pairs of a file share one preparation of a modulus, if they are short.
const PAIRS_AT_ONCE: u64 = 256;
const BITS_AT_ONCE: u64 = 1 << 22;

pub(super) struct Calculator<'a> {
    pub(super) algorithm: &'a Algorithm,
    /// `None` for products of signed integers.
    pub(super) residues: Option<Residues>,
    pub(super) hex: bool,
}

/// Reads the value of `--modulus`.
pub(super) fn modulus_option(text: &str) -> Result<Vec<u64>> {
    let modulus = operand_text(text).and_then(|text| parse_modulus(&text));
    modulus.context("--modulus")
}

pub(super) fn ensure_one_reader<'a>(
    arguments: impl IntoIterator<Item = &'a Option<String>>,
    batch: Option<&Path>,
) -> Result<()> {
    let readers = arguments.into_iter().flatten().filter(|text| *text == "@-");
    ensure!(
        readers.count() + usize::from(batch == Some(Path::new("-"))) <= 1,
        "only one operand can come from standard input; for a pair, use `--batch -`"
    );
    Ok(())
}

impl Calculator<'_> {
    pub(super) fn print_one(&self, a: &str, b: &str) -> Result<Outcome> {
        let pair = [Literal::parse(a)?, Literal::parse(b)?];
        self.admit(&pair)?;
        self.print([Ok(pair)].into_iter(), product_bits(&pair))
    }

    pub(super) fn print_batch(&self, path: &Path) -> Result<Outcome> {
        let text = read_text(path, MAX_DATA_BYTES)?;
        let admitted = |pair| self.admit(&pair).map(|()| pair);
        let pairs = || {
            content_lines(&text).map(|(number, line)| {
                let place = || format!("{}: line {number}", display_name(path));
                pair(line).and_then(admitted).with_context(place)
            })
        };
        // A bad line stops the run before any output, which could be taken for the whole.
        let mut largest = None;
        for pair in pairs() {
            largest = largest.max(Some(product_bits(&pair?)));
        }
        if largest.is_none() {
            writeln!(io::stderr(), "{} has no pairs", display_name(path))?;
        }
        self.print(pairs(), largest.unwrap_or(0))
    }

    /// Refuses a pair that has no result, or one past a limit.
    fn admit(&self, &[_, exponent]: &[Literal; 2]) -> Result<()> {
        let residues = self.residues.as_ref();
        residues.map_or(Ok(()), |residues| residues.admit_exponent(exponent))
    }

    /// No pair has more than `bits` bits.
    fn print<'t>(
        &self,
        mut pairs: impl Iterator<Item = Result<[Literal<'t>; 2]>>,
        bits: u64,
    ) -> Result<Outcome> {
        let modulus_bits = self.residues.as_ref().map_or(0, |r| bit_length(&r.modulus));
        // A modulus has its inverse, and several products in each of its own.
        let bits = bits + 8 * modulus_bits;
        let bytes = bits / 8 * BYTES_PER_PRODUCT_BYTE;
        ensure_memory(if self.hex { bytes } else { 2 * bytes }, "this product")?;
        let at_once = (BITS_AT_ONCE / bits.max(1)).clamp(1, PAIRS_AT_ONCE) as usize;
        let values =
            |pair: Result<[Literal; 2]>| pair.and_then(|[a, b]| Ok([a.value()?, b.value()?]));
        let mut out = BufWriter::new(io::stdout().lock());
        loop {
            let some = pairs
                .by_ref()
                .take(at_once)
                .map(values)
                .collect::<Result<Vec<_>>>()?;
            if some.is_empty() {
                return Ok(Outcome::Done);
            }
            let mut results = Vec::new();
            let outcome = self.compute(&some, &mut results);
            for result in results {
                let text = if self.hex {
                    result.to_hex()
                } else {
                    result.to_decimal()?
                };
                writeln!(out, "{text}")?;
            }
            out.flush()?;
            if let Err(error) = outcome {
                return match error.downcast_ref() {
                    Some(fault @ (Error::Wrong(_) | Error::Overrun(_))) => {
                        Ok(super::verify::wrong(&self.algorithm.info().name, fault))
                    }
                    _ => Err(error),
                };
            }
        }
    }

    /// Adds the result of each pair to `results`, up to the first that fails its check.
    fn compute(&self, pairs: &[[Integer; 2]], results: &mut Vec<Integer>) -> Result<()> {
        let Some(residues) = &self.residues else {
            let multiplier = self.algorithm.multiplier()?;
            let checker = Checker::new(&Problem::Mul, 1);
            for [a, b] in pairs {
                let product = a.times(b, |a, b| multiplier.product(a, b));
                let pair = Pair::new(a.magnitude().to_vec(), b.magnitude().to_vec());
                checker.check(&pair, product.magnitude())?;
                results.push(product);
            }
            return Ok(());
        };
        let pairs: Vec<_> = pairs.iter().map(|pair| pair.each_ref()).collect();
        let length = |[_, exponent]: &[&Integer; 2]| residues.exponent_len(exponent);
        for alike in pairs.chunk_by(|x, y| length(x) == length(y)) {
            let (problem, pairs) = residues.pose(alike)?;
            let mut trial = self.algorithm.trial(&problem, &pairs)?;
            let checker = Checker::new(&problem, 1);
            for (index, pair) in pairs.iter().enumerate() {
                trial.compute(index);
                let result = trial.result()?;
                checker.check(pair, &result)?;
                results.push(Integer::new(false, result));
            }
        }
        Ok(())
    }
}

fn pair(line: &str) -> Result<[Literal<'_>; 2]> {
    let numbers = fields(line).take(3).map(Literal::parse);
    let numbers = numbers.collect::<Result<Vec<_>>>().map_err(|error| {
        match line
            .trim_start_matches(['"', ',', ';'])
            .starts_with(char::is_alphabetic)
        {
            true => anyhow!("{error:#}. If the line is a title or a header, put `#` before it"),
            false => error,
        }
    })?;
    numbers.try_into().map_err(|_| {
        let (count, line) = (fields(line).count(), excerpt(line));
        anyhow!("expected two numbers, found {count} in `{line}`")
    })
}

fn product_bits([a, b]: &[Literal; 2]) -> u64 {
    a.max_bits() + b.max_bits()
}
