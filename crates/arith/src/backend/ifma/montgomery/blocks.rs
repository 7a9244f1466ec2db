//! A Montgomery product on `K` blocks of 52-bit digits, with `R = 2^(416 K)`.
//!
//! ```text
//! t = a b        q = t (-1/m) mod R        out = (t + q m) / R
//! ```
//!
//! Whole products replace the usual chain from each digit to the next. The second needs only its
//! low half and the third only its high half, so all three take `2 K^2 + K` products of blocks.

use alloc::boxed::Box;

use super::carries::Carries;
use super::kernel::{Constants, Kernel};
use super::lanes::Compiled;
use super::rows::Interleaved;
use crate::backend::ifma::columns::{Digits, Fold, Sums};
use crate::backend::ifma::lanes::{Block, LANES, LOW_52};
use crate::backend::montgomery::words::{Layout, with_scratch};
use crate::backend::montgomery::{MAX_LIMBS, ResidueForm};

/// The blocks of the longest modulus.
const MAX_BLOCKS: usize = super::digits(MAX_LIMBS, 52).div_ceil(LANES);

// A column of `t + q m` sums four halves for each digit, in 64 bits.
const _: () = assert!(4 * LANES * MAX_BLOCKS < 1 << 12);

pub(super) fn form<L: Compiled>(l: L, modulus: &[u64]) -> Box<dyn ResidueForm> {
    let mut layout = Layout::new(1, 52, super::digits(modulus.len(), 52));
    // The kernel skips the rows of the digits that the top block leaves unused.
    layout.radix_bits = 52 * LANES * layout.lines();
    Constants::with_inverse(layout, &[modulus]).into_form(l, InBlocks)
}

struct InBlocks;

impl Kernel for InBlocks {
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn run<L: Compiled, const SQUARE: bool>(
        l: L,
        constants: &Constants,
        out: &mut [Block],
        a: &[Block],
        b: &[Block],
    ) {
        let (count, used) = (out.len(), constants.layout.digits);
        let (a, b) = (
            Digits::new(&a[..count], used),
            Digits::new(&b[..count], used),
        );
        with_scratch::<{ 3 * MAX_BLOCKS }>(
            3 * count,
            #[inline(always)]
            |scratch| {
                let (t, q) = scratch.split_at_mut(2 * count);
                let mut fold = Fold::new(Sums::zero(l));
                Carries::<L, 1>::new(l.splat(0)).write::<MAX_BLOCKS>(
                    l,
                    t,
                    #[inline(always)]
                    |k| fold.next(l, Interleaved::<L, 1>::of::<SQUARE>(l, a, b, k)),
                );
                quotient(l, q, &t[..count], &constants.reducer[..count]);
                high_half(l, out, t, q, constants);
            },
        );
    }
}

#[cfg_attr(not(opt_level_0), inline(always))]
fn rows<L: Compiled>(l: L, a: Digits, b: Digits, k: usize) -> Sums<L> {
    Interleaved::<L, 1>::of::<false>(l, a, b, k)
}

#[cfg_attr(not(opt_level_0), inline(always))]
fn quotient<L: Compiled>(l: L, q: &mut [Block], t_low: &[Block], inverse: &[Block]) {
    let (t_low, inverse) = (Digits::filling(t_low), Digits::filling(inverse));
    let mut fold = Fold::new(Sums::zero(l));
    Carries::<L, 1>::new(l.splat(0)).write::<MAX_BLOCKS>(
        l,
        q,
        #[inline(always)]
        |k| fold.next(l, rows(l, t_low, inverse, k)),
    );
}

/// Writes `(t + q m) / R`.
#[cfg_attr(not(opt_level_0), inline(always))]
fn high_half<L: Compiled>(
    l: L,
    out: &mut [Block],
    t: &[Block],
    q: &[Block],
    constants: &Constants,
) {
    let (count, max) = (out.len(), l.splat(LOW_52));
    let (m, mut below) = (&constants.modulus[..count], Sums::zero(l));
    // Of block `K - 2`, only the high halves of products of top digits reach the top column.
    for (q, m) in q.iter().zip(m[..count - 1].iter().rev()) {
        below.0[LANES] = l.mul_add_high(below.0[LANES], l.load(q), l.load(m));
    }
    let (q, m) = (Digits::filling(q), Digits::new(m, constants.layout.digits));
    let mut fold = Fold::new(below);
    // The low half is a multiple of `R`, and its lower columns carry far less than 2^52 into the
    // top one. So that column alone, rounded up, gives the carry into the high half.
    let top = l.add(
        fold.next(l, rows(l, q, m, count - 1)),
        l.and(l.load(&t[count - 1]), max),
    );
    Carries::<L, 1>::new(l.shift_right(l.add(top, max), l.splat(52))).write::<MAX_BLOCKS>(
        l,
        out,
        #[inline(always)]
        |k| {
            l.add(
                fold.next(l, rows(l, q, m, count + k)),
                l.and(l.load(&t[count + k]), max),
            )
        },
    );
}
