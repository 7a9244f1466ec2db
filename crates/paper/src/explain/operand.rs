//! Reads an operand into digits or segments of a base.

use std::fmt;

use anyhow::{Context, Result, bail, ensure};
use serde::Serialize;
use vertical_mul::Numeral;

use mulbench_input::{Literal, excerpt, operand_text};

/// A base, and how many of its digits make one segment.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Notation {
    base: u64,
    segment: u32,
}

impl Notation {
    pub fn new(base: u64, segment: u32) -> Result<Self> {
        ensure!(base >= 2, "the base is {base}, but must be at least 2");
        ensure!(segment >= 1, "a segment must have at least 1 digit");
        let radix = base.checked_pow(segment);
        ensure!(
            radix.is_some_and(|radix| radix <= Numeral::MAX_RADIX),
            "base {base} in segments of {segment} is past the limit of 2^56 for one segment"
        );
        Ok(Self { base, segment })
    }

    fn radix(self) -> u64 {
        self.base.pow(self.segment)
    }

    /// A number as `mul` reads it, or digits as the paper writes them, such as `(3, -1)`. Returns
    /// whether it has a minus sign, and the rest.
    pub(super) fn read(self, argument: &str) -> Result<(bool, Numeral)> {
        if let Some(list) = argument.trim().strip_prefix('(') {
            let context = || format!("`{}` is not a list of digits", excerpt(argument));
            return Ok((false, self.digit_list(list).with_context(context)?));
        }
        let text = operand_text(argument)?;
        let literal = Literal::parse(&text)?;
        // Converting a huge number only to refuse it would be slow. Grouping may double its text.
        let max_bits = 2 * Numeral::MAX_LEN as u64 * u64::from(u64::BITS);
        let fitting = (literal.max_bits() <= max_bits).then(|| literal.value());
        let fitting = fitting.transpose()?;
        let digits = |limbs: &[u64]| Numeral::from_limbs(self.radix(), limbs).ok();
        let Some((numeral, value)) = fitting.and_then(|x| Some((digits(x.magnitude())?, x))) else {
            bail!(
                "`{}` is too long to lay out: the limit is {} digits or segments in {self}. \
                 Use a longer --segment, or `mul` for the product alone",
                excerpt(&text),
                Numeral::MAX_LEN,
            );
        };
        Ok((value.is_negative(), numeral))
    }

    fn digit_list(self, list: &str) -> Result<Numeral> {
        let list = list.strip_suffix(')').context("it does not end with `)`")?;
        let digit = |text: &str| {
            let text = text.trim().replace('\u{2212}', "-");
            let context = || format!("`{}` is not a decimal integer", excerpt(&text));
            text.parse::<i128>().ok().with_context(context)
        };
        let digits = list.split(',').map(digit).collect::<Result<Vec<_>>>()?;
        Ok(Numeral::new(self.radix(), digits)?)
    }
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "base {}", self.base)?;
        if self.segment > 1 {
            write!(f, " with segments of {} digits", self.segment)?;
        }
        Ok(())
    }
}
