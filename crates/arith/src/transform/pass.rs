//! One butterfly, applied along whole runs of vectors.

use bytemuck::TransparentWrapper;

use super::butterfly::{self, Family};
use super::field::{Arithmetic, Twiddle};
use super::residue::{Lifted, Reduced};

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

/// Runs a step in two stages from `first`, and then from each of `inputs`, to each of `outputs`.
/// Each step starts before the last one ends, since a whole step is a longer chain of instructions
/// than the CPU overlaps.
#[inline(always)]
pub(crate) fn overlapped<In, Middle, Out>(
    first: In,
    inputs: impl Iterator<Item = In>,
    mut outputs: impl DoubleEndedIterator<Item = Out>,
    start: impl Fn(In) -> Middle,
    end: impl Fn(Middle, Out),
) {
    let Some(last) = outputs.next_back() else {
        return;
    };
    let mut middle = start(first);
    for (input, output) in inputs.zip(outputs) {
        end(core::mem::replace(&mut middle, start(input)), output);
    }
    end(middle, last);
}

/// Replaces each `(a[i], b[i], c[i], d[i])` with an [`overlapped`] step of it.
#[inline(always)]
pub(crate) fn quadruples<R: Copy, Middle>(
    [a, b, c, d]: [&mut [R]; 4],
    start: impl Fn([R; 4]) -> Middle,
    end: impl Fn(Middle) -> [R; 4],
) {
    let len = a.len();
    let (b, c, d) = (&mut b[..len], &mut c[..len], &mut d[..len]);
    let mut middle = start([a[0], b[0], c[0], d[0]]);
    for i in 0..len - 1 {
        let next = start([a[i + 1], b[i + 1], c[i + 1], d[i + 1]]);
        [a[i], b[i], c[i], d[i]] = end(core::mem::replace(&mut middle, next));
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
        runs.map(Lifted::wrap_slice_mut),
        #[inline(always)]
        |x| butterfly::forward4_start(f, x, w),
        #[inline(always)]
        |x| butterfly::forward4_end(f, x, w),
    );
}

#[inline(always)]
pub(crate) fn inverse4<F: Arithmetic>(f: &F, runs: [&mut [F::V]; 4], w: Family<F::V>) {
    quadruples(
        runs.map(Reduced::wrap_slice_mut),
        #[inline(always)]
        |x| butterfly::inverse4_start(f, x, w),
        #[inline(always)]
        |x| butterfly::inverse4_end(f, x, w),
    );
}

#[inline(always)]
pub(crate) fn quarters<V>(run: &mut [V]) -> [&mut [V]; 4] {
    let quarter = run.len() / 4;
    let (a, rest) = run.split_at_mut(quarter);
    let (b, rest) = rest.split_at_mut(quarter);
    let (c, rest) = rest.split_at_mut(quarter);
    [a, b, c, &mut rest[..quarter]]
}
