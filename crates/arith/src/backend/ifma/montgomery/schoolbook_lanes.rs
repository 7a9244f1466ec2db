//! Eight Montgomery products side by side, by the schoolbook method. A vector is one 52-bit digit
//! of each, so no digit moves between lanes.
//!
//! A strip keeps up to ten digits of one operand in registers, with a window of as many columns.
//! Each digit of the other operand adds a row to the window, and moves it up by one.

use alloc::boxed::Box;

use super::kernel::{Constants, InDigits, Kernel};
use super::lanes::Compiled;
use crate::backend::blocks::each_block;
use crate::backend::ifma::lanes::{Block, LANES, LOW_52, Lanes};
use crate::backend::montgomery::words::{Layout, Words, with_zeros};
use crate::backend::montgomery::{MAX_LANE_LIMBS, ResidueForm, Step};

const MAX_DIGITS: usize = super::digits(MAX_LANE_LIMBS, 52);
const WIDEST: usize = 10;

// A column sums four halves for each digit, and a carry, in 64 bits.
const _: () = assert!(4 * MAX_DIGITS + 1 < 1 << 12);

pub(super) fn form<L: Compiled>(l: L, moduli: &[&[u64]]) -> Box<dyn ResidueForm> {
    let digits = super::digits(moduli[0].len(), 52);
    let constants = Constants::with_inverse(Layout::new(LANES, 52, digits), moduli);
    // No length in limbs takes one digit, or six.
    match digits {
        2 => constants.into_form(l, OneStrip::<2>),
        3 => constants.into_form(l, OneStrip::<3>),
        4 => constants.into_form(l, OneStrip::<4>),
        5..=8 if const { L::UNROLLS } => match digits {
            5 => constants.into_form(l, OneStrip::<5>),
            7 => constants.into_form(l, OneStrip::<7>),
            _ => constants.into_form(l, OneStrip::<8>),
        },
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
            finish_square::<L, N>(l, t, a);
        } else {
            add_strip::<L, N>(l, t, a, digits(l, b));
        }
        clear_strip::<L, N>(
            l,
            t,
            &constants.modulus[..N],
            &constants.reducer[0],
            Some(&mut out[..N]),
        );
    }
}

/// The kernel for five digits or more.
struct InStrips;

/// Evaluates `$body` for each strip of `$len` digits, with its start and its constant width. The
/// widths differ by at most one.
macro_rules! each_strip {
    ($len:expr, $start:ident, $width:ident => $body:expr) => {
        each_strip!($len, $start, $width in 5 6 7 8 9 10 => $body)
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
                _ => unreachable!("a strip has 5 to 10 digits"),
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
        with_zeros::<{ 2 * MAX_DIGITS }>(2 * out.len(), |t| {
            if SQUARE {
                square(l, t, a);
            } else {
                multiply(l, t, a, b);
            }
            reduce(l, out, t, constants);
        });
    }

    fn advance<L: Compiled>(form: &InDigits<L, Self>, x: &mut Words, _: &mut Words, step: Step) {
        with_zeros::<{ 2 * MAX_DIGITS }>(2 * x.len(), |t| {
            for _ in 0..step.squares {
                square(form.lanes, t, x);
                reduce(form.lanes, x, t, &form.constants);
            }
            if let Some(factor) = step.factor {
                multiply(form.lanes, t, x, factor);
                reduce(form.lanes, x, t, &form.constants);
            }
        });
    }
}

/// Writes the columns of `a b` over the zeros in `t`.
#[inline(never)]
fn multiply<L: Lanes>(l: L, t: &mut [Block], a: &[Block], b: &[Block]) {
    l.enable(
        #[inline(always)]
        || {
            each_strip!(b.len(), i, S => add_strip::<L, S>(l, &mut t[i..], a, digits(l, &b[i..])));
        },
    );
}

/// Writes the columns of `a a` over the zeros in `t`.
#[inline(never)]
fn square<L: Lanes>(l: L, t: &mut [Block], a: &[Block]) {
    l.enable(
        #[inline(always)]
        || {
            each_strip!(a.len(), i, S => {
                let (t, (own, above)) = (&mut t[2 * i..], a[i..].split_at(S));
                add_strip::<L, S>(l, &mut t[S..], above, digits(l, own));
                finish_square::<L, S>(l, t, own);
            });
        },
    );
}

/// Writes `t / R` to `out`, and leaves zeros in `t`.
#[inline(never)]
fn reduce<L: Lanes>(l: L, out: &mut [Block], t: &mut [Block], constants: &Constants) {
    l.enable(
        #[inline(always)]
        || {
            let (n, m, inverse) = (out.len(), &constants.modulus, &constants.reducer[0]);
            each_strip!(n, i, S => {
                clear_strip::<L, S>(l, &mut t[i..], m, inverse, (i + S == n).then_some(&mut *out));
            });
        },
    );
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
    finish_strip(
        l,
        t,
        window,
        x,
        y,
        #[inline(always)]
        |_, column| l.store(column),
    );
}

/// [`add_strip`], when the lowest columns are in `window` already. `keep` takes each finished
/// column, and returns what stays in its place.
#[cfg_attr(not(opt_level_0), inline(always))]
fn finish_strip<L: Lanes, const S: usize>(
    l: L,
    t: &mut [Block],
    mut window: [L::Vector; S],
    x: &[Block],
    y: [L::Vector; S],
    mut keep: impl FnMut(usize, L::Vector) -> Block,
) {
    let t = &mut t[..x.len() + S];
    for (i, x) in x.iter().enumerate() {
        t[i] = keep(i, add_row(l, &mut window, l.load(&t[i + S]), l.load(x), &y));
    }
    for (s, column) in window.into_iter().enumerate() {
        t[x.len() + s] = keep(x.len() + s, column);
    }
}

/// Finishes the `2 S` lowest columns of a square, which lack only what the `S` digits of `a` give
/// among themselves. It adds each product of two of them, doubles, and adds their squares.
#[cfg_attr(not(opt_level_0), inline(always))]
fn finish_square<L: Lanes, const S: usize>(l: L, t: &mut [Block], a: &[Block]) {
    let (t, a) = (&mut t[..2 * S], digits::<L, S>(l, a));
    let mut halves = [digits::<L, S>(l, t), digits::<L, S>(l, &t[S..])];
    let sums = halves.as_flattened_mut();
    // Row by row, so that neighbouring instructions add to different columns.
    each_block::<S>(
        S,
        #[inline(always)]
        |i| {
            for j in i + 1..S {
                sums[i + j] = l.mul_add_low(sums[i + j], a[i], a[j]);
            }
            for j in i + 1..S {
                sums[i + j + 1] = l.mul_add_high(sums[i + j + 1], a[i], a[j]);
            }
            let [even, odd] = [sums[2 * i], sums[2 * i + 1]];
            t[2 * i] = l.store(l.mul_add_low(l.add(even, even), a[i], a[i]));
            t[2 * i + 1] = l.store(l.mul_add_high(l.add(odd, odd), a[i], a[i]));
        },
    );
}

/// Adds the multiple of `m` that clears the `S` lowest columns, and carries out of them. The last
/// strip has an `out`, and moves the other columns there as digits.
#[cfg_attr(not(opt_level_0), inline(always))]
fn clear_strip<L: Lanes, const S: usize>(
    l: L,
    t: &mut [Block],
    m: &[Block],
    inverse: &Block,
    out: Option<&mut [Block]>,
) {
    let (mut window, m_low) = (digits::<L, S>(l, t), digits(l, m));
    let (mut q, (cleared, t)) = ([l.splat(0); S], t.split_at_mut(S));
    for ((q, cleared), above) in q.iter_mut().zip(cleared).zip(&t[..S]) {
        *cleared = Block::default();
        *q = l.mul_add_low(l.splat(0), window[0], l.load(inverse));
        // The row rounds the column up to a multiple of 2^52, so its carry need not wait for it.
        let carry = l.shift_right(l.add(window[0], l.splat(LOW_52)), l.splat(52));
        window[1] = l.add(window[1], carry);
        add_row(l, &mut window, l.load(above), *q, &m_low);
    }
    let Some(out) = out else {
        return finish_strip(
            l,
            t,
            window,
            &m[S..],
            q,
            #[inline(always)]
            |_, column| l.store(column),
        );
    };
    let (out, mut sum) = (&mut out[..m.len()], l.splat(0));
    finish_strip(
        l,
        t,
        window,
        &m[S..],
        q,
        #[inline(always)]
        |i, column| {
            // The bits above the digit stay, since IFMA does not read them.
            sum = l.add(column, l.shift_right(sum, l.splat(52)));
            out[i] = l.store(sum);
            Block::default()
        },
    );
}
