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

/// Like [`pairs`], for a step in two stages on runs that are not empty. Each step starts before the
/// last one ends, since a whole step is a longer chain of instructions than the CPU overlaps.
#[inline(always)]
fn quadruples<V, R: Copy + TransparentWrapper<V>, Middle>(
    [a, b, c, d]: [&mut [V]; 4],
    start: impl Fn([R; 4]) -> Middle,
    end: impl Fn(Middle) -> [R; 4],
) {
    let len = a.len();
    let (a, b) = (R::wrap_slice_mut(a), R::wrap_slice_mut(&mut b[..len]));
    let (c, d) = (
        R::wrap_slice_mut(&mut c[..len]),
        R::wrap_slice_mut(&mut d[..len]),
    );
    let mut middle = start([a[0], b[0], c[0], d[0]]);
    for i in 0..len - 1 {
        let next = start([a[i + 1], b[i + 1], c[i + 1], d[i + 1]]);
        [a[i], b[i], c[i], d[i]] = end(std::mem::replace(&mut middle, next));
    }
    [a[len - 1], b[len - 1], c[len - 1], d[len - 1]] = end(middle);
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
        |x| butterfly::forward4_start(f, x, w),
        #[inline(always)]
        |x| butterfly::forward4_end(f, x, w),
    );
}

#[inline(always)]
pub(crate) fn inverse4<F: Arithmetic>(f: &F, runs: [&mut [F::V]; 4], w: Family<F::V>) {
    quadruples(
        runs,
        #[inline(always)]
        |x| butterfly::inverse4_start(f, x, w),
        #[inline(always)]
        |x| butterfly::inverse4_end(f, x, w),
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
