//! malachite. Its routines on slices are private, so products go through `Natural`.

use malachite_base::num::arithmetic::traits::{ModMulPrecomputed, Square};
use malachite_nz::natural::Natural;
use mulbench_core::{Algorithm, Error, Info, ModMultiplier, Pair, Trial};

use crate::owned::{Number, Owned, converted_trial, padded};

pub(crate) fn algorithm() -> Algorithm {
    Algorithm::from(Owned::<Natural>::NEW).with_modular(Precomputed)
}

impl Number for Natural {
    const REDUCTION_CUTOFF: usize = 330;

    fn info() -> Info {
        Info::new("malachite", "the malachite-nz crate")
            .with_version("0.14.0")
            .with_build("default features; `&a * &b`; modmul by `mod_mul_precomputed`")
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
}

struct Precomputed;

impl ModMultiplier for Precomputed {
    fn trial<'a>(
        &'a self,
        modulus: &'a [u64],
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        let m = Natural::from_limbs(modulus);
        let data =
            <&Natural as ModMulPrecomputed<&Natural, &Natural>>::precompute_mod_mul_data(&&m);
        Ok(converted_trial(
            pairs,
            Natural::from_limbs,
            move |a, b| a.mod_mul_precomputed(b, &m, &data),
            |x| padded(x.to_limbs_asc(), modulus.len()),
        ))
    }
}
