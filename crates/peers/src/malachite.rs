//! malachite. Its routines on slices are private, so products go through `Natural`.

use malachite_base::num::arithmetic::traits::{ModMulPrecomputed, ModPow, Square};
use malachite_nz::natural::Natural;
use mulbench_core::{Algorithm, Error, Info, ModMultiplier, ModPower, Pair, Trial};

use crate::owned::{Number, Owned, converted_trial, padded};

pub(crate) fn algorithm() -> Algorithm {
    Algorithm::from(Owned::<Natural>::NEW)
        .with_modular(Precomputed)
        .with_power(Precomputed)
}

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

impl ModPower for Precomputed {
    fn trial<'a>(
        &'a self,
        modulus: &'a [u64],
        _: usize,
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        // Past two limbs `mod_pow_precomputed` is this, and for two limbs it has no windows.
        let m = Natural::from_limbs(modulus);
        let power = move |a: &Natural, b: &Natural| a.mod_pow(b, &m);
        Ok(converted_trial(
            pairs,
            Natural::from_limbs,
            power,
            Natural::to_limbs_asc,
        ))
    }
}
