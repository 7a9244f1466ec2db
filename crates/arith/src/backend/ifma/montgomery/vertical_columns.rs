//! The columns of eight products side by side, by the vertical formula. A vector is one 51-bit
//! digit of each. With `n` digits and `C_i = x_i y_i`, column `k` is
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

use crate::backend::blocks::each_block;
use crate::backend::ifma::lanes::{Block, Lanes};

pub(super) const BITS: u64 = 51;
pub(super) const BIAS: u64 = 1 << BITS;
/// The columns that are summed together, so that they share their loads.
const RUN: usize = 4;

/// Writes the signed columns of `x y`, for `N` digits, with no loop.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(super) fn straight_product<L: Lanes, const N: usize>(
    l: L,
    out: &mut [Block],
    [x, y]: [&[Block]; 2],
) {
    linear_terms(l, out, x, y, [[Block::default(); N]; 2].as_flattened_mut());
    let mut below = l.splat(0);
    each_block::<N>(
        out.len(),
        #[inline(always)]
        |k| {
            let mut sums = [[l.add(l.load(&out[k]), l.add(below, below))], [l.splat(0)]];
            for i in (k + 1).saturating_sub(N)..k.div_ceil(2) {
                add_pair::<L, false, 1>(
                    l,
                    &mut sums,
                    0,
                    digits(l, x, y, i),
                    digits(l, x, y, k - i),
                );
            }
            (out[k], below) = (l.store(sums[0][0]), sums[1][0]);
        },
    );
}

/// Writes the signed columns of `x y` from number `first` on. Unless that is 0, it lacks the high
/// halves from the column below. `verticals` is scratch for `n + 1` digits.
///
/// For a `SQUARE`, `y` is `x`. That takes each pair of digits only once as it is, so the formula
/// would save nothing, and the products are the plain `2 x_i x_j`.
#[inline(never)]
pub(super) fn product<L: Lanes, const SQUARE: bool>(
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
            if SQUARE {
                for ([low, high], x) in out.as_chunks_mut().0.iter_mut().zip(x) {
                    let (x, zero) = (l.load(x), l.splat(0));
                    let half = l.mul_add_high(zero, x, x);
                    (*low, *high) = (
                        l.store(l.mul_add_low(zero, x, x)),
                        l.store(l.add(half, half)),
                    );
                }
            } else {
                linear_terms(l, out, x, y, verticals);
            }
            // IFMA cuts a product at bit 52, so a high half counts twice in the next column.
            let mut below = l.splat(0);
            for k in (first..out.len()).step_by(RUN) {
                let [low, high] = pair_products::<L, SQUARE>(l, x, y, k);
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

/// The low and the high halves of the products of pairs in [`RUN`] columns from number `k`.
#[cfg_attr(not(opt_level_0), inline(always))]
fn pair_products<L: Lanes, const SQUARE: bool>(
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
                let own = digits(l, x, y, i);
                for (c, &partner) in partners.iter().enumerate() {
                    add_pair::<L, SQUARE, RUN>(l, &mut sums, c, own, partner);
                }
            }
            i = whole.end;
        } else {
            let own = digits(l, x, y, i);
            for c in 0..RUN {
                if 2 * i < k + c && k + c - i < n {
                    add_pair::<L, SQUARE, RUN>(l, &mut sums, c, own, digits(l, x, y, k + c - i));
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

/// Adds `(x_i - x_j + β)(y_j - y_i + β)` to column `c` of the run, or `2 x_i x_j` for a square.
#[cfg_attr(not(opt_level_0), inline(always))]
fn add_pair<L: Lanes, const SQUARE: bool, const COLUMNS: usize>(
    l: L,
    [low, high]: &mut [[L::Vector; COLUMNS]; 2],
    c: usize,
    [x_i, y_i]: [L::Vector; 2],
    [x_j, y_j]: [L::Vector; 2],
) {
    let bias = l.splat(BIAS);
    let (x, y) = match SQUARE {
        true => (l.add(x_i, x_i), x_j),
        false => (l.sub(l.add(x_i, bias), x_j), l.sub(y_j, l.sub(y_i, bias))),
    };
    low[c] = l.mul_add_low(low[c], x, y);
    high[c] = l.mul_add_high(high[c], x, y);
}
