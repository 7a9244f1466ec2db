//! Lazy arithmetic modulo one prime `p`, on a vector of residues.

use bytemuck::Pod;

use super::carry::{Carry, ScalarCarry};
use super::modulus::Modulus;
use super::residue::{Lifted, Plain, Reduced, Unreduced};

/// The most 64-bit lanes that any field has.
pub(crate) const MAX_LANES: usize = 8;

/// A constant factor in each lane, with what makes a product by it cheap.
#[derive(Clone, Copy)]
pub(crate) struct Twiddle<V> {
    pub(crate) value: V,
    pub(crate) quotient: V,
}

/// The type of vector that a field computes on.
pub(crate) trait Vectors: Copy {
    type V: Copy;
}

/// What a butterfly needs.
pub(crate) trait Arithmetic: Vectors {
    /// The *room*: a lifted residue must stay within `ROOM p`. It is 4 or 2.
    const ROOM: u32;

    /// Every bound is in multiples of `UNIT p`, in place of `p`.
    #[cfg(test)]
    const UNIT: u64 = 1;

    fn add_lanes(&self, x: Self::V, y: Self::V) -> Self::V;
    fn sub_lanes(&self, x: Self::V, y: Self::V) -> Self::V;
    /// Adds the bias.
    fn lift(&self, x: impl Plain<Self::V>) -> Lifted<Self::V>;
    /// Brings `x` within `p`, and keeps the bias.
    fn reduce(&self, x: Lifted<Self::V>) -> Lifted<Self::V>;
    fn lower(&self, x: Lifted<Self::V>) -> Reduced<Self::V>;
    fn mul(&self, x: Lifted<Self::V>, w: Twiddle<Self::V>) -> Reduced<Self::V>;

    /// [`mul`](Self::mul), lifted.
    #[inline(always)]
    fn mul_lifted(&self, x: Lifted<Self::V>, w: Twiddle<Self::V>) -> Lifted<Self::V> {
        self.lift(self.mul(x, w))
    }

    /// `x + w y` and `x - w y`, with no reduction: `p` larger than `x`.
    #[cfg_attr(not(opt_level_0), inline(always))]
    fn split(&self, [x, y]: [Lifted<Self::V>; 2], w: Twiddle<Self::V>) -> [Lifted<Self::V>; 2] {
        let wy = self.mul(y, w);
        [self.add(x, wy), self.sub(x, wy)]
    }

    #[inline(always)]
    fn add(&self, x: Lifted<Self::V>, y: impl Plain<Self::V>) -> Lifted<Self::V> {
        Lifted(self.add_lanes(x.0, y.lanes()))
    }

    #[inline(always)]
    fn sub(&self, x: Lifted<Self::V>, y: impl Plain<Self::V>) -> Lifted<Self::V> {
        Lifted(self.sub_lanes(x.0, y.lanes()))
    }
}

/// A prime in one back end's vectors, as every transform needs it.
pub(crate) trait PrimeField: Vectors<V: Pod + Send + Sync> + Send + Sync + 'static {
    /// Proof that the CPU can run this field.
    type Token: Copy;

    /// The 64-bit lanes of a vector.
    const LANES: usize = size_of::<Self::V>() / size_of::<u64>();

    /// The primes are below `2^PRIME_BITS`.
    const PRIME_BITS: u32;

    /// A product of two residues, neither a twiddle, is divided by `2^RADIX_BITS`.
    const RADIX_BITS: u32;

    /// Whether tables hold each twiddle's quotient beside its value.
    const STORES_QUOTIENT: bool;

    fn new(token: Self::Token, modulus: Modulus) -> Self;

    /// Runs `kernel` with the field's instructions enabled. Mark the closure `#[inline(always)]`.
    /// It gets its own copy of the field, whose constants can then stay in registers.
    fn enable<R>(&self, kernel: impl FnOnce(&Self) -> R) -> R;

    /// The bits of `word` in each lane.
    fn splat(&self, word: u64) -> Self::V;
    /// Transposes the first `LANES` vectors.
    fn transpose(&self, rows: [Self::V; MAX_LANES]) -> [Self::V; MAX_LANES];

    /// A twiddle from a table. A field that stores no quotients must compute its own here.
    #[inline(always)]
    fn stored_twiddle(&self, value: Self::V, quotient: Self::V) -> Twiddle<Self::V> {
        Twiddle { value, quotient }
    }

    /// The first `LANES` words.
    #[inline(always)]
    fn load(words: &[u64]) -> Self::V {
        bytemuck::pod_read_unaligned(bytemuck::cast_slice(&words[..Self::LANES]))
    }

    /// Writes the first `LANES` words.
    #[inline(always)]
    fn store(words: &mut [u64], x: Self::V) {
        words[..Self::LANES].copy_from_slice(bytemuck::cast_slice(&[x]));
    }
}

/// What the integer product needs, with a room of `4p`. All-zero bits are the plain residue 0.
pub(crate) trait Field: Arithmetic + PrimeField {
    /// A vector's words, at any alignment.
    type Words: Pod;

    /// Integers below `p` as residues.
    #[inline(always)]
    fn residues(&self, words: Self::V) -> Reduced<Self::V> {
        Reduced(words)
    }

    /// Any 64-bit integers as residues. Needs `0 < 2^49 - p < 2^34`.
    fn limb_residues(&self, limbs: Self::V) -> Reduced<Self::V>;
    /// Brings `x` into `[0, p)`.
    fn canonical(&self, x: Reduced<Self::V>) -> Reduced<Self::V>;

    /// Canonical residues as integers.
    #[inline(always)]
    fn words(&self, Reduced(x): Reduced<Self::V>) -> Self::V {
        x
    }

    /// The twiddle `x / 2^RADIX_BITS`, for an `x` that is not zero.
    fn twiddle_over_radix(&self, x: Reduced<Self::V>) -> Twiddle<Self::V>;
    fn negated(&self, w: Twiddle<Self::V>) -> Twiddle<Self::V>;

    /// `x` in the form that `dot` takes on the left.
    #[inline(always)]
    fn left_factor(&self, Lifted(x): Lifted<Self::V>) -> Self::V {
        x
    }

    /// `x w` in the form that `dot` takes on the right. That form also counts as lifted.
    #[inline(always)]
    fn right_factor(&self, x: Lifted<Self::V>, w: Twiddle<Self::V>) -> Self::V {
        self.mul(x, w).0
    }

    /// The sum of `LANES / 2` products, over `2^RADIX_BITS`.
    fn dot(&self, left: &[Self::V], right: &[Self::V]) -> Unreduced<Self::V>;

    /// What sums an integer product's coefficients into digits of `BITS` bits.
    #[inline(always)]
    fn carry<const BITS: u32>(&self) -> impl Carry<Self::V> {
        ScalarCarry::<BITS>::default()
    }

    /// A whole number of vectors.
    #[inline(always)]
    fn vectors(words: &[u64]) -> &[Self::Words] {
        bytemuck::cast_slice(words)
    }

    /// A constant factor for each lane, from `factor * 2^RADIX_BITS mod p`.
    #[inline(always)]
    fn constant(&self, times_radix: u64) -> Twiddle<Self::V> {
        self.twiddle_over_radix(self.residues(self.splat(times_radix)))
    }
}
