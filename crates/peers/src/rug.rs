//! The rug crate's `Integer`, over the GMP that it builds and links.

use mulbench_core::{Algorithm, Info};

use crate::gmp::FAT_BUILD;

fn info() -> Info {
    let mut info = Info::new("rug", "the rug crate's `Integer`").with_version("1.30.0");
    // On other CPUs GMP has no fat form, and configures itself for the one that builds it.
    info.handicap = cfg!(target_arch = "x86_64").then(|| FAT_BUILD.to_owned());
    info
}

#[cfg(not(feature = "rug"))]
pub(crate) fn algorithm() -> Algorithm {
    let reason = "this build has no rug: install m4 and build with `--features rug`";
    Algorithm::unavailable(info(), mulbench_core::Operation::ALL, reason)
}

#[cfg(feature = "rug")]
pub(crate) fn algorithm() -> Algorithm {
    Algorithm::from(linked::Rug)
        .with_modular(linked::Rug)
        .with_power(linked::Rug)
}

#[cfg(feature = "rug")]
mod linked {
    use gmp_mpfr_sys::gmp::{VERSION, VERSION_MINOR, VERSION_PATCHLEVEL};
    use mulbench_core::{Info, ModMultiplier, ModPower, Multiplier, Pair};
    use rug::integer::Order;
    use rug::{Assign, Integer};

    use crate::Made;
    use crate::owned::{in_place_trial, padded, write_padded};

    pub(super) struct Rug;

    fn integer(limbs: &[u64]) -> Integer {
        Integer::from_digits(limbs, Order::Lsf)
    }

    fn limbs(x: &Integer) -> Vec<u64> {
        x.to_digits(Order::Lsf)
    }

    impl Multiplier for Rug {
        fn info(&self) -> Info {
            super::info().with_build(format!(
                "GMP {VERSION}.{VERSION_MINOR}.{VERSION_PATCHLEVEL}, static, configured with \
                 `--enable-fat`; `out.assign(&a * &b)` into a reused `Integer`; \
                 modmul by that and `out %= &m`; modexp by `pow_mod_ref`"
            ))
        }

        fn reduction_cutoff(&self) -> usize {
            crate::gmp::REDUCTION_CUTOFF
        }

        fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _: &mut [u64]) {
            write_padded(out, &limbs(&(integer(a) * integer(b))));
        }

        fn square(&self, out: &mut [u64], a: &[u64], _: &mut [u64]) {
            write_padded(out, &limbs(&integer(a).square()));
        }

        fn mul_trial<'a>(&'a self, pairs: &'a [Pair]) -> Made<'a> {
            let mul = |out: &mut Integer, a: &Integer, b: &Integer| out.assign(a * b);
            Ok(in_place_trial(pairs, integer, Integer::new(), mul, limbs))
        }

        fn square_trial<'a>(&'a self, pairs: &'a [Pair]) -> Made<'a> {
            let square = |out: &mut Integer, a: &Integer, _: &Integer| out.assign(a.square_ref());
            Ok(in_place_trial(
                pairs,
                integer,
                Integer::new(),
                square,
                limbs,
            ))
        }
    }

    impl ModMultiplier for Rug {
        fn trial<'a>(&'a self, modulus: &'a [u64], pairs: &'a [Pair]) -> Made<'a> {
            let m = integer(modulus);
            let mul = move |out: &mut Integer, a: &Integer, b: &Integer| {
                out.assign(a * b);
                *out %= &m;
            };
            let leave = |x: &Integer| padded(limbs(x), modulus.len());
            Ok(in_place_trial(pairs, integer, Integer::new(), mul, leave))
        }
    }

    impl ModPower for Rug {
        fn trial<'a>(&'a self, modulus: &'a [u64], _: usize, pairs: &'a [Pair]) -> Made<'a> {
            let m = integer(modulus);
            let power = move |out: &mut Integer, a: &Integer, b: &Integer| {
                out.assign(
                    a.pow_mod_ref(b, &m)
                        .expect("only a negative exponent fails"),
                );
            };
            Ok(in_place_trial(pairs, integer, Integer::new(), power, limbs))
        }
    }
}
