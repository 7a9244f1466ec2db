//! Modular products as `mpz_powm` makes them, or by division where it has no Montgomery form.

use mulbench_core::{Error, ModMultiplier, Pair, Trial, limb};

use super::functions::{Functions, Redc};
use crate::Made;
use crate::library::length;

/// GMP's own tables change to `mpn_redc_n` at 47 to 79 limbs on x86-64. It needs more than 8.
const REDC_N_LIMBS: usize = 64;

impl ModMultiplier for Functions {
    fn trial<'a>(&'a self, modulus: &'a [u64], pairs: &'a [Pair]) -> Made<'a> {
        let n = modulus.len();
        let fits = |pair: &Pair| pair.a.len() == n && pair.b.len() == n;
        if modulus.last().is_none_or(|&top| top == 0) || !pairs.iter().all(fits) {
            let rule = "the modulus has no leading zero limb, and operands have its length";
            return Err(Error::Invalid(rule.into()));
        }
        let redc = self.redc.filter(|_| modulus[0] % 2 == 1);
        let mut trial = MpnTrial {
            functions: *self,
            modulus,
            montgomery: redc.map(|redc| (redc, inverse(redc, modulus))),
            pairs: Vec::new(),
            wide: vec![0; 2 * n],
            quotient: vec![0; n + 1],
            out: vec![0; n],
        };
        let mut enter = |x: &Vec<u64>| trial.enter(x);
        trial.pairs = pairs
            .iter()
            .map(|pair| [&pair.a, &pair.b].map(&mut enter))
            .collect();
        Ok(Box::new(trial))
    }
}

/// `1 / m` modulo `2^(64 n)`, for odd `m`.
fn inverse(redc: Redc, m: &[u64]) -> Vec<u64> {
    let mut inverse = vec![0; m.len()];
    // SAFETY: `m` is odd, the output has its length, and the scratch has the length GMP asks for.
    unsafe {
        let mut scratch = vec![0; (redc.binvert_itch)(length(m)) as usize];
        (redc.binvert)(
            inverse.as_mut_ptr(),
            m.as_ptr(),
            length(m),
            scratch.as_mut_ptr(),
        );
    }
    inverse
}

/// For a modulus of `n` limbs, `wide` has `2n`, `quotient` has `n + 1`, and the rest have `n`.
struct MpnTrial<'a> {
    functions: Functions,
    modulus: &'a [u64],
    montgomery: Option<(Redc, Vec<u64>)>,
    pairs: Vec<[Vec<u64>; 2]>,
    wide: Vec<u64>,
    quotient: Vec<u64>,
    out: Vec<u64>,
}

impl MpnTrial<'_> {
    fn enter(&mut self, x: &[u64]) -> Vec<u64> {
        let shift = if self.montgomery.is_some() {
            x.len()
        } else {
            0
        };
        self.wide.fill(0);
        self.wide[shift..][..x.len()].copy_from_slice(x);
        self.divide();
        self.out.clone()
    }

    /// `out = wide mod m`.
    #[inline]
    fn divide(&mut self) {
        let (quotient, out) = (self.quotient.as_mut_ptr(), self.out.as_mut_ptr());
        let (m, n) = (self.modulus.as_ptr(), length(self.modulus));
        // SAFETY: the buffers are distinct and have these lengths, and the top limb of `m` is set.
        unsafe { (self.functions.tdiv_qr)(quotient, out, 0, self.wide.as_ptr(), 2 * n, m, n) }
    }

    /// Reduces `wide` to `out`. As in `mpz_powm`, a Montgomery form may be left above `m`.
    #[inline]
    fn reduce(&mut self) {
        let Some((redc, inverse)) = &self.montgomery else {
            return self.divide();
        };
        let (out, wide) = (self.out.as_mut_ptr(), self.wide.as_mut_ptr());
        let (m, n) = (self.modulus.as_ptr(), length(self.modulus));
        // SAFETY: the buffers are distinct and have these lengths; `mpn_sub_n` may work in place.
        unsafe {
            if self.modulus.len() >= REDC_N_LIMBS {
                (redc.redc_n)(out, wide, m, n, inverse.as_ptr());
            } else if (redc.redc_1)(out, wide, m, n, inverse[0].wrapping_neg()) != 0 {
                (redc.sub_n)(out, out, m, n);
            }
        }
    }
}

impl Trial for MpnTrial<'_> {
    #[inline]
    fn compute(&mut self, pair: usize) {
        let [a, b] = &self.pairs[pair];
        self.functions.multiply(&mut self.wide, a, b);
        self.reduce();
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        let kept = self.out.clone();
        self.wide.fill(0);
        self.wide[..kept.len()].copy_from_slice(&kept);
        self.reduce();
        let mut plain = std::mem::replace(&mut self.out, kept);
        if limb::compare(&plain, self.modulus).is_eq() {
            plain.fill(0);
        }
        Ok(plain)
    }
}
