//! Montgomery's reduction.
//!
//! With `R = 2^(64 n)` and `q = x / m mod R`, the low halves of `x` and `q m` are equal, so the
//! difference of their high halves is `x / R mod m`. Either `q` and `q m` are two more products by
//! the multiplier, or they are found a word at a time in `n^2` steps.

use std::sync::Arc;

use mulbench_core::{Error, Multiplier, limb};

use crate::barrett::Barrett;
use crate::inverse;
use crate::workspace::{Workspace, by_length};

/// An odd modulus prepared for Montgomery's reduction, which works on `x R mod m` in place of `x`.
///
/// Every slice has `n` limbs, the length of the modulus without leading zero limbs, and every
/// operand is below the modulus. The methods panic on another length.
pub struct Montgomery {
    space: Workspace,
    r_squared: Vec<u64>,
    reducer: Reducer,
}

struct Reducer {
    /// `1 / m mod R`.
    inverse: Vec<u64>,
    form: Form,
}

#[derive(Clone, Copy)]
enum Form {
    Words,
    Products,
}

impl Montgomery {
    /// Prepares `modulus`, which must be odd and at least 3.
    ///
    /// The reduction goes word by word under the multiplier's
    /// [`reduction_cutoff`](Multiplier::reduction_cutoff), and by products from there on.
    pub fn new(multiplier: Arc<dyn Multiplier>, modulus: &[u64]) -> Result<Self, Error> {
        let space = Workspace::new(multiplier.clone(), modulus)?;
        if space.modulus[0].is_multiple_of(2) {
            return Err(Error::Invalid(
                "Montgomery's reduction needs an odd modulus; Barrett's takes an even one".into(),
            ));
        }
        let mut barrett = Barrett::new(multiplier.clone(), modulus)?;
        let r = barrett.shifted(&[1]).to_vec();
        let form = if r.len() < multiplier.reduction_cutoff() {
            Form::Words
        } else {
            Form::Products
        };
        let inverse = inverse::modular(&*multiplier, &space.modulus);
        Ok(Self {
            space,
            r_squared: barrett.shifted(&r).to_vec(),
            reducer: Reducer { inverse, form },
        })
    }

    /// Writes the Montgomery form of `x` to `out`.
    pub fn enter(&mut self, out: &mut [u64], x: &[u64]) {
        self.space.multiply(x, &self.r_squared);
        self.reducer.reduce(&mut self.space, out);
    }

    /// Writes the number whose Montgomery form is `x` to `out`.
    pub fn leave(&mut self, out: &mut [u64], x: &[u64]) {
        assert_eq!(x.len(), out.len());
        self.space.load(x, 0);
        self.reducer.reduce(&mut self.space, out);
    }

    /// Writes the product modulo `m` to `out`. All three are in Montgomery form.
    #[inline]
    pub fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.space.multiply(a, b);
        self.reducer.reduce(&mut self.space, out);
    }

    #[inline]
    pub(crate) fn square(&mut self, out: &mut [u64], a: &[u64]) {
        self.space.square(a);
        self.reducer.reduce(&mut self.space, out);
    }

    /// Buffers for [`mul_in`](Self::mul_in).
    #[doc(hidden)]
    pub fn workspace(&self) -> Workspace {
        self.space.clone()
    }

    /// [`mul`](Self::mul) in the caller's buffers, so that threads can share `self`.
    #[doc(hidden)]
    #[inline]
    pub fn mul_in(&self, space: &mut Workspace, out: &mut [u64], a: &[u64], b: &[u64]) {
        space.multiply(a, b);
        self.reducer.reduce(space, out);
    }
}

impl Reducer {
    /// `out = wide / R mod m`, for `wide` below `m R`.
    #[inline]
    fn reduce(&self, space: &mut Workspace, out: &mut [u64]) {
        let Workspace {
            modulus,
            products,
            wide,
            quotient,
            multiple,
        } = space;
        let n = modulus.len();
        match self.form {
            Form::Words => reduce_by_words(out, wide, modulus, self.inverse[0].wrapping_neg()),
            Form::Products => {
                products.mul(quotient, &wide[..n], &self.inverse);
                products.mul(multiple, &quotient[..n], modulus);
                out.copy_from_slice(&wide[n..]);
                if limb::sub_assign(out, &multiple[n..]) {
                    limb::add_assign(out, modulus);
                }
            }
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
        *out = std::hint::select_unpredictable(below, sum, *out);
    }
}
