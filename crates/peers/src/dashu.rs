//! dashu.

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::modular::Reduced;
use dashu_int::monty::{Montgomery, MontgomeryRepr};
use mulbench_core::{Algorithm, Error, Info, ModMultiplier, ModPower, Pair, Trial};
use self_cell::self_cell;

use crate::owned::{Number, Owned, converted_trial, from_bytes, padded, to_bytes};

pub(crate) fn algorithm() -> Algorithm {
    Algorithm::from(Owned::<UBig>::NEW)
        .with_modular(Rings)
        .with_power(Rings)
}

impl Number for UBig {
    const REDUCTION_CUTOFF: usize = 560;

    fn info() -> Info {
        let has_fma = cfg!(any(target_feature = "fma", target_arch = "aarch64"));
        let transform = if has_fma {
            "feature fma-ntt"
        } else {
            "default features (its fma-ntt needs `-C target-feature=+fma`)"
        };
        let mut info = Info::new("dashu", "the dashu-int crate").with_version("0.6.4").with_build(format!(
            "{transform}; `&a * &b`; modmul and modexp in its Montgomery ring (`ConstDivisor` for an even modulus)"
        ));
        info.handicap = (!has_fma).then(|| "no FMA".to_owned());
        info
    }

    fn from_limbs(limbs: &[u64]) -> Self {
        Self::from_le_bytes(&to_bytes(limbs))
    }

    fn limbs(&self) -> Vec<u64> {
        from_bytes(&self.to_le_bytes())
    }

    #[inline]
    fn mul(&self, other: &Self) -> Self {
        self * other
    }

    #[inline]
    fn square(&self) -> Self {
        self.sqr()
    }
}

/// Defines a trial that owns a ring, beside the elements that borrow it.
macro_rules! ring_trial {
    ($name:ident, $ring:ty, $element:ident) => {
        self_cell!(
            struct $name {
                owner: $ring,
                #[not_covariant]
                dependent: Inner,
            }
        );

        impl $name {
            fn boxed(ring: $ring, len: usize, pairs: &[Pair]) -> Box<dyn Trial> {
                Box::new(Self::new(ring, |ring| {
                    let enter = |x: &[u64]| ring.reduce(UBig::from_limbs(x));
                    let leave = move |x: &$element| padded(x.residue().limbs(), len);
                    converted_trial(pairs, enter, |a, b| a * b, leave)
                }))
            }
        }

        impl Trial for $name {
            fn compute(&mut self, pair: usize) {
                self.with_dependent_mut(|_, trial| trial.compute(pair));
            }

            fn result(&mut self) -> Result<Vec<u64>, Error> {
                self.with_dependent_mut(|_, trial| trial.result())
            }

            fn run(&mut self, first: usize, pairs: usize, calls: u64) {
                self.with_dependent_mut(|_, trial| trial.run(first, pairs, calls));
            }
        }
    };
}

type Inner<'a> = Box<dyn Trial + 'a>;

ring_trial!(OddTrial, MontgomeryRepr, Montgomery);
ring_trial!(EvenTrial, ConstDivisor, Reduced);

struct Rings;

impl ModMultiplier for Rings {
    fn trial<'a>(
        &'a self,
        modulus: &'a [u64],
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        let (m, len) = (UBig::from_limbs(modulus), modulus.len());
        Ok(match modulus[0] % 2 {
            1 => OddTrial::boxed(MontgomeryRepr::new_with_spectra(m), len, pairs),
            _ => EvenTrial::boxed(ConstDivisor::new(m), len, pairs),
        })
    }
}

impl ModPower for Rings {
    fn trial<'a>(
        &'a self,
        modulus: &'a [u64],
        _: usize,
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        let m = UBig::from_limbs(modulus);
        Ok(if modulus[0] % 2 == 1 {
            let ring = MontgomeryRepr::new_with_spectra(m);
            let power = move |a: &UBig, b: &UBig| ring.reduce(a.clone()).pow(b).residue();
            converted_trial(pairs, UBig::from_limbs, power, UBig::limbs)
        } else {
            let ring = ConstDivisor::new(m);
            let power = move |a: &UBig, b: &UBig| ring.reduce(a.clone()).pow(b).residue();
            converted_trial(pairs, UBig::from_limbs, power, UBig::limbs)
        })
    }
}
