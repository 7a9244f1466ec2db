use mulbench_core::nearest_name;

/// Why a design or a device was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No datapath or built-in device has this name.
    #[error("{0}")]
    UnknownName(String),
    /// A device description is not valid.
    #[error("{0}")]
    Device(String),
    /// The size or the parameters describe no design.
    #[error("{0}")]
    Impossible(String),
    /// The design has an estimate but no Verilog.
    #[error("{0}")]
    NotEmitted(String),
}

/// The one of `choices` that has this name, in any letter case. `what` says what they are.
pub(crate) fn choose<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> Result<T, Error> {
    let is_named = |choice: &&(&str, T)| choice.0.eq_ignore_ascii_case(name.trim());
    if let Some(&(_, chosen)) = choices.iter().find(is_named) {
        return Ok(chosen);
    }
    let valid: Vec<_> = choices.iter().map(|choice| choice.0).collect();
    let nearest = nearest_name(name, valid.iter().copied()).unwrap_or_default();
    Err(Error::UnknownName(format!(
        "unknown {what} `{name}`; did you mean `{nearest}`? The choices are {}",
        valid.join(", ")
    )))
}

/// Refuses a design, with the reason, unless `possible`.
pub(crate) fn require(possible: bool, reason: impl FnOnce() -> String) -> Result<(), Error> {
    if possible {
        Ok(())
    } else {
        Err(Error::Impossible(reason()))
    }
}
