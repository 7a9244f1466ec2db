//! The back ends by name, and their cap from the environment.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;
use std::sync::OnceLock;

use mulbench_arith::{self as arith, Engine};
use mulbench_core::Error;

/// [`mulbench_arith::Backend`], which can be read from text. They compare as they do there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the library describes them")]
pub enum Backend {
    Portable,
    Avx2,
    Ifma,
    Neon,
}

impl Backend {
    /// Every back end, from the slowest.
    pub const ALL: &[Self] = &[Self::Portable, Self::Neon, Self::Avx2, Self::Ifma];

    /// The name in `MULBENCH_BACKEND`, configs and reports.
    pub fn name(self) -> &'static str {
        self.in_library().name()
    }

    /// The fastest back end of this CPU, capped by the `MULBENCH_BACKEND` environment variable.
    ///
    /// Fails if that variable names no back end.
    pub fn detect() -> Result<Self, Error> {
        static DETECTED: OnceLock<Result<Backend, Error>> = OnceLock::new();
        let detect = || match std::env::var_os("MULBENCH_BACKEND") {
            Some(name) if !name.is_empty() => match name.to_string_lossy().parse::<Self>() {
                Ok(cap) => Ok(Self::of(&cap.engine())),
                Err(error) => Err(Error::Invalid(format!("MULBENCH_BACKEND: {error}"))),
            },
            _ => Ok(Self::of(&Engine::new())),
        };
        DETECTED.get_or_init(detect).clone()
    }

    pub(crate) fn of(engine: &Engine) -> Self {
        let same = |backend: &&Self| backend.in_library() == engine.backend();
        *Self::ALL
            .iter()
            .find(same)
            .expect("a test holds the lists equal")
    }

    /// The library with this back end as its cap.
    pub(crate) fn engine(self) -> Engine {
        Engine::new().with_backend(self.in_library())
    }

    pub(crate) fn in_library(self) -> arith::Backend {
        match self {
            Self::Portable => arith::Backend::Portable,
            Self::Avx2 => arith::Backend::Avx2,
            Self::Ifma => arith::Backend::Ifma,
            Self::Neon => arith::Backend::Neon,
        }
    }
}

impl Ord for Backend {
    fn cmp(&self, other: &Self) -> Ordering {
        self.in_library().cmp(&other.in_library())
    }
}

impl PartialOrd for Backend {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.in_library().fmt(f)
    }
}

impl FromStr for Backend {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let named = |backend: &Self| backend.name().eq_ignore_ascii_case(name.trim());
        Self::ALL.iter().copied().find(named).ok_or_else(|| {
            Error::Invalid(format!(
                "unknown back end `{name}`; use portable, neon, avx2 or ifma"
            ))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Backend::{Avx2, Ifma, Neon, Portable};
    use super::*;

    #[test]
    fn released_back_ends_keep_their_numbers_and_their_order() {
        assert_eq!(
            [Portable, Avx2, Ifma].map(|backend| backend as u8),
            [0, 1, 2]
        );
        assert!(Portable < Neon && Neon < Avx2 && Avx2 < Ifma);
        for &backend in Backend::ALL {
            assert_eq!(backend.name().parse(), Ok(backend));
            let hint = "sse2".parse::<Backend>().unwrap_err().to_string();
            assert!(hint.contains(backend.name()), "{hint}");
        }
    }

    #[test]
    fn the_list_is_the_librarys() {
        let listed: Vec<_> = Backend::ALL.iter().map(|ours| ours.in_library()).collect();
        assert_eq!(listed, arith::Backend::ALL);
    }
}
