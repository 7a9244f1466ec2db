//! The token of the AVX2 back end.

/// Proof that the CPU has the features that the macro of this name enables.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

macro_rules! enable_features {
    ($function:item) => {
        #[target_feature(enable = "avx2,fma,bmi2,adx")]
        $function
    };
}
pub(crate) use enable_features as Avx2;

impl Avx2 {
    pub(crate) fn detect() -> Option<Self> {
        cpufeatures::new!(features, "avx2", "fma", "bmi2", "adx");
        features::get().then_some(Self(()))
    }

    enable_features! {
        /// The token of code that has been compiled for the features.
        #[inline]
        pub(crate) fn enabled() -> Self {
            Self(())
        }
    }
}
