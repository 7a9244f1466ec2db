//! num-bigint, which has neither a squaring routine nor a prepared modulus in its public API.

use mulbench_core::{Info, Pair, Trial};
use num_bigint::BigUint;

use crate::owned::{Number, converted_trial, padded};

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

    fn products_modulo(m: Self, len: usize, pairs: &[Pair]) -> Box<dyn Trial> {
        let leave = move |x: &Self| padded(x.limbs(), len);
        converted_trial(pairs, Self::from_limbs, move |a, b| a * b % &m, leave)
    }

    fn powers_modulo(m: Self, pairs: &[Pair]) -> Box<dyn Trial> {
        Self::trial(pairs, move |a, b| a.modpow(b, &m))
    }
}
