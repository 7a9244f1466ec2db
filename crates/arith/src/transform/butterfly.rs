//! The steps of a transform, on vectors of residues.
//!
//! A node of the transform holds a polynomial `x + y X^h` modulo `X^2h - w^2`. A forward step
//! splits it into `u = x + w y` modulo `X^h - w` and `v = x - w y` modulo `X^h + w`. An inverse
//! step takes `u` and `v` back to `2x` and `2y`.
//!
//! Forward steps take and give lifted residues within `3p`, or `2p` if that is the field's room.
//! Inverse steps take and give reduced residues.

use super::field::{Arithmetic, Twiddle};
use super::residue::{Lifted, Plain, Reduced, Unreduced};

/// The twiddles of a node and of its two children.
pub(crate) type Family<V> = [Twiddle<V>; 3];

#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn forward2<F: Arithmetic>(
    f: &F,
    [x, y]: [Lifted<F::V>; 2],
    w: Twiddle<F::V>,
) -> [Lifted<F::V>; 2] {
    f.split([f.reduce(x), y], w)
}

/// The last forward step, whose results may fill the room.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn forward_last<F: Arithmetic>(
    f: &F,
    [x, y]: [Lifted<F::V>; 2],
    w: Twiddle<F::V>,
) -> [Lifted<F::V>; 2] {
    f.split([if F::ROOM == 4 { x } else { f.reduce(x) }, y], w)
}

/// Two levels. With a room of `4p` only `x0` needs reducing: the others pass through a product.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn forward4<F: Arithmetic>(
    f: &F,
    x: [Lifted<F::V>; 4],
    w: Family<F::V>,
) -> [Lifted<F::V>; 4] {
    forward4_end(f, forward4_start(f, x, w), w)
}

#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn forward4_start<F: Arithmetic>(
    f: &F,
    x: [Lifted<F::V>; 4],
    w: Family<F::V>,
) -> [[Lifted<F::V>; 2]; 2] {
    let [u0, v0] = forward2(f, [x[0], x[2]], w[0]);
    let [u1, v1] = forward_last(f, [x[1], x[3]], w[0]);
    [[u0, u1], [v0, v1]]
}

#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn forward4_end<F: Arithmetic>(
    f: &F,
    [u, v]: [[Lifted<F::V>; 2]; 2],
    w: Family<F::V>,
) -> [Lifted<F::V>; 4] {
    let [a, b] = forward_last(f, u, w[1]);
    let [c, d] = forward_last(f, v, w[2]);
    [a, b, c, d]
}

/// A transform's first two levels, from an operand's residues. `INPUTS` is 4, or 2 if the upper
/// two are zero, which makes the first level a copy.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn enter_node<F: Arithmetic, const INPUTS: usize>(
    f: &F,
    x: [Reduced<F::V>; 4],
    w: Family<F::V>,
) -> [Lifted<F::V>; 4] {
    let (x0, x1) = (f.lift(x[0]), f.lift(x[1]));
    let ([u0, v0], [u1, v1]) = if INPUTS == 4 {
        (
            f.split([x0, f.lift(x[2])], w[0]),
            forward_last(f, [x1, f.lift(x[3])], w[0]),
        )
    } else {
        ([x0; 2], [x1; 2])
    };
    forward4_end(f, [[u0, u1], [v0, v1]], w)
}

/// [`enter_node`] for node 0, where three of the four twiddles are 1, and `i` is node 1's. Needs a
/// room of `4p`.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn enter_node_zero<F: Arithmetic, const INPUTS: usize>(
    f: &F,
    x: [Reduced<F::V>; 4],
    i: Twiddle<F::V>,
) -> [Lifted<F::V>; 4] {
    let (x0, x1) = (f.lift(x[0]), f.lift(x[1]));
    let (u0, v0, u1, v1) = if INPUTS == 4 {
        (
            f.add(x0, x[2]),
            f.sub(x0, x[2]),
            f.lower(f.add(x1, x[3])),
            f.sub(x1, x[3]),
        )
    } else {
        (x0, x0, x[1], x1)
    };
    let [c, d] = f.split([v0, v1], i);
    [f.add(u0, u1), f.sub(u0, u1), c, d]
}

/// `inverse` is `1/w`.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn inverse2<F: Arithmetic>(
    f: &F,
    [u, v]: [impl Plain<F::V>; 2],
    inverse: Twiddle<F::V>,
) -> [Reduced<F::V>; 2] {
    let u = f.lift(u);
    [f.lower(f.add(u, v)), f.mul(f.sub(u, v), inverse)]
}

/// Two levels. With a room of `4p` the first level's sums stay unreduced.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn inverse4<F: Arithmetic>(
    f: &F,
    x: [Reduced<F::V>; 4],
    w: Family<F::V>,
) -> [Reduced<F::V>; 4] {
    inverse4_end(f, inverse4_start(f, x, w), w)
}

/// The two halves of a node, each as its two halves, between the levels of [`inverse4`].
type BetweenLevels<V> = ([Lifted<V>; 2], Unreduced<V>, Reduced<V>);

#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn inverse4_start<F: Arithmetic>(
    f: &F,
    x: [Reduced<F::V>; 4],
    w: Family<F::V>,
) -> BetweenLevels<F::V> {
    let a = f.lift(x[0]);
    let (u0, u1) = (f.add(a, x[1]), f.mul_lifted(f.sub(a, x[1]), w[1]));
    let (u0, v0, v1) = if F::ROOM == 4 {
        let sum = Unreduced(f.add_lanes(x[2].0, x[3].0));
        (u0, sum, f.mul(f.sub(f.lift(x[2]), x[3]), w[2]))
    } else {
        let (u0, [sum, v1]) = (f.reduce(u0), inverse2(f, [x[2], x[3]], w[2]));
        (u0, Unreduced(sum.0), v1)
    };
    ([u0, u1], v0, v1)
}

#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn inverse4_end<F: Arithmetic>(
    f: &F,
    ([u0, u1], v0, v1): BetweenLevels<F::V>,
    w: Family<F::V>,
) -> [Reduced<F::V>; 4] {
    [
        f.lower(f.add(u0, v0)),
        f.lower(f.add(u1, v1)),
        f.mul(f.sub(u0, v0), w[0]),
        f.mul(f.sub(u1, v1), w[0]),
    ]
}

/// A truncated inverse step: `(2x, v)` from `(u, 2y)`.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn cross<F: Arithmetic>(
    f: &F,
    [u, y2]: [Reduced<F::V>; 2],
    w: Twiddle<F::V>,
) -> [Reduced<F::V>; 2] {
    let lifted = f.lift(u);
    let v = f.lower(f.sub(lifted, f.mul(f.lift(y2), w)));
    [f.lower(f.add(lifted, v)), v]
}

/// [`cross`] where `y` is zero.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn cross_zero<F: Arithmetic>(f: &F, u: Reduced<F::V>) -> [Reduced<F::V>; 2] {
    [f.lower(f.add(f.lift(u), u)), u]
}

/// A truncated inverse step: `u` from `(2x, 2y)`. `half` is `1/2`.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn fold<F: Arithmetic>(
    f: &F,
    [x2, y2]: [Reduced<F::V>; 2],
    w: Twiddle<F::V>,
    half: Twiddle<F::V>,
) -> Reduced<F::V> {
    f.mul(f.add(f.mul_lifted(f.lift(y2), w), x2), half)
}
