//! Integer products by number-theoretic transform modulo three 49-bit primes.
//!
//! An operand's digits are laid out as a matrix (`shape`). The top levels of the transform run
//! down its columns and are truncated to the rows that the product fills (`column`). Each row is
//! then an independent product that fits the cache.

mod column;
mod digits;
mod entry;
mod product;
mod recombine;
pub(super) mod shape;
#[cfg(test)]
mod tests;
mod tile;

use crate::threads::workers::Workers;
use product::{PRIME_COUNT, Product};
use shape::Shape;

use super::workspace::with_workspace;
use crate::memory::Buffer;
use crate::transform::basis::Basis;
use crate::transform::field::Field;

/// An operand's transforms, for products of one shape.
pub(crate) struct Spectrum {
    shape: Shape,
    len: usize,
    matrices: Buffer,
}

impl Spectrum {
    /// The longest other operand that one transform takes.
    pub(crate) fn piece_len(&self) -> usize {
        self.shape.capacity() - self.len
    }
}

/// Products by transform, of at most [`MAX_PRODUCT_LIMBS`](shape::MAX_PRODUCT_LIMBS) limbs and
/// with no empty operand. More than one worker needs a thread pool to be current.
pub(crate) trait Transform: Sync {
    /// For an `a` at least as long as `b`.
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], workers: usize);
    fn square(&self, out: &mut [u64], a: &[u64], workers: usize);
    /// Transforms `b` for operands of about `other_len` limbs.
    fn prepare(&self, b: &[u64], other_len: usize) -> Spectrum;
    /// For an `a` of any length, and a spectrum made by this back end.
    fn mul_prepared(&self, out: &mut [u64], a: &[u64], b: &Spectrum, workers: usize);
    /// Whether [`mul`](Self::mul) takes the longer operand in pieces.
    fn takes_in_pieces(&self, long_len: usize, short_len: usize) -> bool;
}

impl<F: Field> Basis<F> {
    /// Calls `work` with `matrices` matrices and `limbs` limbs from the thread's workspace.
    fn with_product(
        &self,
        shape: Shape,
        workers: usize,
        [matrices, limbs]: [usize; 2],
        work: impl FnOnce(Product<F>, &mut [F::V], &mut [u64]),
    ) {
        let scratch_len = Product::<F>::scratch_len(&shape, workers);
        let vectors = scratch_len + matrices * shape.matrix_len();
        with_workspace(vectors * F::LANES + limbs, |words| {
            let (vectors, limbs) = words.split_at_mut(vectors * F::LANES);
            let (scratch, matrices) = bytemuck::cast_slice_mut(vectors).split_at_mut(scratch_len);
            work(
                Product::new(self, shape, Workers::new(workers, scratch)),
                matrices,
                limbs,
            );
        });
    }
}

impl<F: Field> Transform for Basis<F> {
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], workers: usize) {
        let Some(shape) = Shape::in_pieces(F::LANES, a.len(), b.len()) else {
            let shape = Shape::new(F::LANES, out.len(), b.len());
            return self.with_product(
                shape,
                workers,
                [PRIME_COUNT + 1, 0],
                |mut product, matrices, _| {
                    product.mul(out, a, b, matrices);
                },
            );
        };
        self.with_product(
            shape,
            workers,
            [2 * PRIME_COUNT, b.len()],
            |mut product, matrices, overlap| {
                let (prepared, matrices) = matrices.split_at_mut(matrices.len() / 2);
                product.prepare(prepared, b);
                product.mul_prepared(out, a, prepared, matrices, overlap);
            },
        );
    }

    fn square(&self, out: &mut [u64], a: &[u64], workers: usize) {
        let shape = Shape::new(F::LANES, out.len(), a.len());
        self.with_product(
            shape,
            workers,
            [PRIME_COUNT, 0],
            |mut product, matrices, _| {
                product.square(out, a, matrices);
            },
        );
    }

    fn prepare(&self, b: &[u64], other_len: usize) -> Spectrum {
        let shape = Shape::in_pieces(F::LANES, other_len, b.len())
            .unwrap_or_else(|| Shape::new(F::LANES, other_len + b.len(), b.len()))
            .for_reuse();
        let mut matrices = Buffer::new(PRIME_COUNT * shape.matrix_len() * F::LANES);
        self.with_product(shape, 1, [0, 0], |mut product, _, _| {
            product.prepare(bytemuck::cast_slice_mut(&mut matrices), b);
        });
        Spectrum {
            shape,
            len: b.len(),
            matrices,
        }
    }

    fn mul_prepared(&self, out: &mut [u64], a: &[u64], b: &Spectrum, workers: usize) {
        self.with_product(
            b.shape,
            workers,
            [PRIME_COUNT, b.len],
            |mut product, matrices, overlap| {
                product.mul_prepared(out, a, bytemuck::cast_slice(&b.matrices), matrices, overlap);
            },
        );
    }

    fn takes_in_pieces(&self, long_len: usize, short_len: usize) -> bool {
        Shape::in_pieces(F::LANES, long_len, short_len).is_some()
    }
}
