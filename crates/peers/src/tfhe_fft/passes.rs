//! The passes around the transforms. Each is compiled for every vector width, and converts by
//! adding constants, since only AVX-512 can convert between doubles and 64-bit integers.

use aligned_vec::AVec;
use pulp::{Simd, WithSimd};
use tfhe_fft::c64;

/// A sum with this keeps no fraction, and holds an integer under 2^51 in its low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// The cosine and the sine of `pi j / n`, for each `j` under `n/2`.
pub(super) struct Twist {
    pub(super) cos: AVec<f64>,
    pub(super) sin: AVec<f64>,
}

impl Twist {
    #[inline(always)]
    fn iter(&self) -> impl Iterator<Item = (&f64, &f64)> {
        self.cos.iter().zip(self.sin.iter())
    }
}

/// Pairs signed digits into turned complex numbers.
pub(super) struct Fold<'a> {
    pub(super) out: &'a mut [c64],
    pub(super) digits: &'a [u64],
    pub(super) twist: &'a Twist,
}

impl WithSimd for Fold<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let double = |digit: u64| f64::from_bits(ROUNDER.to_bits().wrapping_add(digit)) - ROUNDER;
        let (low, high) = self.digits.split_at(self.out.len());
        let inputs = low.iter().zip(high).zip(self.twist.iter());
        for (out, ((&low, &high), (cos, sin))) in self.out.iter_mut().zip(inputs) {
            let (x, y) = (double(low), double(high));
            *out = c64::new(x * cos - y * sin, x * sin + y * cos);
        }
    }
}

/// Adds `term * key` to `sum`, which the first term overwrites.
pub(super) struct MultiplyAdd<'a> {
    pub(super) sum: &'a mut [c64],
    pub(super) term: &'a [c64],
    pub(super) key: &'a [c64],
    pub(super) is_first: bool,
}

impl WithSimd for MultiplyAdd<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        // The length is a power of two above any vector's, so nothing is left over.
        let factors = S::as_simd_c64s(self.term)
            .0
            .iter()
            .zip(S::as_simd_c64s(self.key).0);
        for (sum, (&x, &y)) in S::as_mut_simd_c64s(self.sum).0.iter_mut().zip(factors) {
            *sum = match self.is_first {
                true => simd.mul_e_c64s(x, y),
                false => simd.mul_add_e_c64s(x, y, *sum),
            };
        }
    }
}

/// Turns a sum back, and takes the fractional parts as residues modulo 2^64.
pub(super) struct Unfold<'a> {
    pub(super) out: &'a mut [u64],
    pub(super) sum: &'a [c64],
    pub(super) twist: &'a Twist,
}

impl WithSimd for Unfold<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        // From 2 to 4, the low 51 bits of a double are its fraction.
        let residue = |x: f64| (x - (x + ROUNDER - ROUNDER) + 3.0).to_bits() << 13;
        let (low, high) = self.out.split_at_mut(self.sum.len());
        let inputs = self.sum.iter().zip(self.twist.iter());
        for ((low, high), (z, (cos, sin))) in low.iter_mut().zip(high).zip(inputs) {
            *low = residue(z.re * cos + z.im * sin);
            *high = residue(z.im * cos - z.re * sin);
        }
    }
}
