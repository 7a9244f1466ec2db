//! blst, whose assembly serves the two fields of BLS12-381.
#![allow(unsafe_code)]

use blst::{
    blst_fp_from_uint64, blst_fp_mul, blst_fr_from_uint64, blst_fr_mul, blst_uint64_from_fp,
    blst_uint64_from_fr,
};
use mulbench_core::{Algorithm, Error, Info, ModMultiplier, Pair, Trial};

use crate::fields::{Bls12_381, Bls12_381Scalar, not_built_in};

pub(crate) fn algorithm() -> Algorithm {
    let info = Info::new("blst", "the blst crate, in the two fields of BLS12-381")
        .with_version("0.3.17")
        .with_build("assembly, with `mulx` where the CPU has ADX; `blst_fp_mul`, `blst_fr_mul`")
        .constant_time();
    Algorithm::new(info).with_modular(Fields)
}

struct Fields;

impl ModMultiplier for Fields {
    fn trial<'a>(
        &'a self,
        modulus: &'a [u64],
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        if modulus == Bls12_381::PRIME {
            Ok(products::<blst::blst_fp>(pairs))
        } else if modulus == Bls12_381Scalar::PRIME {
            Ok(products::<blst::blst_fr>(pairs))
        } else {
            Err(not_built_in("blst", "the two primes of BLS12-381"))
        }
    }
}

/// A field's element in Montgomery form.
trait Element: Default + 'static {
    fn of(limbs: &[u64]) -> Self;
    fn limbs(&self) -> Vec<u64>;
    fn set_product(&mut self, a: &Self, b: &Self);
}

macro_rules! element {
    ($type:ident, $limbs:literal, $enter:ident, $leave:ident, $mul:ident) => {
        impl Element for blst::$type {
            fn of(limbs: &[u64]) -> Self {
                let mut x = Self::default();
                // SAFETY: it reads this many limbs.
                unsafe { $enter(&mut x, limbs[..$limbs].as_ptr()) };
                x
            }

            fn limbs(&self) -> Vec<u64> {
                let mut limbs = vec![0; $limbs];
                // SAFETY: it writes this many limbs.
                unsafe { $leave(limbs.as_mut_ptr(), self) };
                limbs
            }

            #[inline(always)]
            fn set_product(&mut self, a: &Self, b: &Self) {
                // SAFETY: all three are references to elements.
                unsafe { $mul(self, a, b) }
            }
        }
    };
}

element!(
    blst_fp,
    6,
    blst_fp_from_uint64,
    blst_uint64_from_fp,
    blst_fp_mul
);
element!(
    blst_fr,
    4,
    blst_fr_from_uint64,
    blst_uint64_from_fr,
    blst_fr_mul
);

fn products<E: Element>(pairs: &[Pair]) -> Box<dyn Trial> {
    crate::owned::in_place_trial(pairs, E::of, E::default(), E::set_product, E::limbs)
}
