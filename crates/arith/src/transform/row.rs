//! The product of two polynomials modulo one node's `X^n - w^2`, for a power of two `n`.
//!
//! The recursion is depth first and multiplies at the leaves, so each block is transformed,
//! multiplied and transformed back while it is in the nearest cache.

use super::field::{Field, Twiddle};
use super::nodes::Nodes;
use super::roots::Roots;
use super::{bottom, leaf, pass};
use crate::memory;

/// Blocks up to this size go level by level: two of them fit any first-level cache.
pub(crate) const BLOCK_BYTES: usize = 8 << 10;

/// The transforms of one prime. Rows have at least `LANES` vectors, lifted on the way in.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a, F: Field> {
    pub(crate) field: &'a F,
    pub(crate) roots: Roots<'a>,
    /// The product gains the factor `scale 2 len / 2^RADIX_BITS`, for `len` vectors.
    pub(crate) scale: Twiddle<F::V>,
}

impl<F: Field> Rows<'_, F> {
    /// Transforms `b` into a factor for [`multiply`](Self::multiply).
    pub(crate) fn prepare(&self, b: &mut [F::V], nodes: Nodes) {
        if size_of_val(b) <= BLOCK_BYTES {
            self.forward(b, nodes, 1);
            return self.prepare_leaves(b, nodes.descendants(1).first);
        }
        let parts = nodes.grandchildren();
        self.forward(b, nodes, parts.len);
        for (i, b) in b.chunks_exact_mut(parts.len).enumerate() {
            self.prepare(b, parts.nth(i));
        }
    }

    /// Replaces `a` with its product by a prepared factor or, without one, by itself.
    pub(crate) fn multiply(&self, a: &mut [F::V], factor: Option<&[F::V]>, nodes: Nodes) {
        if size_of_val(a) <= BLOCK_BYTES {
            self.forward(a, nodes, 1);
            match factor {
                Some(factor) => self.multiply_leaves(a, factor, nodes.descendants(1).first),
                None => self.square_leaves(a, nodes.descendants(1).first),
            }
            return self.inverse(a, nodes, 1);
        }
        let parts = nodes.grandchildren();
        self.forward(a, nodes, parts.len);
        for (i, a) in a.chunks_exact_mut(parts.len).enumerate() {
            let factor = factor.map(|b| &b[i * a.len()..][..a.len()]);
            self.multiply(a, factor, parts.nth(i));
        }
        self.inverse(a, nodes, parts.len);
    }

    /// Takes `nodes` down to their descendants of `end` vectors: grandchildren, or the leaves.
    fn forward(&self, x: &mut [F::V], mut nodes: Nodes, end: usize) {
        let table = self.roots.forward;
        self.field.enable(
            #[inline(always)]
            |f| {
                while nodes.len > end.max(8) {
                    for (i, node) in x.chunks_exact_mut(nodes.len).enumerate() {
                        pass::forward4(f, pass::quarters(node), table.family(f, nodes.first + i));
                    }
                    nodes = nodes.grandchildren();
                }
                if end == 1 {
                    bottom::forward(f, table, x, nodes);
                }
            },
        );
    }

    /// Undoes [`forward`](Self::forward).
    fn inverse(&self, x: &mut [F::V], nodes: Nodes, mut len: usize) {
        let table = self.roots.inverse;
        self.field.enable(
            #[inline(always)]
            |f| {
                if len == 1 {
                    len = 4 << (nodes.len.ilog2() % 2);
                    bottom::inverse(f, table, x, nodes.descendants(len));
                }
                while len < nodes.len {
                    len *= 4;
                    let first = nodes.descendants(len).first;
                    for (i, node) in x.chunks_exact_mut(len).enumerate() {
                        pass::inverse4(f, pass::quarters(node), table.family(f, first + i));
                    }
                }
            },
        );
    }

    fn prepare_leaves(&self, b: &mut [F::V], first: usize) {
        let (table, scale) = (self.roots.forward, self.scale);
        self.field.enable(
            #[inline(always)]
            |f| {
                for (i, b) in b.chunks_exact_mut(F::LANES).enumerate() {
                    let split = leaf::split(f, b, table.nodes(f, first + i * F::LANES));
                    b.copy_from_slice(&leaf::right_factor(f, split, scale)[..F::LANES]);
                }
            },
        );
    }

    fn multiply_leaves(&self, a: &mut [F::V], factor: &[F::V], first: usize) {
        let Roots { forward, inverse } = self.roots;
        self.field.enable(
            #[inline(always)]
            |f| {
                let groups = a
                    .chunks_exact_mut(F::LANES)
                    .zip(factor.chunks_exact(F::LANES));
                for (i, (a, b)) in groups.enumerate() {
                    let node = first + i * F::LANES;
                    let w = [forward.nodes(f, node), inverse.nodes(f, node)];
                    // A factor prepared earlier has left the cache.
                    memory::prefetch(b, BLOCK_BYTES);
                    let factors = [leaf::split(f, a, w[0]), leaf::load::<F>(b)];
                    leaf::multiply(f, a, factors, w);
                }
            },
        );
    }

    fn square_leaves(&self, a: &mut [F::V], first: usize) {
        let (Roots { forward, inverse }, scale) = (self.roots, self.scale);
        self.field.enable(
            #[inline(always)]
            |f| {
                for (i, a) in a.chunks_exact_mut(F::LANES).enumerate() {
                    let node = first + i * F::LANES;
                    let w = [forward.nodes(f, node), inverse.nodes(f, node)];
                    let split = leaf::split(f, a, w[0]);
                    leaf::multiply(f, a, [split, leaf::right_factor(f, split, scale)], w);
                }
            },
        );
    }
}
