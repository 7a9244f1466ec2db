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
//! A new back end needs such a folder, and its lines in this file.

#[cfg(any(test, target_arch = "x86_64"))]
mod avx2;
#[cfg(any(test, target_arch = "x86_64"))]
pub(crate) mod ifma;
mod portable;

pub(crate) mod base_cases;
#[cfg(any(test, target_arch = "x86_64"))]
mod blocks;
pub(crate) mod field;
#[cfg(test)]
mod field_tests;
#[cfg(any(test, target_arch = "x86_64"))]
pub(crate) mod float;
#[allow(
    unused_imports,
    unused_macros,
    reason = "each back end uses its own few"
)]
mod macros;
pub(crate) mod montgomery;
pub(crate) mod thresholds;

use std::fmt;
use std::str::FromStr;
use std::sync::OnceLock;

use mulbench_core::Error;

use base_cases::IntegerKernels;
use thresholds::Thresholds;

/// A set of kernels for one kind of CPU, from the slowest to the fastest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// Plain Rust, for any CPU.
    Portable,
    /// x86-64 with AVX2, FMA, BMI2 and ADX.
    Avx2,
    /// All of that, and AVX-512 with IFMA, VBMI and VBMI2.
    Ifma,
}

impl Backend {
    /// Every back end, from the slowest.
    pub const ALL: &[Self] = &[Self::Portable, Self::Avx2, Self::Ifma];

    /// The name in `MULBENCH_BACKEND`, configs and reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Ifma => "ifma",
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
                "unknown back end `{name}`; use portable, avx2 or ifma"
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
            #[cfg(not(target_arch = "x86_64"))]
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
        }
    }

    pub(crate) fn default_thresholds(self) -> Thresholds {
        dispatch!(self, token => token.default_thresholds())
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
