//! Memory for secrets, which is wiped after use, and the places of digits in it.

use alloc::boxed::Box;
use alloc::vec;
use core::ops::{Deref, DerefMut};

use mulbench_base::limb::fields::{bit_field, low_bits};
use zeroize::optimization_barrier;

use crate::memory::{Line, collect, room};

/// Lines on the heap, which are wiped when they are dropped.
#[derive(Clone)]
pub(crate) struct Words(Box<[Line]>);

impl Words {
    pub(crate) fn zero(lines: usize) -> Self {
        Self(vec![Line::default(); lines].into())
    }

    #[inline(always)]
    pub(crate) fn limbs(&self, len: usize) -> &[u64] {
        &bytemuck::cast_slice(self)[..len]
    }

    #[inline(always)]
    pub(crate) fn limbs_mut(&mut self, len: usize) -> &mut [u64] {
        &mut bytemuck::cast_slice_mut(self)[..len]
    }
}

impl Deref for Words {
    type Target = [Line];

    #[inline(always)]
    fn deref(&self) -> &[Line] {
        &self.0
    }
}

impl DerefMut for Words {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Line] {
        &mut self.0
    }
}

impl Drop for Words {
    fn drop(&mut self) {
        // `Zeroize` would take a store for each word.
        bytemuck::fill_zeroes(self);
        optimization_barrier(&*self.0);
    }
}

/// Calls `work` with `len` lines of zeros on the stack, at most `MAX`, and then wipes them.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn with_scratch<const MAX: usize>(len: usize, work: impl FnOnce(&mut [Line])) {
    with_zeros::<MAX>(
        len,
        #[inline(always)]
        |scratch| {
            work(scratch);
            bytemuck::fill_zeroes(scratch);
        },
    );
}

/// [`with_scratch`], for `work` that leaves zeros behind by itself.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn with_zeros<const MAX: usize>(len: usize, work: impl FnOnce(&mut [Line])) {
    let mut room = room::<Line, MAX>();
    let scratch = collect(&mut room[..len], |_| Line::default());
    work(scratch);
    optimization_barrier(scratch);
    debug_assert!(scratch.iter().all(|line| line.0 == [0; 8]));
}

/// How a form lays out its residues: digit `i` of lane `j` is word `i * lanes + j`. The bits of a
/// word above its digit mean nothing.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    /// A power of two.
    pub(crate) lanes: usize,
    pub(crate) digit_bits: usize,
    pub(crate) digits: usize,
    /// The exponent of `R`.
    pub(crate) radix_bits: usize,
    /// Residues are under `m` times 2 to this power.
    pub(crate) excess_bits: usize,
}

impl Layout {
    /// The layout in which `R` is just above the digits, and residues are under `2 m`.
    pub(crate) const fn new(lanes: usize, digit_bits: usize, digits: usize) -> Self {
        Self {
            lanes,
            digit_bits,
            digits,
            radix_bits: digit_bits * digits,
            excess_bits: 1,
        }
    }

    pub(crate) const fn lines(self) -> usize {
        (self.digits * self.lanes).div_ceil(8)
    }

    /// Lays out the low digits of each number. Spare lanes repeat the numbers.
    pub(crate) fn encode(self, numbers: &[impl AsRef<[u64]>]) -> Words {
        let mut words = Words::zero(self.lines());
        let all = words.limbs_mut(self.digits * self.lanes);
        for (lane, number) in numbers.iter().cycle().take(self.lanes).enumerate() {
            for (i, word) in all[lane..].iter_mut().step_by(self.lanes).enumerate() {
                *word = bit_field(number.as_ref(), i * self.digit_bits, self.digit_bits);
            }
        }
        words
    }

    /// Writes the low limbs of the number in one lane.
    pub(crate) fn decode(self, limbs: &mut [u64], words: &Words, lane: usize) {
        limbs.fill(0);
        let all = words.limbs(self.digits * self.lanes);
        for (i, word) in all[lane..].iter().step_by(self.lanes).enumerate() {
            let (start, digit) = (i * self.digit_bits, word & low_bits(self.digit_bits));
            let parts = [digit << (start % 64), digit >> 1 >> (63 - start % 64)];
            for (limb, part) in limbs.iter_mut().skip(start / 64).zip(parts) {
                *limb |= part;
            }
        }
    }
}
