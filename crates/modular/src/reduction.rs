//! The reductions as contestants in `modmul`.

use std::sync::Arc;

use mulbench_core::{Error, ModMultiplier, Multiplier, Pair, Trial};

use crate::{Barrett, Montgomery};

/// Modular products by an integer multiplier and a reduction.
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
    /// [`Montgomery`]'s reduction, which refuses an even modulus.
    pub fn montgomery(multiplier: Arc<dyn Multiplier>) -> Self {
        let method = Method::Montgomery;
        Self { multiplier, method }
    }

    /// [`Barrett`]'s reduction.
    pub fn barrett(multiplier: Arc<dyn Multiplier>) -> Self {
        let method = Method::Barrett;
        Self { multiplier, method }
    }

    /// Montgomery's reduction for an odd modulus, and Barrett's for an even one.
    pub fn by_parity(multiplier: Arc<dyn Multiplier>) -> Self {
        let method = Method::ByParity;
        Self { multiplier, method }
    }
}

impl ModMultiplier for Reduction {
    fn trial<'a>(
        &'a self,
        modulus: &'a [u64],
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        let multiplier = self.multiplier.clone();
        let odd = modulus.first().is_some_and(|low| low % 2 == 1);
        Ok(match (self.method, odd) {
            (Method::Montgomery, _) | (Method::ByParity, true) => {
                let montgomery = Montgomery::new(multiplier, modulus)?;
                Box::new(MontgomeryTrial::new(montgomery, modulus.len(), pairs))
            }
            (Method::Barrett, _) | (Method::ByParity, false) => Box::new(BarrettTrial {
                barrett: Barrett::new(multiplier, modulus)?,
                pairs,
                out: vec![0; modulus.len()],
            }),
        })
    }
}

struct MontgomeryTrial {
    montgomery: Montgomery,
    pairs: Vec<[Vec<u64>; 2]>,
    out: Vec<u64>,
}

impl MontgomeryTrial {
    fn new(mut montgomery: Montgomery, len: usize, pairs: &[Pair]) -> Self {
        let mut out = vec![0; len];
        let mut enter = |x: &Vec<u64>| {
            montgomery.enter(&mut out, x);
            out.clone()
        };
        Self {
            pairs: pairs
                .iter()
                .map(|pair| [&pair.a, &pair.b].map(&mut enter))
                .collect(),
            montgomery,
            out,
        }
    }
}

impl Trial for MontgomeryTrial {
    #[inline]
    fn compute(&mut self, pair: usize) {
        let [a, b] = &self.pairs[pair];
        self.montgomery.mul(&mut self.out, a, b);
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        let mut plain = vec![0; self.out.len()];
        self.montgomery.leave(&mut plain, &self.out);
        Ok(plain)
    }
}

struct BarrettTrial<'a> {
    barrett: Barrett,
    pairs: &'a [Pair],
    out: Vec<u64>,
}

impl Trial for BarrettTrial<'_> {
    #[inline]
    fn compute(&mut self, pair: usize) {
        let Pair { a, b, .. } = &self.pairs[pair];
        self.barrett.mul(&mut self.out, a, b);
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        Ok(self.out.clone())
    }
}
