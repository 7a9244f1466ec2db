use alloc::format;
use alloc::string::String;

/// Why an algorithm could not be found, set up or run.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No algorithm has this name.
    #[error("unknown algorithm `{name}`{}", suggestion(nearest.as_deref()))]
    #[non_exhaustive]
    UnknownAlgorithm {
        /// The name as it was asked for.
        name: String,
        /// The valid name most like it.
        nearest: Option<String>,
    },
    /// Two algorithms have this name.
    #[error("two algorithms are named `{0}`")]
    DuplicateName(String),
    /// The algorithm cannot serve this problem, or cannot run on this machine.
    #[error("{0}")]
    Unavailable(String),
    /// A modulus, degree, operand or setting is not valid.
    #[error("{0}")]
    Invalid(String),
    /// The algorithm wrote where it may not.
    #[error("{0}")]
    Overrun(String),
    /// A result is not the product of its operands.
    #[error("{0}")]
    Wrong(String),
}

impl Error {
    #[doc(hidden)]
    pub fn unknown_algorithm(name: &str, nearest: Option<&str>) -> Self {
        let (name, nearest) = (name.into(), nearest.map(String::from));
        Self::UnknownAlgorithm { name, nearest }
    }
}

fn suggestion(nearest: Option<&str>) -> String {
    nearest.map_or_else(String::new, |name| format!("; did you mean `{name}`?"))
}
