//! The reductions as contestants in `modmul` and `modexp`.

use std::sync::Arc;

use mulbench_base::reduction::{Barrett, Montgomery, Reduce, Reducer};
use mulbench_core::{Error, ModMultiplier, ModPower, Multiplier, Pair, Trial};

use crate::moduli::AnyMultiplier;
use crate::power::Powers;

/// Modular products and powers by an integer multiplier and a reduction.
#[derive(Clone)]
pub struct Reduction {
    multiplier: Arc<dyn Multiplier>,
    method: Method,
}

#[derive(Clone, Copy)]
enum Method {
    Montgomery,
    Barrett,
    ByParity,
}

impl Reduction {
    /// [`Montgomery`](crate::Montgomery)'s reduction, which refuses an even modulus.
    pub fn montgomery(multiplier: Arc<dyn Multiplier>) -> Self {
        let method = Method::Montgomery;
        Self { multiplier, method }
    }

    /// [`Barrett`](crate::Barrett)'s reduction.
    pub fn barrett(multiplier: Arc<dyn Multiplier>) -> Self {
        let method = Method::Barrett;
        Self { multiplier, method }
    }

    /// Montgomery's reduction for an odd modulus, and Barrett's for an even one.
    pub fn by_parity(multiplier: Arc<dyn Multiplier>) -> Self {
        let method = Method::ByParity;
        Self { multiplier, method }
    }

    fn is_montgomery(&self, modulus: &[u64]) -> bool {
        match self.method {
            Method::Montgomery => true,
            Method::Barrett => false,
            Method::ByParity => modulus.first().is_some_and(|low| low % 2 == 1),
        }
    }
}

impl ModMultiplier for Reduction {
    fn trial<'a>(
        &'a self,
        modulus: &'a [u64],
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        let multiplier = AnyMultiplier(self.multiplier.clone());
        Ok(match self.is_montgomery(modulus) {
            true => Box::new(ProductTrial::new(
                Montgomery::new(multiplier, modulus)?,
                pairs,
            )),
            false => Box::new(ProductTrial::new(Barrett::new(multiplier, modulus)?, pairs)),
        })
    }
}

impl ModPower for Reduction {
    fn trial<'a>(
        &'a self,
        modulus: &'a [u64],
        bits: usize,
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        let multiplier = AnyMultiplier(self.multiplier.clone());
        Ok(match self.is_montgomery(modulus) {
            true => Box::new(Powers::new(
                Montgomery::new(multiplier, modulus)?,
                bits,
                pairs,
            )),
            false => Box::new(Powers::new(Barrett::new(multiplier, modulus)?, bits, pairs)),
        })
    }
}

struct ProductTrial<R> {
    form: Reducer<AnyMultiplier, R>,
    pairs: Vec<[Vec<u64>; 2]>,
    out: Vec<u64>,
}

impl<R: Reduce> ProductTrial<R> {
    fn new(mut form: Reducer<AnyMultiplier, R>, pairs: &[Pair]) -> Self {
        let mut out = vec![0; form.limbs()];
        let mut enter = |x: &Vec<u64>| {
            form.enter(&mut out, x);
            out.clone()
        };
        Self {
            pairs: pairs
                .iter()
                .map(|pair| [&pair.a, &pair.b].map(&mut enter))
                .collect(),
            form,
            out,
        }
    }
}

impl<R: Reduce> Trial for ProductTrial<R> {
    #[inline]
    fn compute(&mut self, pair: usize) {
        let [a, b] = &self.pairs[pair];
        self.form.mul(&mut self.out, a, b);
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        let mut plain = vec![0; self.out.len()];
        self.form.leave(&mut plain, &self.out);
        Ok(plain)
    }

    fn constant_time(&self) -> Option<bool> {
        Some(false)
    }
}
