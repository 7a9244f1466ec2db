//! The formula on polynomial coefficients. There are no carries, and a difference is simply signed.
//!
//! ```text
//! a b = C (1 + Y + ... + Y^(k-1)) - K         for k coefficients or blocks, in powers of Y
//! C   = sum over i     of a_i b_i Y^i
//! K   = sum over i < j of (a_i - a_j)(b_i - b_j) Y^(i+j)
//! ```
//!
//! The core crate picks an arithmetic that is wide enough for the sums.

use mulbench_core::RingMultiplier;
use mulbench_core::coefficient::{Coefficients, Method, Negacyclic, Parts};

pub(crate) fn flat() -> impl RingMultiplier {
    Negacyclic::flat(Flat)
}

pub(crate) fn blocks(k: usize, cutoff: usize) -> impl RingMultiplier {
    Negacyclic::recursive(Blocks, k, cutoff)
}

/// The theorem once over all coefficients.
#[derive(Clone, Copy)]
struct Flat;

impl Method for Flat {
    fn base<C: Coefficients>(arithmetic: C, out: &mut [C::Sum], a: &[u64], b: &[u64]) {
        let b = &b[..a.len()];
        let (rising, falling) = out.split_at_mut(a.len());
        let mut total = C::Sum::default();
        for (sum, (&a, &b)) in rising.iter_mut().zip(a.iter().zip(b)) {
            total = total + arithmetic.mul(a, b);
            *sum = total;
        }
        // Columns c and n + c split the coefficients between them.
        for (c, (low, high)) in rising.iter_mut().zip(falling).enumerate() {
            *high = total - *low - tare(arithmetic, &a[c + 1..], &b[c + 1..]);
            *low = *low - tare(arithmetic, &a[..=c], &b[..=c]);
        }
    }
}

/// The theorem on blocks. Its base case is schoolbook, which beats `Flat` on short operands.
#[derive(Clone, Copy)]
struct Blocks;

impl Method for Blocks {
    fn step<C: Coefficients>(
        parts: &mut Parts<'_, Self, C>,
        out: &mut [C::Sum],
        a: &[u64],
        b: &[u64],
        (words, sums): (&mut [u64], &mut [C::Sum]),
    ) {
        let (arithmetic, k, m) = (parts.arithmetic(), parts.blocks(), words.len() / 2);
        let blocks = a.chunks_exact(m).zip(b.chunks_exact(m));
        for (vertical, (a, b)) in out.chunks_exact_mut(2 * m).zip(blocks) {
            parts.mul(vertical, a, b);
        }
        running_sum::<C>(out, &mut sums[..(k - 1) * m], m);

        let ((x, y), product) = (words.split_at_mut(m), &mut sums[..2 * m]);
        for (i, j) in (1..k).flat_map(|j| (0..j).map(move |i| (i, j))) {
            for (difference, operand) in [(&mut *x, a), (&mut *y, b)] {
                let (first, second) = (&operand[i * m..], &operand[j * m..]);
                zip_into(difference, first, second, |x, y| arithmetic.sub(x, y));
            }
            parts.mul(product, x, y);
            for (sum, &term) in out[(i + j) * m..].iter_mut().zip(&*product) {
                *sum = *sum - term;
            }
        }
    }
}

/// The symmetric difference of two windows of equal length.
#[inline(always)]
fn tare<C: Coefficients>(arithmetic: C, a: &[u64], b: &[u64]) -> C::Sum {
    let pairs = a.len() / 2;
    let (a_low, a_high) = (&a[..pairs], &a[a.len() - pairs..]);
    let (b_low, b_high) = (&b[..pairs], &b[a.len() - pairs..]);
    let mirrored = (0..pairs).zip((0..pairs).rev());
    mirrored.fold(C::Sum::default(), |sum, (i, j)| {
        let x = arithmetic.sub(a_low[i], a_high[j]);
        sum + arithmetic.mul(x, arithmetic.sub(b_low[i], b_high[j]))
    })
}

/// Turns the vertical products, side by side in `out`, into `C x (1, ..., 1)`. The first and last
/// blocks of `C` are in place already; `inner` takes the others.
#[inline]
fn running_sum<C: Coefficients>(out: &mut [C::Sum], inner: &mut [C::Sum], m: usize) {
    let add = |x: C::Sum, y: C::Sum| x + y;
    for (c, halves) in inner.chunks_exact_mut(m).zip(out[m..].chunks_exact(2 * m)) {
        zip_into(c, halves, &halves[m..], add);
    }
    let (low, high) = out.split_at_mut(out.len() / 2);
    for (j, c) in inner.chunks_exact(m).enumerate() {
        let (previous, rest) = low[j * m..].split_at_mut(m);
        zip_into(rest, previous, c, add);
    }
    for (j, c) in inner.chunks_exact(m).enumerate().rev() {
        let (block, next) = high[j * m..].split_at_mut(m);
        zip_into(block, next, c, add);
    }
}

/// `out = x op y`, as far as the shortest of the three goes.
#[inline(always)]
fn zip_into<T: Copy>(out: &mut [T], x: &[T], y: &[T], op: impl Fn(T, T) -> T) {
    for (out, (&x, &y)) in out.iter_mut().zip(x.iter().zip(y)) {
        *out = op(x, y);
    }
}
