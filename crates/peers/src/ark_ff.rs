//! arkworks' ark-ff, on the code that its macro writes for each prime.

use ark_ff::{BigInt, Fp, MontBackend, MontConfig, PrimeField};
use mulbench_core::{Algorithm, Info, ModMultiplier, Pair, Trial};

use crate::Made;
use crate::fields::{not_built_in, return_if_built_in};
use crate::owned::converted_trial;

/// Its assembly, which serves moduli of up to six limbs, cannot be chosen at run time.
const HAS_ASSEMBLY: bool = cfg!(all(
    feature = "asm",
    target_feature = "bmi2",
    target_feature = "adx"
));

pub(crate) fn algorithm() -> Algorithm {
    let lacks_assembly = cfg!(target_arch = "x86_64") && !HAS_ASSEMBLY;
    let assembly = match (HAS_ASSEMBLY, lacks_assembly) {
        (true, _) => "feature asm, with bmi2 and adx",
        (_, true) => "no assembly (its feature asm needs `-C target-feature=+bmi2,+adx`)",
        _ => "it has no assembly for this CPU",
    };
    let mut info = Info::new(
        "ark-ff",
        "the ark-ff crate, in the fields of well-known curves",
    )
    .with_version("0.6.0")
    .with_build(format!("{assembly}; `a * b` on `derive(MontConfig)`"));
    info.handicap = lacks_assembly.then(|| "no assembly".to_owned());
    Algorithm::new(info).with_modular(ArkFields)
}

struct ArkFields;

impl ModMultiplier for ArkFields {
    fn trial<'a>(&'a self, modulus: &'a [u64], pairs: &'a [Pair]) -> Made<'a> {
        return_if_built_in!(modulus, |Field, LIMBS| products::<Field, LIMBS>(pairs));
        Err(not_built_in("ark-ff", "the curves of the config `crypto`"))
    }
}

fn products<F: MontConfig<LIMBS>, const LIMBS: usize>(pairs: &[Pair]) -> Box<dyn Trial> {
    converted_trial(
        pairs,
        |x| Fp::<MontBackend<F, LIMBS>, LIMBS>::new(BigInt(std::array::from_fn(|i| x[i]))),
        |a, b| *a * b,
        |x| x.into_bigint().0.to_vec(),
    )
}
