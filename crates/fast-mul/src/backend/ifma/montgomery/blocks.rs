//! One or two Montgomery products on `K` blocks of 52-bit digits, with `R` just above the blocks.
//!
//! ```text
//! t = a b        q = t (-1/m) mod R        out = (t + q m) / R
//! ```
//!
//! Whole products replace the usual chain from each digit to the next. The second needs only its
//! low half and the third only its high half, so all three take `2 K^2 + K` products of blocks.
//! A block has eight digits of one number, or four each of two, in alternate lanes.

use super::carries::Carries;
use super::compiled::{Compiled, Constants, Kernel};
use crate::backend::blocks::each_block;
use crate::backend::ifma::base_cases::columns::{Digits, Fold, Rows, Sums};
use crate::backend::ifma::lanes::{Block, LANES, LOW_52};
use crate::backend::montgomery::words::{Layout, with_scratch};
use crate::backend::montgomery::{Form, MAX_LIMBS};

/// The blocks of the longest modulus.
const MAX_BLOCKS: usize = super::digits(MAX_LIMBS, 52).div_ceil(LANES);

// A column of `t + q m` sums four halves for each digit, in 64 bits.
const _: () = assert!(4 * LANES * MAX_BLOCKS < 1 << 12);

/// The form for `WIDTH` moduli, which together fill at most [`MAX_BLOCKS`].
pub(super) fn form<L: Compiled, const WIDTH: usize>(l: L, moduli: &[&[u64]]) -> Box<dyn Form> {
    let digits = super::digits(moduli[0].len(), 52).next_multiple_of(LANES / WIDTH);
    let constants = Constants::new(Layout::new(WIDTH, 52, digits), moduli);
    if const { L::UNROLLS } {
        match constants.layout.lines() {
            1 if const { WIDTH == 1 } => return constants.into_form(l, InBlocks::<1, 1>),
            2 => return constants.into_form(l, InBlocks::<WIDTH, 2>),
            3 => return constants.into_form(l, InBlocks::<WIDTH, 3>),
            4 => return constants.into_form(l, InBlocks::<WIDTH, 4>),
            5 => return constants.into_form(l, InBlocks::<WIDTH, 5>),
            _ => (),
        }
    }
    constants.into_form(l, InBlocks::<WIDTH, MAX_BLOCKS>)
}

/// The kernel for exactly `BLOCKS` blocks, or for any number if that is [`MAX_BLOCKS`].
struct InBlocks<const WIDTH: usize, const BLOCKS: usize>;

impl<const WIDTH: usize, const BLOCKS: usize> Kernel for InBlocks<WIDTH, BLOCKS> {
    const SQUARES: bool = BLOCKS > 1;

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn run<L: Compiled, const SQUARE: bool>(
        l: L,
        constants: &Constants,
        out: &mut [Block],
        a: &[Block],
        b: &[Block],
    ) {
        let count = if BLOCKS == MAX_BLOCKS { out.len() } else { BLOCKS };
        let used = WIDTH * constants.used_digits;
        let (a, b) = (Digits::new(&a[..count], used), Digits::new(&b[..count], used));
        with_scratch::<{ 3 * MAX_BLOCKS }>(
            3 * count,
            #[inline(always)]
            |scratch| {
                let (t, q) = scratch.split_at_mut(2 * count);
                let top = Self::product::<L, SQUARE>(l, t, a, b);
                Self::quotient(l, q, &t[..count], &constants.inverse[..count]);
                let m = &constants.modulus[..count];
                Self::high_half(l, &mut out[..count], (top, &t[count..]), q, (m, used));
            },
        );
    }
}

impl<const WIDTH: usize, const BLOCKS: usize> InBlocks<WIDTH, BLOCKS> {
    /// Writes the digits of the low half of `a b` and the columns of its high half. Returns the
    /// columns of the low half's top block.
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn product<L: Compiled, const SQUARE: bool>(
        l: L,
        t: &mut [Block],
        a: Digits,
        b: Digits,
    ) -> L::Vector {
        let (count, mut fold) = (t.len() / 2, Fold::new(Sums::zero(l)));
        let mut carries = Carries::<L, WIDTH>::new(l.splat(0));
        let (mut last, mut top) = (l.splat(0), l.splat(0));
        each_block::<BLOCKS>(
            2 * count,
            #[inline(always)]
            |k| {
                let mut rows = Interleaved::<L, WIDTH>(Sums::zero(l));
                if SQUARE {
                    a.set_square(l, &mut rows, k, |rows| &mut rows.0);
                } else {
                    a.add_product(l, &mut rows, b, k);
                }
                let columns = fold.next(l, rows.in_place(l));
                if (1..=count).contains(&k) {
                    (t[k - 1], top) = (l.store(carries.digits(l, last)), last);
                }
                (t[k], last) = (l.store(columns), columns);
            },
        );
        top
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn quotient<L: Compiled>(l: L, q: &mut [Block], t: &[Block], inverse: &[Block]) {
        let (t, inverse) = (Digits::filling(t), Digits::filling(inverse));
        let mut fold = Fold::new(Sums::zero(l));
        Self::write_digits(
            l,
            q,
            l.splat(0),
            #[inline(always)]
            |k| fold.next(l, Self::rows(l, t, inverse, k)),
        );
    }

    /// Writes `(t + q m) / R`, given the columns of `t` from the top of its low half.
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn high_half<L: Compiled>(
        l: L,
        out: &mut [Block],
        (t_top, t_high): (L::Vector, &[Block]),
        q: &[Block],
        (m, used): (&[Block], usize),
    ) {
        // Of block `K - 2`, only the high halves of products of top digits reach the top column.
        let (count, mut below) = (m.len(), Sums::zero(l));
        for (q, m) in q.iter().zip(m[..count - 1].iter().rev()) {
            below.0[LANES] = l.mul_add_high(below.0[LANES], l.load(q), l.load(m));
        }
        let (q, m, mut fold) = (Digits::filling(q), Digits::new(m, used), Fold::new(below));
        // The low half is a multiple of `R`, and its lower columns carry far less than 2^52 into
        // the top one. So that column alone, rounded up, gives the carry into the high half.
        let top = l.add(fold.next(l, Self::rows(l, q, m, count - 1)), t_top);
        Self::write_digits(
            l,
            out,
            l.shift_right(l.add(top, l.splat(LOW_52)), l.splat(52)),
            #[inline(always)]
            |k| {
                let columns = fold.next(l, Self::rows(l, q, m, count + k));
                l.add(columns, l.load(&t_high[k]))
            },
        );
    }

    /// The rows of `a b` that start in block `k`.
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn rows<L: Compiled>(l: L, a: Digits, b: Digits, k: usize) -> Sums<L> {
        let mut rows = Interleaved::<L, WIDTH>(Sums::zero(l));
        a.add_product(l, &mut rows, b, k);
        rows.in_place(l)
    }

    /// Writes the digits of the `columns` of each block. Carrying runs a block behind, when its
    /// input is ready and it holds up no multiplication.
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn write_digits<L: Compiled>(
        l: L,
        out: &mut [Block],
        carry: L::Vector,
        mut columns: impl FnMut(usize) -> L::Vector,
    ) {
        let (mut carries, mut last) = (Carries::<L, WIDTH>::new(carry), l.splat(0));
        each_block::<BLOCKS>(
            out.len(),
            #[inline(always)]
            |k| {
                if k < BLOCKS {
                    let next = columns(k);
                    if k > 0 {
                        out[k - 1] = l.store(carries.digits(l, last));
                    }
                    last = next;
                }
            },
        );
        out[out.len() - 1] = l.store(carries.digits(l, last));
    }
}

/// The rows of `WIDTH` products. Two have only the even rows, and their high halves in the odd ones.
struct Interleaved<L: Compiled, const WIDTH: usize>(Sums<L>);

impl<L: Compiled, const WIDTH: usize> Rows<L> for Interleaved<L, WIDTH> {
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn add_row(&mut self, l: L, x: L::Vector, y: &Block, s: usize) {
        if WIDTH == 1 {
            self.0.add_row(l, x, y, s);
        } else if s.is_multiple_of(2) {
            let (rows, y) = (&mut self.0.0, l.broadcast_pair(y, s));
            rows[s] = l.mul_add_low(rows[s], x, y);
            rows[s + 1] = l.mul_add_high(rows[s + 1], x, y);
        }
    }
}

impl<L: Compiled, const WIDTH: usize> Interleaved<L, WIDTH> {
    /// The rows, of which number `s` belongs `s` lanes up.
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn in_place(self, l: L) -> Sums<L> {
        let Sums(mut rows) = self.0;
        if WIDTH == 2 {
            for s in [1, 3, 5, 7] {
                (rows[s], rows[s + 1]) = (l.splat(0), l.add(rows[s + 1], rows[s]));
            }
        }
        Sums(rows)
    }
}
