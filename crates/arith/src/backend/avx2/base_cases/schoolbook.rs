//! Schoolbook products and squares on blocks of four 48-bit digits.
//!
//! Output block `k` sums `A_i B_j` over `i + j = k`. A square takes each `i < j` once and doubles.

use super::columns::{Fold, Range, Sums};
use super::radix::{MAX_BLOCKS, Writer, read_all};
use crate::backend::avx2::lanes::{Block, LIMBS, Lanes};
use crate::backend::blocks::{Pairs, each_block};
use crate::memory::room;

/// Writes `a * b` to `out`, for 1 to `MAX_BASE` limbs each.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(super) fn mul<L: Lanes>(l: L, out: &mut [u64], a: &[u64], b: &[u64]) {
    let mut a_room = room::<_, MAX_BLOCKS>();
    let mut b_room = room::<_, MAX_BLOCKS>();
    let a = read_all(l, &mut a_room, a, a.len().div_ceil(LIMBS));
    let b = read_all(l, &mut b_room, b, b.len().div_ceil(LIMBS));
    let blocks = out.len().div_ceil(LIMBS);
    let (mut fold, mut writer) = (
        Fold::new(l, Sums::empty(l, Range::UNSIGNED)),
        Writer::new(l, out),
    );
    for k in 0..blocks {
        writer.push(
            l,
            k,
            fold.next(l, products::<_, MAX_BLOCKS>(l, Pairs::meeting(a, b, k))),
        );
    }
    writer.flush(l);
}

/// Writes `a * a` to `out`, for an operand of 1 to `BLOCKS` blocks.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(super) fn square<L: Lanes, const BLOCKS: usize>(l: L, out: &mut [u64], a: &[u64]) {
    let mut room = room::<_, BLOCKS>();
    let a = read_all(l, &mut room, a, a.len().div_ceil(LIMBS));
    let blocks = out.len().div_ceil(LIMBS);
    let empty = Sums::empty(l, Range::UNSIGNED);
    let (mut fold, mut writer) = (
        Fold::new(l, empty.add(l, empty).add(l, empty)),
        Writer::new(l, out),
    );
    each_block::<BLOCKS>(
        blocks,
        #[inline(always)]
        |k| {
            let once = products::<_, BLOCKS>(l, Pairs::mirrored(a, k));
            let middle = match k % 2 {
                0 => Sums::of_one(l, &a[k / 2], &a[k / 2]),
                _ => empty,
            };
            writer.push(l, k, fold.next(l, once.add(l, once).add(l, middle)));
        },
    );
    writer.flush(l);
}

#[cfg_attr(not(opt_level_0), inline(always))]
fn products<L: Lanes, const BLOCKS: usize>(l: L, pairs: Pairs<Block>) -> Sums<L> {
    Sums::of_many::<_, BLOCKS>(
        l,
        Range::UNSIGNED,
        pairs,
        #[inline(always)]
        |rows, (_, x, y)| rows.add(l, l.load(&x.0), y),
    )
}
