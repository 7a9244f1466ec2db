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

#[cfg(any(test, x86_simd))]
mod avx2;
#[cfg(any(test, x86_simd))]
pub(crate) mod ifma;
#[cfg(target_arch = "aarch64")]
mod neon;
pub(crate) mod portable;

#[cfg(feature = "integer")]
pub(crate) mod base_cases;
#[cfg(any(test, x86_simd))]
mod blocks;
#[cfg(transform)]
pub(crate) mod field;
#[cfg(test)]
mod field_tests;
#[cfg(all(transform, any(test, x86_simd, target_arch = "aarch64")))]
pub(crate) mod float;
#[allow(
    unused_imports,
    unused_macros,
    reason = "each back end uses its own few"
)]
mod macros;
#[cfg(feature = "modular")]
pub(crate) mod montgomery;
#[cfg(all(transform, any(test, x86_simd)))]
mod packed;
pub(crate) mod straight;
#[cfg(feature = "integer")]
pub(crate) mod thresholds;
#[cfg(all(transform, any(test, x86_simd)))]
mod words;

use core::fmt;

/// A set of kernels for one kind of CPU. They are in order, from the slowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// Plain Rust, for any CPU.
    Portable,
    /// 64-bit ARM with NEON. A cap of `Avx2` or `Ifma` allows it.
    Neon,
    /// x86-64 with AVX2, FMA, BMI2 and ADX.
    Avx2,
    /// x86-64 with those, and AVX-512 with IFMA, VBMI and VBMI2.
    Ifma,
}

impl Backend {
    /// Every back end, from the slowest.
    pub const ALL: &[Self] = &[Self::Portable, Self::Neon, Self::Avx2, Self::Ifma];

    /// The name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Neon => "neon",
            Self::Avx2 => "avx2",
            Self::Ifma => "ifma",
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A back end that this CPU runs, with its token.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Cpu {
    Portable(portable::token::Portable),
    #[cfg(x86_simd)]
    Avx2(avx2::token::Avx2),
    #[cfg(x86_simd)]
    Ifma(ifma::token::Ifma),
    #[cfg(target_arch = "aarch64")]
    Neon(neon::token::Neon),
}

/// Evaluates `$body` with `$token` as the token of `$cpu`.
macro_rules! dispatch {
    ($cpu:expr, $token:ident => $body:expr) => {
        match $cpu {
            $crate::backend::Cpu::Portable($token) => $body,
            #[cfg(x86_simd)]
            $crate::backend::Cpu::Avx2($token) => $body,
            #[cfg(x86_simd)]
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
            #[cfg(x86_simd)]
            Backend::Avx2 => avx2::token::Avx2::detect().map(Self::Avx2),
            #[cfg(x86_simd)]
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
            #[cfg(x86_simd)]
            Self::Avx2(_) => Backend::Avx2,
            #[cfg(x86_simd)]
            Self::Ifma(_) => Backend::Ifma,
            #[cfg(target_arch = "aarch64")]
            Self::Neon(_) => Backend::Neon,
        }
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
    fn a_cap_from_another_architecture_gives_the_best_back_end_under_it() {
        let capped = |cap| Cpu::up_to(cap).backend();
        if cfg!(target_arch = "aarch64") {
            assert_eq!([Neon, Avx2, Ifma].map(capped), [Neon; 3]);
        } else {
            assert_eq!(capped(Neon), Portable);
        }
    }
}
