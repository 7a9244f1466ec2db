//! The bottom of the transform, on a group of eight vectors in registers.
//!
//! Two or three levels leave a node in each vector. A *square* of `LANES` vectors is then
//! transposed, so that each lane holds one of those nodes and the next levels run across vectors
//! again. Levels within a word follow, for packed residues. Nothing is transposed back before the
//! products, which do not mind the order.

use super::field::RingField;
use super::steps::{Steps, forward4_end, forward4_start};
use super::tables::{Across, GROUP, Within};
use crate::transform::field::Twiddle;

pub(crate) type Group<V> = [V; GROUP];

/// Replaces each group with `end` of `start` of it. Where the registers hold two groups beside
/// what a step needs, the shuffles that end a `start` overlap the products of the group before.
#[inline(always)]
pub(super) fn each<F: RingField>(
    groups: &mut [Group<F::V>],
    start: impl Fn(usize, Group<F::V>) -> Group<F::V>,
    end: impl Fn(usize, Group<F::V>) -> Group<F::V>,
) {
    if F::LANES < GROUP || F::PRIME_BITS > 50 {
        for (i, group) in groups.iter_mut().enumerate() {
            *group = end(i, start(i, *group));
        }
        return;
    }
    let mut next = groups[0];
    for i in 0..groups.len() + 1 {
        let middle = next;
        if i < groups.len() {
            next = start(i, groups[i]);
        }
        if i > 0 {
            groups[i - 1] = end(i - 1, middle);
        }
    }
}

/// Applies `$step` to the vectors `$i` and `$i + $distance`, for each such pair of a group.
macro_rules! level {
    ($x:ident, $distance:expr, |$i:ident, $pair:ident| $step:expr) => {
        for k in 0..GROUP / 2 {
            let $i = k + k / $distance * $distance;
            let $pair = [$x[$i], $x[$i + $distance]];
            [$x[$i], $x[$i + $distance]] = $step;
        }
    };
}

/// Takes a node of eight vectors, or two nodes of four, to single vectors.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn forward_across<F: Steps>(
    f: &F,
    mut x: Group<F::V>,
    (top, w): Across<F::V>,
) -> Group<F::V> {
    if let Some(top) = top {
        // The others are reduced or multiplied at the next level.
        level!(x, 4, |i, pair| match i {
            1 => f.forward(pair, top),
            _ => f.forward_lazy(pair, top),
        });
    }
    let [a, b, c, d, e, g, h, k] = x;
    let (low, high) = (
        forward4_start(f, [a, b, c, d], w[0]),
        forward4_start(f, [e, g, h, k], w[1]),
    );
    let ([a, b, c, d], [e, g, h, k]) = (forward4_end(f, low, w[0]), forward4_end(f, high, w[1]));
    [a, b, c, d, e, g, h, k]
}

/// Undoes [`forward_across`].
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn inverse_across<F: Steps>(
    f: &F,
    [a, b, c, d, e, g, h, k]: Group<F::V>,
    (top, w): Across<F::V>,
) -> Group<F::V> {
    let (low, high) = (
        f.inverse4_start([a, b, c, d], w[0]),
        f.inverse4_start([e, g, h, k], w[1]),
    );
    let ([a, b, c, d], [e, g, h, k]) = (f.inverse4_end(low, w[0]), f.inverse4_end(high, w[1]));
    let mut x = [a, b, c, d, e, g, h, k];
    if let Some(top) = top {
        level!(x, 4, |i, pair| f.inverse(pair, top));
    }
    x
}

/// The levels of transposed squares of `lanes` vectors, but for the last one unless `whole`. The
/// results may fill the room. `w(i, len)` is the twiddle of the `len` vectors around `i`.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn forward_squares<F: Steps>(
    f: &F,
    mut x: Group<F::V>,
    (lanes, whole): (usize, bool),
    w: impl Fn(usize, usize) -> Twiddle<F::V>,
) -> Group<F::V> {
    // Only a vector that will not be multiplied at the next level needs reducing.
    if lanes == 8 {
        level!(x, 4, |i, pair| match i {
            0 | 1 => f.forward(pair, w(i, 8)),
            _ => f.forward_lazy(pair, w(i, 8)),
        });
    }
    if lanes >= 4 {
        level!(x, 2, |i, pair| match (lanes, i % 2) {
            (4, 0) => f.forward(pair, w(i, 4)),
            _ => f.forward_lazy(pair, w(i, 4)),
        });
    }
    if whole {
        level!(x, 1, |i, pair| f.forward_lazy(pair, w(i, 2)));
    }
    x
}

/// Undoes [`forward_squares`].
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn inverse_squares<F: Steps>(
    f: &F,
    mut x: Group<F::V>,
    (lanes, whole): (usize, bool),
    w: impl Fn(usize, usize) -> Twiddle<F::V>,
) -> Group<F::V> {
    if whole {
        level!(x, 1, |i, pair| match lanes {
            2 => f.inverse(pair, w(i, 2)),
            _ => f.inverse_lazy(pair, w(i, 2)),
        });
    }
    if lanes >= 4 {
        // The odd vectors are products, which are reduced.
        level!(x, 2, |i, pair| match (lanes, i % 2) {
            (8, 1) => f.inverse_lazy(pair, w(i, 4)),
            _ => f.inverse(pair, w(i, 4)),
        });
    }
    if lanes == 8 {
        level!(x, 4, |i, pair| f.inverse(pair, w(i, 8)));
    }
    x
}

#[cfg_attr(not(opt_level_0), inline(always))]
pub(super) fn transposed<F: RingField>(f: &F, x: Group<F::V>) -> Group<F::V> {
    let mut columns = x;
    for first in 0..GROUP / F::LANES {
        let mut rows = x;
        for i in 0..F::LANES {
            rows[i] = x[first * F::LANES + i];
        }
        rows = f.transpose(rows);
        for i in 0..F::LANES {
            columns[first * F::LANES + i] = rows[i];
        }
    }
    columns
}

/// Takes a transposed group down to single residues if `complete`. Otherwise each pair of vectors
/// is left with the two coefficients of the last level's nodes.
///
/// Each vector was read backwards. Renaming the vectors here puts that right at no cost.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(super) fn forward_within<F: RingField>(
    f: &F,
    x: Group<F::V>,
    w: Within<F>,
    complete: bool,
) -> Group<F::V> {
    let levels = Within::<F>::PACKED_LEVELS;
    let mut turned = x;
    for i in 0..GROUP {
        turned[i] = x[i ^ (F::LANES - 1)];
    }
    let mut x = forward_squares(
        f,
        turned,
        (F::LANES, complete || levels > 0),
        #[inline(always)]
        |i, len| w.node(f, i, len),
    );
    if levels == 2 {
        level!(x, 1, |i, pair| halves_backwards(f, pair, 0));
        level!(x, 1, |i, pair| f.forward_packed(pair, w.packed(f, i, 0)));
    }
    if levels > 0 {
        level!(x, 1, |i, pair| halves_backwards(f, pair, levels - 1));
        if complete {
            level!(x, 1, |i, pair| f.forward_packed(pair, w.last(f, i)));
        }
    }
    x
}

/// [`RingField::exchange`] where the upper half of a node comes first.
#[inline(always)]
fn halves_backwards<F: RingField>(f: &F, pair: [F::V; 2], level: usize) -> [F::V; 2] {
    let [upper, lower] = f.exchange(pair, level);
    [lower, upper]
}

/// Undoes [`forward_within`], and leaves the vectors to be read forwards.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(super) fn inverse_within<F: RingField>(
    f: &F,
    mut x: Group<F::V>,
    w: Within<F>,
    complete: bool,
) -> Group<F::V> {
    let levels = Within::<F>::PACKED_LEVELS;
    if !complete {
        // The inverse steps turn `X^2` back into `1/X^2`. Modulo `X^2 - w`, `X` is `w/X`.
        level!(x, 1, |i, pair| [
            pair[0],
            f.factor(f.lifted(pair[1]), w.last(f, i))
        ]);
    }
    if levels > 0 {
        if complete {
            level!(x, 1, |i, pair| f.inverse_packed(pair, w.last(f, i)));
        }
        level!(x, 1, |i, pair| f.exchange(pair, levels - 1));
    }
    if levels == 2 {
        level!(x, 1, |i, pair| f.inverse_packed(pair, w.packed(f, i, 0)));
        level!(x, 1, |i, pair| f.exchange(pair, 0));
    }
    inverse_squares(
        f,
        x,
        (F::LANES, complete || levels > 0),
        #[inline(always)]
        |i, len| w.node(f, i, len),
    )
}

/// Makes factors of lifted residues times `w`.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(super) fn scale<F: RingField>(f: &F, x: &mut Group<F::V>, w: Twiddle<F::V>) {
    for x in x {
        *x = f.factor(*x, w);
    }
}

#[cfg_attr(not(opt_level_0), inline(always))]
pub(super) fn multiply<F: RingField>(f: &F, x: &mut Group<F::V>, factors: &Group<F::V>) {
    for i in 0..GROUP {
        x[i] = f.product(x[i], factors[i]);
    }
}
