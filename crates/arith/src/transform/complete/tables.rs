//! The twiddles of a complete transform, in the order in which it reads them.

use super::field::RingField;
use crate::memory::{self, Buffer};
use crate::transform::butterfly::Family;
use crate::transform::field::{MAX_LANES, Twiddle};
use crate::transform::modulus::Modulus;
use crate::transform::nodes::Nodes;
use crate::transform::roots::{Families, RootTable, words_per_twiddle};

/// The vectors that go through the last levels together.
pub(super) const GROUP: usize = MAX_LANES;

/// The twiddles of both directions.
pub(super) struct Tables {
    /// The nodes of two vectors or more.
    across: Vec<u64>,
    /// For each square of `LANES` vectors, its [`square_twiddles`].
    within: Buffer,
}

/// The vectors of twiddles that a square takes after it is transposed: its `LANES - 1` nodes of two
/// words or more from the top, and then one for each pair of vectors at each level within a word.
const fn square_twiddles<F: RingField>() -> usize {
    F::LANES - 1 + F::PACKING.ilog2() as usize * F::LANES / 2
}

/// The value and the quotient of the twiddles `w(0), w(1), ...`, packed in a word each.
pub(crate) fn packed<F: RingField>(f: &F, w: impl Fn(usize) -> u64) -> [u64; 2] {
    (0..F::PACKING).fold([0; 2], |words, place| {
        let entry = f.table_entry(w(place));
        [0, 1].map(|i| words[i] | entry[i] << (place * 64 / F::PACKING))
    })
}

/// `w[j]` for each node `j` of a transform of `degree` points, given a root of order `2 degree`.
///
/// With a root of order `degree` there is no last level. Its nodes then get `w[j]^2`.
pub(super) fn twiddles(modulus: Modulus, root: u64, degree: usize, complete: bool) -> Vec<u64> {
    let (mut w, known) = (vec![1], degree >> u32::from(!complete));
    while w.len() < known {
        let step = modulus.pow(root, (known / 2 / w.len()) as u64);
        w.extend_from_within(..);
        let level = w.len() / 2;
        w[level..]
            .iter_mut()
            .for_each(|w| *w = modulus.mul(*w, step));
    }
    for node in known..degree {
        w.push([w[node / 2], modulus.get() - w[node / 2]][node % 2]);
    }
    w
}

impl Tables {
    pub(super) fn new<F: RingField>(f: &F, w: &[u64]) -> Self {
        let (vectors, parts) = (w.len() / F::PACKING / F::LANES, words_per_twiddle::<F>());
        let mut across = vec![0; parts * vectors];
        for node in 0..vectors {
            for (part, &word) in packed(f, |_| w[node])[..parts].iter().enumerate() {
                across[part * vectors + node] = word;
            }
        }
        let mut within = Buffer::new(parts * vectors * square_twiddles::<F>());
        for (index, words) in within.chunks_mut(parts * F::LANES).enumerate() {
            let (square, index) = (
                index / square_twiddles::<F>(),
                index % square_twiddles::<F>(),
            );
            for lane in 0..F::LANES {
                let vector = vectors + square * F::LANES + lane;
                let entry = packed(f, |place| w[node_within::<F>(vector, index, place)]);
                for part in 0..parts {
                    words[part * F::LANES + lane] = entry[part];
                }
            }
        }
        Self { across, within }
    }

    #[inline(always)]
    pub(super) fn across<F: RingField>(&self) -> RootTable<'_> {
        RootTable::new::<F>(&self.across)
    }

    /// The twiddles of the squares from the polynomial's vector `first` on.
    #[inline(always)]
    pub(super) fn within<F: RingField>(&self, first: usize) -> &[F::V] {
        let all: &[F::V] = bytemuck::cast_slice(&self.within);
        &all[first / F::LANES * square_twiddles::<F>() * words_per_twiddle::<F>()..]
    }

    /// The twiddles of `count` groups, which make up `nodes` of four or eight vectors.
    #[inline(always)]
    pub(super) fn groups<F: RingField>(&self, nodes: Nodes, count: usize) -> GroupTwiddles<'_, F> {
        let (table, vector) = (self.across::<F>(), nodes.first * (nodes.len / F::LANES));
        let first = vector - self.across.len() / words_per_twiddle::<F>();
        GroupTwiddles {
            tops: (nodes.len == GROUP * F::LANES).then_some((table, nodes.first)),
            families: table.families(vector / 4, 2 * count),
            within: &self.within::<F>(first)[..count * Within::<F>::LEN],
        }
    }
}

/// The twiddle of a group, if it is one node, and the families of its halves.
pub(crate) type Across<V> = (Option<Twiddle<V>>, [Family<V>; 2]);

/// The twiddles of consecutive groups.
pub(super) struct GroupTwiddles<'a, F: RingField> {
    /// The table and the first group's node, if each group is one node.
    tops: Option<(RootTable<'a>, usize)>,
    families: Families<'a>,
    within: &'a [F::V],
}

impl<F: RingField> GroupTwiddles<'_, F> {
    #[inline(always)]
    #[allow(
        clippy::manual_map,
        reason = "a closure might not be inlined, and lose the CPU's features"
    )]
    pub(super) fn across(&self, f: &F, i: usize) -> Across<F::V> {
        let top = match self.tops {
            Some((table, first)) => Some(table.node(f, first + i)),
            None => None,
        };
        (
            top,
            [self.families.get(f, 2 * i), self.families.get(f, 2 * i + 1)],
        )
    }

    #[inline(always)]
    pub(super) fn within(&self, i: usize) -> Within<'_, F> {
        Within(&self.within[i * Within::<F>::LEN..][..Within::<F>::LEN])
    }

    /// Starts loading the twiddles of the group `i` of the next block.
    #[inline(always)]
    pub(super) fn fetch_next(&self, i: usize) {
        memory::prefetch(self.within(i).0, size_of_val(self.within));
    }
}

/// The twiddles of one group's squares.
#[derive(Clone, Copy)]
pub(super) struct Within<'a, F: RingField>(pub(super) &'a [F::V]);

impl<F: RingField> Within<'_, F> {
    pub(super) const LEN: usize =
        GROUP / F::LANES * square_twiddles::<F>() * words_per_twiddle::<F>();
    pub(super) const PACKED_LEVELS: usize = F::PACKING.ilog2() as usize;

    /// The twiddle `index` of the square that has the vector `i`.
    #[inline(always)]
    fn get(self, f: &F, i: usize, index: usize) -> Twiddle<F::V> {
        let parts = words_per_twiddle::<F>();
        let at = (i / F::LANES * square_twiddles::<F>() + index) * parts;
        f.stored_twiddle(self.0[at], self.0[at + parts - 1])
    }

    /// The twiddle of the node of `len` transposed vectors that starts at the vector `i`.
    #[inline(always)]
    pub(super) fn node(self, f: &F, i: usize, len: usize) -> Twiddle<F::V> {
        self.get(f, i, (F::LANES + i % F::LANES) / len - 1)
    }

    /// The twiddle of the vectors `i` and `i + 1`, `level` levels below a lane.
    #[inline(always)]
    pub(super) fn packed(self, f: &F, i: usize, level: usize) -> Twiddle<F::V> {
        self.get(f, i, F::LANES - 1 + (level * F::LANES + i % F::LANES) / 2)
    }

    /// The twiddle of the vectors `i` and `i + 1` at the last level.
    #[inline(always)]
    pub(super) fn last(self, f: &F, i: usize) -> Twiddle<F::V> {
        match Self::PACKED_LEVELS {
            0 => self.node(f, i, 2),
            levels => self.packed(f, i, levels - 1),
        }
    }
}

/// The node under `vector` that a square's twiddle `index` has at `place` in that vector's lane.
fn node_within<F: RingField>(vector: usize, index: usize, place: usize) -> usize {
    let Some(index) = index.checked_sub(F::LANES - 1) else {
        let level = (index + 1).ilog2();
        return ((vector - 1) << level) + index + 1;
    };
    // Each exchange has halved the pieces of a lane, and their nodes are still consecutive.
    let (level, pair) = (index / (F::LANES / 2), index % (F::LANES / 2));
    ((vector * F::LANES + 2 * pair) << level) + (place << (level + 1)) / F::PACKING
}
