//! The token of the IFMA back end.

use crate::backend::avx2::token::Avx2;

/// Proof that the CPU has the features that the macro of this name enables.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ifma(Avx2);

macro_rules! enable_features {
    ($function:item) => {
        #[target_feature(enable = "avx2,fma,bmi2,adx,avx512f,avx512bw,avx512dq,avx512vl")]
        #[target_feature(enable = "avx512ifma,avx512vbmi,avx512vbmi2")]
        $function
    };
}
pub(crate) use enable_features as Ifma;

impl Ifma {
    pub(crate) fn detect() -> Option<Self> {
        cpufeatures::new!(
            features,
            "avx512f",
            "avx512bw",
            "avx512dq",
            "avx512vl",
            "avx512ifma",
            "avx512vbmi",
            "avx512vbmi2"
        );
        Avx2::detect().filter(|_| features::get()).map(Self)
    }

    #[inline(always)]
    pub(super) fn avx2(self) -> Avx2 {
        self.0
    }

    enable_features! {
        /// The token of code that has been compiled for the features.
        #[inline]
        pub(super) fn enabled() -> Self {
            Self(Avx2::enabled())
        }
    }
}
