//! Conversion between limbs and 48-bit digits held as doubles, and the carries between digits.

use core::mem::MaybeUninit;

use crate::backend::avx2::lanes::{BITS, Block, LANES, LIMBS, Lanes};
use crate::backend::base_cases::MAX_BASE;
use crate::memory::collect;

/// The blocks of the longest operand.
pub(super) const MAX_BLOCKS: usize = MAX_BASE.div_ceil(LIMBS);

const MAX: u64 = (1 << BITS) - 1;

/// A column may be as low as `-LIFT * MAX`. Adding that much to every column, and `LIFT` to the
/// lowest, makes them positive and changes only what is carried out of the product.
const LIFT: u64 = 1 << 10;

// A column takes `LANES` products of digits from each of at most 3/2 `MAX_BLOCKS` products of
// blocks. Each rounds off at most half of 2^48, and has a high half of at most 2^48.
const TERMS: u64 = (LANES * MAX_BLOCKS * 3 / 2) as u64;
const _: () = assert!(TERMS < LIFT && 2 * TERMS + LIFT < 1 << 16);

/// The first `count` blocks of a number.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(super) fn read_all<'a, L: Lanes>(
    l: L,
    room: &'a mut [MaybeUninit<Block>],
    limbs: &[u64],
    count: usize,
) -> &'a [Block] {
    // From 2^52 to 2^53, the low bits of a double are an integer.
    let anchor = l.splat_word(((1u64 << 52) as f64).to_bits());
    let whole = limbs.len().saturating_sub(1) / LIMBS;
    collect(
        &mut room[..count],
        #[inline(always)]
        |index| {
            let start = LIMBS * index;
            let limb = |i| limbs.get(start + i).copied().unwrap_or(0);
            let limbs = if index < whole {
                l.load(&limbs[start..start + LANES].as_chunks().0[0])
            } else {
                l.load(&[limb(0), limb(1), limb(2), 0])
            };
            Block(l.store(l.sub(l.add_words(l.spread(limbs), anchor), anchor)))
        },
    )
}

/// Writes blocks of signed column sums as limbs, from the lowest block up.
///
/// It runs a block behind, so that its long chain of instructions finds its input ready.
pub(super) struct Writer<'a, L: Lanes> {
    rest: &'a mut [u64],
    /// The top lane is the carry into the next block.
    pending: L::V,
    columns: L::V,
}

impl<'a, L: Lanes> Writer<'a, L> {
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(super) fn new(l: L, out: &'a mut [u64]) -> Self {
        Self {
            rest: out,
            pending: l.splat_word(LIFT),
            columns: l.splat_word(0),
        }
    }

    /// Takes block `k`. Each block comes in turn.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(super) fn push(&mut self, l: L, k: usize, columns: L::V) {
        if k > 0 {
            self.flush(l);
        }
        self.columns = columns;
    }

    /// Writes the block last taken.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(super) fn flush(&mut self, l: L) {
        let columns = l.add_words(self.columns, l.splat_word(LIFT * MAX));
        let carries = l.carries(columns);
        let mut digits = l.add_words(
            l.and(columns, l.splat_word(MAX)),
            l.slide_one(carries, self.pending),
        );
        self.pending = carries;
        // A carry is under 2^16, so a random digit overflows again less than once in 2^32.
        while l.has_carry(digits) {
            core::hint::cold_path();
            let carries = l.carries(digits);
            digits = l.add_words(
                l.and(digits, l.splat_word(MAX)),
                l.slide_one(carries, l.splat_word(0)),
            );
            self.pending = l.add_words(self.pending, carries);
        }
        let (rest, limbs) = (core::mem::take(&mut self.rest), l.store(l.gather(digits)));
        if rest.len() >= LANES {
            rest[..LANES].copy_from_slice(&limbs);
            self.rest = &mut rest[LIMBS..];
        } else {
            for (i, &limb) in limbs[..LIMBS].iter().enumerate() {
                if let Some(out) = rest.get_mut(i) {
                    *out = limb;
                }
            }
        }
    }
}
