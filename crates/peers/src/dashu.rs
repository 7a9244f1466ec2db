//! dashu.

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::modular::Reduced;
use dashu_int::monty::{Montgomery, MontgomeryRepr};
use mulbench_core::{Error, Info, Pair, Trial};
use self_cell::self_cell;

use crate::owned::{Number, converted_trial, from_bytes, padded, to_bytes};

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

    fn products_modulo(m: Self, len: usize, pairs: &[Pair]) -> Box<dyn Trial> {
        if &m % 2u8 == 1 {
            OddTrial::boxed(MontgomeryRepr::new_with_spectra(m), len, pairs)
        } else {
            EvenTrial::boxed(ConstDivisor::new(m), len, pairs)
        }
    }

    fn powers_modulo(m: Self, pairs: &[Pair]) -> Box<dyn Trial> {
        if &m % 2u8 == 1 {
            let ring = MontgomeryRepr::new_with_spectra(m);
            Self::trial(pairs, move |a, b| ring.reduce(a.clone()).pow(b).residue())
        } else {
            let ring = ConstDivisor::new(m);
            Self::trial(pairs, move |a, b| ring.reduce(a.clone()).pow(b).residue())
        }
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
