//! The plain product of two polynomials of `n` coefficients, as `2n` sums. The last is zero.
//!
//! A level cuts each operand into `k` blocks of `m = ceil(n / k)` coefficients, padded with zeros.
//! A [`Method`] makes the product from products of blocks.

use std::marker::PhantomData;

use super::arithmetic::Coefficients;

/// A way to multiply polynomials. With no method overridden it is schoolbook.
pub trait Method: Copy + Send + Sync + 'static {
    /// The product at or below the cutoff. It may take sums or differences of operands once.
    fn base<C: Coefficients>(arithmetic: C, out: &mut [C::Sum], a: &[u64], b: &[u64]) {
        let n = a.len();
        let b = &b[..n];
        let (rising, falling) = out.split_at_mut(n);
        for (c, (low, high)) in rising.iter_mut().zip(falling).enumerate() {
            *low = cross_products(arithmetic, &a[..=c], &b[..=c]);
            *high = cross_products(arithmetic, &a[c + 1..], &b[c + 1..]);
        }
    }

    /// One level, on operands of exactly [`Parts::blocks`] blocks. `room` is two blocks of words,
    /// for the operands of a smaller product, and [`Parts::blocks`] blocks of sums.
    fn step<C: Coefficients>(
        parts: &mut Parts<'_, Self, C>,
        out: &mut [C::Sum],
        a: &[u64],
        b: &[u64],
        _room: (&mut [u64], &mut [C::Sum]),
    ) {
        Self::base(parts.arithmetic(), out, a, b);
    }
}

#[inline(always)]
fn cross_products<C: Coefficients>(arithmetic: C, x: &[u64], y: &[u64]) -> C::Sum {
    let add = |sum, (&x, &y)| sum + arithmetic.mul(x, y);
    let ((x_runs, x_rest), (y_rest, y_runs)) = (x.as_chunks::<4>(), y.as_rchunks::<4>());
    let rest = x_rest.iter().zip(y_rest.iter().rev());
    let runs = x_runs.iter().zip(y_runs.iter().rev());
    runs.fold(rest.fold(C::Sum::default(), add), |sum, (x, y)| {
        x.iter().zip(y.iter().rev()).fold(sum, add)
    })
}

/// The blocks of each level of a recursion, and the length at which it stops.
#[derive(Clone, Copy, Debug)]
pub(super) struct Splitting {
    pub(super) blocks: usize,
    pub(super) cutoff: usize,
}

impl Splitting {
    /// The number and the length of the blocks of `len` coefficients. No block is all padding.
    fn cut(&self, len: usize) -> (usize, usize) {
        let m = len.div_ceil(self.blocks);
        (len.div_ceil(m), m)
    }

    /// The levels below `len` coefficients, and the scratch that they need, as words and as sums.
    pub(super) fn depth_and_scratch(&self, len: usize) -> (u32, usize) {
        if len <= self.cutoff {
            return (0, 0);
        }
        let (k, m) = self.cut(len);
        let (depth, scratch) = self.depth_and_scratch(m);
        let padded = if k * m == len { 0 } else { 2 * k * m };
        (depth + 1, scratch + k * m + padded)
    }
}

/// Makes the smaller products of a [`Method::step`].
pub struct Parts<'a, S, C: Coefficients> {
    pub(super) method: PhantomData<S>,
    pub(super) splitting: Splitting,
    pub(super) arithmetic: C,
    pub(super) blocks: usize,
    pub(super) words: &'a mut [u64],
    pub(super) sums: &'a mut [C::Sum],
}

impl<S: Method, C: Coefficients> Parts<'_, S, C> {
    /// The arithmetic on coefficients.
    pub fn arithmetic(&self) -> C {
        self.arithmetic
    }

    /// The number of blocks in this step. Short operands have fewer than was asked for.
    pub fn blocks(&self) -> usize {
        self.blocks
    }

    /// `out = a * b`, for two blocks.
    pub fn mul(&mut self, out: &mut [C::Sum], a: &[u64], b: &[u64]) {
        let len = a.len();
        if len <= self.splitting.cutoff {
            return S::base(self.arithmetic, out, a, b);
        }
        let (k, m) = self.splitting.cut(len);
        let padded_len = if k * m == len { 0 } else { 2 * k * m };
        let (words, spare_words) = self.words.split_at_mut(k * m + padded_len);
        let (sums, spare_sums) = self.sums.split_at_mut(k * m + padded_len);
        let (operands, words) = words.split_at_mut(padded_len);
        let (product, sums) = sums.split_at_mut(padded_len);
        let room = (&mut words[..2 * m], sums);
        let mut parts = Parts {
            blocks: k,
            words: spare_words,
            sums: spare_sums,
            ..*self
        };
        if padded_len == 0 {
            return S::step(&mut parts, out, a, b, room);
        }
        let (long_a, long_b) = operands.split_at_mut(k * m);
        for (long, operand) in [(&mut *long_a, a), (&mut *long_b, b)] {
            long[..len].copy_from_slice(operand);
            long[len..].fill(0);
        }
        S::step(&mut parts, product, long_a, long_b, room);
        out.copy_from_slice(&product[..2 * len]);
    }
}
