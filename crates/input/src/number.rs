//! Signed integers of any length, as text and as limbs.

use std::fmt::Write;

use anyhow::{Context, Result, bail, ensure};
use mulbench_core::limb;

use crate::arithmetic;
use crate::decimal::DECIMAL;
use crate::fingerprint::Miscalculation;
use crate::limits::ensure_bits;
use crate::spreadsheet;
use crate::text::excerpt;

/// A number whose spelling has been checked. Converting it is a separate, dearer step.
#[derive(Clone, Copy, Debug)]
pub struct Literal<'a> {
    negative: bool,
    radix: u32,
    /// Digits and underscores, without leading zeros.
    digits: &'a str,
}

/// A sign and a magnitude with no leading zero limbs. Zero is not negative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Integer {
    negative: bool,
    magnitude: Vec<u64>,
}

impl<'a> Literal<'a> {
    /// Accepts a sign, then decimal, `0x` or `0b` digits, which `_` may group.
    pub fn parse(text: &'a str) -> Result<Self> {
        Self::parse_in(10, text)
    }

    /// Like [`parse`](Self::parse), with digits that have no prefix in base `radix`: 10 or 16.
    pub(crate) fn parse_in(radix: u32, text: &'a str) -> Result<Self> {
        ensure!(!text.trim().is_empty(), "a number is missing");
        ensure!(
            !spreadsheet::is_error_shaped(text.trim()),
            "`{}` is a spreadsheet's error cell; mend the cell, or widen its column. \
             If it starts a comment, put a space after the `#`",
            excerpt(text)
        );
        Self::spelt(radix, text.trim())
            .with_context(|| format!("`{}` is not an integer", excerpt(text)))
    }

    fn spelt(radix: u32, text: &'a str) -> Result<Self> {
        let (negative, unsigned) = match text.strip_prefix(['-', '\u{2212}']) {
            Some(rest) => (true, rest),
            None => (false, text.strip_prefix('+').unwrap_or(text)),
        };
        let (radix, digits) = match unsigned.split_at_checked(2) {
            Some(("0x" | "0X", digits)) => (16, digits),
            Some(("0b" | "0B", digits)) if radix == 10 => (2, digits),
            _ => (radix, unsigned),
        };
        if let Some(stray) = digits.chars().find(|&c| c != '_' && !c.is_digit(radix)) {
            bail!(objection(stray, radix));
        }
        ensure!(digits.contains(|c| c != '_'), "it has no digits");
        let digits = digits.trim_start_matches(['0', '_']);
        let literal = Self {
            negative,
            radix,
            digits,
        };
        ensure_bits(literal.max_bits()).map(|()| literal)
    }

    /// A bound on the bits of its magnitude.
    pub fn max_bits(self) -> u64 {
        (self.digits.len() as f64 * f64::from(self.radix).log2()).ceil() as u64
    }

    /// The base-2 logarithm of its magnitude, or a little more; 0 for zero.
    pub(crate) fn log2(self) -> f64 {
        let digits = self.digits.chars().filter_map(|c| c.to_digit(self.radix));
        let append = |x: f64, digit| x * f64::from(self.radix) + f64::from(digit);
        match self.max_bits() {
            ..=512 => digits.fold(0.0, append).max(1.0).log2(),
            bits => bits as f64,
        }
    }

    /// Fails only if the conversion fails its check.
    pub fn value(self) -> Result<Integer, Miscalculation> {
        let digits: Vec<u8> = self.digits.bytes().filter(|&byte| byte != b'_').collect();
        let magnitude = match self.radix {
            10 => DECIMAL.parse(&digits)?,
            radix => {
                let bits = radix.ilog2();
                let limb = |digits: &[u8]| {
                    let values = digits.iter().filter_map(|&d| char::from(d).to_digit(radix));
                    values.fold(0, |x, digit| x << bits | u64::from(digit))
                };
                digits.rchunks(64 / bits as usize).map(limb).collect()
            }
        };
        Ok(Integer::new(self.negative, magnitude))
    }
}

fn objection(stray: char, radix: u32) -> String {
    let shown = excerpt(&stray.to_string());
    match (stray, radix) {
        (',' | '.', _) => {
            format!(
                "`{shown}` could group digits or mark decimals; write every digit, \
                 grouped by `_` if at all"
            )
        }
        (_, _) if stray.is_whitespace() => {
            "it has a space inside; group digits with `_`".to_owned()
        }
        ('a'..='f' | 'A'..='F', 10) => {
            format!(
                "`{shown}` is not a decimal digit; hexadecimal starts with 0x, \
                 and there are no exponents"
            )
        }
        (_, 10) => format!("`{shown}` is not a decimal digit"),
        (_, 16) => format!("`{shown}` is not a hexadecimal digit"),
        (_, _) => format!("`{shown}` is not a binary digit"),
    }
}

impl Integer {
    pub fn new(negative: bool, mut magnitude: Vec<u64>) -> Self {
        magnitude.truncate(limb::trimmed(&magnitude).len());
        Self {
            negative: negative && !magnitude.is_empty(),
            magnitude,
        }
    }

    pub fn is_negative(&self) -> bool {
        self.negative
    }

    pub fn magnitude(&self) -> &[u64] {
        &self.magnitude
    }

    pub(crate) fn negated(self) -> Self {
        Self::new(!self.negative, self.magnitude)
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        let (mut sum, smaller) = match limb::compare(&self.magnitude, &other.magnitude).is_ge() {
            true => (self, other),
            false => (other, self),
        };
        if sum.negative != smaller.negative {
            limb::sub_assign(&mut sum.magnitude, &smaller.magnitude);
        } else if limb::add_assign(&mut sum.magnitude, &smaller.magnitude) {
            sum.magnitude.push(1);
        }
        Self::new(sum.negative, sum.magnitude)
    }

    /// The product, with `multiply` doing the magnitudes.
    pub fn times(&self, other: &Self, multiply: impl FnOnce(&[u64], &[u64]) -> Vec<u64>) -> Self {
        Self::new(
            self.negative != other.negative,
            multiply(&self.magnitude, &other.magnitude),
        )
    }

    /// Its residue from 0 to `modulus - 1`, in as many limbs as `modulus`, which is above zero and
    /// has no leading zero limbs.
    pub fn modulo(&self, modulus: &[u64]) -> Result<Vec<u64>, Miscalculation> {
        let residue = arithmetic::reduced(&self.magnitude, modulus)?;
        if !self.negative || limb::trimmed(&residue).is_empty() {
            return Ok(residue);
        }
        let mut complement = modulus.to_vec();
        limb::sub_assign(&mut complement, &residue);
        Ok(complement)
    }

    pub fn to_decimal(&self) -> Result<String> {
        let mut text = self.sign().to_owned();
        DECIMAL.print(&self.magnitude, &mut text)?;
        Ok(text)
    }

    /// `0x...` or `-0x...`, in lower case.
    pub fn to_hex(&self) -> String {
        let (top, rest) = self.magnitude.split_last().unwrap_or((&0, &[]));
        let mut text = format!("{}0x{top:x}", self.sign());
        for limb in rest.iter().rev() {
            write!(text, "{limb:016x}").expect("a string takes any text");
        }
        text
    }

    fn sign(&self) -> &'static str {
        if self.negative { "-" } else { "" }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_has_its_value() {
        let cases = [
            ("255", "0xff"),
            (" +0_255\t", "0xff"),
            ("-0XfF", "-0xff"),
            ("\u{2212}0b1111_1111", "-0xff"),
            ("-0", "0x0"),
            ("0x0000", "0x0"),
            ("18446744073709551616", "0x10000000000000000"),
            ("0x1_0000000000000002", "0x10000000000000002"),
        ];
        for (text, hex) in cases {
            let value = Literal::parse(text).unwrap().value().unwrap();
            assert_eq!(value.to_hex(), hex);
        }
    }

    #[test]
    fn bad_numbers_name_their_cause() {
        let cases = [
            ("", "missing"),
            ("-", "no digits"),
            ("0x_", "no digits"),
            ("--1", "`-` is not a decimal digit"),
            ("0x-1", "hexadecimal digit"),
            ("0b12", "binary digit"),
            ("ff", "starts with 0x"),
            ("1e6", "no exponents"),
            ("1,000", "could group digits"),
            ("1 000", "space"),
            ("#VALUE!", "error cell"),
            ("0\u{ff11}", "not a decimal digit"),
        ];
        for (text, cause) in cases {
            let message = format!("{:#}", Literal::parse(text).unwrap_err());
            assert!(message.contains(cause), "{text}: {message}");
        }
    }
}
