//! `modexp`: `a^b mod m`.

mod cases;
mod check;

pub(super) use self::cases::run_cases;
pub(super) use self::check::judge;
use crate::operation::description::{Computes, Description, Domain, Input, Keys, Options};
use crate::operation::modmul::{ModMul, bit_length};
use crate::operation::pattern::Pattern;
use crate::random::Random;
use crate::{Batch, Error, Pair, Problem};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct ModExp {
    pub residues: ModMul,
    pub exponent_bits: u64,
    /// Without it, each power has a seeded exponent of `exponent_bits` bits.
    pub exponent: Option<Vec<u64>>,
}

impl ModExp {
    /// The longest exponent.
    pub const MAX_EXPONENT_BITS: u64 = 1 << 20;

    /// Refuses `count` powers that the check, which is cubic, would take over half a minute for.
    pub fn check_work(modulus_bits: u64, exponent_bits: u64, count: u64) -> Result<(), String> {
        if exponent_bits > Self::MAX_EXPONENT_BITS {
            return Err(format!(
                "an exponent of {exponent_bits} bits is past the limit of 2^20"
            ));
        }
        let factors = [modulus_bits, modulus_bits, exponent_bits, count];
        if factors.into_iter().fold(1, u64::saturating_mul) > 1 << 45 {
            let each = if count > 1 {
                format!(", {count} times,")
            } else {
                String::new()
            };
            return Err(format!(
                "an exponent of {exponent_bits} bits modulo {modulus_bits} bits{each} is past the \
                 limit: the work of one power with 32768 bits of each"
            ));
        }
        Ok(())
    }
}

impl Description for ModExp {
    const DOMAIN: Domain = Domain::Residues;
    const COMPUTES: Computes = Computes::Power;
    const KEYS: &[&str] = ModMul::KEYS;
    const OPTIONS: &[&str] = &["batch", "exponent", "exponent_bits"];

    fn read<K: Keys>(keys: &K) -> Result<Vec<Self>, K::Error> {
        let mut given_bits = keys.count("exponent_bits", Self::MAX_EXPONENT_BITS)?;
        let exponent = keys
            .has("exponent")
            .then(|| keys.exponent("exponent"))
            .transpose()?;
        if let Some(exponent) = &exponent {
            if given_bits.is_some() {
                return Err(keys.invalid(
                    "exponent_bits",
                    "cannot stand beside `exponent`, which sets them",
                ));
            }
            if exponent.is_empty() {
                return Err(keys.invalid("exponent", "is 0, which leaves nothing to time"));
            }
            given_bits = Some(bit_length(exponent));
        }
        let size = |residues: ModMul| {
            let exponent_bits = given_bits.unwrap_or(residues.bits);
            let key = if residues.modulus.is_some() {
                "modulus"
            } else {
                "bits"
            };
            Self::check_work(residues.bits, exponent_bits, residues.batch)
                .map_err(|fault| keys.invalid(key, &format!("is not valid: {fault}")))?;
            let exponent = exponent.clone();
            Ok(Self {
                residues,
                exponent_bits,
                exponent,
            })
        };
        ModMul::read(keys)?.into_iter().map(size).collect()
    }

    fn bits(&self) -> [u64; 2] {
        [self.residues.bits, self.exponent_bits]
    }

    fn options(&self) -> Options {
        self.residues.options()
    }

    fn limbs(&self) -> [u64; 2] {
        self.bits()
            .map(|bits| self.residues.batch * bits.div_ceil(64))
    }

    fn result_limbs(&self) -> u64 {
        self.residues.result_limbs()
    }

    fn quadratic_work(&self) -> u64 {
        self.residues
            .quadratic_work()
            .saturating_mul(self.exponent_bits)
    }

    fn quarter(&mut self) {
        self.residues.quarter();
        (self.exponent_bits, self.exponent) = (self.exponent_bits.div_ceil(4), None);
    }

    fn problem(&self, seed: u64) -> Result<Problem, Error> {
        Ok(Problem::ModExp(
            self.residues.to_batch(seed)?,
            self.exponent_bits as usize,
        ))
    }

    fn pair(&self, seed: u64, [base, exponent]: [Pattern; 2], random: &mut Random) -> Pair {
        Batch::join(self.residues.moduli(seed).iter().map(|modulus| {
            let base = self.residues.residue(modulus, base, random);
            let seeded = || exponent.integer(self.exponent_bits, random);
            Pair::new(base, self.exponent.clone().unwrap_or_else(seeded))
        }))
    }

    fn inputs(&self, seed: u64, pair: Pair) -> Vec<(String, Input)> {
        self.residues.inputs(seed, pair)
    }
}
