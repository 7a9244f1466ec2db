//! malachite. Its routines on slices are private, so products go through `Natural`.

use malachite_base::num::arithmetic::traits::{ModMulPrecomputed, ModPow, Square};
use malachite_nz::natural::Natural;
use mulbench_core::{Info, Pair, Trial};

use crate::owned::{Number, converted_trial, padded};

impl Number for Natural {
    const REDUCTION_CUTOFF: usize = 330;

    fn info() -> Info {
        Info::new("malachite", "the malachite-nz crate")
            .with_version("0.14.0")
            .with_build(
                "default features; `&a * &b`; modmul by `mod_mul_precomputed`; modexp by `mod_pow`",
            )
    }

    fn from_limbs(limbs: &[u64]) -> Self {
        Self::from_limbs_asc(limbs)
    }

    fn limbs(&self) -> Vec<u64> {
        self.to_limbs_asc()
    }

    #[inline]
    fn mul(&self, other: &Self) -> Self {
        self * other
    }

    #[inline]
    fn square(&self) -> Self {
        Square::square(self)
    }

    fn products_modulo(m: Self, len: usize, pairs: &[Pair]) -> Box<dyn Trial> {
        let data = <&Self as ModMulPrecomputed<&Self, &Self>>::precompute_mod_mul_data(&&m);
        let mul = move |a: &Self, b: &Self| a.mod_mul_precomputed(b, &m, &data);
        let leave = move |x: &Self| padded(x.to_limbs_asc(), len);
        converted_trial(pairs, Self::from_limbs, mul, leave)
    }

    fn powers_modulo(m: Self, pairs: &[Pair]) -> Box<dyn Trial> {
        // Past two limbs `mod_pow_precomputed` is this, and for two limbs it has no windows.
        Self::trial(pairs, move |a, b| a.mod_pow(b, &m))
    }
}
