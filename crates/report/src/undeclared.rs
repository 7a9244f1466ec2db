//! Guesses what a report from before the field `origin` does not declare, from names, prose and
//! the config. No other file may. The rules are those of the releases that wrote such reports, so
//! that their findings stay as they were: add nothing here for a new contestant.

use mulbench_core::{DigitKind, MethodKind, Origin};
use serde_json::Value;

use crate::{Contestant, Report};

/// The prefixes under which a config's own contestant serves another operation.
const ADAPTERS: [&str; 3] = ["kronecker-", "montgomery-", "barrett-"];

/// `entry` with its role filled in. Those releases took an external for a library, and a plug-in
/// for one of ours.
pub(crate) fn guess_role(report: &Report, mut entry: Contestant) -> Contestant {
    let is_external = |name: &str| defined(report, "external", &unvaried(report, name)).is_some();
    let original = unvaried(report, &entry.name);
    let mut parts = ADAPTERS.iter().filter_map(|a| original.strip_prefix(a));
    let is_library = entry.version.is_some() || is_external(&original) || parts.any(is_external);
    entry.origin = Some(if is_library {
        Origin::Library
    } else {
        Origin::Ours
    });
    (entry.method, entry.digits) = method_in(&original).unzip();
    if entry.name == "fast" {
        entry.method = Some(MethodKind::Tuned);
    }
    entry.cutoff = entry.build.as_deref().and_then(cutoff_in);
    entry.buildable = matches!(&*entry.name, "gmp" | "flint");
    entry
}

/// The name in lower case, or for a variant that of the algorithm which it varies.
fn unvaried(report: &Report, name: &str) -> String {
    let varied = |name: &String| {
        let variant = defined(report, "variant", name)?;
        Some(variant["algorithm"].as_str()?.to_lowercase())
    };
    // The limit ends a circle of variants, which only an edited report can have.
    let chain = std::iter::successors(Some(name.to_lowercase()), varied);
    chain.take(100).last().unwrap_or_default()
}

/// The config's `[[section]]` that defines a name, given in lower case.
fn defined<'a>(report: &'a Report, section: &str, name: &str) -> Option<&'a Value> {
    let tables = match report.config.get(section)? {
        Value::Array(tables) => tables,
        table => std::slice::from_ref(table),
    };
    let name_of = |table: &Value| table["name"].as_str().map(str::to_lowercase);
    (tables.iter()).find(|table| name_of(table).is_some_and(|defined| defined == name))
}

/// Our algorithms were named for their method, then their digits or their number of blocks.
fn method_in(name: &str) -> Option<(MethodKind, DigitKind)> {
    let (family, ending) = name.split_once('-').unwrap_or((name, ""));
    let method = match (family, ending) {
        ("karatsuba", "comba") => return Some((MethodKind::KaratsubaComba, DigitKind::Limbs)),
        ("karatsuba", _) => MethodKind::Karatsuba,
        ("vertical", _) => MethodKind::Formula,
        ("schoolbook" | "comba", _) => MethodKind::LongMultiplication,
        _ => return None,
    };
    let is_recursive_formula =
        family == "vertical" && (ending == "ct" || ending.parse::<u8>().is_ok());
    let digits = match ending {
        "narrow" => DigitKind::Narrow,
        "ifma" => DigitKind::Vectors,
        "lanes" => DigitKind::Lanes,
        _ if ending.is_empty() || is_recursive_formula => DigitKind::Limbs,
        _ => return None,
    };
    Some((method, digits))
}

fn cutoff_in(build: &str) -> Option<usize> {
    let (_, rest) = build.split_once("cutoff ")?;
    rest.split_once(" limb")?.0.parse().ok()
}
