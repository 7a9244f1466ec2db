//! libcrypto's modular powers, with the modulus prepared as its RSA keys hold it.

use std::ffi::c_int;

use libloading::Library;
use mulbench_core::{Batch, Error, ModPower, Pair, Trial};

use super::number::{Handle, Numbers, Object, Preparation};
use crate::Made;
use crate::library::find;

/// `(out, base, exponent, modulus, context, prepared modulus)`.
type Single = unsafe extern "C" fn(Object, Object, Object, Object, Object, Object) -> c_int;
/// `(out, base, exponent, modulus, prepared modulus)` twice, and the context.
#[rustfmt::skip]
type Double = unsafe extern "C" fn(
    Object, Object, Object, Object, Object,
    Object, Object, Object, Object, Object,
    Object,
) -> c_int;

pub(super) struct BnPowers {
    numbers: Numbers,
    montgomery: Preparation,
    is_constant_time: bool,
    single: Single,
    /// From OpenSSL 3.0 on. It takes the two in turn at a size that it has no vector code for.
    double: Option<Double>,
    /// `(out, base, exponent, modulus, context)`.
    even: unsafe extern "C" fn(Object, Object, Object, Object, Object) -> c_int,
}

impl BnPowers {
    pub(super) fn variable_time(crypto: &'static Library) -> Result<Self, Error> {
        // SAFETY: the types are those of bn.h.
        unsafe {
            Ok(Self {
                numbers: Numbers::of(crypto)?,
                montgomery: Preparation::of(crypto, "BN_MONT_CTX")?,
                is_constant_time: false,
                single: find(crypto, "BN_mod_exp_mont")?,
                double: None,
                even: find(crypto, "BN_mod_exp")?,
            })
        }
    }

    pub(super) fn constant_time(crypto: &'static Library) -> Result<Self, Error> {
        // SAFETY: the types are those of bn.h.
        unsafe {
            Ok(Self {
                is_constant_time: true,
                single: find(crypto, "BN_mod_exp_mont_consttime")?,
                double: find(crypto, "BN_mod_exp_mont_consttime_x2").ok(),
                ..Self::variable_time(crypto)?
            })
        }
    }

    pub(super) fn takes_pairs(&self) -> bool {
        self.double.is_some()
    }

    fn prepared(&self, batch: &Batch, pairs: &[Pair]) -> Made<'_> {
        let (numbers, context) = (&self.numbers, self.numbers.context.make()?);
        let mut powers = Vec::new();
        for limbs in batch.moduli() {
            let modulus = numbers.read(limbs)?;
            let prepared = (limbs[0] % 2 == 1).then(|| self.montgomery.prepare(&modulus, &context));
            powers.push(Power {
                prepared: prepared.transpose()?,
                modulus,
                operands: Vec::new(),
                out: numbers.number.make()?,
            });
        }
        for pair in pairs {
            for (power, Pair { a, b, .. }) in powers.iter_mut().zip(batch.split(pair)) {
                power.operands.push([numbers.read(&a)?, numbers.read(&b)?]);
            }
        }
        Ok(Box::new(PowerTrial {
            functions: self,
            context,
            powers,
            len: batch.limbs(),
        }))
    }
}

impl ModPower for BnPowers {
    fn trial<'a>(&'a self, modulus: &'a [u64], _: usize, pairs: &'a [Pair]) -> Made<'a> {
        self.prepared(&Batch::sharing(modulus.to_vec(), 1)?, pairs)
    }

    fn batch_trial<'a>(&'a self, batch: &'a Batch, _: usize, pairs: &'a [Pair]) -> Made<'a> {
        self.prepared(batch, pairs)
    }
}

/// One operation of a batch.
struct Power {
    modulus: Handle,
    /// An even modulus has none.
    prepared: Option<Handle>,
    /// The base and the exponent of each pair.
    operands: Vec<[Handle; 2]>,
    out: Handle,
}

impl Power {
    /// The output, the base, the exponent and the modulus; and the prepared modulus.
    fn arguments(&self, pair: usize) -> ([Object; 4], Option<Object>) {
        let [base, exponent] = &self.operands[pair];
        let numbers = [&self.out, base, exponent, &self.modulus].map(|x| x.object);
        (numbers, self.prepared.as_ref().map(|x| x.object))
    }
}

struct PowerTrial<'a> {
    functions: &'a BnPowers,
    context: Handle,
    powers: Vec<Power>,
    /// The limbs of a modulus.
    len: usize,
}

impl PowerTrial<'_> {
    fn single(&self, power: &Power, pair: usize) -> bool {
        let (([out, a, e, m], prepared), context) = (power.arguments(pair), self.context.object);
        // SAFETY: all are live, and of the kinds that it takes.
        unsafe {
            1 == match prepared {
                Some(prepared) => (self.functions.single)(out, a, e, m, context, prepared),
                None => (self.functions.even)(out, a, e, m, context),
            }
        }
    }

    /// `None` unless these are two powers that it can take at once.
    fn double(&self, powers: &[Power], pair: usize) -> Option<bool> {
        let ([out, a, e, m], prepared) = powers.first()?.arguments(pair);
        let ([out2, a2, e2, m2], prepared2) = powers.get(1)?.arguments(pair);
        let (double, context) = (self.functions.double?, self.context.object);
        // SAFETY: all are live, and of the kinds that it takes.
        Some(
            1 == unsafe {
                double(
                    out, a, e, m, prepared?, out2, a2, e2, m2, prepared2?, context,
                )
            },
        )
    }
}

impl Trial for PowerTrial<'_> {
    fn compute(&mut self, pair: usize) {
        for two in self.powers.chunks(2) {
            let in_turn = || two.iter().all(|power| self.single(power, pair));
            assert!(
                self.double(two, pair).unwrap_or_else(in_turn),
                "libcrypto refused a power"
            );
        }
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        let limbs = |power: &Power| self.functions.numbers.limbs(&power.out, self.len);
        let each: Result<Vec<_>, _> = self.powers.iter().map(limbs).collect();
        Ok(each?.concat())
    }

    fn constant_time(&self) -> Option<bool> {
        let all_odd = self.powers.iter().all(|power| power.prepared.is_some());
        Some(self.functions.is_constant_time && all_odd)
    }
}
