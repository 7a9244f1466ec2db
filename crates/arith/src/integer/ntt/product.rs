//! The integer product: for each of three primes, columns, rows and columns again; then the CRT.
//!
//! The digits of `a` and `b` are the coefficients of two polynomials. Coefficient `k` of their
//! product, the sum of `a_i b_(k-i)`, is below the product of the primes, so its three residues
//! determine it. Adding each coefficient at its place gives `a b`.

use mulbench_base::limb;

use super::column::Columns;
use super::entry::Source;
use super::recombine::recombine;
use super::shape::Shape;
use super::tile::{Strip, Tile};
use crate::threads::workers::Workers;
use crate::transform::basis::{Basis, Prime};
use crate::transform::field::Field;
use crate::transform::nodes::Nodes;
use crate::transform::roots::Roots;
use crate::transform::row::Rows;

/// The primes of an integer product.
pub(crate) const PRIME_COUNT: usize = 3;

/// The second factor of a product.
#[derive(Clone, Copy)]
enum Factor<'a, V> {
    /// A number, to be transformed in a spare matrix.
    Limbs(&'a [u64]),
    /// The first factor again.
    Same,
    /// A matrix for each prime, from [`Product::prepare`].
    Prepared(&'a [V]),
}

/// Products of one shape.
pub(crate) struct Product<'a, F: Field> {
    basis: &'a Basis<F>,
    shape: Shape,
    workers: Workers<'a, F::V>,
}

impl<'a, F: Field> Product<'a, F> {
    /// The vectors of scratch for `count` workers.
    pub(crate) fn scratch_len(shape: &Shape, count: usize) -> usize {
        let spill = (Source::STAGED_ROWS + shape.full_rows() - shape.rows) * shape.tile_width;
        Workers::<F::V>::scratch_len(count, spill.max(Self::subtree_len(shape)))
    }

    /// The vectors that hold the twiddles of one row.
    fn subtree_len(shape: &Shape) -> usize {
        Roots::words::<F>(2 * shape.row_len) / F::LANES
    }

    pub(crate) fn new(basis: &'a Basis<F>, shape: Shape, workers: Workers<'a, F::V>) -> Self {
        Self {
            basis,
            shape,
            workers,
        }
    }

    /// `out = a b`, using four matrices.
    pub(crate) fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64], matrices: &mut [F::V]) {
        self.run(out, a, Factor::Limbs(b), matrices);
    }

    /// `out = a a`, using three matrices.
    pub(crate) fn square(&mut self, out: &mut [u64], a: &[u64], matrices: &mut [F::V]) {
        self.run(out, a, Factor::Same, matrices);
    }

    /// Transforms `b` into three matrices.
    pub(crate) fn prepare(&mut self, prepared: &mut [F::V], b: &[u64]) {
        let shape = self.shape;
        for (prime, matrix) in self
            .basis
            .primes
            .iter()
            .zip(prepared.chunks_mut(shape.matrix_len()))
        {
            self.forward_columns(prime, [(&mut *matrix, b)]);
            self.each_row(prime, batches(&shape, matrix), |rows, node, b| {
                rows.prepare(b, node)
            });
        }
    }

    /// `out = a b` for a prepared `b` and an `a` of any length, taken in pieces that fit the
    /// shape. Uses three matrices, and an `overlap` as long as `b`.
    pub(crate) fn mul_prepared(
        &mut self,
        out: &mut [u64],
        a: &[u64],
        prepared: &[F::V],
        matrices: &mut [F::V],
        overlap: &mut [u64],
    ) {
        let b_len = overlap.len();
        let piece_len = self.shape.capacity() - b_len;
        for (i, piece) in a.chunks(piece_len).enumerate() {
            let out = &mut out[i * piece_len..][..piece.len() + b_len];
            let overlap = &mut overlap[..if i == 0 { 0 } else { b_len }];
            overlap.copy_from_slice(&out[..overlap.len()]);
            self.run(out, piece, Factor::Prepared(prepared), matrices);
            limb::add_assign(out, overlap);
        }
    }

    fn run(&mut self, out: &mut [u64], a: &[u64], factor: Factor<F::V>, matrices: &mut [F::V]) {
        let (basis, shape, len) = (self.basis, self.shape, self.shape.matrix_len());
        let (first, rest) = matrices.split_at_mut(len);
        let (second, rest) = rest.split_at_mut(len);
        let (third, spare) = rest.split_at_mut(len);
        if self.workers.is_alone() {
            self.residues(0, a, factor, [first, spare]);
            self.residues(1, a, factor, [second, spare]);
        } else {
            // Moving a matrix between the cores' caches costs more than transforming it, so two
            // primes go to different workers. The third one's matrix is spare until its turn.
            self.workers.both(
                |workers| {
                    Product::new(basis, shape, workers).residues(0, a, factor, [first, spare])
                },
                |workers| {
                    Product::new(basis, shape, workers).residues(1, a, factor, [second, third])
                },
            );
        }
        self.residues(2, a, factor, [third, spare]);
        self.recombine(out, matrices);
    }

    /// Leaves the product's coefficients modulo one prime in `matrix`.
    fn residues(
        &mut self,
        index: usize,
        a: &[u64],
        factor: Factor<F::V>,
        [matrix, spare]: [&mut [F::V]; 2],
    ) {
        let (shape, prime) = (self.shape, &self.basis.primes[index]);
        match factor {
            Factor::Limbs(b) => {
                self.forward_columns(prime, [(&mut *matrix, a), (spare, b)]);
                let pairs = batches(&shape, matrix).zip(batches(&shape, spare));
                self.each_row(prime, pairs, |rows, nodes, (a, b)| {
                    rows.prepare(b, nodes);
                    rows.multiply(a, Some(b), nodes);
                });
            }
            Factor::Same => {
                self.forward_columns(prime, [(&mut *matrix, a)]);
                self.each_row(prime, batches(&shape, matrix), |rows, nodes, a| {
                    rows.multiply(a, None, nodes)
                });
            }
            Factor::Prepared(prepared) => {
                self.forward_columns(prime, [(&mut *matrix, a)]);
                let factors = prepared[index * matrix.len()..].chunks(shape.batch * shape.stride);
                let pairs = batches(&shape, matrix).zip(factors);
                self.each_row(prime, pairs, |rows, nodes, (a, b)| {
                    rows.multiply(a, Some(b), nodes)
                });
            }
        }
        self.inverse_columns(prime, matrix);
    }

    fn forward_columns<const N: usize>(
        &mut self,
        prime: &Prime<F>,
        operands: [(&mut [F::V], &[u64]); N],
    ) {
        let (shape, roots) = (self.shape, prime.roots(self.shape.stored_nodes));
        let shared = !self.workers.is_alone();
        let strips = operands.into_iter().flat_map(|(matrix, number)| {
            strips(&shape, matrix, shared).map(move |strip| (strip, number))
        });
        self.workers.share(strips, |(strip, number), scratch| {
            let (staging, spill) = scratch.split_at_mut(Source::STAGED_ROWS * shape.tile_width);
            let mut source = Source::new(
                &shape,
                number,
                strip.first_column(),
                bytemuck::cast_slice_mut(staging),
            );
            columns(prime, roots, Tile::new(strip, spill)).forward(&mut source, shape.rows);
        });
    }

    fn inverse_columns(&mut self, prime: &Prime<F>, matrix: &mut [F::V]) {
        let (shape, roots) = (self.shape, prime.roots(self.shape.stored_nodes));
        let shared = !self.workers.is_alone();
        self.workers
            .share(strips(&shape, matrix, shared), |strip, spill| {
                columns(prime, roots, Tile::new(strip, spill)).inverse(shape.rows);
            });
    }

    /// Calls `work` with each row's transforms and its node in their tables.
    fn each_row<T>(
        &mut self,
        prime: &Prime<F>,
        rows: impl Iterator<Item = T> + Send,
        work: impl Fn(&Rows<F>, Nodes, T) + Sync,
    ) {
        let (shape, stored) = (self.shape, self.shape.stored_nodes);
        let with_stored_roots = Rows {
            field: &prime.field,
            roots: prime.roots(stored),
            scale: prime.scale(shape.full_rows() * shape.row_len),
        };
        self.workers
            .share(rows.enumerate(), |(batch, row), scratch| {
                let (node, len) = (batch * shape.batch, shape.row_len);
                if node * shape.row_len < stored {
                    return work(&with_stored_roots, Nodes { first: node, len }, row);
                }
                let words = bytemuck::cast_slice_mut(&mut scratch[..Self::subtree_len(&shape)]);
                prime
                    .generators
                    .subtree(&prime.field, with_stored_roots.roots, node, words);
                let roots = Roots::new::<F>(words);
                work(
                    &Rows {
                        roots,
                        ..with_stored_roots
                    },
                    Nodes { first: 1, len },
                    row,
                );
            });
    }

    fn recombine(&mut self, out: &mut [u64], matrices: &mut [F::V]) {
        let (basis, shape) = (self.basis, self.shape);
        let (first, rest) = matrices.split_at_mut(shape.matrix_len());
        let (second, third) = rest.split_at(shape.matrix_len());
        let others = second.chunks(shape.stride).zip(third.chunks(shape.stride));
        let rows = out
            .chunks_mut(shape.row_limbs())
            .zip(first.chunks_mut(shape.stride).zip(others));
        // Rows are independent, and leave what overflows them in their own first vector.
        self.workers.share(rows, |(out, (x, (y, z))), _| {
            let overflow = recombine(basis, shape.width, out, [x, y, z]);
            bytemuck::cast_slice_mut(x)[..2]
                .copy_from_slice(&[overflow as u64, (overflow >> 64) as u64]);
        });
        let row_ends = (0..out.len()).step_by(shape.row_limbs()).skip(1);
        for (end, row) in row_ends.zip(first.chunks(shape.stride)) {
            let (above, overflow) = (&mut out[end..], bytemuck::cast_slice(row));
            limb::add_assign(above, &overflow[..above.len().min(2)]);
        }
    }
}

/// The rows of a matrix, `shape.batch` at a time.
fn batches<'a, V>(
    shape: &Shape,
    matrix: &'a mut [V],
) -> impl Iterator<Item = &'a mut [V]> + use<'a, V> {
    let (padding, batch) = (shape.stride - shape.row_len, shape.batch);
    matrix
        .chunks_mut(batch * shape.stride)
        .map(move |rows| rows.split_at_mut(rows.len() - padding).0)
}

fn strips<'a, V: Send>(
    shape: &Shape,
    matrix: &'a mut [V],
    shared: bool,
) -> impl Iterator<Item = Strip<'a, V>> + Send + use<'a, V> {
    Strip::cut(
        matrix,
        [shape.tile_width, shape.row_len, shape.stride],
        shared,
    )
}

fn columns<'a, F: Field>(
    prime: &'a Prime<F>,
    roots: Roots<'a>,
    tile: Tile<'a, F::V>,
) -> Columns<'a, F> {
    Columns {
        field: &prime.field,
        roots,
        half: prime.half,
        tile,
    }
}
