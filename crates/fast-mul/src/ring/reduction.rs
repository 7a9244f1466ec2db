//! From the mixed-radix digits of a signed coefficient to its residue modulo any `q`.

use mulbench_core::WordModulus;

use crate::transform::primes::PRIMES;

/// Adding it rounds a value within 2^51 to an integer, whose bits are then the low ones.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// The coefficient is the sum of `d[i] weights[i]`, with the top digit taken as signed.
pub(crate) struct Reduction<const K: usize> {
    q: WordModulus,
    /// The product of the earlier primes modulo `q`, in `[-q/2, q/2]`.
    weights: [i64; K],
}

impl<const K: usize> Reduction<K> {
    pub(crate) fn new(q: WordModulus) -> Self {
        let modulus = q.get() as i128;
        let weights = std::array::from_fn(|i| {
            let weight = PRIMES[..i]
                .iter()
                .fold(1, |w, &p| w * i128::from(p) % modulus);
            (weight - if 2 * weight >= modulus { modulus } else { 0 }) as i64
        });
        Self { q, weights }
    }

    /// `digits` has one row as long as `out` for each prime. The loops are written to vectorise.
    #[inline(always)]
    pub(crate) fn apply(&self, out: &mut [u64], digits: &[u64]) {
        let (q, weights) = (self.q.get(), self.weights);
        let low_word = |d: [i64; K]| {
            (0..K).fold(0i64, |sum, i| {
                sum.wrapping_add(d[i].wrapping_mul(weights[i]))
            })
        };
        let fractions = weights.map(|weight| weight as f64 / q as f64);
        // The terms' sizes sum to less than 2^49 9/7. Each meets at most six roundings of 2^-53,
        // so the estimate is off by less than 1/2, and the quotient by less than 1.
        let quotient = |d: [i64; K]| {
            let estimate = (0..K).fold(0.0, |sum, i| sum + to_float(d[i]) * fractions[i]);
            (estimate + ROUNDER)
                .to_bits()
                .wrapping_sub(ROUNDER.to_bits()) as i64
        };
        if q.is_power_of_two() {
            let mask = self.q.max_residue();
            Self::each(
                out,
                digits,
                #[inline(always)]
                |d| low_word(d) as u64 & mask,
            );
        } else if let Ok(q) = i64::try_from(q) {
            Self::each(
                out,
                digits,
                #[inline(always)]
                |d| {
                    let r = low_word(d).wrapping_sub(quotient(d).wrapping_mul(q));
                    (r + (r >> 63 & q)) as u64
                },
            );
        } else {
            Self::each(
                out,
                digits,
                #[inline(always)]
                |d| {
                    let sum: i128 = (0..K)
                        .map(|i| i128::from(d[i]) * i128::from(weights[i]))
                        .sum();
                    let r = sum - i128::from(quotient(d)) * q as i128;
                    (r + (r >> 127 & q as i128)) as u64
                },
            );
        }
    }

    #[inline(always)]
    fn each(out: &mut [u64], digits: &[u64], residue: impl Fn([i64; K]) -> u64) {
        let rows: [&[u64]; K] = std::array::from_fn(|i| &digits[i * out.len()..][..out.len()]);
        let top = PRIMES[K - 1] as i64;
        for (column, out) in out.iter_mut().enumerate() {
            let mut d: [i64; K] = std::array::from_fn(|i| rows[i][column] as i64);
            d[K - 1] -= if d[K - 1] > top / 2 { top } else { 0 };
            *out = residue(d);
        }
    }
}

/// Exact within 2^51, and unlike a cast it vectorises without AVX-512.
#[inline(always)]
fn to_float(x: i64) -> f64 {
    f64::from_bits(ROUNDER.to_bits().wrapping_add_signed(x)) - ROUNDER
}
