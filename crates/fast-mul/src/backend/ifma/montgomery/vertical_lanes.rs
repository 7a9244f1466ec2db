//! Eight Montgomery products side by side, by the vertical formula. A vector is one 51-bit digit
//! of each. With `n` digits and `C_i = x_i y_i`, column `k` of a product is
//!
//! ```text
//! sum of C_i over k - n < i <= k  +  sum of (x_i - x_j)(y_j - y_i) over i < j, i + j = k
//! ```
//!
//! IFMA is unsigned, so each difference gains the bias `β = 2^51`, which is also the radix. With
//! `F_i = x_i - y_i` its product gains `β (F_i - F_j + β)`. The brackets of column `k` sum to `G_k`,
//! which comes off column `k + 1`, and
//!
//! ```text
//! G_k - G_(k-1) = F_(k / 2) - F_(k mod n) + β [k is odd] - β [k >= n]
//! ```
//!
//! The formula needs all the digits of both operands, so the reduction is by whole products:
//! `t = a b`, the low half `q = t (-1/m)`, and the high half of `t + q m`.

use super::kernel::{Constants, Kernel};
use super::lanes::Compiled;
use crate::backend::ifma::lanes::{Block, LANES, Lanes};
use crate::backend::montgomery::words::{Layout, with_scratch};
use crate::backend::montgomery::{Form, MAX_LANE_LIMBS};

const BITS: u64 = 51;
const BIAS: u64 = 1 << BITS;
const MAX_DIGITS: usize = super::digits(MAX_LANE_LIMBS, BITS as usize);
/// The columns that are summed together, so that they share their loads.
const RUN: usize = 4;

// For each digit, a column has under 3 β of difference products, 3 β of `C` and 2 β of `G`. The
// sum of two columns and a carry keeps its sign in 64 bits.
const _: () = assert!(16 * MAX_DIGITS + 2 < 1 << (63 - BITS));

pub(super) fn form<L: Compiled>(l: L, moduli: &[&[u64]]) -> Box<dyn Form> {
    let digits = super::digits(moduli[0].len(), BITS as usize);
    Constants::with_inverse(Layout::new(LANES, BITS as usize, digits), moduli)
        .into_form(l, Vertical)
}

struct Vertical;

impl Kernel for Vertical {
    const SQUARES: bool = false;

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
                let (t, scratch) = scratch.split_at_mut(2 * n);
                let (columns, verticals) = scratch.split_at_mut(2 * n);
                product(l, t, 0, [a, b], verticals);
                let (t_low, t_high) = t.split_at_mut(n);
                let t_carry = carry(l, t_low, l.splat(0));
                product(l, out, 0, [t_low, &constants.reducer], verticals);
                carry(l, out, l.splat(0));
                product(l, columns, n - 2, [out, &constants.modulus], verticals);
                // The low half is a multiple of `R`, and its lower columns carry far less than `β`
                // either way into the top one. So that column, rounded, gives its carry.
                let top = l.add(l.load(&columns[n - 1]), l.load(&t_low[n - 1]));
                let top_carry = l.shift_right_signed(l.add(top, l.splat(BIAS / 2)), BITS);
                for ((out, t), column) in out.iter_mut().zip(t_high).zip(&columns[n..]) {
                    *out = l.store(l.add(l.load(t), l.load(column)));
                }
                carry(l, out, l.add(t_carry, top_carry));
            },
        );
    }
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

/// Writes the signed columns of `x y` from number `first` on. Unless that is 0, it lacks the high
/// halves from the column below. `verticals` is scratch for `n + 1` digits.
#[inline(never)]
fn product<L: Lanes>(
    l: L,
    out: &mut [Block],
    first: usize,
    [x, y]: [&[Block]; 2],
    verticals: &mut [Block],
) {
    l.enable(
        #[inline(always)]
        || {
            let y = &y[..x.len()];
            linear_terms(l, out, x, y, verticals);
            // IFMA cuts a product at bit 52, so a high half counts twice in the next column.
            let mut below = l.splat(0);
            for k in (first..out.len()).step_by(RUN) {
                let [low, high] = difference_products(l, x, y, k);
                for c in 0..RUN {
                    if let Some(column) = out.get_mut(k + c) {
                        let own = l.add(l.load(column), low[c]);
                        *column = l.store(l.add(own, l.add(below, below)));
                    }
                    below = high[c];
                }
            }
        },
    );
}

/// Writes to each column its sum of `C_i`, less `G_(k-1)`.
#[cfg_attr(not(opt_level_0), inline(always))]
fn linear_terms<L: Lanes>(
    l: L,
    out: &mut [Block],
    x: &[Block],
    y: &[Block],
    verticals: &mut [Block],
) {
    let (n, zero) = (x.len(), l.splat(0));
    let (verticals, mut high) = (&mut verticals[..=n], zero);
    for i in 0..n {
        let (x, y) = (l.load(&x[i]), l.load(&y[i]));
        verticals[i] = l.store(l.mul_add_low(l.add(high, high), x, y));
        high = l.mul_add_high(zero, x, y);
    }
    verticals[n] = l.store(l.add(high, high));

    let (low, high) = out.split_at_mut(n);
    let mut sum = zero;
    for (k, column) in low.iter_mut().enumerate() {
        let own = l.add(sum, l.load(&verticals[k]));
        *column = l.store(own);
        sum = l.sub(own, bracket_step(l, [x, y], k, k));
    }
    sum = l.add(sum, l.load(&verticals[n]));
    for (i, column) in high.iter_mut().enumerate() {
        let own = l.sub(sum, l.load(&verticals[i]));
        *column = l.store(own);
        sum = l.sub(own, l.sub(bracket_step(l, [x, y], n + i, i), l.splat(BIAS)));
    }
}

/// `F_(k / 2) - F_i + β [k is odd]`.
#[cfg_attr(not(opt_level_0), inline(always))]
fn bracket_step<L: Lanes>(l: L, [x, y]: [&[Block]; 2], k: usize, i: usize) -> L::Vector {
    let entering = l.sub(l.load(&x[k / 2]), l.load(&y[k / 2]));
    let leaving = l.sub(l.load(&x[i]), l.load(&y[i]));
    l.add(l.sub(entering, leaving), l.splat(BIAS * (k as u64 % 2)))
}

/// The low and the high halves of the biased products in [`RUN`] columns from number `k`.
#[cfg_attr(not(opt_level_0), inline(always))]
fn difference_products<L: Lanes>(
    l: L,
    x: &[Block],
    y: &[Block],
    k: usize,
) -> [[L::Vector; RUN]; 2] {
    let (n, mut sums) = (x.len(), [[l.splat(0); RUN]; 2]);
    let all = (k + 1).saturating_sub(n)..n.min((k + RUN) / 2);
    // The digits that have a partner above them in every column.
    let whole = (k + RUN).saturating_sub(n)..k.div_ceil(2);
    let mut i = all.start;
    while i < all.end {
        if whole.contains(&i) {
            // Their partners slide down by one each time, so only one of those is new.
            let mut partners = [[l.splat(0); 2]; RUN];
            for c in 1..RUN {
                partners[c - 1] = digits(l, x, y, k + c - i);
            }
            for i in whole.clone() {
                for c in (1..RUN).rev() {
                    partners[c] = partners[c - 1];
                }
                partners[0] = digits(l, x, y, k - i);
                let own = biased(l, digits(l, x, y, i));
                for (c, &partner) in partners.iter().enumerate() {
                    add_pair(l, &mut sums, c, own, partner);
                }
            }
            i = whole.end;
        } else {
            let own = biased(l, digits(l, x, y, i));
            for c in 0..RUN {
                if 2 * i < k + c && k + c - i < n {
                    add_pair(l, &mut sums, c, own, digits(l, x, y, k + c - i));
                }
            }
            i += 1;
        }
    }
    sums
}

#[cfg_attr(not(opt_level_0), inline(always))]
fn digits<L: Lanes>(l: L, x: &[Block], y: &[Block], i: usize) -> [L::Vector; 2] {
    [l.load(&x[i]), l.load(&y[i])]
}

#[cfg_attr(not(opt_level_0), inline(always))]
fn biased<L: Lanes>(l: L, [x, y]: [L::Vector; 2]) -> [L::Vector; 2] {
    [l.add(x, l.splat(BIAS)), l.sub(y, l.splat(BIAS))]
}

/// Adds `(x_i - x_j)(y_j - y_i)` to column `c` of the run.
#[cfg_attr(not(opt_level_0), inline(always))]
fn add_pair<L: Lanes>(
    l: L,
    [low, high]: &mut [[L::Vector; RUN]; 2],
    c: usize,
    [x_i, y_i]: [L::Vector; 2],
    [x_j, y_j]: [L::Vector; 2],
) {
    let (x_gap, y_gap) = (l.sub(x_i, x_j), l.sub(y_j, y_i));
    low[c] = l.mul_add_low(low[c], x_gap, y_gap);
    high[c] = l.mul_add_high(high[c], x_gap, y_gap);
}
