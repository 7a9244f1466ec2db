//! Files of known answers, in Botan's layout.
//!
//! ```text
//! [Multiplication]
//! In1 = -0x10
//! In2 = 3
//! Output = -48
//!
//! [Square]
//! Input = 5
//! Output = 25
//! ```

use anyhow::{Context, Result, bail, ensure};
use mulbench_core::nearest_name;

use crate::fields::content_lines;
use crate::fields::unquoted;
use crate::number::Literal;
use crate::text::excerpt;

const KEYS: [&str; 4] = ["In1", "In2", "Input", "Output"];
const RECORD: &str = "a record is In1, In2 and Output, or Input and Output for a square";

/// One known answer.
#[derive(Debug)]
pub struct Vector<'a> {
    /// Where its record starts.
    pub line: usize,
    pub a: Literal<'a>,
    /// `None` for a square.
    pub b: Option<Literal<'a>>,
    pub product: Literal<'a>,
}

/// The records of a file, of which there must be at least one. Keys may come in any order.
pub fn parse_vectors(text: &str) -> Result<Vec<Vector<'_>>> {
    let mut vectors = Vec::new();
    let (mut start, mut values) = (None, [None; KEYS.len()]);
    let is_heading = |line: &str| line.starts_with('[') && line.ends_with(']');
    for (number, line) in content_lines(text).filter(|(_, line)| !is_heading(line)) {
        let (key, value) = entry(line).with_context(|| format!("line {number}"))?;
        let line = *start.get_or_insert(number);
        let repeated = values[key].replace(value).is_some();
        let (a, b, product) = match values {
            _ if repeated => bail!("line {line}: this record is not complete; {RECORD}"),
            [Some(_), _, Some(_), _] | [_, Some(_), Some(_), _] => {
                bail!(
                    "line {number}: `{}` does not belong here; {RECORD}",
                    KEYS[key]
                )
            }
            [Some(a), Some(b), None, Some(product)] => (a, Some(b), product),
            [None, None, Some(a), Some(product)] => (a, None, product),
            _ => continue,
        };
        vectors.push(Vector {
            line,
            a,
            b,
            product,
        });
        (start, values) = (None, [None; KEYS.len()]);
    }
    if let Some(line) = start {
        bail!("line {line}: this record is not complete; {RECORD}");
    }
    ensure!(
        !vectors.is_empty(),
        "the file has no known answers; {RECORD}"
    );
    Ok(vectors)
}

/// The place of the line's key in [`KEYS`], and its value.
fn entry(line: &str) -> Result<(usize, Literal<'_>)> {
    let Some((key, value)) = line.split_once('=') else {
        bail!(
            "`{}` is not of the form `Key = value`; {RECORD}",
            excerpt(line)
        );
    };
    let key = key.trim();
    let Some(place) = KEYS
        .iter()
        .position(|known| known.eq_ignore_ascii_case(key))
    else {
        let nearest = nearest_name(key, KEYS).unwrap_or_default();
        bail!("unknown key `{}`; did you mean `{nearest}`?", excerpt(key));
    };
    Ok((place, Literal::parse(unquoted(value))?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_and_squares_mix() {
        let text = "[A]\nin1=2\nIN2 = 0x3 # note\nOutput = 6\n\n[B]\nOutput = 16\nInput = \"4\"\n";
        let word = |literal: Literal| literal.value().unwrap().magnitude()[0];
        let words = |v: &Vector| (v.line, word(v.a), v.b.map(word), word(v.product));
        let read: Vec<_> = parse_vectors(text).unwrap().iter().map(words).collect();
        assert_eq!(read, [(2, 2, Some(3), 6), (7, 4, None, 16)]);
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
            ("1 2 2\n", "line 1: `1 2 2` is not of the form"),
        ];
        for (text, cause) in cases {
            let message = format!("{:#}", parse_vectors(text).unwrap_err());
            assert!(message.contains(cause), "{message}");
        }
    }
}
