//! The steps of the complete transform, for fields with and without room to spare.

use crate::transform::butterfly::{self, Family};
use crate::transform::field::{Arithmetic, Twiddle, Vectors};
use crate::transform::residue::{Lifted, Reduced, Unreduced};

/// The butterflies of `butterfly`, on bare vectors: forward steps take and give lifted residues,
/// and inverse steps reduced ones. A lazy step may leave out a reduction. `prover` runs every
/// sequence of them that a kernel has.
pub(crate) trait Steps: Vectors {
    /// Adds the field's bias, if it has one.
    #[inline(always)]
    fn lifted(&self, reduced: Self::V) -> Self::V {
        reduced
    }

    /// A step on reduced residues that have just been lifted.
    fn forward_first(&self, pair: [Self::V; 2], w: Twiddle<Self::V>) -> [Self::V; 2];
    fn forward(&self, pair: [Self::V; 2], w: Twiddle<Self::V>) -> [Self::V; 2];
    /// An inverse step, which also takes the results of lazy steps.
    fn inverse(&self, pair: [Self::V; 2], w: Twiddle<Self::V>) -> [Self::V; 2];
    /// [`inverse`](Self::inverse) times a scale, given the scale and its product by the twiddle.
    fn inverse_scaled(&self, pair: [Self::V; 2], w: [Twiddle<Self::V>; 2]) -> [Self::V; 2];

    #[inline(always)]
    fn forward_lazy(&self, pair: [Self::V; 2], w: Twiddle<Self::V>) -> [Self::V; 2] {
        self.forward(pair, w)
    }

    /// A lazy inverse step, whose second result is always reduced.
    #[inline(always)]
    fn inverse_lazy(&self, pair: [Self::V; 2], w: Twiddle<Self::V>) -> [Self::V; 2] {
        self.inverse(pair, w)
    }

    /// The first of two inverse levels, for [`inverse4_end`](Self::inverse4_end) alone.
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn inverse4_start(&self, x: [Self::V; 4], w: Family<Self::V>) -> [Self::V; 4] {
        leave_start(self, x, w)
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn inverse4_end(&self, [u0, u1, v0, v1]: [Self::V; 4], w: Family<Self::V>) -> [Self::V; 4] {
        let ([a, c], [b, d]) = (self.inverse([u0, v0], w[0]), self.inverse([u1, v1], w[0]));
        [a, b, c, d]
    }
}

impl<F: Arithmetic> Steps for F {
    #[inline(always)]
    fn lifted(&self, reduced: F::V) -> F::V {
        self.lift(Reduced(reduced)).0
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn forward_first(&self, [x, y]: [F::V; 2], w: Twiddle<F::V>) -> [F::V; 2] {
        let [u, v] = self.split([Lifted(x), Lifted(y)], w);
        [u.0, v.0]
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn forward(&self, [x, y]: [F::V; 2], w: Twiddle<F::V>) -> [F::V; 2] {
        let [u, v] = butterfly::forward2(self, [Lifted(x), Lifted(y)], w);
        [u.0, v.0]
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn forward_lazy(&self, [x, y]: [F::V; 2], w: Twiddle<F::V>) -> [F::V; 2] {
        let [u, v] = butterfly::forward_last(self, [Lifted(x), Lifted(y)], w);
        [u.0, v.0]
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn inverse(&self, [u, v]: [F::V; 2], w: Twiddle<F::V>) -> [F::V; 2] {
        let [x, y] = butterfly::inverse2(self, [Unreduced(u), Unreduced(v)], w);
        [x.0, y.0]
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn inverse_lazy(&self, [u, v]: [F::V; 2], w: Twiddle<F::V>) -> [F::V; 2] {
        if F::ROOM < 4 {
            return self.inverse([u, v], w);
        }
        let difference = self.sub(self.lift(Reduced(u)), Reduced(v));
        [self.add_lanes(u, v), self.mul(difference, w).0]
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn inverse_scaled(&self, [u, v]: [F::V; 2], w: [Twiddle<F::V>; 2]) -> [F::V; 2] {
        let (u, v) = (self.lift(Unreduced(u)), Unreduced(v));
        [
            self.mul(self.add(u, v), w[0]).0,
            self.mul(self.sub(u, v), w[1]).0,
        ]
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn inverse4_start(&self, [a, b, c, d]: [F::V; 4], w: Family<F::V>) -> [F::V; 4] {
        let x = [Reduced(a), Reduced(b), Reduced(c), Reduced(d)];
        let ([u0, u1], v0, v1) = butterfly::inverse4_start(self, x, w);
        [u0.0, u1.0, v0.0, v1.0]
    }

    #[cfg_attr(not(opt_level_0), inline(always))]
    fn inverse4_end(&self, [u0, u1, v0, v1]: [F::V; 4], w: Family<F::V>) -> [F::V; 4] {
        let halves = ([Lifted(u0), Lifted(u1)], Unreduced(v0), Reduced(v1));
        let [a, b, c, d] = butterfly::inverse4_end(self, halves, w);
        [a.0, b.0, c.0, d.0]
    }
}

/// The first of two forward levels, which reduces only `x[0]` where there is room.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn forward4_start<F: Steps>(f: &F, x: [F::V; 4], w: Family<F::V>) -> [F::V; 4] {
    let ([u0, v0], [u1, v1]) = (
        f.forward([x[0], x[2]], w[0]),
        f.forward_lazy([x[1], x[3]], w[0]),
    );
    [u0, u1, v0, v1]
}

#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn forward4_end<F: Steps>(f: &F, x: [F::V; 4], w: Family<F::V>) -> [F::V; 4] {
    let ([a, b], [c, d]) = (
        f.forward_lazy([x[0], x[1]], w[1]),
        f.forward_lazy([x[2], x[3]], w[2]),
    );
    [a, b, c, d]
}

/// In place of [`forward4_start`] at the top of a transform, on reduced residues.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn enter_start<F: Steps>(f: &F, x: [F::V; 4], w: Family<F::V>) -> [F::V; 4] {
    let [u0, v0] = f.forward_first([f.lifted(x[0]), f.lifted(x[2])], w[0]);
    let [u1, v1] = f.forward_first([f.lifted(x[1]), f.lifted(x[3])], w[0]);
    [u0, u1, v0, v1]
}

/// The first of the two inverse levels at the top of a transform.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn leave_start<F: Steps>(f: &F, x: [F::V; 4], w: Family<F::V>) -> [F::V; 4] {
    let ([u0, u1], [v0, v1]) = (
        f.inverse_lazy([x[0], x[1]], w[1]),
        f.inverse_lazy([x[2], x[3]], w[2]),
    );
    [u0, u1, v0, v1]
}

#[cfg_attr(not(opt_level_0), inline(always))]
pub(crate) fn leave_end<F: Steps>(f: &F, x: [F::V; 4], scale: [Twiddle<F::V>; 2]) -> [F::V; 4] {
    let ([a, c], [b, d]) = (
        f.inverse_scaled([x[0], x[2]], scale),
        f.inverse_scaled([x[1], x[3]], scale),
    );
    [a, b, c, d]
}
