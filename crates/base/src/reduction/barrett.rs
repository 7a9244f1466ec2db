//! Barrett's reduction.
//!
//! With `B = 2^64`, let `d = m 2^s` fill `n` limbs and `v = floor((B^2n - 1) / d) - B^n`. If `t` is
//! the top `n` limbs of `x 2^s`, then `q = t + floor(t v / B^n)` is at most 3 below `floor(x / m)`.
//! All three products are `n` by `n` limbs.

use alloc::vec;
use alloc::vec::Vec;

use super::workspace::{Workspace, by_length};
use super::{Multiply, Reduce, Reducer, inverse};
use crate::{Error, limb};

pub type Barrett<M> = Reducer<M, BarrettConstants>;

/// The constants `s` and `v`.
pub struct BarrettConstants {
    shift: u32,
    reciprocal: Vec<u64>,
}

impl<M: Multiply> Barrett<M> {
    pub fn new(multiplier: M, modulus: &[u64]) -> Result<Self, Error> {
        let space = Workspace::new(multiplier.clone(), modulus)?;
        let n = space.modulus.len();
        let shift = space.modulus[n - 1].leading_zeros();
        let mut normalised = vec![0; n];
        shift_up(&mut normalised, 0, &space.modulus, shift);
        let reciprocal = inverse::reciprocal(&multiplier, &normalised)?;
        let method = BarrettConstants { shift, reciprocal };
        Ok(Self { space, method })
    }

    pub fn div_rem(&mut self, x: &[u64]) -> (&[u64], &[u64]) {
        let (x, m) = (limb::trimmed(x), &self.space.modulus);
        let high = x.get(m.len()..).unwrap_or_default();
        assert!(
            limb::compare(high, m).is_lt(),
            "the quotient is longer than the modulus"
        );
        let n = m.len();
        self.space.load(x, 0);
        self.method.divide(&mut self.space, n)
    }

    /// `x B^n mod m`, for `x` below `m`.
    pub(crate) fn shifted(&mut self, x: &[u64]) -> &[u64] {
        let n = self.limbs();
        self.space.load(x, n);
        self.method.divide(&mut self.space, n).1
    }
}

impl Reduce for BarrettConstants {
    /// Writes `wide mod m` to `out`.
    #[inline]
    fn reduce(&self, space: &mut Workspace<impl Multiply>, out: &mut [u64]) {
        by_length!(space.modulus.len(), n => out.copy_from_slice(self.divide(space, n).1));
    }
}

impl BarrettConstants {
    /// Divides `wide`, which is below `m B^n`.
    #[inline(always)]
    fn divide<'a>(
        &self,
        space: &'a mut Workspace<impl Multiply>,
        n: usize,
    ) -> (&'a [u64], &'a [u64]) {
        let Workspace {
            modulus,
            products,
            wide,
            quotient,
            multiple,
        } = space;
        let (modulus, wide, quotient) = (&modulus[..n], &mut wide[..2 * n], &mut quotient[..2 * n]);
        let top = &mut multiple[..n];
        shift_up(top, wide[n - 1], &wide[n..], self.shift);
        products.mul(quotient, top, &self.reciprocal);
        let quotient = &mut quotient[n..];
        limb::add_assign(quotient, top);
        products.mul(multiple, quotient, modulus);
        let remainder = &mut wide[..=n];
        limb::sub_assign(remainder, &multiple[..=n]);
        for _ in 0..3 {
            if remainder[n] == 0 && limb::compare(&remainder[..n], modulus).is_lt() {
                break;
            }
            limb::sub_assign(remainder, modulus);
            limb::add_limb(quotient, 1);
        }
        (quotient, &remainder[..n])
    }
}

/// `out = x << bits`, with the top bits of `below` shifted in. `bits` is under 64.
#[inline]
fn shift_up(out: &mut [u64], mut below: u64, x: &[u64], bits: u32) {
    for (out, &limb) in out.iter_mut().zip(x) {
        *out = limb << bits | below >> 1 >> (63 - bits);
        below = limb;
    }
}
