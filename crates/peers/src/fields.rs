//! The prime fields of well-known curves, for the libraries that take their modulus as a type.

// The assembly that ark-ff's macro writes takes `asm!` from a crate of this name.
#[allow(unused_imports, reason = "only a build with bmi2 and adx has it")]
use std as ark_std;

use mulbench_core::Error;

/// Calls a macro with each field: its type's name, its limbs, a non-square, and its prime. Any
/// further arguments come before those.
macro_rules! with_fields {
    ($callback:ident $($arguments:tt)*) => {
        $callback! {
            $($arguments)*
            Bn254, 4, "3",
                "21888242871839275222246405745257275088696311157297823662689037894645226208583";
            Bn254Scalar, 4, "5",
                "21888242871839275222246405745257275088548364400416034343698204186575808495617";
            Curve25519, 4, "2",
                "57896044618658097711785492504343953926634992332820282019728792003956564819949";
            Bls12_381Scalar, 4, "7",
                "52435875175126190479447740508185965837690552500527637822603658699938581184513";
            Secp256k1, 4, "3",
                "115792089237316195423570985008687907853269984665640564039457584007908834671663";
            P256, 4, "6",
                "115792089210356248762697446949407573530086143415290314195533631308867097853951";
            Bls12_377, 6, "15",
                "25866442601296909401065273369489353353639351275491466053988426266672046834834082\
2774968888139573360124440321458177";
            Bls12_381, 6, "2",
                "40024095552216673934177898257359041565568828199390078853320581361240316504908378\
64442687629129015664037894272559787";
            Mnt4_753, 12, "17",
                "41898490967918953402344214791240637128170709919953949071783502921025352812571106\
77305889376379033892141807097188825378611435372652958438520159160572201312646893\
1404347949840543007986327743462853720628051692141265303114721689601";
            Bw6_761, 12, "2",
                "68914503843157325393967896822756575424796689125361501095137901602096234222434917\
36087683183289411687640864567753786613451161759120554247759349511699125301598951\
605099378508850372543631423596795951899700429969112842764913119068299";
        }
    };
}
pub(crate) use with_fields;

/// If `$modulus` is a field's prime, returns `Ok($trial)` with `$field` as its type and `$len` as
/// its limbs.
macro_rules! return_if_built_in {
    ($modulus:ident, |$field:ident, $len:ident| $trial:expr) => {
        $crate::fields::with_fields!(return_if_built_in [$modulus $field $len $trial])
    };
    (
        [$modulus:ident $field:ident $len:ident $trial:expr]
        $($name:ident, $limbs:literal, $_non_square:literal, $_prime:literal;)*
    ) => {$(
        if $modulus == $crate::fields::$name::PRIME {
            type $field = $crate::fields::$name;
            const $len: usize = $limbs;
            return Ok($trial);
        }
    )*};
}
pub(crate) use return_if_built_in;

macro_rules! define_primes {
    ($($name:ident, $limbs:literal, $non_square:literal, $prime:literal;)*) => {
        $(
            /// A field, by the name of its curve.
            #[derive(ark_ff::MontConfig, Clone, Copy, Debug, Default, PartialEq, Eq)]
            #[modulus = $prime]
            #[generator = $non_square]
            pub(crate) struct $name;

            impl $name {
                pub(crate) const PRIME: [u64; $limbs] =
                    <Self as ark_ff::MontConfig<$limbs>>::MODULUS.0;
            }
        )*
    };
}
with_fields!(define_primes);

/// For a modulus that `library` has no type for.
pub(crate) fn not_built_in(library: &str, fields: &str) -> Error {
    Error::Unavailable(format!(
        "{library} fixes its modulus when it is compiled, and has only {fields}"
    ))
}
