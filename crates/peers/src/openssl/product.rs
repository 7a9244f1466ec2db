//! libcrypto's modular products.

use std::ffi::c_int;

use libloading::Library;
use mulbench_core::{Error, ModMultiplier, Pair, Trial};

use super::number::{Handle, Numbers, Object, Preparation, succeeded};
use crate::Made;
use crate::library::find;

/// `(out, x, prepared modulus, context)`.
type Convert = unsafe extern "C" fn(Object, Object, Object, Object) -> c_int;

pub(super) struct BnProducts {
    numbers: Numbers,
    montgomery: BnReduction,
    reciprocal: BnReduction,
}

/// One way to reduce.
struct BnReduction {
    preparation: Preparation,
    /// `(out, a, b, prepared modulus, context)`.
    mul: unsafe extern "C" fn(Object, Object, Object, Object, Object) -> c_int,
    /// Into its own form, and out of it.
    form: Option<[Convert; 2]>,
}

impl BnProducts {
    pub(super) fn of(crypto: &'static Library) -> Result<Self, Error> {
        // SAFETY: the types are those of bn.h, the same from OpenSSL 1.1 on.
        unsafe {
            Ok(Self {
                numbers: Numbers::of(crypto)?,
                montgomery: BnReduction {
                    preparation: Preparation::of(crypto, "BN_MONT_CTX")?,
                    mul: find(crypto, "BN_mod_mul_montgomery")?,
                    form: Some([
                        find(crypto, "BN_to_montgomery")?,
                        find(crypto, "BN_from_montgomery")?,
                    ]),
                },
                reciprocal: BnReduction {
                    preparation: Preparation::of(crypto, "BN_RECP_CTX")?,
                    mul: find(crypto, "BN_mod_mul_reciprocal")?,
                    form: None,
                },
            })
        }
    }
}

impl ModMultiplier for BnProducts {
    fn trial<'a>(&'a self, modulus: &'a [u64], pairs: &'a [Pair]) -> Made<'a> {
        let method = match modulus[0] % 2 {
            1 => &self.montgomery,
            _ => &self.reciprocal,
        };
        let (numbers, context) = (&self.numbers, self.numbers.context.make()?);
        let prepared = method
            .preparation
            .prepare(&numbers.read(modulus)?, &context)?;
        let mut trial = BnTrial {
            numbers,
            method,
            pairs: Vec::new(),
            out: numbers.number.make()?,
            len: modulus.len(),
            context,
            prepared,
        };
        for Pair { a, b, .. } in pairs {
            let enter = |x| trial.converted(&numbers.read(x)?, |[enter, _]| enter);
            let pair = [enter(a)?, enter(b)?];
            trial.pairs.push(pair);
        }
        Ok(Box::new(trial))
    }
}

struct BnTrial<'a> {
    numbers: &'a Numbers,
    method: &'a BnReduction,
    context: Handle,
    prepared: Handle,
    pairs: Vec<[Handle; 2]>,
    out: Handle,
    /// The limbs of the modulus.
    len: usize,
}

impl BnTrial<'_> {
    /// A copy of `x`, taken into or out of the method's form if it has one.
    fn converted(&self, x: &Handle, way: fn([Convert; 2]) -> Convert) -> Result<Handle, Error> {
        let Some(convert) = self.method.form.map(way) else {
            return self.numbers.read(&self.numbers.limbs(x, self.len)?);
        };
        let out = self.numbers.number.make()?;
        // SAFETY: all four are live, and of the kinds that it takes.
        let status = unsafe {
            convert(
                out.object,
                x.object,
                self.prepared.object,
                self.context.object,
            )
        };
        succeeded(status == 1).map(|()| out)
    }
}

impl Trial for BnTrial<'_> {
    #[inline]
    fn compute(&mut self, pair: usize) {
        let [a, b] = &self.pairs[pair];
        let (prepared, context) = (self.prepared.object, self.context.object);
        // SAFETY: all five are live, and of the kinds that it takes.
        let status =
            unsafe { (self.method.mul)(self.out.object, a.object, b.object, prepared, context) };
        assert!(status == 1, "libcrypto refused a product");
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        let plain = self.converted(&self.out, |[_, leave]| leave)?;
        self.numbers.limbs(&plain, self.len)
    }
}
