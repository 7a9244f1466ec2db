//! Integers written as formulas, such as `2^255 - 19`, `15*2^27 + 1` or `(1 << 61) - 1`.
//!
//! ```text
//! formula = atom "<<" atom | sum
//! sum     = [sign] product {sign product}
//! product = power {"*" power}
//! power   = atom [("^" | "**") atom]
//! atom    = number | "(" formula ")"
//! ```
//!
//! Languages bind `<<` more loosely than people do, so a shift must stand alone or in parentheses.

use anyhow::{Result, anyhow, ensure};

use crate::arithmetic;
use crate::fields::without_type_suffix;
use crate::limits::ensure_memory;
use crate::number::{Integer, Literal};
use crate::text::excerpt;

const SHIFT: &str = "a shift beside other terms needs parentheses, as in (1 << 61) - 1";
const MAX_DEPTH: usize = 16;
const MAX_NUMBERS: usize = 1024;
/// Operands, product and the transform's buffers, for each byte of a power.
const BYTES_PER_VALUE_BYTE: u64 = 8;

/// A formula whose spelling has been checked. Working it out is a separate, dearer step.
pub(crate) enum Formula<'a> {
    Number(Literal<'a>),
    Negated(Box<Self>),
    Sum(Vec<Self>),
    Product(Vec<Self>),
    Power(Box<Self>, u64),
}

impl<'a> Formula<'a> {
    pub(crate) fn parse(text: &'a str) -> Result<Self> {
        let mut parser = Parser {
            rest: text.trim(),
            depth: 0,
            numbers: 0,
        };
        let formula = parser.formula()?;
        if !parser.rest.is_empty() {
            return Err(parser.unexpected());
        }
        Ok(formula)
    }

    /// About the base-2 logarithm of the largest number met in working it out.
    pub(crate) fn bits(&self) -> f64 {
        match self {
            Self::Number(literal) => literal.log2(),
            Self::Negated(inner) => inner.bits(),
            Self::Sum(terms) => {
                let bits: Vec<f64> = terms.iter().map(Self::bits).collect();
                let largest = bits.iter().copied().fold(0.0, f64::max);
                let shares = bits.iter().map(|bits| (bits - largest).exp2());
                largest + shares.sum::<f64>().log2()
            }
            Self::Product(factors) => factors.iter().map(Self::bits).sum(),
            Self::Power(base, exponent) => base.bits() * (*exponent).max(1) as f64,
        }
    }

    /// The caller has held [`bits`](Self::bits) to its limit.
    pub(crate) fn value(&self) -> Result<Integer> {
        ensure_memory(self.bits() as u64 / 8 * BYTES_PER_VALUE_BYTE, "this number")?;
        Ok(match self {
            Self::Number(literal) => literal.value()?,
            Self::Negated(inner) => inner.value()?.negated(),
            Self::Sum(terms) => {
                let add = |sum: Integer, term: &Self| term.value().map(|term| sum.plus(term));
                terms.iter().try_fold(Integer::new(false, vec![]), add)?
            }
            Self::Product(factors) => {
                let mut product = Integer::new(false, vec![1]);
                for factor in factors {
                    let factor = factor.value()?;
                    product = Integer::new(
                        product.is_negative() != factor.is_negative(),
                        arithmetic::product(product.magnitude(), factor.magnitude())?,
                    );
                }
                product
            }
            Self::Power(base, exponent) => {
                let base = base.value()?;
                let power = arithmetic::power(base.magnitude(), *exponent)?;
                Integer::new(base.is_negative() && exponent % 2 == 1, power)
            }
        })
    }

    /// The one part itself, or else `join` of them all.
    fn joined(mut parts: Vec<Self>, join: fn(Vec<Self>) -> Self) -> Self {
        match parts.len() {
            1 => parts.remove(0),
            _ => join(parts),
        }
    }
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
    numbers: usize,
}

impl<'a> Parser<'a> {
    fn formula(&mut self) -> Result<Formula<'a>> {
        let sum = self.sum()?;
        if !matches!(sum, Formula::Number(_)) || !self.take(&["<<"]) {
            return Ok(sum);
        }
        let two = Box::new(Formula::Number(Literal::parse("2")?));
        let power = Formula::Power(two, self.exponent()?);
        ensure!(self.rest.is_empty() || self.rest.starts_with(')'), SHIFT);
        Ok(Formula::Product(vec![sum, power]))
    }

    fn sum(&mut self) -> Result<Formula<'a>> {
        let mut terms = Vec::new();
        loop {
            if self.take(&["-", "\u{2212}"]) {
                terms.push(Formula::Negated(Box::new(self.product()?)));
            } else if self.take(&["+"]) || terms.is_empty() {
                terms.push(self.product()?);
            } else {
                return Ok(Formula::joined(terms, Formula::Sum));
            }
        }
    }

    fn product(&mut self) -> Result<Formula<'a>> {
        let mut factors = vec![self.power()?];
        while self.take(&["*", "\u{b7}", "\u{d7}", "\u{22c5}"]) {
            factors.push(self.power()?);
        }
        Ok(Formula::joined(factors, Formula::Product))
    }

    fn power(&mut self) -> Result<Formula<'a>> {
        let base = self.atom()?;
        Ok(match self.take(&["^", "**"]) {
            true => Formula::Power(Box::new(base), self.exponent()?),
            false => base,
        })
    }

    fn exponent(&mut self) -> Result<u64> {
        let exponent = self.atom()?;
        ensure!(exponent.bits() < 63.0, "an exponent is past every limit");
        let exponent = exponent.value()?;
        ensure!(!exponent.is_negative(), "an exponent is negative");
        Ok(exponent.magnitude().first().copied().unwrap_or(0))
    }

    fn atom(&mut self) -> Result<Formula<'a>> {
        // LaTeX puts an exponent in braces.
        for (open, close) in [("(", ")"), ("{", "}")] {
            if self.take(&[open]) {
                self.depth += 1;
                ensure!(self.depth <= MAX_DEPTH, "it has too many parentheses");
                let inner = self.formula()?;
                self.depth -= 1;
                return (self.take(&[close]).then_some(inner)).ok_or_else(|| self.unexpected());
            }
        }
        let in_number = |c: char| c.is_alphanumeric() || "_.,".contains(c);
        let rest = self.rest.trim_start_matches(in_number);
        let number = &self.rest[..self.rest.len() - rest.len()];
        if number.is_empty() {
            return Err(self.unexpected());
        }
        self.rest = rest.trim_start();
        self.numbers += 1;
        ensure!(self.numbers <= MAX_NUMBERS, "it has too many terms");
        Literal::parse(without_type_suffix(number)).map(Formula::Number)
    }

    /// Passes over one of `marks` if it comes next.
    fn take(&mut self, marks: &[&str]) -> bool {
        let rest = marks.iter().find_map(|mark| self.rest.strip_prefix(mark));
        self.rest = rest.map_or(self.rest, str::trim_start);
        rest.is_some()
    }

    fn unexpected(&self) -> anyhow::Error {
        match self.rest {
            "" => anyhow!("it stops short"),
            rest if rest.starts_with("<<") => anyhow!(SHIFT),
            rest => anyhow!("`{}` is out of place", excerpt(rest)),
        }
    }
}
