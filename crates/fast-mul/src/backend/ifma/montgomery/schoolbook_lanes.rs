//! Eight Montgomery products side by side, by the schoolbook method. A vector is one 52-bit digit
//! of each, so no digit moves between lanes.
//!
//! A strip keeps up to eight digits of one operand in registers, with a window of as many columns.
//! Each digit of the other operand adds a row to the window, and moves it up by one.

use super::compiled::{Compiled, Constants, Kernel};
use crate::backend::ifma::lanes::{Block, LANES, LOW_52, Lanes};
use crate::backend::montgomery::words::{Layout, with_scratch};
use crate::backend::montgomery::{Form, MAX_LANE_LIMBS};

const MAX_DIGITS: usize = super::digits(MAX_LANE_LIMBS, 52);
const WIDEST: usize = 8;

// A column sums four halves for each digit, and a carry, in 64 bits.
const _: () = assert!(4 * MAX_DIGITS + 1 < 1 << 12);

pub(super) fn form<L: Compiled>(l: L, moduli: &[&[u64]]) -> Box<dyn Form> {
    let digits = super::digits(moduli[0].len(), 52);
    let constants = Constants::new(Layout::new(LANES, 52, digits), moduli);
    // No length in limbs takes one digit, or six.
    match digits {
        2 => constants.into_form(l, OneStrip::<2>),
        3 => constants.into_form(l, OneStrip::<3>),
        4 if const { L::UNROLLS } => constants.into_form(l, OneStrip::<4>),
        5 if const { L::UNROLLS } => constants.into_form(l, OneStrip::<5>),
        7 if const { L::UNROLLS } => constants.into_form(l, OneStrip::<7>),
        8 if const { L::UNROLLS } => constants.into_form(l, OneStrip::<8>),
        _ => constants.into_form(l, InStrips),
    }
}

/// The kernel for `N` digits, whose columns stay in registers.
struct OneStrip<const N: usize>;

impl<const N: usize> Kernel for OneStrip<N> {
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn run<L: Compiled, const SQUARE: bool>(
        l: L,
        constants: &Constants,
        out: &mut [Block],
        a: &[Block],
        b: &[Block],
    ) {
        let mut halves = [[Block::default(); N]; 2];
        let (t, a) = (halves.as_flattened_mut(), &a[..N]);
        if SQUARE {
            add_triangle::<L, N>(l, t, a);
            finish_square(l, t, a);
        } else {
            add_strip::<L, N>(l, t, a, digits(l, b));
        }
        clear_strip::<L, N>(l, t, &constants.modulus[..N], &constants.inverse[0]);
        carry(l, &mut out[..N], &t[N..]);
    }
}

/// The kernel for four digits or more.
struct InStrips;

/// Evaluates `$body` for each strip of `$len` digits, with its start and its constant width. The
/// widths differ by at most one.
macro_rules! each_strip {
    ($len:expr, $start:ident, $width:ident => $body:expr) => {
        each_strip!($len, $start, $width in 4 5 6 7 8 => $body)
    };
    ($len:expr, $start:ident, $width:ident in $($widths:literal)* => $body:expr) => {
        let (count, mut $start) = ($len.div_ceil(WIDEST), 0);
        for strip in 0..count {
            let width = $len / count + usize::from(strip < $len % count);
            match width {
                $($widths => {
                    const $width: usize = $widths;
                    $body
                })*
                _ => unreachable!("a strip has 4 to 8 digits"),
            }
            $start += width;
        }
    };
}

impl Kernel for InStrips {
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn run<L: Compiled, const SQUARE: bool>(
        l: L,
        constants: &Constants,
        out: &mut [Block],
        a: &[Block],
        b: &[Block],
    ) {
        let (n, m, inverse) = (out.len(), &constants.modulus, &constants.inverse[0]);
        with_scratch::<{ 2 * MAX_DIGITS }>(
            2 * n,
            #[inline(always)]
            |t| {
                if SQUARE {
                    each_strip!(n, i, S => {
                        add_triangle::<L, S>(l, &mut t[2 * i..], &a[i..]);
                        add_strip::<L, S>(l, &mut t[2 * i + S..], &a[i + S..], digits(l, &a[i..]));
                    });
                    finish_square(l, t, a);
                } else {
                    each_strip!(n, i, S => add_strip::<L, S>(l, &mut t[i..], a, digits(l, &b[i..])));
                }
                each_strip!(n, i, S => clear_strip::<L, S>(l, &mut t[i..], m, inverse));
                carry(l, out, &t[n..]);
            },
        );
    }
}

#[cfg_attr(not(opt_level_0), inline(always))]
fn digits<L: Lanes, const S: usize>(l: L, blocks: &[Block]) -> [L::Vector; S] {
    let mut digits = [l.splat(0); S];
    for (digit, block) in digits.iter_mut().zip(&blocks[..S]) {
        *digit = l.load(block);
    }
    digits
}

/// Adds `x y` to the window, moves it up to take in the column `above`, and returns the one left.
#[cfg_attr(not(opt_level_0), inline(always))]
fn add_row<L: Lanes, const S: usize>(
    l: L,
    window: &mut [L::Vector; S],
    above: L::Vector,
    x: L::Vector,
    y: &[L::Vector; S],
) -> L::Vector {
    let lowest = l.mul_add_low(window[0], x, y[0]);
    for s in 1..S {
        window[s - 1] = l.mul_add_high(l.mul_add_low(window[s], x, y[s]), x, y[s - 1]);
    }
    window[S - 1] = l.mul_add_high(above, x, y[S - 1]);
    lowest
}

/// Adds `x y` to the columns `t`.
#[cfg_attr(not(opt_level_0), inline(always))]
fn add_strip<L: Lanes, const S: usize>(l: L, t: &mut [Block], x: &[Block], y: [L::Vector; S]) {
    let window = digits(l, t);
    finish_strip(l, t, window, x, y);
}

/// The same, when the lowest columns are in `window` already.
#[cfg_attr(not(opt_level_0), inline(always))]
fn finish_strip<L: Lanes, const S: usize>(
    l: L,
    t: &mut [Block],
    mut window: [L::Vector; S],
    x: &[Block],
    y: [L::Vector; S],
) {
    let t = &mut t[..x.len() + S];
    for (i, x) in x.iter().enumerate() {
        t[i] = l.store(add_row(l, &mut window, l.load(&t[i + S]), l.load(x), &y));
    }
    for (column, sum) in t[x.len()..].iter_mut().zip(window) {
        *column = l.store(sum);
    }
}

/// Adds each product of two different digits among the first `S` of `a`.
#[cfg_attr(not(opt_level_0), inline(always))]
fn add_triangle<L: Lanes, const S: usize>(l: L, t: &mut [Block], a: &[Block]) {
    let (t, a) = (&mut t[..2 * S], digits::<L, S>(l, a));
    for i in 0..S {
        for j in 0..S {
            if i < j {
                t[i + j] = l.store(l.mul_add_low(l.load(&t[i + j]), a[i], a[j]));
                t[i + j + 1] = l.store(l.mul_add_high(l.load(&t[i + j + 1]), a[i], a[j]));
            }
        }
    }
}

/// Doubles the columns, and adds the squares of the digits.
#[cfg_attr(not(opt_level_0), inline(always))]
fn finish_square<L: Lanes>(l: L, t: &mut [Block], a: &[Block]) {
    for ([low, high], x) in t.as_chunks_mut().0.iter_mut().zip(a) {
        let (x, even, odd) = (l.load(x), l.load(low), l.load(high));
        *low = l.store(l.mul_add_low(l.add(even, even), x, x));
        *high = l.store(l.mul_add_high(l.add(odd, odd), x, x));
    }
}

/// Adds the multiple of `m` that clears the `S` lowest columns, and carries out of them.
#[cfg_attr(not(opt_level_0), inline(always))]
fn clear_strip<L: Lanes, const S: usize>(l: L, t: &mut [Block], m: &[Block], inverse: &Block) {
    let (mut window, m_low) = (digits::<L, S>(l, t), digits(l, m));
    let mut q = [l.splat(0); S];
    for (q, above) in q.iter_mut().zip(&t[S..2 * S]) {
        *q = l.mul_add_low(l.splat(0), window[0], l.load(inverse));
        // The row rounds the column up to a multiple of 2^52, so its carry need not wait for it.
        let carry = l.shift_right(l.add(window[0], l.splat(LOW_52)), l.splat(52));
        window[1] = l.add(window[1], carry);
        add_row(l, &mut window, l.load(above), *q, &m_low);
    }
    finish_strip(l, &mut t[S..], window, &m[S..], q);
}

/// Writes the digits of the columns. The bits above each stay, since IFMA does not read them.
#[cfg_attr(not(opt_level_0), inline(always))]
fn carry<L: Lanes>(l: L, out: &mut [Block], columns: &[Block]) {
    let mut sum = l.splat(0);
    for (digit, column) in out.iter_mut().zip(columns) {
        sum = l.add(l.load(column), l.shift_right(sum, l.splat(52)));
        *digit = l.store(sum);
    }
}
