//! Sums of products of transformed polynomials.

use super::field::{RingField, SUM_TERMS};
use super::kernels::{Start, Term};
use super::tables::{GROUP, Within};

/// The vectors whose sums run side by side.
const WIDTH: usize = 4;

/// Residue by residue, for up to [`SUM_TERMS`] terms.
#[inline(always)]
pub(super) fn of_residues<F: RingField>(
    f: &F,
    out: &mut [F::V],
    start: Start<F::V>,
    terms: &[Term<F::V>],
) {
    debug_assert!(terms.len() + usize::from(matches!(start, Start::Times(_))) <= SUM_TERMS);
    for (index, out) in out.as_chunks_mut::<WIDTH>().0.iter_mut().enumerate() {
        let (mut sums, mut addends) = ([f.empty_sum(); WIDTH], [f.splat(0); WIDTH]);
        match start {
            Start::Discard => {}
            Start::Add => addends = *out,
            Start::Times(factors) => add(f, &mut sums, out, &factors.as_chunks().0[index]),
        }
        for [x, factors] in terms {
            add(
                f,
                &mut sums,
                &x.as_chunks().0[index],
                &factors.as_chunks().0[index],
            );
        }
        for i in 0..WIDTH {
            out[i] = f.total(sums[i], addends[i]);
        }
    }
}

#[cfg_attr(not(opt_level_0), inline(always))]
fn add<F: RingField>(
    f: &F,
    sums: &mut [F::Sum; WIDTH],
    x: &[F::V; WIDTH],
    factors: &[F::V; WIDTH],
) {
    for i in 0..WIDTH {
        sums[i] = f.add_product(sums[i], x[i], factors[i]);
    }
}

/// Sums without the last level, where `(x0 + x1 X)(y0 + y1 X)` is taken modulo `X^2 - w`.
#[inline(always)]
pub(super) fn of_pairs<F: RingField>(
    f: &F,
    out: &mut [F::V],
    start: Start<F::V>,
    terms: &[Term<F::V>],
    twiddles: &[F::V],
) {
    for (index, out) in out.as_chunks_mut::<2>().0.iter_mut().enumerate() {
        let group = &twiddles[2 * index / GROUP * Within::<F>::LEN..];
        let w = Within(group).last(f, 2 * index % GROUP);
        let pair = |vectors: &[F::V]| vectors.as_chunks::<2>().0[index];
        let (mut sum, own) = match start {
            Start::Discard => ([f.splat(0); 2], None),
            Start::Add => (*out, None),
            Start::Times(factors) => ([f.splat(0); 2], Some([*out, pair(factors)])),
        };
        for [[x0, x1], [y0, y1]] in own
            .into_iter()
            .chain(terms.iter().map(|&[x, y]| [pair(x), pair(y)]))
        {
            let low = f.add_product(f.add_product(f.empty_sum(), x0, y0), x1, f.factor(y1, w));
            let high = f.add_product(f.add_product(f.empty_sum(), x0, y1), x1, y0);
            sum = [f.total(low, sum[0]), f.total(high, sum[1])];
        }
        *out = sum;
    }
}
