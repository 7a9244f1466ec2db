//! Conversion between limbs and digits of `BITS` bits, 51 or 52, and the carries between digits.
//!
//! Eight digits are exactly `BITS` bytes, so every block starts on a byte, and one permutation
//! serves all blocks.

use core::mem::MaybeUninit;

use crate::backend::ifma::lanes::{Block, LANES, Lanes};
use crate::memory::collect;

/// The digits of `BITS` bits.
pub(crate) struct Radix<const BITS: usize>;

// `div_ceil` guards against overflow with a second multiplication, which small products notice.
#[allow(clippy::manual_div_ceil)]
impl<const BITS: usize> Radix<BITS> {
    /// The largest digit.
    pub(crate) const MAX: u64 = (1 << BITS) - 1;

    /// The bit of its first byte at which each digit starts.
    const SHIFTS: Block = {
        let (mut shifts, mut lane) = ([0; LANES], 0);
        while lane < LANES {
            shifts[lane] = (lane * BITS % 8) as u64;
            lane += 1;
        }
        Block(shifts)
    };

    /// Gives each lane the eight bytes from its digit's first.
    const SPREAD: Block = {
        let (mut from, mut lane) = ([0; LANES], 0);
        while lane < LANES {
            from[lane] = 0x0706_0504_0302_0100 + 0x0101_0101_0101_0101 * (lane * BITS / 8) as u64;
            lane += 1;
        }
        Block(from)
    };

    /// Puts back the bytes of every second digit from `lane` on. Neighbours share a byte, so the
    /// even and the odd digits go separately. The gaps take byte 7, which is above the first digit.
    const fn gather(mut lane: usize) -> Block {
        let mut from = [0x0707_0707_0707_0707; LANES];
        while lane < LANES {
            let (first, mut i) = (lane * BITS / 8, 0);
            while i < 8 {
                from[(first + i) / 8] ^= ((8 * lane + i) as u64 ^ 7) << ((first + i) % 8 * 8);
                i += 1;
            }
            lane += 2;
        }
        Block(from)
    }

    /// The digits in a number of `limbs` limbs.
    #[inline(always)]
    pub(crate) const fn digits(limbs: usize) -> usize {
        (64 * limbs + BITS - 1) / BITS
    }

    /// The blocks in a number of `limbs` limbs.
    #[inline(always)]
    pub(crate) const fn blocks(limbs: usize) -> usize {
        (8 * limbs + BITS - 1) / BITS
    }

    /// Block `index` of a number.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(crate) fn read<L: Lanes>(l: L, limbs: &[u64], index: usize) -> L::Vector {
        let bytes = l.load_bytes(limbs, index * BITS);
        let spread = l.pick_bytes(bytes, l.load(&Self::SPREAD));
        let digits = l.shift_right(spread, l.load(&Self::SHIFTS));
        // IFMA ignores the bits above 52 by itself.
        if BITS < 52 {
            l.and(digits, l.splat(Self::MAX))
        } else {
            digits
        }
    }

    /// The first `count` blocks of a number.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(crate) fn read_all<'a, L: Lanes>(
        l: L,
        room: &'a mut [MaybeUninit<Block>],
        limbs: &[u64],
        count: usize,
    ) -> &'a [Block] {
        collect(
            &mut room[..count],
            #[inline(always)]
            |index| l.store(Self::read(l, limbs, index)),
        )
    }

    /// Writes block `index` of a number, and spoils the bytes just above it.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(crate) fn write<L: Lanes>(l: L, limbs: &mut [u64], index: usize, digits: L::Vector) {
        let (even, odd) = const { (Self::gather(0), Self::gather(1)) };
        let shifted = l.shift_left(digits, l.load(&Self::SHIFTS));
        let even = l.pick_bytes(shifted, l.load(&even));
        let odd = l.pick_bytes(shifted, l.load(&odd));
        l.store_bytes(limbs, index * BITS, l.add(even, odd));
    }
}

/// Writes blocks of column sums as limbs, from the lowest block up.
///
/// Carrying and packing are long chains of dependent instructions, which would fill the CPU's
/// scheduler and keep the next multiplications out. So each works on a block that is a turn older.
pub(super) struct Writer<L: Lanes, const BITS: usize> {
    /// The top lane is the carry into the next block.
    pending: L::Vector,
    columns: L::Vector,
    digits: L::Vector,
}

impl<L: Lanes, const BITS: usize> Writer<L, BITS> {
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(super) fn new(l: L, carry: u64) -> Self {
        Self {
            pending: l.splat(carry),
            columns: l.splat(0),
            digits: l.splat(0),
        }
    }

    /// Takes block `k` of `out`. Each block comes in turn.
    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(super) fn push(&mut self, l: L, out: &mut [u64], k: usize, columns: L::Vector) {
        if k >= 2 {
            Radix::<BITS>::write(l, out, k - 2, self.digits);
        }
        if k >= 1 {
            self.digits = self.carried(l, self.columns);
        }
        self.columns = columns;
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    pub(super) fn finish(mut self, l: L, out: &mut [u64]) {
        let count = Radix::<BITS>::blocks(out.len());
        self.push(l, out, count, self.columns);
        Radix::<BITS>::write(l, out, count - 1, self.digits);
    }

    /// Turns the next block of 64-bit column sums into digits.
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn carried(&mut self, l: L, columns: L::Vector) -> L::Vector {
        let max = l.splat(Radix::<BITS>::MAX);
        let carries = l.shift_right(columns, l.splat(BITS as u64));
        let digits = l.add(l.and(columns, max), l.slide(carries, self.pending, 1));
        self.pending = carries;
        // A carry is under 2^13, so a random digit overflows again less than once in 2^38.
        let overflowed = l.above(digits, max);
        if overflowed == 0 {
            return digits;
        }
        core::hint::cold_path();
        let (receivers, carry) = ripple(overflowed, l.equal(digits, max), false);
        self.pending = l.add(carries, l.splat(carry.into()));
        l.and(l.add_where(receivers, digits, l.splat(1)), max)
    }
}

/// The lanes that receive a carry, and the carry out, given the lanes that make one, the lanes
/// that pass one on, and the carry in. One scalar addition runs the whole chain.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(super) fn ripple(making: u8, passing: u8, carry: bool) -> (u8, bool) {
    let sum = 2 * u32::from(making) + u32::from(passing) + u32::from(carry);
    (sum as u8 ^ passing, sum >> LANES != 0)
}
