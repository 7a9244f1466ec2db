//! Quantities as a reader wants them: `4 Kibit`, `2.5 ms`, `1.25×`.

use mulbench_core::operation::Computes;

use crate::Size;

const BINARY_PREFIXES: [&str; 5] = ["", "Ki", "Mi", "Gi", "Ti"];

/// A whole number with thousands separators.
pub fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// `1 size`, `2 sizes`.
pub(crate) fn plural(count: usize, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{} {noun}{ending}", grouped(count as u64))
}

/// Three significant digits, without trailing zeros.
pub fn number(value: f64) -> String {
    if !value.is_finite() {
        return "?".to_owned();
    }
    if value >= 999.5 {
        return grouped(value.round() as u64);
    }
    let decimals = 2.0 - value.abs().log10().floor();
    let text = format!("{value:.*}", decimals.clamp(1.0, 9.0) as usize);
    match value >= 99.95 {
        true => format!("{value:.0}"),
        false => text.trim_end_matches('0').trim_end_matches('.').to_owned(),
    }
}

/// An exact size, with a binary prefix where one divides it.
pub fn bits(bits: u64) -> String {
    let power = (bits.trailing_zeros() as usize / 10).min(BINARY_PREFIXES.len() - 1);
    let scaled = bits >> (10 * power);
    match bits {
        1 => "1 bit".to_owned(),
        _ if bits == 0 || power == 0 || scaled >= 1024 => format!("{} bits", grouped(bits)),
        _ => format!("{scaled} {}bit", BINARY_PREFIXES[power]),
    }
}

/// An amount of memory, rounded.
pub fn bytes(bytes: u64) -> String {
    bytesize::ByteSize(bytes).to_string()
}

/// A time, in the unit that suits it.
pub fn time(ns: f64) -> String {
    let (scale, unit) = [(1e9, "s"), (1e6, "ms"), (1e3, "µs")]
        .into_iter()
        .find(|(scale, _)| ns >= 0.9995 * scale)
        .unwrap_or((1.0, "ns"));
    format!("{} {unit}", number(ns / scale))
}

/// A measured ratio. Near 1 it keeps two decimals, so that a column of them lines up.
pub(crate) fn ratio(ratio: f64) -> String {
    match (0.1..10.0).contains(&ratio) {
        true => format!("{ratio:.2}×"),
        false => format!("{}×", number(ratio)),
    }
}

/// The lowest and the highest value around `link`, or one if they look alike, or nothing.
pub(crate) fn extremes(
    values: impl IntoIterator<Item = f64>,
    show: fn(f64) -> String,
    link: &str,
) -> String {
    let values: Vec<_> = values.into_iter().collect();
    let end = |pick: fn(f64, f64) -> f64| values.iter().copied().reduce(pick).map(show);
    let [low, high] = [end(f64::min), end(f64::max)].map(Option::unwrap_or_default);
    match low == high {
        true => low,
        false => format!("{low}{link}{high}"),
    }
}

/// The range that some ratios cover, or nothing if there are none.
pub(crate) fn ratio_range(ratios: impl IntoIterator<Item = f64>) -> String {
    extremes(ratios, ratio, "–").replace("×–", "–")
}

/// `at 256 bits`, or `from 256 bits to 4 Kibit`.
pub(crate) fn extent(sizes: impl Iterator<Item = u64> + Clone) -> String {
    let (low, high) = (sizes.clone().min().unwrap_or(0), sizes.max().unwrap_or(0));
    match low == high {
        true => format!("at {}", bits(low)),
        false => format!("from {} to {}", bits(low), bits(high)),
    }
}

/// A share of 1.
pub fn percent(share: f64) -> String {
    format!("{}%", number(100.0 * share))
}

/// The name of a parameter set with its dimensions and options, or those alone.
pub(crate) fn size(size: &Size) -> String {
    let keys = size.terms.zip(size.outputs);
    let details = [
        Some(dimensions(size)),
        size.batch
            .map(|count| format!("batch of {}", grouped(count))),
        keys.map(|(terms, outputs)| format!("{terms} × {outputs} keys")),
        size.digit_bits.map(|bits| format!("{bits}-bit digits")),
    ];
    let details = Vec::from_iter(details.into_iter().flatten()).join(", ");
    match &size.set {
        Some(set) => format!("{set} ({details})"),
        None => details,
    }
}

fn dimensions(size: &Size) -> String {
    match size.degree {
        Some(degree) => format!("n = {}{}", grouped(degree), modulus(&size.moduli)),
        None if size.bits == size.other_bits => bits(size.bits),
        None if size.known_operation().map(Computes::of) == Some(Computes::Power) => {
            format!(
                "{}, {}-bit exponent",
                bits(size.bits),
                grouped(size.other_bits)
            )
        }
        None => format!("{} × {}", bits(size.bits), bits(size.other_bits)).replace(" bits ×", " ×"),
    }
}

/// An error, from its base-2 logarithm.
pub(crate) fn error(bits: f64) -> String {
    format!("2^{}", number(bits))
}

/// The name of a parameter set, or else its dimensions.
pub(crate) fn short_size(of: &Size) -> String {
    of.set.clone().unwrap_or_else(|| dimensions(of))
}

fn modulus(moduli: &[String]) -> String {
    match moduli {
        [] => String::new(),
        [q] => match q.parse::<u128>() {
            Ok(q) if q.is_power_of_two() => format!(", q = 2^{}", q.ilog2()),
            Ok(q) if q >> 32 != 0 => format!(", {}-bit q", q.ilog2() + 1),
            _ => format!(", q = {q}"),
        },
        _ => format!(", {} moduli", moduli.len()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_exact() {
        let sizes = [0, 1, 256, 1536, 4096, 147_456, 1449 << 10, 1 << 30].map(bits);
        let expected = "0 bits|1 bit|256 bits|1,536 bits|4 Kibit|144 Kibit|1,483,776 bits|1 Gibit";
        assert_eq!(sizes.join("|"), expected);
    }

    #[test]
    fn times_round_into_the_next_unit() {
        let times = [0.0, 0.5, 10.0, 99.96, 120.0, 999.7, 2.5e6, 1.234e12].map(time);
        let expected = "0 ns|0.5 ns|10 ns|100 ns|120 ns|1 µs|2.5 ms|1,234 s";
        assert_eq!(times.join("|"), expected);
    }

    #[test]
    fn a_range_of_one_ratio_is_that_ratio() {
        assert_eq!(ratio_range([2.0, 2.001]), "2.00×");
        assert_eq!(ratio_range([12.34, 0.012]), "0.012–12.3×");
        assert_eq!(ratio_range([]), "");
    }
}
