//! The vertical formula, with blocks of four 48-bit digits as its digits.
//!
//! With `K` blocks, output block `k` is
//!
//! ```text
//! sum of A_i B_i over k - K < i <= k  +  sum of (A_i - A_j)(B_j - B_i) over i < j, i + j = k
//! ```
//!
//! Doubles have signs, so the differences need no bias.

use core::mem::MaybeUninit;

use super::columns::{Fold, Range, Sums};
use super::radix::{Writer, read_all};
use crate::backend::avx2::lanes::{Block, LIMBS, Lanes};
use crate::backend::blocks::{Pairs, each_block};
use crate::memory::{collect, room};

/// Writes `a * b` to `out`, for `1 <= b.len() <= a.len()`, within `BLOCKS` blocks. It pads `b`.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(super) fn mul<L: Lanes, const BLOCKS: usize>(l: L, out: &mut [u64], a: &[u64], b: &[u64]) {
    let count = a.len().div_ceil(LIMBS);
    let mut a_room = room::<_, BLOCKS>();
    let mut b_room = room::<_, BLOCKS>();
    let a = read_all(l, &mut a_room, a, count);
    let b = read_all(l, &mut b_room, b, count);
    let mut entries = room::<_, BLOCKS>();
    let mut differences = room::<_, BLOCKS>();
    let (entries, total) = prepare(l, &mut entries[..count], a, b);
    // `B_j - B_i` for each `i` and its next `j`, stored well ahead as in the IFMA kernel.
    let differences = collect(&mut differences[..count], |i| entries[i].b_step);

    let blocks = out.len().div_ceil(LIMBS);
    let mut fold = Fold::new(l, Sums::empty(l, Range::SIGNED));
    let mut writer = Writer::new(l, out);
    each_block::<BLOCKS>(
        blocks,
        #[inline(always)]
        |k| {
            let tare = fold.next(
                l,
                tare::<_, BLOCKS>(l, Pairs::mirrored(entries, k), differences),
            );
            let running_sum = match entries.get(k) {
                Some(entry) => l.load(&entry.prefix.0),
                None => l.sub_words(total, l.load(&entries[k - count].prefix.0)),
            };
            writer.push(l, k, l.add_words(running_sum, tare));
        },
    );
    writer.flush(l);
}

/// What the formula needs of index `i`.
#[derive(Clone, Copy)]
struct Entry {
    a: Block,
    /// `B_(i+1) - B_i`.
    b_step: Block,
    /// The sum of blocks 0 to `i` of the vertical products' columns.
    prefix: Block,
}

/// The entries, and the sum of all blocks of the vertical products' columns.
#[cfg_attr(not(opt_level_0), inline(always))]
fn prepare<'a, L: Lanes>(
    l: L,
    room: &'a mut [MaybeUninit<Entry>],
    a: &[Block],
    b: &[Block],
) -> (&'a [Entry], L::V) {
    let empty = Sums::empty(l, Range::UNSIGNED);
    let (mut fold, mut prefix) = (Fold::new(l, empty), l.splat_word(0));
    let entries = collect(
        room,
        #[inline(always)]
        |i| {
            let (a_i, b_i, b_next) = (&a[i], &b[i], b.get(i + 1).unwrap_or(&b[i]));
            prefix = l.add_words(prefix, fold.next(l, Sums::of_one(l, a_i, b_i)));
            Entry {
                a: *a_i,
                b_step: Block(l.store(l.sub(l.load(&b_next.0), l.load(&b_i.0)))),
                prefix: Block(l.store(prefix)),
            }
        },
    );
    (entries, l.add_words(prefix, fold.next(l, empty)))
}

/// The sum of the difference products of `pairs`. It moves each of their `differences` on.
#[cfg_attr(not(opt_level_0), inline(always))]
fn tare<L: Lanes, const BLOCKS: usize>(
    l: L,
    pairs: Pairs<Entry>,
    differences: &mut [Block],
) -> Sums<L> {
    Sums::of_many::<_, BLOCKS>(
        l,
        Range::SIGNED,
        pairs,
        #[inline(always)]
        |rows, (i, low, high)| {
            let difference = &mut differences[i];
            rows.add(l, l.sub(l.load(&low.a.0), l.load(&high.a.0)), difference);
            difference.0 = l.store(l.add(l.load(&difference.0), l.load(&high.b_step.0)));
        },
    )
}
