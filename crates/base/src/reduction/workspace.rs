//! What both reductions keep between products.

use alloc::vec::Vec;
use alloc::{format, vec};

use super::Multiply;
use crate::{Error, limb};

/// Evaluates `$body` with `$n` as `$len`. The lengths of pairing fields get unrolled copies.
macro_rules! by_length {
    ($len:expr, $n:ident => $body:expr) => {
        by_length!($len, $n in 1 2 3 4 5 6 7 8 9 10 11 12 => $body)
    };
    ($len:expr, $n:ident in $($short:literal)* => $body:expr) => {
        match $len {
            $($short => {
                let $n = $short;
                $body
            })*
            $n => $body,
        }
    };
}
pub(crate) use by_length;

/// A modulus of `n` limbs, and the means to multiply two numbers of that length.
#[derive(Clone)]
pub struct Workspace<M> {
    pub(crate) modulus: Vec<u64>,
    pub(crate) products: WithScratch<M>,
    /// The `2n` limbs being reduced.
    pub(crate) wide: Vec<u64>,
    /// A product whose one half is the quotient.
    pub(crate) quotient: Vec<u64>,
    /// The quotient times the modulus.
    pub(crate) multiple: Vec<u64>,
}

/// A multiplier with its scratch.
#[derive(Clone)]
pub struct WithScratch<M> {
    multiplier: M,
    scratch: Vec<u64>,
}

impl<M: Multiply> Workspace<M> {
    pub(crate) fn new(multiplier: M, modulus: &[u64]) -> Result<Self, Error> {
        let modulus = limb::trimmed(modulus);
        if let [] | [1] = modulus {
            let value = modulus.len();
            return Err(Error::Invalid(format!(
                "the modulus is {value}, but must be at least 2"
            )));
        }
        let n = modulus.len();
        Ok(Self {
            modulus: modulus.to_vec(),
            products: WithScratch::new(multiplier, n),
            wide: vec![0; 2 * n],
            quotient: vec![0; 2 * n],
            multiple: vec![0; 2 * n],
        })
    }

    /// Sets `wide` to `a * b`.
    #[inline]
    pub(crate) fn multiply(&mut self, a: &[u64], b: &[u64]) {
        let n = self.modulus.len();
        assert!(
            a.len() == n && b.len() == n,
            "operands have the modulus's length"
        );
        self.products.mul(&mut self.wide, a, b);
    }

    /// Sets `wide` to `a * a`, for `a` of `n` limbs.
    #[inline]
    pub(crate) fn square(&mut self, a: &[u64]) {
        let WithScratch {
            multiplier,
            scratch,
        } = &mut self.products;
        multiplier.square(&mut self.wide, a, scratch);
    }

    /// Sets `wide` to `x * B^offset`.
    pub(crate) fn load(&mut self, x: &[u64], offset: usize) {
        self.wide.fill(0);
        self.wide[offset..][..x.len()].copy_from_slice(x);
    }
}

impl<M: Multiply> WithScratch<M> {
    pub fn new(multiplier: M, len: usize) -> Self {
        Self {
            scratch: vec![0; multiplier.scratch_len(len, len)],
            multiplier,
        }
    }

    #[inline]
    pub fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.multiplier.mul(out, a, b, &mut self.scratch);
    }
}
