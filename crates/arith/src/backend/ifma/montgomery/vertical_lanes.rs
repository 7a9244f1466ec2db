//! Eight Montgomery products side by side, by the vertical formula.
//!
//! The formula needs all the digits of both operands, so the reduction is by whole products:
//! `t = a b`, the low half `q = t (-1/m)`, and the high half of `t + q m`.

use alloc::boxed::Box;

use super::kernel::{Constants, Kernel};
use super::lanes::Compiled;
use super::vertical_columns::{BIAS, BITS, product, straight_product};
use crate::backend::ifma::lanes::{Block, LANES};
use crate::backend::montgomery::words::{Layout, with_scratch};
use crate::backend::montgomery::{MAX_LANE_LIMBS, ResidueForm};

const MAX_DIGITS: usize = super::digits(MAX_LANE_LIMBS, BITS as usize);

// For each digit, a column has under 3 β of difference products, 3 β of `C` and 2 β of `G`. The
// sum of two columns and a carry keeps its sign in 64 bits.
const _: () = assert!(16 * MAX_DIGITS + 2 < 1 << (63 - BITS));

pub(super) fn form<L: Compiled>(l: L, moduli: &[&[u64]]) -> Box<dyn ResidueForm> {
    let digits = super::digits(moduli[0].len(), BITS as usize);
    let constants = Constants::with_inverse(Layout::new(LANES, BITS as usize, digits), moduli);
    // No length in limbs takes one digit, or five.
    match digits {
        2 => constants.into_form(l, Unrolled::<2>),
        3 => constants.into_form(l, Unrolled::<3>),
        4..=8 if const { L::UNROLLS } => match digits {
            4 => constants.into_form(l, Unrolled::<4>),
            6 => constants.into_form(l, Unrolled::<6>),
            7 => constants.into_form(l, Unrolled::<7>),
            _ => constants.into_form(l, Unrolled::<8>),
        },
        _ => constants.into_form(l, InRuns),
    }
}

/// The kernel for `N` digits, with no loop. The compiler drops the columns that are not needed.
struct Unrolled<const N: usize>;

impl<const N: usize> Kernel for Unrolled<N> {
    const SQUARES: bool = false;

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn run<L: Compiled, const SQUARE: bool>(
        l: L,
        constants: &Constants,
        out: &mut [Block],
        a: &[Block],
        b: &[Block],
    ) {
        let (mut scratch, mut q) = ([[Block::default(); N]; 4], [Block::default(); N]);
        let factors = [
            &a[..N],
            &b[..N],
            &constants.reducer[..N],
            &constants.modulus[..N],
        ];
        montgomery(
            l,
            &mut q,
            factors,
            scratch.as_flattened_mut(),
            #[inline(always)]
            |out, _, factors| straight_product::<L, N>(l, out, factors),
        );
        out[..N].copy_from_slice(&q);
    }
}

/// The kernel for any number of digits.
struct InRuns;

impl Kernel for InRuns {
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn run<L: Compiled, const SQUARE: bool>(
        l: L,
        constants: &Constants,
        out: &mut [Block],
        a: &[Block],
        b: &[Block],
    ) {
        let n = out.len();
        with_scratch::<{ 5 * MAX_DIGITS + 1 }>(
            5 * n + 1,
            #[inline(always)]
            |scratch| {
                let (scratch, verticals) = scratch.split_at_mut(4 * n);
                let factors = [a, b, &constants.reducer, &constants.modulus];
                montgomery(l, out, factors, scratch, |out, first, factors| {
                    // Only `a b` is a whole product from its first column.
                    match SQUARE && first == 0 && out.len() == 2 * n {
                        true => product::<L, true>(l, out, first, factors, verticals),
                        false => product::<L, false>(l, out, first, factors, verticals),
                    }
                });
            },
        );
    }
}

/// Writes `a b / R` to `out`, by three calls of a [`product`]. The scratch is four times as long.
#[cfg_attr(not(opt_level_0), inline(always))]
fn montgomery<L: Compiled>(
    l: L,
    out: &mut [Block],
    [a, b, inverse, m]: [&[Block]; 4],
    scratch: &mut [Block],
    mut product: impl FnMut(&mut [Block], usize, [&[Block]; 2]),
) {
    let n = out.len();
    let (t, columns) = scratch.split_at_mut(2 * n);
    product(t, 0, [a, b]);
    let (t_low, t_high) = t.split_at_mut(n);
    let t_carry = carry(l, t_low, l.splat(0));
    // `out` holds `q` meanwhile.
    product(out, 0, [t_low, inverse]);
    carry(l, out, l.splat(0));
    product(columns, n - 2, [out, m]);
    // The low half is a multiple of `R`, and its lower columns carry far less than `β` either way
    // into the top one. So that column, rounded, gives its carry.
    let top = l.add(l.load(&columns[n - 1]), l.load(&t_low[n - 1]));
    let top_carry = l.shift_right_signed(l.add(top, l.splat(BIAS / 2)), BITS);
    for ((out, t), column) in out.iter_mut().zip(t_high).zip(&columns[n..]) {
        *out = l.store(l.add(l.load(t), l.load(column)));
    }
    carry(l, out, l.add(t_carry, top_carry));
}

/// Turns signed columns into digits, and returns the carry.
#[cfg_attr(not(opt_level_0), inline(always))]
fn carry<L: Compiled>(l: L, columns: &mut [Block], mut carry: L::Vector) -> L::Vector {
    for column in columns {
        let sum = l.add(l.load(column), carry);
        *column = l.store(l.and(sum, l.splat(BIAS - 1)));
        carry = l.shift_right_signed(sum, BITS);
    }
    carry
}
