//! One coefficient, in the spellings of NumPy, PARI and C.

use anyhow::{Context, Result, bail, ensure};
use mulbench_core::limb;

use super::terms::Term;
use crate::brackets::Group;
use crate::fields::{unquoted, without_type_suffix, without_wrapper};
use crate::modulus::parse_modulus;
use crate::number::{Integer, Literal};
use crate::rns::Moduli;
use crate::text::excerpt;

const AS_INTEGERS: &str = "print the coefficients as integers";

/// How the coefficients of one polynomial are read.
pub(super) struct Spelling<'a> {
    pub(super) moduli: &'a Moduli,
    /// The base of digits that have no prefix.
    pub(super) radix: u32,
    /// In C, a leading zero marks octal.
    pub(super) may_be_octal: bool,
}

impl Spelling<'_> {
    /// The term's coefficient, whose magnitude is below the modulus.
    pub(super) fn value(&self, term: &Term) -> Result<Integer> {
        let text = match term.coefficient {
            "" if term.has_variable => "1",
            text => self.without_modulus(without_wrapper(unquoted(text)))?,
        };
        let whole = self.whole_part(text)?;
        let literal = Literal::parse_in(self.radix, without_type_suffix(whole.unwrap_or(text)))?;
        // Far too long is out of range without the cost of converting it.
        let max_bits = 128 * self.moduli.words().len() as u64;
        let value = (literal.max_bits() <= max_bits).then(|| literal.value());
        let in_range = |x: &Integer| limb::compare(x.magnitude(), self.moduli.product()).is_lt();
        let value = value.transpose()?.filter(in_range).with_context(|| {
            format!(
                "{} is out of range; a coefficient's magnitude is below the modulus",
                excerpt(text)
            )
        })?;
        ensure!(
            whole.is_none() || limb::compare(value.magnitude(), &[1 << 53]).is_lt(),
            "`{}` is a float past 2^53, so it may have been rounded; {AS_INTEGERS}",
            excerpt(text)
        );
        let digits = text.trim_start_matches(['-', '+']).as_bytes();
        ensure!(
            !self.may_be_octal
                || !matches!(digits, [b'0', b'0'..=b'9', ..])
                || limb::compare(value.magnitude(), &[8]).is_lt(),
            "`{}` would be octal in C; drop its leading zeros, or give `--input-base 10`",
            excerpt(text)
        );
        Ok(if term.negated { value.negated() } else { value })
    }

    /// The `3` of PARI's `Mod(3, 17)`.
    fn without_modulus<'t>(&self, text: &'t str) -> Result<&'t str> {
        let Some([value, modulus]) = pari_mod(text) else {
            return Ok(text);
        };
        ensure!(
            limb::compare(&parse_modulus(modulus)?, self.moduli.product()).is_eq(),
            "`{}` has another modulus than `--modulus`; mend one, or print `lift(...)`",
            excerpt(text)
        );
        Ok(value)
    }

    /// The `3` of `3.` or `3.0`; `None` if `text` is no float. `3.000` could mean 3000.
    fn whole_part<'t>(&self, text: &'t str) -> Result<Option<&'t str>> {
        match text.split_once('.') {
            Some((whole, "" | "0" | "00")) if self.radix == 10 => Ok(Some(whole)),
            Some((_, rest)) if rest.contains(['e', 'E']) => bail!(
                "`{}` is a float, so it may have been rounded; {AS_INTEGERS}",
                excerpt(text)
            ),
            _ => Ok(None),
        }
    }
}

/// The two arguments of `Mod(value, modulus)`.
pub(super) fn pari_mod(text: &str) -> Option<[&str; 2]> {
    let group = Group::parse(text).filter(|group| group.name == "Mod")?;
    group.arguments().collect::<Vec<_>>().try_into().ok()
}
