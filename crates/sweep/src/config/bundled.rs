//! The configs inside the binary, which `sweep` takes by name.

macro_rules! bundle {
    ($($name:literal),*) => {
        [$(($name, include_str!(concat!("../../", env!("MULBENCH_CONFIGS"), "/", $name, ".toml")))),*]
    };
}

pub(super) const BUNDLED: [(&str, &str); 6] =
    bundle!("quick", "fhe", "crypto", "lattice", "huge", "speed");

/// What `init` writes.
pub const STARTER: &str = include_str!("starter.toml");

/// The text of a bundled config, by its name with or without `.toml`.
pub fn bundled(name: &str) -> Option<&'static str> {
    let name = name.to_lowercase();
    let name = name.strip_suffix(".toml").unwrap_or(&name);
    let (_, text) = BUNDLED.iter().find(|(bundled, _)| *bundled == name)?;
    Some(text)
}

pub fn bundled_names() -> String {
    BUNDLED.map(|(name, _)| name).join(", ")
}
