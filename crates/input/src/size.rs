//! Sizes such as `1Mi`.

use anyhow::{Context, Result, bail, ensure};

use crate::limits::ensure_bits;
use crate::text::excerpt;

const FORMS: &str = "write it like 4096, 1_000_000, 1e6, 2^20, 1M (a million) or 1Mi (2^20)";
const TOO_LARGE: &str = "it is far past every limit";

/// A whole number above zero, with an optional prefix (`k`, `Ki`, `M`, `Mi`, ...) and `bits`.
pub fn parse_size(text: &str) -> Result<u64> {
    size(&text.trim().to_lowercase())
        .with_context(|| format!("`{}` is not a valid size", excerpt(text)))
}

/// A size that is within the limit on operands.
pub fn parse_bits(text: &str) -> Result<u64> {
    let bits = parse_size(text)?;
    ensure_bits(bits).map(|()| bits)
}

/// [`parse_bits`] for the command line, which shows only the outermost message of an error.
pub fn bits_argument(text: &str) -> Result<u64, String> {
    parse_bits(text).map_err(|error| error.root_cause().to_string())
}

/// [`parse_size`] for the command line, which shows only the outermost message of an error.
pub fn size_argument(text: &str) -> Result<u64, String> {
    parse_size(text).map_err(|error| error.root_cause().to_string())
}

fn size(text: &str) -> Result<u64> {
    ensure!(!text.starts_with('-'), "it is negative");
    ensure!(
        !text.contains(','),
        "a comma could group digits, mark decimals or separate a list; group digits with `_`"
    );
    let (number, unit) = text.split_at(text.trim_end_matches(char::is_alphabetic).len());
    let number = number.trim_end_matches('-').trim_end();
    // The prefix may stand apart from the unit, as in `1Mi bits`.
    let (number, prefix) = number.split_at(number.trim_end_matches(char::is_alphabetic).len());
    let scale = scale(&format!("{prefix}{unit}"))?;
    let number = number.trim_end();
    let number = number.strip_prefix('+').unwrap_or(number);
    let value = match power(number)? {
        Some(power) => power.checked_mul(scale).context(TOO_LARGE)?,
        None => scientific(number, scale)?,
    };
    ensure!(value > 0, "it is zero");
    u64::try_from(value).ok().context(TOO_LARGE)
}

fn scale(unit: &str) -> Result<u128> {
    let without = |endings: [&str; 2]| endings.iter().find_map(|end| unit.strip_suffix(end));
    let prefix = without(["bits", "bit"]).unwrap_or(unit);
    ensure!(
        without(["b", "byte"]).is_none() && !unit.ends_with("bytes"),
        "sizes are in bits, and `{}` may mean bytes; write `bits`, or no unit",
        excerpt(unit)
    );
    let (letter, base) = match prefix.strip_suffix('i') {
        Some(letter) => (letter, 1024u128),
        None => (prefix, 1000),
    };
    match ["k", "m", "g", "t"]
        .iter()
        .position(|&known| known == letter)
    {
        Some(place) => Ok(base.pow(place as u32 + 1)),
        None if prefix.is_empty() => Ok(1),
        None => bail!(FORMS),
    }
}

/// `1.5e6` times `scale`, exactly.
fn scientific(text: &str, scale: u128) -> Result<u128> {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    ensure!(
        fraction.len() != 3 || scale > 1 || text.contains('e'),
        "the point could group digits or mark decimals; group digits with `_`"
    );
    let exponent = whole_number(exponent.strip_prefix('+').unwrap_or(exponent))?;
    let places = fraction.bytes().filter(u8::is_ascii_digit).count() as u128;
    let digits = whole_number(&format!("{whole}{fraction}"))?;
    let value = digits.checked_mul(scale).context(TOO_LARGE)?;
    let shift = checked_power(10, exponent.abs_diff(places));
    if exponent >= places {
        return value.checked_mul(shift?).context(TOO_LARGE);
    }
    let divisor = shift.ok().filter(|divisor| value % divisor == 0);
    Ok(value / divisor.context("it is not a whole number")?)
}

/// The value of `2^20` or `2**20`; `None` if `text` is no power.
fn power(text: &str) -> Result<Option<u128>> {
    let parts = text.split_once('^').or_else(|| text.split_once("**"));
    let value = |(base, exponent): (&str, &str)| {
        checked_power(whole_number(base.trim())?, whole_number(exponent.trim())?)
    };
    parts.map(value).transpose()
}

fn checked_power(base: u128, exponent: u128) -> Result<u128> {
    let exponent = u32::try_from(exponent).ok();
    exponent
        .and_then(|e| base.checked_pow(e))
        .context(TOO_LARGE)
}

fn whole_number(text: &str) -> Result<u128> {
    let digits = text.replace('_', "");
    ensure!(
        !digits.is_empty() && digits.chars().all(|c| c.is_ascii_digit()),
        FORMS
    );
    digits.parse().ok().context(TOO_LARGE)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_read_as_people_write_them() {
        let spellings: [(u64, &[&str]); 4] = [
            (
                1 << 20,
                &[
                    "1Mi", "1mi", "1 MI", "1Mibit", "1Mi bits", "1024Ki", "2^20", "2**20",
                ],
            ),
            (
                1_000_000,
                &[
                    "1M",
                    "1e6",
                    "1E+06",
                    "1_000_000",
                    "1000k",
                    "0.001G",
                    "1 Mbit",
                ],
            ),
            (
                4096,
                &[
                    "4096 bits",
                    " 4096\u{a0}Bit",
                    "4096-bit",
                    "+4096",
                    "4096.0",
                    "4.096e3",
                ],
            ),
            (1536, &["1.5Ki", "1.536k", "01536"]),
        ];
        for (value, texts) in spellings {
            for text in texts {
                assert_eq!(parse_size(text).unwrap(), value, "{text}");
            }
        }
    }

    #[test]
    fn bad_sizes_name_their_cause() {
        let causes: [(&str, &[&str]); 9] = [
            ("bytes", &["1MB", "1Mb", "4 KiB", "512 bytes", "4096b"]),
            ("comma", &["1,024", "256,512", "1,5M"]),
            ("the point", &["4.096", "1.000 bits", "1.2.3"]),
            ("zero", &["0", "0Ki", "0e5"]),
            ("negative", &["-1"]),
            ("whole", &["1.5", "0.3Ki"]),
            (
                "far past",
                &["1e30", "1e99999999999", "2^64", "99999999999Ti"],
            ),
            ("8Gi bits", &["1Ti", "9Gi"]),
            (
                "write it like",
                &["", "Mi", "1i", "1 000", "1e", "nan", "64 limbs", "1MM"],
            ),
        ];
        for (cause, texts) in causes {
            for text in texts {
                let message = format!("{:#}", parse_bits(text).unwrap_err());
                assert!(message.contains(cause), "{text}: {message}");
            }
        }
    }
}
