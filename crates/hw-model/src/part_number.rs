//! Vendors' spellings of the built-in devices, such as `xc7a200tfbg484-2` or `LFE5U-85F-8BG756C`.

use crate::error::Error;

/// Other names for each chip, beside its own.
const ALIASES: [(&str, &[&str]); 3] = [
    ("xcvu9p", &["vu9p"]),
    ("u280", &["xcu280", "au280", "alveo-u280"]),
    (
        "ecp5-85f",
        &[
            "lfe5u-85f",
            "lfe5um-85f",
            "lfe5um5g-85f",
            "lfe5u-85",
            "ecp5-85",
        ],
    ),
];

const DEVICE_FILE: &str = "\
For another device, write its totals in a file, such as mine.toml, and give that as the device:

    name = \"mine\"
    family = \"ultrascale\"  # or xc7, or ecp5
    dsp = 1_000
    lut = 200_000
    ff = 400_000
    bram = 300
    uram = 0";

/// The chip among `chips` that `text` names, and the speed grade that it gives.
pub(crate) fn read(
    text: &str,
    chips: &[&'static str],
) -> Result<(&'static str, Option<u64>), Error> {
    let name = text.trim().to_lowercase().replace([' ', '_'], "-");
    let aliases = ALIASES.iter();
    let aliases = aliases.flat_map(|&(chip, names)| names.iter().map(move |&name| (chip, name)));
    let mut spellings = chips.iter().map(|&chip| (chip, chip)).chain(aliases);
    let matched = |(chip, spelling)| Some((chip, options(name.strip_prefix(spelling)?)?));
    if let Some(found) = spellings.clone().find_map(matched) {
        return Ok(found);
    }
    // Part numbers that differ in one character are different chips, so only a cut one gets a hint.
    let is_cut = |(_, spelling): &(_, &str)| {
        let rest = spelling.strip_prefix(&name);
        rest.is_some_and(|rest| rest.len() == 1 && !rest.starts_with(|c: char| c.is_ascii_digit()))
    };
    let hint = spellings.find(is_cut);
    let hint = hint.map_or(".".into(), |(chip, _)| format!("; did you mean `{chip}`?"));
    Err(Error::UnknownName(format!(
        "unknown device `{text}`{hint} The built-in ones are {}. {DEVICE_FILE}",
        chips.join(", ")
    )))
}

/// The speed grade in what follows a chip's name, if all of that is packages, grades and ranges.
fn options(text: &str) -> Option<Option<u64>> {
    let mut grade = None;
    for (index, option) in text.split('-').enumerate() {
        let digit = option.chars().next().and_then(|c| c.to_digit(10));
        let digit = digit.filter(|_| index > 0 && grade.is_none());
        grade = grade.or(digit.map(u64::from));
        let rest = &option[usize::from(digit.is_some())..];
        // A package is letters and a count of pins. A letter or two give voltage and temperature.
        let pins = rest.trim_start_matches(|c: char| c.is_ascii_lowercase());
        let range = pins.trim_start_matches(|c: char| c.is_ascii_digit());
        let (letters, digits) = (rest.len() - pins.len(), pins.len() - range.len());
        let is_package = (2..=5).contains(&letters) && (3..=4).contains(&digits);
        let range = if is_package { range } else { rest };
        if range.len() > 2 || !range.chars().all(|c| "ceilmq".contains(c)) {
            return None;
        }
    }
    Some(grade)
}
