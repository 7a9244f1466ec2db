//! One butterfly, applied along whole runs of vectors.

use bytemuck::TransparentWrapper;

use super::butterfly::{self, Family};
use super::field::{Arithmetic, Twiddle};
use super::residue::Reduced;

/// Replaces each pair `(x[i], y[i])`, taken as residues of the kind `R`, with `step` of it.
#[inline(always)]
pub(crate) fn pairs<V, R: Copy + TransparentWrapper<V>>(
    [x, y]: [&mut [V]; 2],
    step: impl Fn([R; 2]) -> [R; 2],
) {
    let (x, y) = (R::wrap_slice_mut(x), R::wrap_slice_mut(y));
    for (x, y) in x.iter_mut().zip(y) {
        [*x, *y] = step([*x, *y]);
    }
}

#[inline(always)]
fn quadruples<V, R: Copy + TransparentWrapper<V>>(
    [a, b, c, d]: [&mut [V]; 4],
    step: impl Fn([R; 4]) -> [R; 4],
) {
    let (a, b) = (R::wrap_slice_mut(a), R::wrap_slice_mut(b));
    let (c, d) = (R::wrap_slice_mut(c), R::wrap_slice_mut(d));
    for ((a, b), (c, d)) in a.iter_mut().zip(b).zip(c.iter_mut().zip(d)) {
        [*a, *b, *c, *d] = step([*a, *b, *c, *d]);
    }
}

#[inline(always)]
pub(crate) fn forward2<F: Arithmetic>(f: &F, runs: [&mut [F::V]; 2], w: Twiddle<F::V>) {
    pairs(
        runs,
        #[inline(always)]
        |x| butterfly::forward2(f, x, w),
    );
}

#[inline(always)]
pub(crate) fn inverse2<F: Arithmetic>(f: &F, runs: [&mut [F::V]; 2], w: Twiddle<F::V>) {
    pairs(
        runs,
        #[inline(always)]
        |x: [Reduced<F::V>; 2]| butterfly::inverse2(f, x, w),
    );
}

#[inline(always)]
pub(crate) fn forward4<F: Arithmetic>(f: &F, runs: [&mut [F::V]; 4], w: Family<F::V>) {
    quadruples(
        runs,
        #[inline(always)]
        |x| butterfly::forward4(f, x, w),
    );
}

#[inline(always)]
pub(crate) fn inverse4<F: Arithmetic>(f: &F, runs: [&mut [F::V]; 4], w: Family<F::V>) {
    quadruples(
        runs,
        #[inline(always)]
        |x| butterfly::inverse4(f, x, w),
    );
}

#[inline(always)]
pub(crate) fn halves<V>(run: &mut [V]) -> [&mut [V]; 2] {
    run.split_at_mut(run.len() / 2).into()
}

#[inline(always)]
pub(crate) fn quarters<V>(run: &mut [V]) -> [&mut [V]; 4] {
    let quarter = run.len() / 4;
    let (a, rest) = run.split_at_mut(quarter);
    let (b, rest) = rest.split_at_mut(quarter);
    let (c, rest) = rest.split_at_mut(quarter);
    [a, b, c, &mut rest[..quarter]]
}

/// The first `N` runs of `len` items.
#[inline(always)]
pub(crate) fn parts<V, const N: usize>(items: &[V], len: usize) -> [&[V]; N] {
    std::array::from_fn(|i| &items[i * len..][..len])
}
