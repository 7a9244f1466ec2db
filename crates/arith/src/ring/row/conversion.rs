//! From residues modulo any `q` to residues modulo the fixed primes, and back.
//!
//! Let `P` be the product of the primes, `M_i = P / p_i`, and `y_i = x / M_i mod p_i`, which the
//! scale of the inverse transform gives for nothing. Then for `x` within `P / 2`,
//!
//! ```text
//! x = sum of y_i M_i - k P,   where k is the sum of y_i / p_i, rounded.
//! ```
//!
//! So `x mod q` is a short sum of products by constants, less a multiple of `q` that doubles find.
//! The loops are plain Rust, written to vectorise.

use core::array::from_fn;

use mulbench_base::WordModulus;

use super::primes::{FixedPrime, MAX_PRIMES};
use crate::transform::ROUNDER;
use crate::transform::field::Field;
use crate::transform::modulus::Modulus;

/// How words below `q` become signed residues modulo a fixed prime.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Intake {
    /// They already are.
    AsTheyAre,
    /// They count from zero.
    Unsigned,
    /// They count from `-q/2`, which makes the sums a quarter as large.
    Centred,
}

pub(super) struct Conversion {
    q: WordModulus,
    primes: &'static [FixedPrime],
    /// For any residues, and for digits.
    intakes: [Intake; 2],
    reciprocals: [f64; MAX_PRIMES],
    /// Each `M_i`, and then `-P`.
    weights: [Weight; MAX_PRIMES + 1],
    loops: &'static dyn Loops,
}

/// A constant modulo `q`, within `q / 2`.
#[derive(Clone, Copy)]
struct Weight {
    word: u64,
    /// Over `q`, and off by at most 2^-55 and a hair.
    fraction: f64,
}

impl Conversion {
    pub(super) fn new(
        q: WordModulus,
        primes: &'static [FixedPrime],
        intakes: [Intake; 2],
        loops: &'static dyn Loops,
    ) -> Self {
        let modulus = q.get() as i128;
        let weights = from_fn(|i| {
            let sign = if i < primes.len() { 1 } else { modulus - 1 };
            let weight = others(primes, i).fold(sign, |w, p| w * i128::from(p) % modulus);
            let weight = weight - if 2 * weight >= modulus { modulus } else { 0 };
            Weight {
                word: weight as u64,
                fraction: ((weight << 64) / modulus) as f64 / (1u128 << 64) as f64,
            }
        });
        Self {
            q,
            primes,
            intakes,
            reciprocals: from_fn(|i| primes.get(i).map_or(0.0, |p| 1.0 / p.get() as f64)),
            weights,
            loops,
        }
    }

    /// `1 / M_i mod p_i`.
    pub(super) fn scale(&self, i: usize) -> u64 {
        let p = Modulus::new(self.primes[i].get());
        p.inverse(others(self.primes, i).fold(1, |product, other| p.mul(product, other % p.get())))
    }

    /// Whether the words of a polynomial are not yet signed residues of the right size.
    pub(super) fn folds(&self, digits: bool) -> bool {
        self.intakes[usize::from(digits)] != Intake::AsTheyAre
    }

    /// Writes the signed residue of each word modulo the prime `i`.
    pub(super) fn fold(&self, i: usize, digits: bool, out: [&mut [u64]; 4], words: [&[u64]; 4]) {
        let centred = self.intakes[usize::from(digits)] == Intake::Centred;
        self.loops
            .fold(centred.then_some(self.q), self.primes[i], out, words);
    }

    /// Writes `x mod q`. `y` has the four runs of the first prime, then of the second, and so on.
    pub(super) fn combine(&self, out: [&mut [u64]; 4], y: &[u64]) {
        self.loops.combine(self, out, y);
    }

    #[inline(always)]
    fn combine_run<const K: usize>(&self, out: &mut [u64], y: &[u64]) {
        let (q, mask) = (self.q.get() as u64, self.q.max_residue());
        if self.q.get().is_power_of_two() {
            self.each::<K>(
                out,
                y,
                #[inline(always)]
                |low, _| low & mask,
            );
        } else {
            // The top bits of a word, over q; and half of what 2^64 adds to that.
            let (unit, half_wrap) = (8192.0 / q as f64, (1u64 << 63) as f64 / q as f64);
            self.each::<K>(
                out,
                y,
                #[inline(always)]
                |low, estimate| {
                    // The remainder is within q, but only its low word is known. The estimate's
                    // fraction is within 1/2 of the remainder over q, and so tells if it wrapped.
                    let (quotient, rounded) = round(estimate);
                    let r = low.wrapping_sub(quotient.wrapping_mul(q));
                    let negative = to_float(r >> 13) * unit - (estimate - rounded) > half_wrap;
                    r.wrapping_add(if negative { q } else { 0 })
                },
            );
        }
    }

    /// Writes `residue(low, estimate)`, from the low word of a number that is `x` modulo `q`, and
    /// an estimate of that number over `q`.
    #[inline(always)]
    fn each<const K: usize>(&self, out: &mut [u64], y: &[u64], residue: impl Fn(u64, f64) -> u64) {
        let (weights, reciprocals) = (self.weights, self.reciprocals);
        let rows: [&[u64]; K] = from_fn(|i| &y[4 * i * out.len()..][..out.len()]);
        for (column, out) in out.iter_mut().enumerate() {
            // The y_i sum to less than 2^51, so the estimate is within 2^50 and a few. Its
            // fractions and products each lose 2^-4 in all, and its additions less than 5/16: below
            // 1/2.
            let (mut low, mut estimate, mut wraps) = (0u64, -0.0, -0.0);
            for i in 0..K {
                let y = rows[i][column];
                low = low.wrapping_add(y.wrapping_mul(weights[i].word));
                estimate += to_float(y) * weights[i].fraction;
                wraps += to_float(y) * reciprocals[i];
            }
            let (k, rounded) = round(wraps);
            low = low.wrapping_add(u64::from(k as u32).wrapping_mul(weights[K].word));
            *out = residue(low, estimate + rounded * weights[K].fraction);
        }
    }
}

/// All the primes but that at `i`.
fn others(primes: &[FixedPrime], i: usize) -> impl Iterator<Item = u64> {
    let others = primes.iter().enumerate().filter(move |&(j, _)| j != i);
    others.map(|(_, p)| p.get())
}

/// The nearest integer to a value within 2^51, as a signed word and as a double.
#[inline(always)]
fn round(x: f64) -> (u64, f64) {
    let sum = x + ROUNDER;
    (sum.to_bits().wrapping_sub(ROUNDER.to_bits()), sum - ROUNDER)
}

/// Exact below 2^51, and unlike a cast it vectorises without AVX-512.
#[inline(always)]
fn to_float(x: u64) -> f64 {
    f64::from_bits(ROUNDER.to_bits() | x) - ROUNDER
}

/// The loops of a [`Conversion`], compiled with a back end's instructions.
pub(super) trait Loops: Send + Sync {
    fn fold(
        &self,
        centred_in: Option<WordModulus>,
        p: FixedPrime,
        out: [&mut [u64]; 4],
        words: [&[u64]; 4],
    );
    fn combine(&self, conversion: &Conversion, out: [&mut [u64]; 4], y: &[u64]);
}

impl<F: Field> Loops for F {
    fn fold(
        &self,
        centred_in: Option<WordModulus>,
        p: FixedPrime,
        out: [&mut [u64]; 4],
        words: [&[u64]; 4],
    ) {
        self.enable(
            #[inline(always)]
            move |_| {
                // Each 2^bits is worth one gap. A known range of bits makes the products narrow.
                let (bits, gap) = (if p.bits == 49 { 49 } else { 50 }, u64::from(p.gap));
                for (out, words) in out.into_iter().zip(words) {
                    let pairs = out.iter_mut().zip(words);
                    let Some(q) = centred_in else {
                        for (out, &x) in pairs {
                            *out = (x % (1 << bits) + (x >> bits) * gap).wrapping_sub(p.get());
                        }
                        continue;
                    };
                    // With 2^63 added, a signed word is unsigned. Its nearest multiple of 2^bits
                    // leaves at most 2^(bits - 1).
                    let (half, q, offset) =
                        (q.max_residue() / 2, q.get() as u64, gap << (63 - bits));
                    for (out, &x) in pairs {
                        let x = x.wrapping_sub(if x > half { q } else { 0 }) ^ (1 << 63);
                        let high = ((x >> (bits - 1)) + 1) >> 1;
                        let low = x.wrapping_sub(high << bits).wrapping_sub(offset);
                        *out = low.wrapping_add(high * gap);
                    }
                }
            },
        );
    }

    fn combine(&self, conversion: &Conversion, out: [&mut [u64]; 4], y: &[u64]) {
        self.enable(
            #[inline(always)]
            |_| {
                for (run, out) in out.into_iter().enumerate() {
                    let y = &y[run * out.len()..];
                    match conversion.primes.len() {
                        1 => conversion.combine_run::<1>(out, y),
                        2 => conversion.combine_run::<2>(out, y),
                        3 => conversion.combine_run::<3>(out, y),
                        _ => conversion.combine_run::<MAX_PRIMES>(out, y),
                    }
                }
            },
        );
    }
}
