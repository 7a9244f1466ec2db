//! What each contestant is: another author's library, Zhu's formula, or a rival of the formula.

use serde_json::Value;

use crate::{Contestant, Report};

/// The digits that an algorithm works on. Only algorithms on the same digits are like for like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Digits {
    Limbs,
    Narrow,
    Vectors,
    /// One product in each lane of a vector.
    Lanes,
}

impl Digits {
    pub(crate) const ALL: [Self; 4] = [Self::Limbs, Self::Narrow, Self::Vectors, Self::Lanes];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Limbs => "full limbs",
            Self::Narrow => "narrow digits",
            Self::Vectors => "vectors",
            Self::Lanes => "batches in vector lanes",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Method {
    Formula,
    Karatsuba,
    /// Karatsuba over columns, where plain Karatsuba has rows.
    KaratsubaComba,
    /// By rows or by columns.
    LongMultiplication,
}

/// The prefixes under which a config's own contestant serves another operation.
const ADAPTERS: [&str; 3] = ["kronecker-", "montgomery-", "barrett-"];

impl Report {
    /// Whether the products are computed by code that is not ours: a peer, which has a version, or
    /// an external. A variant or an adapter of either counts too.
    pub(crate) fn is_library(&self, name: &str) -> bool {
        let is_external = |name: &str| self.defined("external", &self.original(name)).is_some();
        let original = self.original(name);
        let mut parts = ADAPTERS.iter().filter_map(|a| original.strip_prefix(a));
        let has_version = self.contestant(name).is_some_and(|c| c.version.is_some());
        has_version || is_external(name) || parts.any(is_external)
    }

    /// The formula and its rivals on `digits`, in the config's order.
    pub(crate) fn like_for_like(&self, digits: Digits) -> Vec<(&str, Method)> {
        let ours = |name: &&str| !self.is_library(name) && self.threads(name) <= 1;
        let names = self.algorithm_names().into_iter().filter(ours);
        let on_digits = |name| {
            let (method, its_digits) = method(&self.original(name))?;
            (its_digits == digits).then_some((name, method))
        };
        names.filter_map(on_digits).collect()
    }

    /// Whether a recursive algorithm on full limbs takes its own step at this size. Up to the
    /// cutoff that its `build` states, it is its base case under another name.
    pub(crate) fn is_past_cutoff(&self, name: &str, bits: u64) -> bool {
        let cutoff = || {
            let build = self.contestant(name)?.build.as_ref()?;
            let (_, rest) = build.split_once("cutoff ")?;
            rest.split_once(" limb")?.0.parse().ok()
        };
        cutoff().is_none_or(|limbs: u64| bits.div_ceil(64) > limbs)
    }

    pub(crate) fn threads(&self, name: &str) -> usize {
        self.contestant(name).map_or(1, |entered| entered.threads)
    }

    pub(crate) fn handicap(&self, name: &str) -> Option<&str> {
        self.contestant(name)?.handicap.as_deref()
    }

    fn contestant(&self, name: &str) -> Option<&Contestant> {
        self.algorithms.iter().find(|entered| entered.name == name)
    }

    /// The name in lower case, or for a variant that of the algorithm which it varies.
    fn original(&self, name: &str) -> String {
        let varied = |name: &String| {
            let variant = self.defined("variant", name)?;
            Some(variant["algorithm"].as_str()?.to_lowercase())
        };
        // The limit ends a circle of variants, which only an edited report can have.
        let chain = std::iter::successors(Some(name.to_lowercase()), varied);
        chain.take(100).last().unwrap_or_default()
    }

    /// The config's `[[section]]` that defines a name, given in lower case.
    fn defined(&self, section: &str, name: &str) -> Option<&Value> {
        let tables = match self.config.get(section)? {
            Value::Array(tables) => tables,
            table => std::slice::from_ref(table),
        };
        let name_of = |table: &Value| table["name"].as_str().map(str::to_lowercase);
        (tables.iter()).find(|table| name_of(table).is_some_and(|defined| defined == name))
    }
}

/// Our algorithms are named for their method, then their digits or their number of blocks.
fn method(name: &str) -> Option<(Method, Digits)> {
    let (family, ending) = name.split_once('-').unwrap_or((name, ""));
    let method = match family {
        "vertical" => Method::Formula,
        "karatsuba" => Method::Karatsuba,
        "schoolbook" | "comba" => Method::LongMultiplication,
        _ => return None,
    };
    match (method, ending) {
        (_, "narrow") => Some((method, Digits::Narrow)),
        (_, "ifma") => Some((method, Digits::Vectors)),
        (_, "lanes") => Some((method, Digits::Lanes)),
        (Method::Karatsuba, "comba") => Some((Method::KaratsubaComba, Digits::Limbs)),
        (_, "") | (Method::Formula, "ct") => Some((method, Digits::Limbs)),
        (Method::Formula, blocks) if blocks.parse::<u8>().is_ok() => Some((method, Digits::Limbs)),
        _ => None,
    }
}
