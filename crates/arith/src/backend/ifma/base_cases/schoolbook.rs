//! Schoolbook products and squares on 52-bit digits.
//!
//! Output block `k` sums `A_i B_j` over `i + j = k`. A square takes each `i < j` once and doubles.

use super::radix::{Radix, Writer};
use crate::backend::base_cases::MAX_BASE;
use crate::backend::blocks::each_block;
use crate::backend::ifma::columns::{Digits, Fold, Rows, Sums};
use crate::backend::ifma::lanes::{LANES, Lanes};
use crate::memory::room;

type Radix52 = Radix<52>;

/// The blocks of the longest operand.
pub(crate) const MAX_BLOCKS: usize = Radix52::blocks(MAX_BASE);

// A column sums a low and a high half for each digit of the shorter operand.
const _: () = assert!(2 * LANES * MAX_BLOCKS <= 1 << 12);

/// Writes `a * b` to `out`, for operands of 1 to `BLOCKS` blocks.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn mul<L: Lanes, const BLOCKS: usize>(l: L, out: &mut [u64], a: &[u64], b: &[u64]) {
    let mut a_room = room::<_, BLOCKS>();
    let mut b_room = room::<_, BLOCKS>();
    let a_blocks = Radix52::read_all(l, &mut a_room, a, Radix52::blocks(a.len()));
    let b_blocks = Radix52::read_all(l, &mut b_room, b, Radix52::blocks(b.len()));
    let a = Digits::new(a_blocks, Radix52::digits(a.len()));
    let b = Digits::new(b_blocks, Radix52::digits(b.len()));
    let (mut fold, mut writer) = (Fold::new(Sums::zero(l)), Writer::<L, 52>::new(l, 0));
    each_block::<BLOCKS>(
        Radix52::blocks(out.len()),
        #[inline(always)]
        |k| {
            let mut sums = Sums::zero(l);
            a.add_product(l, &mut sums, b, k);
            let columns = fold.next(l, sums);
            writer.push(l, out, k, columns);
        },
    );
    writer.finish(l, out);
}

/// Writes `a * b` to `out`, for `a` of any length and `b` of one block. It needs no buffer.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn mul_short<L: Lanes>(l: L, out: &mut [u64], a: &[u64], b: &[u64]) {
    let (y, digits) = (l.store(Radix52::read(l, b, 0)), Radix52::digits(b.len()));
    let (mut fold, mut writer) = (Fold::new(Sums::zero(l)), Writer::<L, 52>::new(l, 0));
    let mut x = Radix52::read(l, a, 0);
    for k in 0..Radix52::blocks(out.len()) {
        let mut sums = Sums::zero(l);
        sums.add_part(l, x, &y, digits);
        x = Radix52::read(l, a, k + 1);
        writer.push(l, out, k, fold.next(l, sums));
    }
    writer.finish(l, out);
}

/// Writes `a * a` to `out`, for an operand of 1 to `BLOCKS` blocks.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn square<L: Lanes, const BLOCKS: usize>(l: L, out: &mut [u64], a: &[u64]) {
    let mut room = room::<_, BLOCKS>();
    let blocks = Radix52::read_all(l, &mut room, a, Radix52::blocks(a.len()));
    let a = Digits::new(blocks, Radix52::digits(a.len()));
    let (mut fold, mut writer) = (Fold::new(Sums::zero(l)), Writer::<L, 52>::new(l, 0));
    each_block::<BLOCKS>(
        Radix52::blocks(out.len()),
        #[inline(always)]
        |k| {
            let mut sums = Sums::zero(l);
            a.set_square(l, &mut sums, k, |sums| sums);
            let columns = fold.next(l, sums);
            writer.push(l, out, k, columns);
        },
    );
    writer.finish(l, out);
}
