//! `modmul`: `a * b mod m`.

mod cases;
mod check;
mod quotient;

pub(super) use self::cases::run_cases;
pub(super) use self::check::Check;
use crate::operation::description::{Description, Input, Keys};
use crate::operation::pattern::Pattern;
use crate::random::Random;
use crate::{Error, Pair, Problem, limb};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct ModMul {
    pub bits: u64,
    /// Without it, a seeded odd number of `bits` bits.
    pub modulus: Option<Vec<u64>>,
}

impl ModMul {
    fn modulus(&self, seed: u64) -> Vec<u64> {
        self.modulus.clone().unwrap_or_else(|| {
            let mut odd = Random::new(seed ^ self.bits).bits(self.bits);
            odd[0] |= 1;
            odd
        })
    }
}

impl Description for ModMul {
    const KEYS: &[&str] = &["bits", "modulus"];

    fn read<K: Keys>(keys: &K) -> Result<Vec<Self>, K::Error> {
        if keys.has("modulus") {
            if keys.has("bits") {
                return Err(keys.invalid("bits", "cannot stand beside `modulus`, which sets them"));
            }
            let modulus = keys.modulus("modulus")?;
            let unused = modulus.last().map_or(0, |top| top.leading_zeros());
            return Ok(vec![Self {
                bits: 64 * modulus.len() as u64 - u64::from(unused),
                modulus: Some(modulus),
            }]);
        }
        let size = |bits| match bits {
            1 => Err(keys.invalid(
                "bits",
                "is 1, but a modulus must be at least 2, which has 2 bits",
            )),
            _ => Ok(Self {
                bits,
                modulus: None,
            }),
        };
        keys.sizes("bits")?.into_iter().map(size).collect()
    }

    fn bits(&self) -> [u64; 2] {
        [self.bits; 2]
    }

    fn result_limbs(&self) -> u64 {
        self.limbs()[0]
    }

    fn quarter(&mut self) {
        (self.bits, self.modulus) = (self.bits.div_ceil(4), None);
    }

    fn problem(&self, seed: u64) -> Result<Problem, Error> {
        Ok(Problem::ModMul(self.modulus(seed)))
    }

    fn pair(&self, seed: u64, patterns: [Pattern; 2], random: &mut Random) -> Pair {
        let modulus = self.modulus(seed);
        let [a, b] = patterns.map(|pattern| {
            if pattern == Pattern::Ones {
                let mut largest = modulus.clone();
                limb::sub_limb(&mut largest, 1);
                return largest;
            }
            // It has as many bits as the modulus, so it is below twice that.
            let mut x = pattern.integer(self.bits, random);
            if limb::compare(&x, &modulus).is_ge() {
                limb::sub_assign(&mut x, &modulus);
            }
            x
        });
        Pair::new(a, b)
    }

    fn inputs(&self, seed: u64, Pair { a, b }: Pair) -> Vec<(String, Input)> {
        let parts = [("a", a), ("b", b), ("m", self.modulus(seed))];
        parts
            .map(|(name, x)| (name.into(), Input::Integer(x)))
            .into()
    }
}
