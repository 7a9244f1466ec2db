//! The back ends: which exist, which this CPU runs, and the dispatch to one of them.
//!
//! A back end is a folder, and a token that proves that the CPU has its instructions. The token
//! implements the traits of `base_cases`, `field` and `montgomery`, over which every product is
//! written. Each folder has the same modules:
//!
//! | module | holds |
//! |---|---|
//! | `token` | the token, and the test of the CPU that makes one |
//! | `lanes` | the vector operations |
//! | `base_cases` | products too short for a transform, and the default thresholds |
//! | `field` | the transform's arithmetic |
//! | `montgomery` | modular products |
//!
//! `float`, `packed` and `words` hold fields that several back ends share, each over its own lanes.
//!
//! A new back end needs such a folder, and its lines in this file.

#[cfg(any(test, target_arch = "x86_64"))]
mod avx2;
#[cfg(any(test, target_arch = "x86_64"))]
pub(crate) mod ifma;
#[cfg(target_arch = "aarch64")]
mod neon;
mod portable;

pub(crate) mod base_cases;
#[cfg(any(test, target_arch = "x86_64"))]
mod blocks;
pub(crate) mod field;
#[cfg(test)]
mod field_tests;
#[cfg(any(test, target_arch = "x86_64", target_arch = "aarch64"))]
pub(crate) mod float;
#[allow(
    unused_imports,
    unused_macros,
    reason = "each back end uses its own few"
)]
mod macros;
pub(crate) mod montgomery;
#[cfg(any(test, target_arch = "x86_64"))]
mod packed;
pub(crate) mod straight;
pub(crate) mod thresholds;
#[cfg(any(test, target_arch = "x86_64"))]
mod words;

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;
use std::sync::OnceLock;

use mulbench_core::Error;

use base_cases::IntegerKernels;
use straight::Straight;
use thresholds::Thresholds;

/// A set of kernels for one kind of CPU. They compare by their places in [`Backend::ALL`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// Plain Rust, for any CPU.
    Portable,
    /// x86-64 with AVX2, FMA, BMI2 and ADX.
    Avx2,
    /// All of that, and AVX-512 with IFMA, VBMI and VBMI2.
    Ifma,
    /// 64-bit ARM with NEON. It ranks between `Portable` and `Avx2`, so a cap of `Avx2` or `Ifma`
    /// allows it.
    Neon,
}

impl Backend {
    /// Every back end, from the slowest.
    pub const ALL: &[Self] = &[Self::Portable, Self::Neon, Self::Avx2, Self::Ifma];

    /// The name in `MULBENCH_BACKEND`, configs and reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Ifma => "ifma",
            Self::Neon => "neon",
        }
    }

    /// The fastest back end of this CPU, capped by the `MULBENCH_BACKEND` environment variable.
    ///
    /// Fails if that variable names no back end.
    pub fn detect() -> Result<Self, Error> {
        static DETECTED: OnceLock<Result<Backend, Error>> = OnceLock::new();
        let detect = || {
            let cap = match std::env::var_os("MULBENCH_BACKEND") {
                Some(name) if !name.is_empty() => name
                    .to_string_lossy()
                    .parse()
                    .map_err(|error| Error::Invalid(format!("MULBENCH_BACKEND: {error}")))?,
                _ => Self::ALL[Self::ALL.len() - 1],
            };
            Ok(Cpu::up_to(cap).backend())
        };
        DETECTED.get_or_init(detect).clone()
    }
}

impl Ord for Backend {
    fn cmp(&self, other: &Self) -> Ordering {
        let rank = |backend| Self::ALL.iter().position(|listed| listed == backend);
        rank(self).cmp(&rank(other))
    }
}

impl PartialOrd for Backend {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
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

/// A back end that this CPU runs, with its token.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Cpu {
    Portable(portable::token::Portable),
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::token::Avx2),
    #[cfg(target_arch = "x86_64")]
    Ifma(ifma::token::Ifma),
    #[cfg(target_arch = "aarch64")]
    Neon(neon::token::Neon),
}

/// Evaluates `$body` with `$token` as the token of `$cpu`.
macro_rules! dispatch {
    ($cpu:expr, $token:ident => $body:expr) => {
        match $cpu {
            $crate::backend::Cpu::Portable($token) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::backend::Cpu::Avx2($token) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::backend::Cpu::Ifma($token) => $body,
            #[cfg(target_arch = "aarch64")]
            $crate::backend::Cpu::Neon($token) => $body,
        }
    };
}
pub(crate) use dispatch;

/// Evaluates `$body` with each stand-in, which runs a vector field's logic in plain Rust.
#[cfg(test)]
macro_rules! each_stand_in {
    ($token:ident => $body:expr) => {{
        let $token = $crate::backend::float::stand_in::StandIn;
        $body;
        let $token = $crate::backend::ifma::lanes::stand_in::StandIn;
        $body;
    }};
}
#[cfg(test)]
pub(crate) use each_stand_in;

impl Cpu {
    const PORTABLE: Self = Self::Portable(portable::token::Portable);

    /// `backend`, if this CPU runs it.
    pub(crate) fn running(backend: Backend) -> Option<Self> {
        match backend {
            Backend::Portable => Some(Self::PORTABLE),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx2 => avx2::token::Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            Backend::Ifma => ifma::token::Ifma::detect().map(Self::Ifma),
            #[cfg(target_arch = "aarch64")]
            Backend::Neon => neon::token::Neon::detect().map(Self::Neon),
            _ => None,
        }
    }

    /// The fastest back end of this CPU that is not above `cap`.
    pub(crate) fn up_to(cap: Backend) -> Self {
        let allowed = Backend::ALL
            .iter()
            .copied()
            .filter(|&backend| backend <= cap);
        allowed
            .rev()
            .find_map(Self::running)
            .unwrap_or(Self::PORTABLE)
    }

    pub(crate) fn backend(self) -> Backend {
        match self {
            Self::Portable(_) => Backend::Portable,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => Backend::Avx2,
            #[cfg(target_arch = "x86_64")]
            Self::Ifma(_) => Backend::Ifma,
            #[cfg(target_arch = "aarch64")]
            Self::Neon(_) => Backend::Neon,
        }
    }

    pub(crate) fn default_thresholds(self) -> Thresholds {
        dispatch!(self, token => token.default_thresholds())
    }

    pub(crate) fn straight(self) -> Straight {
        dispatch!(self, token => token.straight())
    }

    /// Every back end that this CPU runs. Says which it does not, past the test harness's capture.
    #[cfg(test)]
    pub(crate) fn testable() -> Vec<Self> {
        use std::io::Write;
        let runs = |&backend: &Backend| {
            let cpu = Self::running(backend);
            if cpu.is_none() {
                let _ = writeln!(std::io::stderr(), "NOT TESTED: this CPU lacks {backend}");
            }
            cpu
        };
        Backend::ALL.iter().filter_map(runs).collect()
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
    fn a_cap_from_another_architecture_gives_the_best_back_end_under_it() {
        let capped = |cap| Cpu::up_to(cap).backend();
        if cfg!(target_arch = "aarch64") {
            assert_eq!([Neon, Avx2, Ifma].map(capped), [Neon; 3]);
        } else {
            assert_eq!(capped(Neon), Portable);
        }
    }
}
