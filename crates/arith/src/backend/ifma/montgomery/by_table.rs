//! One or two Montgomery products on a few blocks, reduced by a table.
//!
//! With `N` digits in radix `X = 2^52` and `R = X^N`, let `T_j = X^(j+1) / R mod m`. For the digits
//! `t_j` of the low half of `t = a b`:
//!
//! ```text
//! u = sum of t_j T_j        q = u (-1/m) mod X        out = (u + q m) / X + floor(t / R)
//! ```
//!
//! No row of `u` waits for another, and none moves between lanes. The result is under
//! `(N + 1) m + a b / R`, so with `R > 2^8 m` residues stay under `2^7 m`.

use alloc::boxed::Box;
use alloc::vec::Vec;

use mulbench_base::limb;
use mulbench_base::limb::fields::bit_field;

use super::carries::Carries;
use super::kernel::{Constants, Kernel};
use super::lanes::Compiled;
use super::rows::Interleaved;
use crate::backend::blocks::each_block;
use crate::backend::ifma::columns::{Digits, Fold, Sums};
use crate::backend::ifma::lanes::{Block, LANES, LOW_52};
use crate::backend::montgomery::ResidueForm;
use crate::backend::montgomery::limbs::{self, Secret};
use crate::backend::montgomery::words::{Layout, Words, with_scratch};

/// The most blocks. The table grows as their square, and must share the first-level cache.
const MAX_BLOCKS: usize = 5;
/// In place of a number of blocks, for code that loops over any.
const ANY: usize = usize::MAX / 2;
const EXCESS_BITS: usize = 7;

// Operands under `2^7 m` add under `2^6 m` to the result.
const _: () = assert!(LANES * MAX_BLOCKS + 1 + (1 << (EXCESS_BITS - 1)) <= 1 << EXCESS_BITS);

/// The form for `WIDTH` moduli, unless they take too many blocks.
pub(super) fn form<L: Compiled, const WIDTH: usize>(
    l: L,
    moduli: &[&[u64]],
) -> Option<Box<dyn ResidueForm>> {
    let used_digits = (64 * moduli[0].len() + EXCESS_BITS + 1).div_ceil(52);
    let mut layout = Layout::new(WIDTH, 52, used_digits.next_multiple_of(LANES / WIDTH));
    layout.excess_bits = EXCESS_BITS;
    if layout.lines() > MAX_BLOCKS {
        return None;
    }
    let constants = Constants {
        layout,
        modulus: layout.encode(moduli),
        reducer: table(layout, moduli),
    };
    Some(if const { L::UNROLLS } {
        match layout.lines() {
            1 => constants.into_form(l, ByTable::<WIDTH, 1>),
            2 => constants.into_form(l, ByTable::<WIDTH, 2>),
            3 => constants.into_form(l, ByTable::<WIDTH, 3>),
            4 => constants.into_form(l, ByTable::<WIDTH, 4>),
            _ => constants.into_form(l, ByTable::<WIDTH, MAX_BLOCKS>),
        }
    } else {
        constants.into_form(l, ByTable::<WIDTH, ANY>)
    })
}

/// Each `T_j` in turn, and then a block with each lane's `-1/m mod X`.
fn table(layout: Layout, moduli: &[&[u64]]) -> Words {
    let mut table = Words::zero(layout.digits * layout.lines() + 1);
    let (rows, inverses) = table.split_at_mut(layout.digits * layout.lines());
    for (inverse, m) in inverses[0].0.iter_mut().zip(moduli.iter().cycle()) {
        *inverse = limbs::negated_inverse(m);
    }
    let mut powers: Vec<Secret> = moduli
        .iter()
        .map(|m| limbs::padded(&[1], m.len() + 1))
        .collect();
    for row in rows.chunks_exact_mut(layout.lines()).rev() {
        row.copy_from_slice(&layout.encode(&powers));
        for (power, m) in powers.iter_mut().zip(moduli) {
            divide_by_radix(power, m);
        }
    }
    table
}

/// `x = x / X mod m`, for `x` under `m` and with one limb more.
fn divide_by_radix(x: &mut [u64], m: &[u64]) {
    let q = x[0].wrapping_mul(limbs::negated_inverse(m)) & LOW_52;
    x[m.len()] = limb::add_mul_limb(&mut x[..m.len()], m, q);
    for i in 0..x.len() {
        x[i] = bit_field(x, 64 * i + 52, 64);
    }
}

struct ByTable<const WIDTH: usize, const BLOCKS: usize>;

impl<const WIDTH: usize, const BLOCKS: usize> Kernel for ByTable<WIDTH, BLOCKS> {
    const SQUARES: bool = BLOCKS > 1;

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn run<L: Compiled, const SQUARE: bool>(
        l: L,
        constants: &Constants,
        out: &mut [Block],
        a: &[Block],
        b: &[Block],
    ) {
        let count = if BLOCKS == ANY { out.len() } else { BLOCKS };
        // A bounds check further down would draw the multiplications after it, away from their loads.
        let (out, m) = (&mut out[..count], &constants.modulus[..count]);
        let table = &constants.reducer[..=count * count * LANES / WIDTH];
        let (a, b) = (Digits::filling(&a[..count]), Digits::filling(&b[..count]));
        let (mut fold, mut carries) = (
            Fold::new(Sums::zero(l)),
            Carries::<L, WIDTH>::new(l.splat(0)),
        );
        let mut reduced = [l.splat(0); MAX_BLOCKS];
        with_scratch::<MAX_BLOCKS>(
            count,
            #[inline(always)]
            |t| {
                carries.write::<BLOCKS>(
                    l,
                    t,
                    #[inline(always)]
                    |k| fold.next(l, Interleaved::<L, WIDTH>::of::<SQUARE>(l, a, b, k)),
                );
                reduced = Self::reduce(l, t, table, m);
            },
        );
        // The high half comes last, and fills the wait for `q`.
        carries.write::<BLOCKS>(
            l,
            out,
            #[inline(always)]
            |k| {
                let rows = Interleaved::<L, WIDTH>::of::<SQUARE>(l, a, b, count + k);
                l.add(fold.next(l, rows), reduced[k])
            },
        );
    }
}

impl<const WIDTH: usize, const BLOCKS: usize> ByTable<WIDTH, BLOCKS> {
    /// The columns of `(u + q m) / X`.
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn reduce<L: Compiled>(
        l: L,
        t: &[Block],
        table: &[Block],
        m: &[Block],
    ) -> [L::Vector; MAX_BLOCKS] {
        let (count, zero, digits) = (t.len(), l.splat(0), LANES / WIDTH);
        let (table, inverse) = table.split_at(count * digits * count);
        // With few blocks the rows take turns on several sums, or each would wait for the last.
        let (mut parts, turns) = ([[[zero; 2]; MAX_BLOCKS]; 4], (4 / count).max(1));
        for (block, rows) in t.iter().zip(table.chunks_exact(digits * count)) {
            each_block::<{ LANES / 2 }>(
                digits,
                #[inline(always)]
                |s| {
                    let digit = l.broadcast_digit::<WIDTH>(block, s * WIDTH);
                    add_row(l, &mut parts[s % turns], digit, &rows[s * count..][..count]);
                },
            );
        }
        let mut sums = parts[0];
        for part in &parts[1..] {
            for ([low, high], other) in sums.iter_mut().zip(part) {
                (*low, *high) = (l.add(*low, other[0]), l.add(*high, other[1]));
            }
        }
        let lowest = l.spread_lowest::<WIDTH>(sums[0][0]);
        let q = l.mul_add_low(zero, lowest, l.load(&inverse[0]));
        add_row(l, &mut sums, q, m);
        // The division moves the low halves down a digit, to where their high halves are.
        let mut columns = [zero; MAX_BLOCKS];
        for k in 0..count.min(MAX_BLOCKS) {
            let above = if k + 1 < count { sums[k + 1][0] } else { zero };
            columns[k] = l.add(sums[k][1], l.slide(above, sums[k][0], LANES - WIDTH));
        }
        let carry = l.shift_right(l.add(lowest, l.splat(LOW_52)), l.splat(52));
        columns[0] = l.add_where((1 << WIDTH) - 1, columns[0], carry);
        columns
    }
}

/// Adds the low and the high halves of `digit` times each block.
#[cfg_attr(not(opt_level_0), inline(always))]
fn add_row<L: Compiled>(l: L, sums: &mut [[L::Vector; 2]], digit: L::Vector, row: &[Block]) {
    for ([low, high], block) in sums.iter_mut().zip(row) {
        *low = l.mul_add_low(*low, digit, l.load(block));
        *high = l.mul_add_high(*high, digit, l.load(block));
    }
}
