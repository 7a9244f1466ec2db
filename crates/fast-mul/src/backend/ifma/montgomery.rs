//! Montgomery products on `K` blocks of 52-bit digits, with `R = 2^(416 K)`.
//!
//! ```text
//! t = a b        q = t (-1/m) mod R        out = (t + q m) / R
//! ```
//!
//! Whole products replace the usual chain from each digit to the next. The second needs only its
//! low half and the third only its high half, so all three take `2 K^2 + K` products of blocks.
//! With `R > 4 m`, operands under `2 m` give a result under `2 m`, and nothing is ever subtracted.

use std::mem::MaybeUninit;
use std::ops::RangeInclusive;

use mulbench_core::limb;

use super::base_cases::columns::{Digits, Fold, Sums};
use super::base_cases::radix::{Carries, Radix};
use super::lanes::{Block, LANES, Lanes};
use crate::backend::blocks::each_block;
use crate::backend::montgomery::{Form, Words};
use crate::memory::room;

type Radix52 = Radix<52>;

/// The moduli, in limbs, that these digits serve best. Shorter ones are faster by `mulx`, and
/// longer ones gain more from products that are not quadratic.
const LIMBS: RangeInclusive<usize> = 5..=256;

/// The blocks of `4 m`, for the longest modulus.
const MAX_BLOCKS: usize = Radix52::blocks(*LIMBS.end() + 1);

// A column sums two halves for each digit of `m`, and a digit of `t`, in 64 bits.
const _: () = assert!(2 * LANES * MAX_BLOCKS < 1 << 12);

#[cfg(target_arch = "x86_64")]
impl crate::backend::montgomery::MontgomeryKernels for super::token::Ifma {
    fn reduction_cutoff(self) -> usize {
        10
    }

    fn form(self, modulus: &[u64]) -> Option<Box<dyn Form>> {
        if LIMBS.contains(&modulus.len()) {
            Some(in_digits(self, modulus))
        } else {
            self.avx2().form(modulus)
        }
    }
}

/// The form for an odd modulus of at most [`MAX_BLOCKS`] blocks.
pub(crate) fn in_digits<L: Compiled>(lanes: L, modulus: &[u64]) -> Box<dyn Form> {
    let bits = 64 * modulus.len() - modulus[modulus.len() - 1].leading_zeros() as usize;
    let digits = (bits + 2).div_ceil(52);
    let count = digits.div_ceil(LANES);
    let inverse = long_negated_inverse(modulus, (52 * count).div_ceil(8));
    let constants = Constants {
        digits,
        modulus: blocks(lanes, modulus, count),
        inverse: blocks(lanes, &inverse, count),
    };
    match count {
        1 => Box::new(InDigits::<L, 1> { lanes, constants }),
        2 => Box::new(InDigits::<L, 2> { lanes, constants }),
        3 => Box::new(InDigits::<L, 3> { lanes, constants }),
        _ => Box::new(InDigits::<L, MAX_BLOCKS> { lanes, constants }),
    }
}

/// Residues under `2 m`, in exactly `BLOCKS` blocks of digits, or in any number if that is
/// [`MAX_BLOCKS`].
struct InDigits<L, const BLOCKS: usize> {
    lanes: L,
    constants: Constants,
}

pub(crate) struct Constants {
    /// The digits of `4 m`.
    digits: usize,
    modulus: Vec<Block>,
    /// `-1/m mod R`.
    inverse: Vec<Block>,
}

fn blocks<L: Lanes>(l: L, limbs: &[u64], count: usize) -> Vec<Block> {
    let block = |index| l.store(Radix52::read(l, limbs, index));
    (0..count).map(block).collect()
}

/// `-1/m mod 2^(64 len)`: the multiples of `m` that clear the limbs of 1, one by one.
fn long_negated_inverse(m: &[u64], len: usize) -> Vec<u64> {
    let (mut rest, inverse) = (vec![0; len + m.len()], limb::inverse(m[0]).wrapping_neg());
    rest[0] = 1;
    let clear = |i: usize| {
        let q = u64::wrapping_mul(rest[i], inverse);
        rest[i + m.len()] = limb::add_mul_limb(&mut rest[i..i + m.len()], m, q);
        q
    };
    (0..len).map(clear).collect()
}

impl<L: Compiled, const BLOCKS: usize> Form for InDigits<L, BLOCKS> {
    fn radix_bits(&self) -> usize {
        52 * LANES * self.constants.modulus.len()
    }

    fn encode(&self, limbs: &[u64]) -> Words {
        Words::new(blocks(self.lanes, limbs, self.constants.modulus.len()))
    }

    fn decode(&self, limbs: &mut [u64], words: &Words) {
        for (index, block) in words.lines.iter().enumerate() {
            Radix52::write(self.lanes, limbs, index, self.lanes.load(block));
        }
    }

    fn mul(&self, out: &mut Words, a: &Words, b: &Words) {
        self.lanes.product::<BLOCKS>(&self.constants, out, a, b);
    }
}

/// Lanes with a compiled [`mul`]. Going through [`Lanes::enable`] would pass the arguments in
/// memory, which the shortest products notice.
pub(crate) trait Compiled: Lanes {
    fn product<const BLOCKS: usize>(
        self,
        constants: &Constants,
        out: &mut Words,
        a: &Words,
        b: &Words,
    ) {
        mul::<Self, BLOCKS>(self, constants, out, a, b);
    }
}

#[cfg(test)]
impl Compiled for super::lanes::stand_in::StandIn {}

#[cfg(target_arch = "x86_64")]
impl Compiled for super::token::Ifma {
    #[inline(always)]
    fn product<const BLOCKS: usize>(
        self,
        constants: &Constants,
        out: &mut Words,
        a: &Words,
        b: &Words,
    ) {
        use super::token::Ifma;
        use crate::backend::macros::with_features;

        with_features! {
            fn product<const K>(cpu: Ifma, m: &Constants, out: &mut Words, a: &Words, b: &Words) {
                mul::<_, K>(cpu, m, out, a, b)
            }
        }
        product::<BLOCKS>(self, constants, out, a, b);
    }
}

/// Writes `a b / R` to `out`, for a modulus of at most `BLOCKS` blocks.
#[cfg_attr(not(opt_level_0), inline(always))]
fn mul<L: Lanes, const BLOCKS: usize>(
    l: L,
    constants: &Constants,
    out: &mut Words,
    a: &Words,
    b: &Words,
) {
    let count = if BLOCKS == MAX_BLOCKS {
        out.lines.len()
    } else {
        BLOCKS
    };
    let (out, digits, zero) = (&mut out.lines[..count], constants.digits, l.splat(0));
    let (m, inverse) = (&constants.modulus[..count], &constants.inverse[..count]);
    let (mut t, mut q) = ([room::<_, BLOCKS>(), room()], room::<_, BLOCKS>());

    let (a, b) = (
        Digits::new(&a.lines[..count], digits),
        Digits::new(&b.lines[..count], digits),
    );
    let mut fold = Fold::new(Sums::zero(l));
    let t = fill_room::<L, BLOCKS>(
        l,
        &mut t.as_flattened_mut()[..2 * count],
        zero,
        #[inline(always)]
        |k| fold.next(l, Sums::of_product(l, a, b, k)),
    );

    let (t_low, inverse) = (Digits::filling(&t[..count]), Digits::filling(inverse));
    let mut fold = Fold::new(Sums::zero(l));
    let q = fill_room::<L, BLOCKS>(
        l,
        &mut q[..count],
        zero,
        #[inline(always)]
        |k| fold.next(l, Sums::of_product(l, t_low, inverse, k)),
    );

    // The low half of `t + q m` is a multiple of `R`, and its lower columns carry far less than
    // 2^52 into the top one. So that column alone, rounded up, gives the carry into the high half.
    let mut fold = Fold::new(reaching_top_column(l, q, m));
    let (q, m) = (Digits::filling(q), Digits::new(m, digits));
    let top = l.add(
        fold.next(l, Sums::of_product(l, q, m, count - 1)),
        l.load(&t[count - 1]),
    );
    let carry = l.shift_right(l.add(top, l.splat(Radix52::MAX)), l.splat(52));
    each_digit_block::<L, BLOCKS>(
        l,
        count,
        carry,
        #[inline(always)]
        |k| {
            let columns = fold.next(l, Sums::of_product(l, q, m, count + k));
            l.add(columns, l.load(&t[count + k]))
        },
        #[inline(always)]
        |k, digits| out[k] = digits,
    );
}

/// Of the rows of `q m` in block `K - 2`, the only part that reaches the top lane of block
/// `K - 1`: the high halves of the products of top digits.
#[cfg_attr(not(opt_level_0), inline(always))]
fn reaching_top_column<L: Lanes>(l: L, q: &[Block], m: &[Block]) -> Sums<L> {
    let mut sums = Sums::zero(l);
    for (q, m) in q.iter().zip(m[..m.len() - 1].iter().rev()) {
        sums.0[LANES] = l.mul_add_high(sums.0[LANES], l.load(q), l.load(m));
    }
    sums
}

/// Fills `room`, of at most `2 BLOCKS` blocks, with the digits of the `columns` of each block.
#[inline(always)]
#[allow(unsafe_code)]
fn fill_room<L: Lanes, const BLOCKS: usize>(
    l: L,
    room: &mut [MaybeUninit<Block>],
    carry: L::Vector,
    columns: impl FnMut(usize) -> L::Vector,
) -> &[Block] {
    assert!(room.len() <= 2 * BLOCKS);
    each_digit_block::<L, BLOCKS>(
        l,
        room.len(),
        carry,
        columns,
        #[inline(always)]
        |k, digits| room[k] = MaybeUninit::new(digits),
    );
    // SAFETY: every block has just been written.
    unsafe { room.assume_init_ref() }
}

/// Gives `take` the digits of the `columns` of each block under `count`. Carrying runs a block
/// behind, when its input is ready and it holds up no multiplication.
#[cfg_attr(not(opt_level_0), inline(always))]
fn each_digit_block<L: Lanes, const BLOCKS: usize>(
    l: L,
    count: usize,
    carry: L::Vector,
    mut columns: impl FnMut(usize) -> L::Vector,
    mut take: impl FnMut(usize, Block),
) {
    let (mut carries, mut last) = (Carries::<L, 52>::new(carry), l.splat(0));
    each_block::<BLOCKS>(
        count,
        #[inline(always)]
        |k| {
            let next = columns(k);
            if k > 0 {
                take(k - 1, l.store(carries.digits(l, last)));
            }
            last = next;
        },
    );
    take(count - 1, l.store(carries.digits(l, last)));
}
