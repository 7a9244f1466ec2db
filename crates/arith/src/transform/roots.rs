//! Tables of twiddles.
//!
//! Node `j` of the transform has the twiddle `w[j]` and the children `2j` and `2j + 1`, where
//! `w[0] = 1`, `w[2j]^2 = w[j]` and `w[2j + 1]^2 = -w[j]`. So one table serves every length, and
//! no step reorders the data. Node 0 is `X^n - 1` and node 1 is `X^n + 1`.
//!
//! `w[j]` is the product of `w[2^k]` over the bits `k` of `j`. A subtree's table can therefore be
//! made from the first entries alone, and a long transform never stores its whole table.

use super::butterfly::Family;
use super::field::{Field, MAX_LANES, PrimeField, Twiddle};
use super::modulus::Modulus;

/// The twiddles of one direction.
#[derive(Clone, Copy)]
pub(crate) struct RootTable<'a> {
    values: &'a [u64],
    quotients: &'a [u64],
}

impl<'a> RootTable<'a> {
    /// From the values, which the quotients follow if the field stores them.
    pub(crate) fn new<F: PrimeField>(words: &'a [u64]) -> Self {
        let len = words.len() / words_per_twiddle::<F>();
        Self {
            values: &words[..len],
            quotients: &words[words.len() - len..],
        }
    }

    /// `w[node]` in each lane.
    #[inline(always)]
    pub(crate) fn node<F: PrimeField>(self, f: &F, node: usize) -> Twiddle<F::V> {
        let quotient = if F::STORES_QUOTIENT {
            self.quotients[node]
        } else {
            0
        };
        f.stored_twiddle(f.splat(self.values[node]), f.splat(quotient))
    }

    #[inline(always)]
    pub(crate) fn family<F: PrimeField>(self, f: &F, node: usize) -> Family<F::V> {
        self.families(node, 1).get(f, 0)
    }

    /// The families of `count` consecutive nodes, with their bounds checked once.
    #[inline(always)]
    pub(crate) fn families(self, first: usize, count: usize) -> Families<'a> {
        let part = |words: &'a [u64]| {
            (
                &words[first..][..count],
                &words[2 * first..].as_chunks().0[..count],
            )
        };
        Families {
            values: part(self.values),
            quotients: part(self.quotients),
        }
    }

    /// The twiddles of consecutive nodes, one in each lane.
    #[inline(always)]
    pub(crate) fn nodes<F: PrimeField>(self, f: &F, first: usize) -> Twiddle<F::V> {
        let quotients = if F::STORES_QUOTIENT {
            self.quotients
        } else {
            self.values
        };
        f.stored_twiddle(F::load(&self.values[first..]), F::load(&quotients[first..]))
    }
}

/// The words of some nodes, and those of their children.
pub(crate) struct Families<'a> {
    values: (&'a [u64], &'a [[u64; 2]]),
    quotients: (&'a [u64], &'a [[u64; 2]]),
}

impl Families<'_> {
    #[inline(always)]
    pub(crate) fn get<F: PrimeField>(&self, f: &F, i: usize) -> Family<F::V> {
        let [values, quotients] = [self.values, self.quotients]
            .map(|(nodes, children)| [nodes[i], children[i][0], children[i][1]]);
        [
            f.stored_twiddle(f.splat(values[0]), f.splat(quotients[0])),
            f.stored_twiddle(f.splat(values[1]), f.splat(quotients[1])),
            f.stored_twiddle(f.splat(values[2]), f.splat(quotients[2])),
        ]
    }
}

/// The twiddles `w[j]`, and their inverses.
#[derive(Clone, Copy)]
pub(crate) struct Roots<'a> {
    pub(crate) forward: RootTable<'a>,
    pub(crate) inverse: RootTable<'a>,
}

impl<'a> Roots<'a> {
    /// The words that hold `nodes` twiddles in both directions.
    pub(crate) fn words<F: PrimeField>(nodes: usize) -> usize {
        2 * words_per_twiddle::<F>() * nodes.max(MAX_LANES)
    }

    pub(crate) fn new<F: PrimeField>(words: &'a [u64]) -> Self {
        let (forward, inverse) = words.split_at(words.len() / 2);
        Self {
            forward: RootTable::new::<F>(forward),
            inverse: RootTable::new::<F>(inverse),
        }
    }
}

pub(crate) const fn words_per_twiddle<F: PrimeField>() -> usize {
    1 + F::STORES_QUOTIENT as usize
}

#[inline(always)]
fn store<F: Field>(table: &mut [u64], first: usize, w: Twiddle<F::V>) {
    F::store(&mut table[first..], w.value);
    if F::STORES_QUOTIENT {
        let quotients = table.len() / 2;
        F::store(&mut table[quotients + first..], w.quotient);
    }
}

/// What makes the tables of one prime.
pub(crate) struct Generators {
    modulus: Modulus,
    /// `2^RADIX_BITS mod p`.
    radix: u64,
    /// `w[2^k]` and its inverse, for each `k` that the prime allows.
    powers: [Vec<u64>; 2],
}

impl Generators {
    pub(crate) fn new(modulus: Modulus, radix: u64) -> Self {
        let root = modulus.two_adic_root();
        let powers = [root, modulus.inverse(root)].map(|root| {
            let squares = core::iter::successors(Some(root), |&x| Some(modulus.mul(x, x)));
            let mut powers: Vec<_> = squares.take(modulus.two_adicity() as usize - 1).collect();
            powers.reverse();
            powers
        });
        Self {
            modulus,
            radix,
            powers,
        }
    }

    /// Fills `words` with the tables of the first nodes, a power of two of them.
    pub(crate) fn first_nodes<F: Field>(&self, f: &F, words: &mut [u64]) {
        let nodes = words.len() / 2 / words_per_twiddle::<F>();
        for (table, powers) in words.chunks_mut(words.len() / 2).zip(&self.powers) {
            table[0] = self.radix;
            for node in 1..nodes {
                let top = node.ilog2() as usize;
                table[node] = self.modulus.mul(table[node - (1 << top)], powers[top]);
            }
            f.enable(
                #[inline(always)]
                |f| {
                    for first in (0..nodes).step_by(F::LANES) {
                        let w = f.twiddle_over_radix(f.residues(F::load(&table[first..])));
                        store::<F>(table, first, w);
                    }
                },
            );
        }
    }

    /// Fills `words` with the tables of the subtree under `node`, numbered as if it were node 1.
    /// `first` covers at least half as many nodes.
    pub(crate) fn subtree<F: Field>(&self, f: &F, first: Roots, node: usize, words: &mut [u64]) {
        let levels = (words.len() / 2 / words_per_twiddle::<F>()).ilog2() as usize;
        let tables = words.chunks_mut(words.len() / 2);
        for ((table, powers), first) in tables.zip(&self.powers).zip([first.forward, first.inverse])
        {
            let leftmost = self.leftmost_descendants(powers, node, levels);
            f.enable(
                #[inline(always)]
                |f| {
                    // A level shorter than a vector spills over, and the next one overwrites that.
                    for (level, &factor) in leftmost[..levels].iter().enumerate() {
                        let factor = f.lift(f.residues(f.splat(factor)));
                        for i in (0..1 << level).step_by(F::LANES) {
                            let w = f.twiddle_over_radix(f.mul(factor, first.nodes(f, i)));
                            store::<F>(table, (1 << level) + i, w);
                        }
                    }
                },
            );
        }
    }

    /// `w[node 2^level] 2^RADIX_BITS` for each level.
    fn leftmost_descendants(&self, powers: &[u64], node: usize, levels: usize) -> [u64; 32] {
        let bits = powers[levels - 1..].iter().enumerate();
        let factors = bits.filter(|(bit, _)| node >> bit & 1 == 1);
        let mut w = factors.fold(1, |w, (_, &power)| self.modulus.mul(w, power));
        let mut descendants = [0; 32];
        for descendant in descendants[..levels].iter_mut().rev() {
            *descendant = self.modulus.mul(w, self.radix);
            w = self.modulus.mul(w, w);
        }
        descendants
    }
}
