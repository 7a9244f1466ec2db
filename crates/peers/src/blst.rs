//! blst, whose assembly serves the two fields of BLS12-381.
#![allow(unsafe_code)]

use blst::{
    blst_fp_from_uint64, blst_fp_mul, blst_fr_from_uint64, blst_fr_mul, blst_uint64_from_fp,
    blst_uint64_from_fr,
};
use mulbench_core::{Algorithm, Info, ModMultiplier, Pair};

use crate::Made;
use crate::fields::{Bls12_381, Bls12_381Scalar, not_built_in};
use crate::owned::in_place_trial;

pub(crate) fn algorithm() -> Algorithm {
    let info = Info::new("blst", "the blst crate, in the two fields of BLS12-381")
        .with_version("0.3.17")
        .with_build("assembly, with `mulx` where the CPU has ADX; `blst_fp_mul`, `blst_fr_mul`")
        .constant_time();
    Algorithm::new(info).with_modular(BlstFields)
}

/// The trial of one field, whose elements have `$limbs` limbs and are kept in Montgomery form.
macro_rules! products {
    ($pairs:ident, $element:ident[$limbs:literal], $enter:ident, $leave:ident, $mul:ident) => {
        in_place_trial(
            $pairs,
            |limbs| {
                let mut x = blst::$element::default();
                // SAFETY: it reads this many limbs.
                unsafe { $enter(&mut x, limbs[..$limbs].as_ptr()) };
                x
            },
            blst::$element::default(),
            // SAFETY: all three are references to elements.
            #[inline(always)]
            |out, a, b| unsafe { $mul(out, a, b) },
            |x| {
                let mut limbs = vec![0; $limbs];
                // SAFETY: it writes this many limbs.
                unsafe { $leave(limbs.as_mut_ptr(), x) };
                limbs
            },
        )
    };
}

struct BlstFields;

impl ModMultiplier for BlstFields {
    fn trial<'a>(&'a self, modulus: &'a [u64], pairs: &'a [Pair]) -> Made<'a> {
        if modulus == Bls12_381::PRIME {
            Ok(products!(
                pairs,
                blst_fp[6],
                blst_fp_from_uint64,
                blst_uint64_from_fp,
                blst_fp_mul
            ))
        } else if modulus == Bls12_381Scalar::PRIME {
            Ok(products!(
                pairs,
                blst_fr[4],
                blst_fr_from_uint64,
                blst_uint64_from_fr,
                blst_fr_mul
            ))
        } else {
            Err(not_built_in("blst", "the two primes of BLS12-381"))
        }
    }
}
