//! The theorem on `k` blocks of `m` digits, applied again to each product of blocks. The paper's
//! Algorithms 2 and 3 are `k = 2` and `k = 3`. With `X` the base of a block:
//!
//! ```text
//! a b = (sum over i of a_i b_i X^i)(1 + X + ... + X^(k-1)) - sum over c of K_c X^c
//! K_c = sum over i + j = c, i < j of (a_i - a_j)(b_i - b_j)       the tare of column c
//! ```
//!
//! A difference is below `X` in magnitude, so every smaller product has `m` digits. A tare is below
//! `(k/2) X^2` in magnitude; what exceeds two blocks is kept as a small signed `top`.

use std::marker::PhantomData;

use mulbench_core::count::{Cutoffs, Digits, Form, Mode, Phase, Recursive, Split};
use mulbench_core::{Algorithm, DigitKind, Info, MethodKind};

use super::running_sum::{MAX_BLOCKS, running_sum};
use super::signs::{Branches, Masks, Signs};
use crate::ring;

/// A level of `k` blocks, which deals with signs in the way `G`.
#[derive(Clone, Copy)]
pub(crate) struct Blocks<G> {
    k: usize,
    signs: PhantomData<G>,
}

impl Blocks<Branches> {
    pub(crate) fn new(k: usize) -> Self {
        assert!((2..=MAX_BLOCKS).contains(&k));
        let signs = PhantomData;
        Self { k, signs }
    }
}

impl Blocks<Masks> {
    /// It has two blocks, since summing several difference products branches on their signs.
    pub(crate) const CONSTANT_TIME: Self = Self {
        k: 2,
        signs: PhantomData,
    };
}

impl<G: Signs> Split for Blocks<G> {
    fn info(&self) -> Info {
        let k = self.k;
        let products = k * (k + 1) / 2;
        let mut info = if G::IS_CONSTANT_TIME {
            Info::new("vertical-ct", "vertical-2 with no branch on the data").constant_time()
        } else {
            Info::new(
                format!("vertical-{k}"),
                format!("Zhu's formula, recursive: {k} blocks and {products} products a level"),
            )
        };
        info.blocks = Some(k);
        info.ours(MethodKind::Formula, DigitKind::Limbs)
    }

    fn cutoffs(&self) -> Option<Cutoffs> {
        // Lines through the best measured cutoffs for k = 2, 3, 4, 8 and 16.
        let masks = if G::IS_CONSTANT_TIME { 8 } else { 0 };
        let (mul, square) = (10 * self.k + masks, 20 * self.k + masks);
        Some(Cutoffs::new(mul, square).with_ring(16 * self.k))
    }

    fn reduction_cutoff(&self) -> usize {
        // A curve through the measured crossings for k = 2 to 12.
        let masks = if G::IS_CONSTANT_TIME { 130 } else { 0 };
        200 + 11 * self.k * self.k + masks
    }

    fn part_len(&self, len: usize) -> usize {
        len.div_ceil(self.k)
    }

    fn step_scratch(&self, len: usize, _: usize) -> usize {
        // The last block is at most k - 1 short, so only blocks under 2k digits need the padding.
        let m = self.part_len(len);
        6 * m + 2 * self.k * m.min(2 * self.k)
    }

    fn step<M: Mode, F: Form>(
        recursive: &Recursive<Self>,
        digits: Digits<M>,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        scratch: &mut [u64],
    ) {
        let level = |k, m| Level::<Self, M, F, G>::new(recursive, digits, [a, b], k, m);
        if G::IS_CONSTANT_TIME || recursive.split().k == 2 {
            // Its own copy of the code, in which the loops over blocks unroll.
            return level(2, a.len().div_ceil(2)).multiply(out, scratch);
        }
        let m = recursive.split().part_len(a.len());
        let k = a.len().div_ceil(m);
        // The running sum needs all but the last of the product's 2k blocks to be whole.
        let whole = (2 * k - 1) * m;
        if out.len() >= whole {
            level(k, m).multiply(out, scratch);
        } else {
            let (padded, scratch) = scratch.split_at_mut(whole);
            padded[out.len()..].fill(0);
            level(k, m).multiply(padded, scratch);
            out.copy_from_slice(&padded[..out.len()]);
        }
    }

    fn extend(&self, algorithm: Algorithm, ring_cutoff: usize) -> Algorithm {
        // Coefficients are signed, so the same code is free of branches in both variants.
        algorithm.with_ring(ring::blocks(self.k, ring_cutoff))
    }
}

/// The room for a difference product of halves and for its two operands.
pub(crate) fn halves_scratch(len: usize) -> usize {
    4 * len.div_ceil(2)
}

/// One level of `vertical-2`, within any recursion.
pub(crate) fn halves<S: Split, M: Mode, F: Form>(
    recursive: &Recursive<S>,
    digits: Digits<M>,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    scratch: &mut [u64],
) {
    let m = a.len().div_ceil(2);
    Level::<S, M, F, Branches>::new(recursive, digits, [a, b], 2, m).multiply(out, scratch);
}

/// One product of `k` blocks of `m` digits. The last block may be short, but not empty.
struct Level<'a, S, M, F, G> {
    recursive: &'a Recursive<S>,
    digits: Digits<M>,
    a: &'a [u64],
    b: &'a [u64],
    k: usize,
    m: usize,
    form_and_signs: PhantomData<(F, G)>,
}

impl<'a, S: Split, M: Mode, F: Form, G: Signs> Level<'a, S, M, F, G> {
    #[inline(always)]
    fn new(
        recursive: &'a Recursive<S>,
        digits: Digits<M>,
        [a, b]: [&'a [u64]; 2],
        k: usize,
        m: usize,
    ) -> Self {
        Self {
            recursive,
            digits,
            a,
            b,
            k,
            m,
            form_and_signs: PhantomData,
        }
    }

    #[inline(always)]
    fn multiply(&self, out: &mut [u64], scratch: &mut [u64]) {
        let Self { digits, k, m, .. } = *self;
        for i in 0..k {
            let (a, b) = (self.block(self.a, i), self.block(self.b, i));
            let vertical = &mut out[2 * i * m..][..2 * a.len()];
            self.recursive.part::<M, F>(digits, vertical, a, b, scratch);
        }
        let mut carries = running_sum(digits.phase(Phase::RunningSum), out, k, m);
        for column in 1..=2 * k - 3 {
            let place = &mut out[column * m..][..2 * m];
            carries[column + 2] += self.subtract_tare(place, column, scratch);
        }
        let mut carry = 0;
        for (i, pending) in carries[..2 * k].iter().enumerate().skip(2) {
            let end = out.len().min((i + 1) * m);
            carry = G::carry(digits, &mut out[i * m..end], carry + pending);
        }
    }

    /// Sums the difference products of one column and takes them from `out`. Returns the carry.
    #[inline(always)]
    fn subtract_tare(&self, out: &mut [u64], column: usize, scratch: &mut [u64]) -> i64 {
        let (tare, scratch) = scratch.split_at_mut(2 * self.m);
        let first = column.saturating_sub(self.k - 1);
        // The tare is `tare + top` with the sign of its first product.
        let negative = self.difference_product(tare, first, column - first, scratch);
        let mut top = 0;
        for i in first + 1..column.div_ceil(2) {
            let (product, scratch) = scratch.split_at_mut(2 * self.m);
            let sums = self.digits.phase(Phase::TareSums);
            top += if self.difference_product(product, i, column - i, scratch) == negative {
                sums.add_assign(tare, product)
            } else {
                sums.sub_assign(tare, product)
            };
        }
        let last = self.digits.phase(Phase::FinalSubtraction);
        if F::IS_SQUARE {
            return last.sub_assign(out, tare) - top;
        }
        G::subtract(last, out, tare, negative) + if negative { top } else { -top }
    }

    /// `out = |(a_i - a_j)(b_i - b_j)|` for `i < j`. Returns whether the product is negative.
    #[inline(always)]
    fn difference_product(&self, out: &mut [u64], i: usize, j: usize, scratch: &mut [u64]) -> bool {
        let (differences, scratch) = scratch.split_at_mut(2 * self.m);
        let (x, y) = differences.split_at_mut(self.m);
        let digits = self.digits.phase(Phase::OperandDifferences);
        let x_negative = G::distance(digits, x, self.block(self.a, i), self.block(self.a, j));
        let (y_negative, y) = if F::IS_SQUARE {
            (x_negative, &*x)
        } else {
            (
                G::distance(digits, y, self.block(self.b, i), self.block(self.b, j)),
                &*y,
            )
        };
        self.recursive.part::<M, F>(self.digits, out, x, y, scratch);
        x_negative != y_negative
    }

    #[inline(always)]
    fn block<'x>(&self, x: &'x [u64], i: usize) -> &'x [u64] {
        &x[i * self.m..x.len().min((i + 1) * self.m)]
    }
}
