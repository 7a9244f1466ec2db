//! Montgomery's reduction.
//!
//! With `R = 2^(64 n)` and `q = x / m mod R`, the low halves of `x` and `q m` are equal, so the
//! difference of their high halves is `x / R mod m`. Either `q` and `q m` are two more products by
//! the multiplier, or they are found a word at a time in `n^2` steps.

use alloc::vec::Vec;

use super::workspace::{Workspace, by_length};
use super::{Barrett, Multiply, Reduce, Reducer, inverse};
use crate::{Error, limb};

pub type Montgomery<M> = Reducer<M, MontgomeryConstants>;

pub struct MontgomeryConstants {
    r_squared: Vec<u64>,
    /// `1 / m mod R`.
    inverse: Vec<u64>,
    by_words: bool,
}

impl<M: Multiply> Montgomery<M> {
    pub fn new(multiplier: M, modulus: &[u64]) -> Result<Self, Error> {
        let space = Workspace::new(multiplier.clone(), modulus)?;
        if space.modulus[0].is_multiple_of(2) {
            return Err(Error::Invalid(
                "Montgomery's reduction needs an odd modulus; Barrett's takes an even one".into(),
            ));
        }
        let mut barrett = Barrett::new(multiplier.clone(), modulus)?;
        let r = barrett.shifted(&[1]).to_vec();
        let method = MontgomeryConstants {
            by_words: r.len() < multiplier.reduction_cutoff(),
            inverse: inverse::modular(&multiplier, &space.modulus),
            r_squared: barrett.shifted(&r).to_vec(),
        };
        Ok(Self { space, method })
    }
}

impl Reduce for MontgomeryConstants {
    fn enter(&self, space: &mut Workspace<impl Multiply>, out: &mut [u64], x: &[u64]) {
        space.multiply(x, &self.r_squared);
        self.reduce(space, out);
    }

    fn leave(&self, space: &mut Workspace<impl Multiply>, out: &mut [u64], x: &[u64]) {
        assert_eq!(x.len(), out.len());
        space.load(x, 0);
        self.reduce(space, out);
    }

    /// `out = wide / R mod m`, for `wide` below `m R`.
    #[inline]
    fn reduce(&self, space: &mut Workspace<impl Multiply>, out: &mut [u64]) {
        let Workspace {
            modulus,
            products,
            wide,
            quotient,
            multiple,
        } = space;
        let n = modulus.len();
        if self.by_words {
            return reduce_by_words(out, wide, modulus, self.inverse[0].wrapping_neg());
        }
        products.mul(quotient, &wide[..n], &self.inverse);
        products.mul(multiple, &quotient[..n], modulus);
        out.copy_from_slice(&wide[n..]);
        if limb::sub_assign(out, &multiple[n..]) {
            limb::add_assign(out, modulus);
        }
    }
}

fn reduce_by_words(out: &mut [u64], wide: &mut [u64], m: &[u64], minus_inverse: u64) {
    by_length!(m.len(), n => rows(out, wide, &m[..n], minus_inverse));
}

#[inline(always)]
fn rows(out: &mut [u64], wide: &mut [u64], m: &[u64], minus_inverse: u64) {
    let n = m.len();
    assert!(out.len() == n && wide.len() == 2 * n);
    // Each row clears one limb, which then keeps the row's carry until all are added at once.
    for i in 0..n {
        let digit = wide[i].wrapping_mul(minus_inverse);
        wide[i] = limb::add_mul_limb(&mut wide[i..i + n], m, digit);
    }
    let (carries, sum) = wide.split_at_mut(n);
    let carry = limb::add_assign(sum, carries);
    out.copy_from_slice(sum);
    // The sum is below 2m. Whether it is below m is a coin toss, so a branch would mispredict.
    let below = limb::sub_assign(out, m) && !carry;
    for (out, &sum) in out.iter_mut().zip(&*sum) {
        *out = core::hint::select_unpredictable(below, sum, *out);
    }
}
