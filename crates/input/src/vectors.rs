//! Files of known answers, in Botan's layout or in that of OpenSSL and BoringSSL.
//!
//! ```text
//! [Multiplication]          Title = Products
//! In1 = -0x10               Product = -30
//! In2 = 3                   A = -10
//! Output = -48              B = 3
//! ```
//!
//! Botan's numbers are spelt as anywhere else; OpenSSL's are hexadecimal with no prefix. A record
//! ends when it has all the keys of its kind, so neither their order nor blank lines matter.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};
use mulbench_core::nearest_name;

use crate::fields::{content_lines, unquoted};
use crate::number::Literal;
use crate::text::excerpt;

/// The keys of each kind of record. The first holds the answer and names the kind.
const BOTAN: [&[&str]; 2] = [&["Output", "In1", "In2"], &["Output", "Input"]];
const OPENSSL: [&[&str]; 5] = [
    &["Product", "A", "B"],
    &["Square", "A"],
    &["ModMul", "A", "B", "M"],
    &["ModSquare", "A", "M"],
    &["ModExp", "A", "E", "M"],
];
const NOT_PRODUCTS: [&[&str]; 11] = [
    &["Sum", "A", "B"],
    &["LShift1", "A"],
    &["LShift", "A", "N"],
    &["RShift", "A", "N"],
    &["Quotient", "Remainder", "A", "B"],
    &["Exp", "A", "E"],
    &["ModExp2", "A2", "E2", "M2", "ModExp1", "A1", "E1", "M1"],
    &["ModSqrt", "A", "P"],
    &["NotModSquare", "P"],
    &["ModInv", "A", "M"],
    &["GCD", "A", "B"],
];
/// Keys that complete no record. Only BoringSSL adds `LCM` to a `GCD`.
const IGNORED: [&str; 2] = ["Title", "LCM"];

const RECORD: &str = "a record is In1, In2 and Output, or Input and Output; \
    or Product, A and B; Square and A; ModMul, A, B and M; ModSquare, A and M; \
    or ModExp, A, E and M";

/// One known answer.
#[derive(Debug)]
pub(crate) struct Vector<'a> {
    /// Where its record starts.
    pub(crate) line: usize,
    pub(crate) a: Literal<'a>,
    /// `None` for a square or a power.
    pub(crate) b: Option<Literal<'a>>,
    pub(crate) exponent: Option<Literal<'a>>,
    pub(crate) modulus: Option<Literal<'a>>,
    pub(crate) product: Literal<'a>,
}

/// The records of a file.
#[derive(Debug, Default)]
pub(crate) struct Vectors<'a> {
    pub(crate) products: Vec<Vector<'a>>,
    /// How many records there are of each other kind.
    pub(crate) passed_over: BTreeMap<&'static str, usize>,
}

/// A line of a record.
struct Entry<'a> {
    line: usize,
    key: &'static str,
    value: Literal<'a>,
}

/// Reads a file, which must have at least one record.
pub(crate) fn parse_vectors(text: &str) -> Result<Vectors<'_>> {
    let (mut vectors, mut record) = (Vectors::default(), Vec::<Entry>::new());
    let is_heading = |line: &str| line.starts_with('[') && line.ends_with(']');
    for (number, line) in content_lines(text).filter(|(_, line)| !is_heading(line)) {
        let Some(entry) = entry(number, line).with_context(|| format!("line {number}"))? else {
            continue;
        };
        let key = entry.key;
        if record.iter().any(|earlier| earlier.key == key) {
            break;
        }
        record.push(entry);
        let mut fitting = kinds()
            .filter(|kind| record.iter().all(|entry| kind.contains(&entry.key)))
            .peekable();
        ensure!(
            fitting.peek().is_some(),
            "line {number}: `{key}` does not belong in the record from line {}; {RECORD}",
            record[0].line
        );
        if let Some(kind) = fitting.find(|kind| kind.len() == record.len()) {
            vectors.add(kind, &std::mem::take(&mut record));
        }
    }
    if let Some(first) = record.first() {
        bail!("line {}: this record is not complete; {RECORD}", first.line);
    }
    ensure!(
        !vectors.products.is_empty() || !vectors.passed_over.is_empty(),
        "the file has no known answers; {RECORD}"
    );
    Ok(vectors)
}

/// Whether some line starts an answer in OpenSSL's layout, as none in a licence or a note does.
pub(crate) fn has_openssl_records(text: &str) -> bool {
    let names = || OPENSSL.iter().chain(&NOT_PRODUCTS).map(|kind| kind[0]);
    let mut keys = content_lines(text).filter_map(|(_, line)| Some(line.split_once('=')?.0));
    keys.any(|key| names().any(|name| name.eq_ignore_ascii_case(key.trim())))
}

impl<'a> Vectors<'a> {
    fn add(&mut self, kind: &[&'static str], record: &[Entry<'a>]) {
        if NOT_PRODUCTS.contains(&kind) {
            *self.passed_over.entry(kind[0]).or_default() += 1;
            return;
        }
        let value = |key: &str| Some(record.iter().find(|entry| entry.key == key)?.value);
        let required = |key| value(key).expect("the record has every key of its kind");
        self.products.push(Vector {
            line: record[0].line,
            a: required(kind[1]),
            b: value("In2").or(value("B")),
            exponent: value("E"),
            modulus: value("M"),
            product: required(kind[0]),
        });
    }
}

fn kinds() -> impl Iterator<Item = &'static [&'static str]> {
    BOTAN.into_iter().chain(OPENSSL).chain(NOT_PRODUCTS)
}

/// `None` if the key is one to ignore.
fn entry(number: usize, line: &str) -> Result<Option<Entry<'_>>> {
    let Some((key, value)) = line.split_once('=') else {
        bail!(
            "`{}` is not of the form `Key = value`; {RECORD}",
            excerpt(line)
        );
    };
    let (key, keys) = (key.trim(), || kinds().flatten().copied().chain(IGNORED));
    let Some(key) = keys().find(|known| known.eq_ignore_ascii_case(key)) else {
        let nearest = nearest_name(key, keys()).unwrap_or_default();
        bail!("unknown key `{}`; did you mean `{nearest}`?", excerpt(key));
    };
    if IGNORED.contains(&key) {
        return Ok(None);
    }
    let is_botan = BOTAN.iter().any(|kind| kind.contains(&key));
    Ok(Some(Entry {
        line: number,
        key,
        value: Literal::parse_in(if is_botan { 10 } else { 16 }, unquoted(value))?,
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_and_squares_mix() {
        let text = "[A]\nin1=2\nIN2 = 0x3 # note\nOutput = 6\n\n[B]\nOutput = 16\nInput = \"4\"\n";
        let word = |literal: Literal| literal.value().unwrap().magnitude()[0];
        let words = |v: &Vector| (v.line, word(v.a), v.b.map(word), word(v.product));
        let read: Vec<_> = parse_vectors(text)
            .unwrap()
            .products
            .iter()
            .map(words)
            .collect();
        assert_eq!(read, [(2, 2, Some(3), 6), (7, 4, None, 16)]);
    }

    #[test]
    fn openssl_records_are_hexadecimal_and_other_kinds_are_counted() {
        let text = "Title = a = b\nProduct = 0b10\nA = 10\nB = b1\n\nSum = 3\nA = 1\nB = 2\n\n\
            A = 12\nM = 11\nModSquare = 1\n\nGCD = 1\nA = 2\nB = 3\nLCM = 6\n\n\
            ModMul = 2\nA = 3\nB = 4\nM = a\nSum = 0\nA = 0\nB = 0\n";
        let vectors = parse_vectors(text).unwrap();
        let word = |literal: Literal| literal.value().unwrap().magnitude()[0];
        let words = |v: &Vector| {
            (
                word(v.a),
                v.b.map(word),
                v.modulus.map(word),
                word(v.product),
            )
        };
        let expected = [
            (16, Some(0xb1), None, 0xb10),
            (18, None, Some(17), 1),
            (3, Some(4), Some(10), 2),
        ];
        assert_eq!(
            vectors.products.iter().map(words).collect::<Vec<_>>(),
            expected
        );
        assert_eq!(vectors.passed_over, [("GCD", 1), ("Sum", 2)].into());
        assert!(has_openssl_records(text) && !has_openssl_records("Licence\nA = B\n"));
    }

    #[test]
    fn a_damaged_record_is_never_skipped() {
        let cases = [
            ("# nothing\n[A]\n", "no known answers"),
            ("In1 = 1\nIn2 = 2\n", "line 1: this record is not complete"),
            (
                "\nIn1 = 1\nOutput = 2\nIn1 = 1\nIn2 = 2\n",
                "line 2: this record is not complete",
            ),
            ("In1 = 1\nInput = 2\n", "line 2: `Input` does not belong"),
            (
                "Input = 1\nOuptut = 1\n",
                "line 2: unknown key `Ouptut`; did you mean `Output`?",
            ),
            ("Input = 1\nOutput =\n", "line 2: a number is missing"),
            (
                "Product = 2\nA = 1\n\nSquare = 1\n",
                "line 4: `Square` does not belong",
            ),
            (
                "ModMul = 2\nA = 1\nB = 2\n",
                "line 1: this record is not complete",
            ),
            ("Prodcut = 2\n", "did you mean `Product`?"),
            ("1 2 2\n", "line 1: `1 2 2` is not of the form"),
        ];
        for (text, cause) in cases {
            let message = format!("{:#}", parse_vectors(text).unwrap_err());
            assert!(message.contains(cause), "{message}");
        }
    }
}
