//! The vertical formula as a vector kernel, with blocks of eight 51-bit digits as its digits.
//!
//! With `K` blocks `A_i` and `B_i` in radix `Y = 2^408`, output block `k` is
//!
//! ```text
//! sum of C_i over k - K < i <= k  +  sum of (A_i - A_j)(B_j - B_i) over i < j, i + j = k
//! ```
//!
//! where `C_i = A_i B_i`: `K (K + 1) / 2` block products in place of `K^2`. IFMA is unsigned, so
//! each digit of a difference gains the bias `2^51 - 1`, which makes it 52 bits. A block gains
//! `β = Y - 1`, and with `F_i = A_i - B_i` its product gains `β (F_i - F_j + β)`. In block `k`
//! the brackets sum to `G_k`, and taking off `(Y - 1) G` adds to block `k` only its step:
//!
//! ```text
//! G_k - G_(k-1) = F_(k / 2) - F_(k mod K) + β [k is odd] - β [k >= K]
//! ```

use core::mem::MaybeUninit;

use super::radix::{Radix, Writer};
use crate::backend::base_cases::MAX_BASE;
use crate::backend::blocks::Pairs;
use crate::backend::ifma::columns::{Digits, Fold, Rows, Sums};
use crate::backend::ifma::lanes::{Block, LANES, Lanes};
use crate::memory::{collect, room};

type Radix51 = Radix<51>;

const BIAS: u64 = Radix51::MAX;
const MAX_BLOCKS: usize = Radix51::blocks(MAX_BASE);

/// A step of `G` is at least `-3 BIAS` a digit. Adding that much to every column, and 3 to the
/// lowest, keeps the columns positive and changes only what is carried out of the product.
const LIFT: u64 = 3;

/// A top block of up to this many digits is cheaper by schoolbook rows than by differences.
const MAX_RIM: usize = 3;

// In units of 2^52, a column takes at most 24 from each of K / 2 difference products, 12 from each
// of K vertical products and the two rims, and 3 from the step and the lift.
const _: () = assert!(24 * MAX_BLOCKS + 24 + 3 <= 1 << 12);

/// Writes `a * b` to `out`, for `1 <= b.len() <= a.len() <= MAX_BASE`. It pads `b`.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn mul<L: Lanes>(l: L, out: &mut [u64], a: &[u64], b: &[u64]) {
    let digits = Radix51::digits(a.len());
    let count = digits.div_ceil(LANES);
    let has_rim = count > 1 && (1..=MAX_RIM).contains(&(digits % LANES));
    let mut a_room = room::<_, MAX_BLOCKS>();
    let mut b_room = room::<_, MAX_BLOCKS>();
    let a = Radix51::read_all(l, &mut a_room, a, count);
    let b = Radix51::read_all(l, &mut b_room, b, count);
    let (a_rim, b_rim) = (Digits::new(a, digits), Digits::new(b, digits));
    let count = count - usize::from(has_rim);
    let mut entries = room::<_, MAX_BLOCKS>();
    let mut differences = room::<_, MAX_BLOCKS>();
    let (entries, total) = prepare(l, &mut entries[..count], &a[..count], &b[..count]);
    // `B_j - B_i + β` for each `i` and its next `j`. Its digits are read from memory one by one,
    // so it is stored a whole output block before it is needed.
    let differences = collect(
        &mut differences[..count],
        #[inline(always)]
        |i| l.store(l.add(l.load(&entries[i].b_step), l.splat(BIAS))),
    );

    let (mut fold, mut writer) = (Fold::new(Sums::zero(l)), Writer::<L, 51>::new(l, LIFT));
    // The rows are never cleared: the step between two folds is the fold of what was added.
    let (mut halves, mut folded) = (Halves::zero(l), l.splat(0));
    for k in 0..Radix51::blocks(out.len()) {
        for (i, low, high) in Pairs::mirrored(entries, k) {
            let difference = &mut differences[i];
            halves.add(l, l.sub(l.load(&low.a_biased), l.load(&high.a)), difference);
            *difference = l.store(l.add(l.load(difference), l.load(&high.b_step)));
        }
        if has_rim {
            a_rim.add_rim(l, &mut halves, b_rim, k);
        }
        let rest = l.sub(running_sums(l, entries, total, k), folded);
        folded = fold.next(l, halves.sums(l));
        writer.push(l, out, k, l.add(rest, folded));
    }
    writer.finish(l, out);
}

/// What the formula needs of index `i`.
#[derive(Clone, Copy)]
struct Entry {
    a: Block,
    a_biased: Block,
    /// `B_(i+1) - B_i`.
    b_step: Block,
    f: Block,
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
) -> (&'a [Entry], L::Vector) {
    let (mut halves, mut fold) = (Halves::zero(l), Fold::new(Sums::zero(l)));
    let entries = collect(
        room,
        #[inline(always)]
        |i| {
            let (a_i, b_i, b_next) = (l.load(&a[i]), &b[i], b.get(i + 1).unwrap_or(&b[i]));
            halves.add(l, a_i, b_i);
            Entry {
                a: l.store(a_i),
                a_biased: l.store(l.add(a_i, l.splat(BIAS))),
                b_step: l.store(l.sub(l.load(b_next), l.load(b_i))),
                f: l.store(l.sub(a_i, l.load(b_i))),
                prefix: l.store(fold.next(l, halves.sums(l))),
            }
        },
    );
    (entries, fold.next(l, halves.sums(l)))
}

/// All of output block `k` but its difference products: the sum of `C`, `G`'s step and the lift.
#[cfg_attr(not(opt_level_0), inline(always))]
fn running_sums<L: Lanes>(l: L, entries: &[Entry], total: L::Vector, k: usize) -> L::Vector {
    let Some(middle) = entries.get(k / 2) else {
        return l.splat(LIFT * BIAS);
    };
    let (end, sum) = match entries.get(k) {
        Some(end) => (end, l.load(&end.prefix)),
        None => {
            let end = &entries[k - entries.len()];
            (end, l.sub(l.sub(total, l.splat(BIAS)), l.load(&end.prefix)))
        }
    };
    let biases = const { &[LIFT * BIAS, (LIFT + 1) * BIAS] }[k % 2];
    let step = l.add(l.sub(l.load(&middle.f), l.load(&end.f)), l.splat(biases));
    l.add(sum, step)
}

/// Rows of 51-bit digits. IFMA cuts a product at bit 52, so a high half counts double.
struct Halves<L: Lanes> {
    low: [L::Vector; LANES],
    high: [L::Vector; LANES],
}

impl<L: Lanes> Rows<L> for Halves<L> {
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn add_row(&mut self, l: L, x: L::Vector, y: &Block, s: usize) {
        self.low[s] = l.mul_add_low(self.low[s], x, l.broadcast(y, s));
        self.high[s] = l.mul_add_high(self.high[s], x, l.broadcast(y, s));
    }
}

impl<L: Lanes> Halves<L> {
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn zero(l: L) -> Self {
        Self {
            low: [l.splat(0); LANES],
            high: [l.splat(0); LANES],
        }
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn sums(&self, l: L) -> Sums<L> {
        let mut sums = Sums::zero(l);
        for s in 0..LANES {
            sums.0[s] = l.add(sums.0[s], self.low[s]);
            sums.0[s + 1] = l.add(self.high[s], self.high[s]);
        }
        sums
    }
}
