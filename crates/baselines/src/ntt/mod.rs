//! A plain number-theoretic transform. Each limb is a coefficient; the convolution is taken modulo
//! three primes, at a power-of-two length, and the Chinese remainder theorem gives it back exactly.
//!
//! ```text
//! c_k = sum over i + j = k of a_i b_j     below 2^40 * 2^128, which is less than p0 p1 p2
//! c mod p = backward(forward(a) * forward(b)) / len       point by point, for each prime p
//! a b = sum over k of c_k 2^(64k)
//! ```
//!
//! When counting on shorter digits, a coefficient is as many of them as fit in a limb.

mod field;
mod transform;

use mulbench_core::count::{Column, Cutoffs, Digits, Form, Mode, Phase, Recursive, Split};
use mulbench_core::{DigitKind, Info, MethodKind};

use field::{Field, MAX_LOG_LEN, PRIMES, Prime};

#[derive(Clone, Copy)]
pub(crate) struct Ntt;

impl Split for Ntt {
    fn info(&self) -> Info {
        Info::new("ntt", "a plain radix-2 NTT modulo three 62-bit primes")
            .ours(MethodKind::Transform, DigitKind::Limbs)
            .with_build("roots of unity made in the timed call")
    }

    fn cutoffs(&self) -> Option<Cutoffs> {
        Some(Cutoffs::new(400, 440))
    }

    fn reduction_cutoff(&self) -> usize {
        850
    }

    fn part_len(&self, _len: usize) -> usize {
        0
    }

    fn step_scratch(&self, a_len: usize, b_len: usize) -> usize {
        // Three convolutions, the second operand, and half as many roots.
        9 * transform_len(a_len, b_len) / 2
    }

    fn longest(&self, b_len: usize) -> usize {
        // At least three quarters of each transform then carry digits of the long operand.
        (4 * b_len).next_power_of_two() - b_len
    }

    fn step<M: Mode, F: Form>(
        _: &Recursive<Self>,
        digits: Digits<M>,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        scratch: &mut [u64],
    ) {
        let coefficients = |x: &[u64]| x.len().div_ceil(digits_per_word(digits));
        let len = transform_len(coefficients(a), coefficients(b));
        assert!(len.ilog2() <= MAX_LOG_LEN);
        let (residues, scratch) = scratch.split_at_mut(PRIMES.len() * len);
        for (prime, residues) in PRIMES.iter().zip(residues.chunks_exact_mut(len)) {
            convolve::<M, F>(digits, prime, residues, [a, b], scratch);
        }
        let used = coefficients(a) + coefficients(b) - 1;
        reconstruct(digits.phase(Phase::Interpolation), out, residues, used);
    }
}

fn transform_len(a_len: usize, b_len: usize) -> usize {
    (a_len + b_len - 1).next_power_of_two().max(2)
}

fn digits_per_word<M: Mode>(digits: Digits<M>) -> usize {
    (u64::BITS / digits.bits()) as usize
}

/// Writes coefficient `i` of the product, modulo `prime` and below `2p`, to entry `-i` of `out`.
fn convolve<M: Mode, F: Form>(
    digits: Digits<M>,
    prime: &Prime,
    out: &mut [u64],
    [a, b]: [&[u64]; 2],
    scratch: &mut [u64],
) {
    let len = out.len();
    let (other, scratch) = scratch.split_at_mut(len);
    let roots = &mut scratch[..len / 2];
    let field = Field::new(digits.phase(Phase::Transforms), prime);
    transform::fill_roots(field, prime, roots);
    load_and_transform(field, roots, out, a);
    if !F::IS_SQUARE {
        load_and_transform(field, roots, other, b);
    }

    // R^2 / len undoes the factor `len` of the transforms and the two divisions by R below.
    let len_inverse = prime.p - (prime.p - 1) / len as u64;
    let r_cubed = field.mul_reduced(prime.r_squared, prime.r_squared);
    let scale = field.mul_reduced(len_inverse, r_cubed);
    let pointwise = Field::new(digits, prime);
    for (x, &y) in out.iter_mut().zip(&*other) {
        let y = if F::IS_SQUARE { *x } else { y };
        *x = pointwise.mul(pointwise.mul(*x, scale), pointwise.shrink(y));
    }
    transform::backward(field, roots, out, 0);
}

fn load_and_transform<M: Mode>(field: Field<M>, roots: &[u64], data: &mut [u64], x: &[u64]) {
    let bits = field.words.bits();
    let pack = |word: u64, &digit: &u64| word.unbounded_shl(bits) | digit;
    let words = x.chunks(digits_per_word(field.words));
    let (used, padding) = data.split_at_mut(words.len());
    for (slot, word) in used.iter_mut().zip(words) {
        *slot = field.shrink(word.iter().rev().fold(0, pack));
    }
    padding.fill(0);
    transform::forward(field, roots, data, 0);
}

/// Joins the residues of the first `used` coefficients, and carries.
fn reconstruct<M: Mode>(digits: Digits<M>, out: &mut [u64], residues: &[u64], used: usize) {
    let len = residues.len() / PRIMES.len();
    let mut sum = Column::default();
    for (i, out) in out.chunks_mut(digits_per_word(digits)).enumerate() {
        if i < used {
            let entry = i.wrapping_neg() & (len - 1);
            let residues = [0, 1, 2].map(|prime| residues[prime * len + entry]);
            sum = digits.add_three_words(sum, garner(digits, residues));
        }
        out.fill_with(|| digits.take_digit(&mut sum));
    }
}

/// The number `v0 + p0 v1 + p0 p1 v2` with these residues. The primes ascend, so each `v` is a
/// valid residue of the later ones.
#[inline]
fn garner<M: Mode>(words: Digits<M>, [r0, r1, r2]: [u64; 3]) -> Column {
    const OVER_P0_MOD_P1: u64 = PRIMES[1].reciprocal(PRIMES[0].p);
    const OVER_P0_MOD_P2: u64 = PRIMES[2].reciprocal(PRIMES[0].p);
    const OVER_P1_MOD_P2: u64 = PRIMES[2].reciprocal(PRIMES[1].p);
    const P0_P1: u128 = PRIMES[0].p as u128 * PRIMES[1].p as u128;
    let [f0, f1, f2] = [0, 1, 2].map(|i| Field::new(words, &PRIMES[i]));
    let v0 = f0.reduce(r0);
    let v1 = f1.mul_reduced(f1.sub(r1, v0), OVER_P0_MOD_P1);
    let partial = f2.mul(f2.sub(r2, v0), OVER_P0_MOD_P2);
    let v2 = f2.mul_reduced(f2.sub(partial, v1), OVER_P1_MOD_P2);

    let unshifted = |x: u128| Column::from_words(x as u64, x >> 64);
    let terms = [
        unshifted(words.word_product(f0.p, v1)),
        unshifted(words.word_product(P0_P1 as u64, v2)),
        Column::from_words(0, words.word_product((P0_P1 >> 64) as u64, v2)),
    ];
    let add = |sum, term| words.add_three_words(sum, term);
    terms.into_iter().fold(unshifted(v0.into()), add)
}
