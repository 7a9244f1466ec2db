//! An entry of `algorithms`.

use mulbench_core::{DigitKind, Info, MethodKind, Origin};
use serde::de::{DeserializeOwned, IntoDeserializer, value};
use serde::{Deserialize, Deserializer, Serialize};

/// An algorithm as it was entered in a sweep.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Contestant {
    /// The name in the points.
    pub name: String,
    /// One line on the method.
    #[serde(default)]
    pub summary: String,
    /// Whose code computes the product: `ours`, `library` or `user`. An entry without it is from
    /// an early release, and declares no `method`, `digits`, `cutoff` or `buildable` either.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, schemars(with = "Option<String>"))]
    #[cfg_attr(test, schemars(extend("enum" = ["ours", "library", "user", null])))]
    pub origin: Option<Origin>,
    /// How it multiplies integers: `formula`, `karatsuba`, `karatsuba-comba`,
    /// `long-multiplication`, `toom3`, `toom4`, `transform` or `tuned`. More may be added.
    #[serde(default, deserialize_with = "if_known")]
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, schemars(with = "Option<String>"))]
    pub method: Option<MethodKind>,
    /// What that method works on: `limbs`, `narrow`, `vectors` or `lanes`. More may be added.
    #[serde(default, deserialize_with = "if_known")]
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, schemars(with = "Option<String>"))]
    pub digits: Option<DigitKind>,
    /// The limbs up to which a recursion leaves a product to its base case.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cutoff: Option<usize>,
    /// The version of a peer library.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub version: Option<String>,
    /// How it was built or set up: features, back end, cutoff, calling form.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub build: Option<String>,
    /// A few words on what kept this build of a library from its best speed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub handicap: Option<String>,
    /// Whether `mulbench build-peers` can build this library for the CPU.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub buildable: bool,
    /// The most threads that one product uses.
    #[serde(default = "one_thread")]
    pub threads: usize,
    /// Whether the timed call allocates.
    #[serde(default)]
    pub allocates: bool,
    /// Whether its time is meant to depend on the operands' lengths alone.
    #[serde(default)]
    pub constant_time: bool,
}

impl Contestant {
    /// A variable-time algorithm on one thread that does not allocate, and has no `origin` yet.
    pub fn new(name: impl Into<String>, summary: impl Into<String>) -> Self {
        Self {
            origin: None,
            ..Self::from(&Info::new(name, summary))
        }
    }
}

impl From<&Info> for Contestant {
    fn from(info: &Info) -> Self {
        Self {
            name: info.name.clone(),
            summary: info.summary.clone(),
            origin: Some(info.origin),
            method: info.method,
            digits: info.digits,
            cutoff: info.cutoff,
            version: info.version.clone(),
            build: info.build.clone(),
            handicap: info.handicap.clone(),
            buildable: info.buildable,
            threads: info.threads,
            allocates: info.allocates,
            constant_time: info.constant_time,
        }
    }
}

/// Passes over a word that a later version has added, as an unknown field is passed over.
fn if_known<'de, D: Deserializer<'de>, T: DeserializeOwned>(
    from: D,
) -> Result<Option<T>, D::Error> {
    let known =
        |word: String| -> Result<T, value::Error> { T::deserialize(word.into_deserializer()) };
    Ok(Option::deserialize(from)?.and_then(|word| known(word).ok()))
}

fn one_thread() -> usize {
    1
}
