//! num-bigint, which has neither a squaring routine nor a prepared modulus in its public API.

use mulbench_core::{Algorithm, Error, Info, ModMultiplier, ModPower, Pair, Trial};
use num_bigint::BigUint;

use crate::owned::{Number, Owned, converted_trial, padded};

pub(crate) fn algorithm() -> Algorithm {
    Algorithm::from(Owned::<BigUint>::NEW)
        .with_modular(Remainder)
        .with_power(Remainder)
}

impl Number for BigUint {
    const REDUCTION_CUTOFF: usize = 900;

    fn info() -> Info {
        Info::new("num-bigint", "the num-bigint crate")
            .with_version("0.5.1")
            .with_build("default features; `&a * &b`; modmul by `&a * &b % &m`; modexp by `modpow`")
    }

    fn from_limbs(limbs: &[u64]) -> Self {
        let halves = limbs
            .iter()
            .flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
        Self::new(halves.collect())
    }

    fn limbs(&self) -> Vec<u64> {
        self.to_u64_digits()
    }

    #[inline]
    fn mul(&self, other: &Self) -> Self {
        self * other
    }

    #[inline]
    fn square(&self) -> Self {
        self * self
    }
}

struct Remainder;

impl ModMultiplier for Remainder {
    fn trial<'a>(
        &'a self,
        modulus: &'a [u64],
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        let m = BigUint::from_limbs(modulus);
        Ok(converted_trial(
            pairs,
            BigUint::from_limbs,
            move |a, b| a * b % &m,
            |x| padded(x.limbs(), modulus.len()),
        ))
    }
}

impl ModPower for Remainder {
    fn trial<'a>(
        &'a self,
        modulus: &'a [u64],
        _: usize,
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        let m = BigUint::from_limbs(modulus);
        let power = move |a: &BigUint, b: &BigUint| a.modpow(b, &m);
        Ok(converted_trial(
            pairs,
            BigUint::from_limbs,
            power,
            BigUint::limbs,
        ))
    }
}
