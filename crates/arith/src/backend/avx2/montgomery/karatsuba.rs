//! Karatsuba's subtractive form, with masks in place of its comparisons. For halves in radix `Y`:
//!
//! ```text
//! a b = l + (l + h - d) Y + h Y^2      l = a0 b0      h = a1 b1      d = (a0 - a1)(b0 - b1)
//! ```

use crate::backend::avx2::mulx;
use crate::backend::avx2::token::Avx2;
use crate::backend::montgomery::limbs;

/// The longest square that has a straight-line kernel. Products are split from this length on.
const LONGEST_WHOLE: usize = 32;

/// The length to which operands of `len` limbs are padded, so that they halve evenly as often as
/// they need to. It is within their last line.
pub(super) fn padded_len(len: usize) -> usize {
    len.next_multiple_of(len.div_ceil(LONGEST_WHOLE).next_power_of_two())
}

/// Each level takes twice its length.
pub(super) const fn scratch_len(len: usize) -> usize {
    if len < LONGEST_WHOLE {
        0
    } else {
        2 * len + scratch_len(len / 2)
    }
}

/// Writes `a * b` to `out`, for equal lengths.
pub(super) fn mul(cpu: Avx2, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    let n = a.len();
    if n < LONGEST_WHOLE || n % 2 == 1 {
        if !mulx::straight(cpu).mul(out, a, b) {
            mulx::mul_strips(cpu, out, a, b);
        }
        return;
    }
    let (own, scratch) = scratch.split_at_mut(2 * n);
    let (d, spare) = own.split_at_mut(n);
    let (a_gap, b_gap) = spare.split_at_mut(n / 2);
    let negative = gap(a_gap, a, d) ^ gap(b_gap, b, d);
    mul(cpu, d, a_gap, b_gap, scratch);
    mul(cpu, &mut out[..n], &a[..n / 2], &b[..n / 2], scratch);
    mul(cpu, &mut out[n..], &a[n / 2..], &b[n / 2..], scratch);
    // Minus a negative `d` is minus its complement, less 1, plus `Y^2`.
    let mask = limbs::mask(negative);
    d.iter_mut().for_each(|limb| *limb ^= mask);
    add_middle(out, d, spare, negative);
}

/// Writes `a * a` to `out`, for a length that is [padded](padded_len).
pub(super) fn square(cpu: Avx2, out: &mut [u64], a: &[u64], scratch: &mut [u64]) {
    if mulx::straight(cpu).square(out, a) {
        return;
    }
    let n = a.len();
    let (own, scratch) = scratch.split_at_mut(2 * n);
    let (d, spare) = own.split_at_mut(n);
    gap(&mut spare[..n / 2], a, d);
    square(cpu, d, &spare[..n / 2], scratch);
    square(cpu, &mut out[..n], &a[..n / 2], scratch);
    square(cpu, &mut out[n..], &a[n / 2..], scratch);
    add_middle(out, d, spare, false);
}

/// Writes the distance between the halves of `x`, and returns whether the low one is the smaller.
fn gap(out: &mut [u64], x: &[u64], spare: &mut [u64]) -> bool {
    let ((low, high), spare) = (x.split_at(out.len()), &mut spare[..out.len()]);
    let negative = mulx::sub(out, low, high);
    mulx::sub(spare, high, low);
    let mask = limbs::mask(negative);
    for (limb, negated) in out.iter_mut().zip(spare) {
        *limb ^= (*limb ^ *negated) & mask;
    }
    negative
}

/// Adds `(l + h - d) Y` to `out`, which holds `l` and `h`. A `negative` one is given as `d - 1`
/// modulo `Y^2`.
fn add_middle(out: &mut [u64], d: &[u64], middle: &mut [u64], negative: bool) {
    let n = d.len();
    let borrow = mulx::sub_with_borrow(middle, &out[..n], d, negative);
    let carry = mulx::add_assign(middle, &out[n..]);
    let (overlap, above) = out[n / 2..].split_at_mut(n);
    let carries = [mulx::add_assign(overlap, middle), carry, negative].map(u64::from);
    let top = carries.into_iter().fold(0, u64::wrapping_add);
    // The spent buffer pads the carry, so that it takes the quick kernel.
    middle[..n / 2].fill(0);
    middle[0] = top.wrapping_sub(borrow.into());
    mulx::add_assign(above, &middle[..n / 2]);
}
