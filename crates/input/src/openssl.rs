//! A number as the `openssl` command prints it.
//!
//! ```text
//! Modulus:                     Modulus=C102030405          Exponent: 65537 (0x10001)
//!     00:c1:02:03:
//!     04:05
//! ```

use anyhow::{Context, Result, bail, ensure};

use crate::fields::content_lines;
use crate::number::Literal;
use crate::text::excerpt;

/// What `-modulus` and `-serial` put before hexadecimal digits.
const HEX_KEYS: [&str; 3] = ["Modulus", "Public Key", "serial"];
const NEGATIVE: &str = "(Negative)";

/// What one line holds.
enum Line<'a> {
    /// Bytes with colons between them. A last colon says that more follow.
    Bytes(&'a str),
    /// Hexadecimal digits with no prefix, after one of [`HEX_KEYS`].
    Digits(&'a str),
    /// One number in decimal and in hexadecimal.
    Twice(&'a str, &'a str),
    Heading,
    Other,
}

/// The one number in `text`, spelt as `0x...`; `None` if nothing in it is in a form of `openssl`'s.
pub(crate) fn number(text: &str) -> Result<Option<String>> {
    let mut numbers: Vec<(usize, String)> = Vec::new();
    let (mut stray, mut negative, mut open) = (None, false, false);
    for (number, line) in outside_pem(text) {
        let place = || format!("line {number}");
        negative |= line.contains(NEGATIVE);
        match (classify(line), numbers.last_mut()) {
            (_, Some((_, hex))) if open => {
                let bytes = bytes(line).with_context(|| {
                    format!("line {number} should go on with the bytes of the line before")
                })?;
                hex.extend(bytes);
                open = line.ends_with(':');
            }
            (Line::Bytes(text), _) => {
                let mut hex = String::from(if negative { "-0x" } else { "0x" });
                hex.extend(bytes(text).into_iter().flatten());
                numbers.push((number, hex));
                open = text.ends_with(':');
            }
            (Line::Digits(digits), _) => {
                numbers.push((number, prefixed(digits).with_context(place)?));
            }
            (Line::Twice(decimal, hex), _) => {
                let [x, y] = [decimal, hex].map(|text| anyhow::Ok(Literal::parse(text)?.value()?));
                if x.with_context(place)? != y.with_context(place)? {
                    // A certificate's `Version: 3 (0x2)` is such a line.
                    stray = stray.or(Some((number, line, "gives two different values")));
                }
                numbers.push((number, hex.to_owned()));
            }
            (Line::Heading, _) => {}
            (Line::Other, _) => {
                stray = stray.or(Some((number, line, "is not part of the number; remove it")))
            }
        }
    }
    match (&numbers[..], stray) {
        ([], _) => return Ok(None),
        ([(first, _), (second, _), ..], _) => bail!(
            "it has {} numbers, the first on line {first} and the next on line {second}; \
             keep the lines of one, or use `openssl ... -noout -modulus`",
            numbers.len()
        ),
        (_, Some((number, line, fault))) => bail!("line {number}: `{}` {fault}", excerpt(line)),
        _ => ensure!(
            !open,
            "the last line ends with `:`, so the number may be cut short"
        ),
    }
    Ok(numbers.pop().map(|(_, hex)| hex))
}

/// Without `-noout`, the key or certificate is printed too.
fn outside_pem(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut inside = false;
    content_lines(text).filter(move |(_, line)| {
        let skipped = inside || line.starts_with("-----BEGIN ");
        inside = skipped && !line.starts_with("-----END ");
        !skipped
    })
}

fn classify(line: &str) -> Line<'_> {
    if let Some((key, digits)) = line.split_once('=').filter(|_| !line.contains(':')) {
        return match HEX_KEYS.contains(&key) {
            true => Line::Digits(digits),
            false => Line::Other,
        };
    }
    let is_heading = |heading: &str| {
        heading.starts_with(char::is_alphabetic) && !is_byte(heading) && !heading.contains(NEGATIVE)
    };
    let value = match line.split_once(':') {
        Some((heading, value)) if is_heading(heading) => value.trim_start(),
        _ => line,
    };
    let value = value.strip_prefix(NEGATIVE).unwrap_or(value).trim_start();
    let in_parentheses = value
        .strip_suffix(')')
        .and_then(|rest| rest.split_once('('));
    match in_parentheses {
        _ if value.is_empty() => Line::Heading,
        _ if value.contains(':') && bytes(value).is_some() => Line::Bytes(value),
        // A title, such as `Public-Key: (2048 bit)`.
        Some(("", size)) if size.contains(" bit") => Line::Heading,
        Some((decimal, hex)) if hex.contains("0x") && Literal::parse(decimal).is_ok() => {
            Line::Twice(decimal, hex)
        }
        _ => Line::Other,
    }
}

fn bytes(line: &str) -> Option<impl Iterator<Item = &str>> {
    let bytes = line
        .strip_suffix(':')
        .unwrap_or(line)
        .split(':')
        .map(str::trim);
    bytes.clone().all(is_byte).then_some(bytes)
}

fn is_byte(text: &str) -> bool {
    text.len() == 2 && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

fn prefixed(digits: &str) -> Result<String> {
    let (sign, digits) = digits.split_at(usize::from(digits.starts_with('-')));
    let hex = format!("{sign}0x{}", digits.trim_start_matches("0x"));
    Literal::parse(&hex)?;
    // `openssl` prints no prefix, but someone who writes such a line may mean decimal.
    ensure!(
        digits.contains(char::is_alphabetic) || digits.trim_start_matches('0').len() < 2,
        "`{0}` could be decimal or hexadecimal; write {0} or 0x{0} alone",
        excerpt(digits)
    );
    Ok(hex)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_has_its_value() {
        let cases = [
            ("    00:c1:02:\n    03:\n    04\n", "0x00c1020304"),
            ("ab:cd: ef", "0xabcdef"),
            ("Public-Key: (16 bit)\nModulus:\n    10:23\n", "0x1023"),
            ("Modulus (16 bit):\n    10:23\nExponent:\n", "0x1023"),
            ("Serial Number:\n     (Negative)55:01\n", "-0x5501"),
            ("P: (Negative)\n    55:01\n", "-0x5501"),
            ("publicExponent: 65537 (0x10001)", "0x10001"),
            ("-5 (-0x5)", "-0x5"),
            ("serial=-05", "-0x05"),
            (
                "Modulus=0B1F\n-----BEGIN KEY-----\nMIIB\n-----END KEY-----\n",
                "0x0B1F",
            ),
        ];
        for (text, hex) in cases {
            assert_eq!(number(text).unwrap().as_deref(), Some(hex), "{text}");
        }
        for text in [
            "12",
            "0xff",
            "Err:502",
            "Error: 404",
            "2^(0x10)",
            "(0x10)",
            "3*(0x10)",
        ] {
            assert_eq!(number(text).unwrap(), None, "{text}");
        }
    }

    #[test]
    fn what_could_be_misread_is_refused() {
        let cases = [
            (
                "Modulus:\n 10:23\nExponent: 3 (0x3)\n",
                "the next on line 3",
            ),
            ("10:23\n45:67\n", "2 numbers"),
            ("10:23:\n", "cut short"),
            ("10:23:\nExponent: 3 (0x3)", "line 2 should go on"),
            ("10:23\n45\n", "line 2: `45` is not part"),
            ("65537 (0x10002)", "differ"),
            ("Modulus=3233", "could be decimal or hexadecimal"),
            ("Modulus=Wrong Algorithm type", "not a hexadecimal digit"),
        ];
        for (text, cause) in cases {
            let message = format!("{:#}", number(text).unwrap_err());
            assert!(message.contains(cause), "{text}: {message}");
        }
    }
}
