//! The bottom of the transform, where each vector is a polynomial modulo `X^LANES - w^2`.
//!
//! A group of `LANES` vectors is transposed, so that each lane holds one polynomial. One more
//! level splits it in two, and the halves are multiplied by the schoolbook method. That costs no
//! more than the remaining levels would, and needs neither their twiddles nor their shuffles.

use super::butterfly;
use super::field::{Field, MAX_LANES, Twiddle};
use super::residue::{Lifted, Unreduced};

/// Only the first `LANES` vectors count; the compiler drops the others.
pub(crate) type LeafGroup<V> = [V; MAX_LANES];

#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn load<F: Field>(vectors: &[F::V]) -> LeafGroup<F::V> {
    let mut group = [vectors[0]; MAX_LANES];
    group[..F::LANES].copy_from_slice(vectors);
    group
}

/// The coefficients modulo `X^h - w`, then those modulo `X^h + w`, where `h = LANES / 2`.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn split<F: Field>(f: &F, vectors: &[F::V], w: Twiddle<F::V>) -> LeafGroup<F::V> {
    let (mut x, h) = (f.transpose(load::<F>(vectors)), F::LANES / 2);
    for i in 0..h {
        let pair = [Lifted(x[i]), Lifted(x[i + h])];
        [Lifted(x[i]), Lifted(x[i + h])] = butterfly::forward_last(f, pair, w);
    }
    x
}

/// A split group, times `scale`, as the right factor of [`multiply`].
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn right_factor<F: Field>(
    f: &F,
    mut x: LeafGroup<F::V>,
    scale: Twiddle<F::V>,
) -> LeafGroup<F::V> {
    for x in &mut x[..F::LANES] {
        *x = f.right_factor(Lifted(*x), scale);
    }
    x
}

/// Writes twice the product of a split group and a right factor, over `2^RADIX_BITS`.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn multiply<F: Field>(
    f: &F,
    out: &mut [F::V],
    [mut left, right]: [LeafGroup<F::V>; 2],
    [w, inverse]: [Twiddle<F::V>; 2],
) {
    let h = F::LANES / 2;
    for x in &mut left[..F::LANES] {
        *x = f.left_factor(Lifted(*x));
    }
    let mut u = schoolbook(f, &left[..h], &right[..h], w);
    let v = schoolbook(f, &left[h..2 * h], &right[h..2 * h], f.negated(w));
    for i in 0..h {
        let [x, y] = butterfly::inverse2(f, [Unreduced(u[i]), Unreduced(v[i])], inverse);
        (u[i], u[i + h]) = (x.0, y.0);
    }
    out.copy_from_slice(&f.transpose(u)[..F::LANES]);
}

/// `a b` modulo `X^h - w`, unreduced.
#[cfg_attr(not(opt_level_0), inline(always))]
fn schoolbook<F: Field>(f: &F, a: &[F::V], b: &[F::V], w: Twiddle<F::V>) -> LeafGroup<F::V> {
    let h = F::LANES / 2;
    // b from the top down, and again times w: each coefficient's factors are a window of it.
    let mut wrapped = [b[0]; MAX_LANES];
    for i in 1..h {
        wrapped[h - 1 - i] = b[i];
        wrapped[2 * h - 1 - i] = f.right_factor(Lifted(b[i]), w);
    }
    let mut product = wrapped;
    for k in 0..h {
        product[k] = f.dot(a, &wrapped[h - 1 - k..2 * h - 1 - k]).0;
    }
    product
}
