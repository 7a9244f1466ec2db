//! A modulus or an exponent, written in the same way wherever one is accepted, and lists of moduli.

use anyhow::{Context, Result, bail, ensure};
use mulbench_core::WordModulus;
use mulbench_core::operation::{MAX_MODULI, ModExp};

use crate::brackets::Group;
use crate::fields::{items, unquoted, without_wrapper};
use crate::formula::Formula;
use crate::limits::MAX_BITS;
use crate::number::Integer;
use crate::openssl;
use crate::text::excerpt;

/// A formula for a word may pass through larger numbers, as `2^128 - 2^127 - 2^127 + 3` does.
const MAX_WORD_FORMULA_BITS: u64 = 256;

/// The limbs of a modulus of at least 2, without leading zeros: a number, or a formula such as
/// `2^255 - 19` or `15*2^27 + 1`.
pub fn parse_modulus(text: &str) -> Result<Vec<u64>> {
    let too_large = format!("it is past the limit of {}Gi bits", MAX_BITS >> 30);
    limbs(text, MAX_BITS, &too_large)
        .with_context(|| is_not(text, "a modulus such as 12289, 0x3001 or 2^255-19"))
}

/// The limbs of an exponent, without leading zeros: a number or a formula that is not negative.
pub fn parse_exponent(text: &str) -> Result<Vec<u64>> {
    let too_large = format!("it is past the limit of {} bits", ModExp::MAX_EXPONENT_BITS);
    let natural = |value: Integer| {
        ensure!(!value.is_negative(), "it must not be negative");
        Ok(value.magnitude().to_vec())
    };
    let value = value(text, ModExp::MAX_EXPONENT_BITS, &too_large).and_then(natural);
    value.with_context(|| is_not(text, "an exponent such as 65537 or 2^255-21"))
}

/// Like [`parse_modulus`], for a modulus from 2 to 2^64.
pub fn parse_word_modulus(text: &str) -> Result<WordModulus> {
    const TOO_LARGE: &str = "it is too large";
    let word = |limbs: Vec<u64>| match limbs[..] {
        [low] => Ok(WordModulus::new(low.into())?),
        [0, 1] => Ok(WordModulus::NATIVE),
        _ => bail!(TOO_LARGE),
    };
    let modulus = limbs(text, MAX_WORD_FORMULA_BITS, TOO_LARGE).and_then(word);
    let expected = "a modulus from 2 to 2^64, such as 12289, 0x3001 or 2^64-2^32+1";
    modulus.with_context(|| is_not(text, expected))
}

fn is_not(text: &str, expected: &str) -> String {
    format!("`{}` is not {expected}", excerpt(text))
}

fn value(text: &str, max_bits: u64, too_large: &str) -> Result<Integer> {
    let printed = openssl::number(text)?;
    let formula = Formula::parse(printed.as_deref().unwrap_or(text))?;
    ensure!(formula.bits() <= max_bits as f64, "{too_large}");
    formula.value()
}

fn limbs(text: &str, max_bits: u64, too_large: &str) -> Result<Vec<u64>> {
    let value = value(text, max_bits, too_large)?;
    ensure!(
        !value.is_negative() && !matches!(value.magnitude(), [] | [1]),
        "it must be at least 2"
    );
    Ok(value.magnitude().to_vec())
}

/// One word modulus, or a list of up to [`MAX_MODULI`], with or without brackets. Whether they are
/// distinct, or prime, is for the caller to judge.
pub fn parse_word_moduli(text: &str) -> Result<Vec<WordModulus>> {
    let text = text.trim().trim_end_matches(';');
    let is_one =
        |text| Formula::parse(text).is_ok() || openssl::number(text).is_ok_and(|x| x.is_some());
    if is_one(text) {
        return Ok(vec![parse_word_modulus(text)?]);
    }
    let inside = Group::list(text).map(|group| group.inside);
    let list = inside.unwrap_or(text);
    let items: Vec<&str> = match list.is_empty() || is_one(list) {
        true => vec![list],
        false => items(list).collect(),
    };
    let is_group = |item: &&str| item.len() == 3 && item.bytes().all(|c| c.is_ascii_digit());
    ensure!(
        inside.is_some()
            || items.len() == 1
            || list.contains(", ")
            || !items[1..].iter().all(is_group),
        "the marks in `{}` could group digits or separate moduli; \
         group digits with `_`, or put a list in brackets",
        excerpt(text)
    );
    ensure!(
        items.len() <= MAX_MODULI,
        "the list is past the limit of {MAX_MODULI} moduli"
    );
    let items = items.into_iter().map(unquoted).map(without_wrapper);
    items.map(parse_word_modulus).collect()
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::*;

    #[test]
    fn every_spelling_of_a_modulus_has_its_value() {
        let power = |base: u32, exponent| BigUint::from(base).pow(exponent);
        let cases = [
            ("2^255-19", power(2, 255) - 19u8),
            ("2^{255} \u{2212} 19", power(2, 255) - 19u8),
            ("(1ULL << 61) - 1", power(2, 61) - 1u8),
            ("2**64 - 2**32 + 1", power(2, 64) - power(2, 32) + 1u8),
            ("15*2^27+1", power(2, 27) * 15u8 + 1u8),
            (
                "2^372 \u{b7} 3^239 - 1",
                power(2, 372) * power(3, 239) - 1u8,
            ),
            ("-1 + 2^(2^10)", power(2, 1024) - 1u8),
            ("(2^64 - 1) + (1 - 2)^2", power(2, 64)),
            ("Modulus:\n 01:00:\n 00", power(2, 16)),
            ("10^5000 + 0b11", power(10, 5000) + 3u8),
            (" +0X1_0000_0000_0000_0000 ", power(2, 64)),
        ];
        for (text, value) in cases {
            assert_eq!(
                parse_modulus(text).unwrap(),
                value.to_u64_digits(),
                "{text}"
            );
        }
    }

    #[test]
    fn bad_moduli_name_their_cause() {
        let deep = "(".repeat(100_000);
        let causes: [(&str, &[&str]); 8] = [
            (
                "at least 2",
                &["0", "1", "-7", "3-5", "2^0", "1^99999999999"],
            ),
            (
                "8Gi bits",
                &["2^9000000000", "3^6000000000", "(9^99999999999)^0"],
            ),
            ("exponent", &["2^(2^64)", "2^(0-1)", "1e6"]),
            ("parentheses", &["1 << 61 - 1", "1 + 1 << 61", &deep]),
            ("stops short", &["", "5+", "2^", "(5"]),
            ("out of place", &["12 289", "2^3^4", "2^-1", "7/2"]),
            ("group digits", &["12,289", "1.5"]),
            ("starts with 0x", &["ffff"]),
        ];
        for (cause, texts) in causes {
            for text in texts {
                let message = format!("{:#}", parse_modulus(text).unwrap_err());
                assert!(message.contains(cause), "{message}");
            }
        }
    }

    #[test]
    fn a_word_modulus_ends_at_2_to_the_64() {
        let value = |text| parse_word_modulus(text).map(WordModulus::get).ok();
        assert_eq!(value("2^64 - 2^32 + 1"), Some(0xffff_ffff_0000_0001));
        assert_eq!(value("18446744073709551616"), Some(1 << 64));
        for bad in ["1", "2^64+1", "2^200", "3^5000000000"] {
            assert_eq!(value(bad), None, "{bad}");
        }
    }

    #[test]
    fn lists_read_as_tools_print_them() {
        let values = |text| -> Result<Vec<u128>> {
            Ok(parse_word_moduli(text)?.iter().map(|q| q.get()).collect())
        };
        for text in [
            "17, 257",
            "17,2^8 + 1",
            "[17,257]",
            "[ 17\n 257]",
            "(17, 257,)",
            "{ 0x11ULL, 0x101ULL };",
            "0x11 0x101",
            "array([ 17, 257], dtype=uint64)",
            "[np.int64(17), np.int64(257)]",
        ] {
            assert_eq!(values(text).unwrap(), [17, 257], "{text}");
        }
        for text in ["17", "[2^4 + 1]", "(17,)", "(1 << 4) + (1)"] {
            assert_eq!(values(text).unwrap(), [17], "{text}");
        }
        for text in ["17,257", "17 257", "[]", "[17, 257", "17,,257"] {
            assert!(values(text).is_err(), "{text}");
        }
    }
}
