//! The formula and its two rivals on 60-bit digits, at the limits of their words.

use mulbench_baselines::narrow::{comba, karatsuba};
use mulbench_core::count::Digits;
use mulbench_core::narrow::{DIGIT_BITS, Kernel, digit_len, to_limbs};
use mulbench_core::random::Random;
use mulbench_core::{Settings, limb};
use vertical_mul::narrow::vertical;

const MAX_DIGIT: u64 = (1 << DIGIT_BITS) - 1;

fn limbs(digits: &[u64]) -> Vec<u64> {
    let (mut padded, mut limbs) = (digits.to_vec(), vec![0; digits.len()]);
    padded.resize(digit_len(limbs.len()), 0);
    to_limbs(&mut limbs, &padded);
    limbs
}

#[track_caller]
fn assert_product(product: &[u64], a: &[u64], b: &[u64]) {
    let mut expected = vec![0; a.len() + b.len()];
    Digits::NATIVE.schoolbook(&mut expected, &limbs(a), &limbs(b));
    assert!(product.iter().all(|&digit| digit <= MAX_DIGIT));
    assert!(
        limb::compare(&limbs(product), &expected).is_eq(),
        "{a:x?} {b:x?}"
    );
}

/// All ones give the largest sums and columns. The digits are checked on buffers full of old data.
fn assert_exact(kernel: &dyn Kernel, len: usize) {
    // Each of 16 blocks is full or empty by the parity of its number, so every level of
    // differences doubles the one before: at 192 digits, the last reaches 8 * MAX_DIGIT.
    let by_parity = |parity| {
        let is_full = |i: usize| (16 * i / len).count_ones() % 2 == parity;
        Vec::from_iter((0..len).map(|i| if is_full(i) { MAX_DIGIT } else { 0 }))
    };
    let mut random = Random::new(len as u64);
    let uniform = Vec::from_iter((0..len).map(|_| random.up_to(MAX_DIGIT)));
    let operands = [vec![MAX_DIGIT; len], by_parity(0), by_parity(1), uniform];
    let dirty = || {
        (
            vec![u64::MAX; 2 * len],
            vec![u64::MAX; kernel.scratch_len(len)],
        )
    };
    for a in &operands {
        let (mut out, mut scratch) = dirty();
        kernel.square(&mut out, a, &mut scratch);
        assert_product(&out, a, a);
        for b in &operands {
            let (mut out, mut scratch) = dirty();
            kernel.mul(&mut out, a, b, &mut scratch);
            assert_product(&out, a, b);
        }
    }
}

#[test]
fn the_recursive_kernels_are_exact_at_every_length() {
    for kernel in [&vertical() as &dyn Kernel, &karatsuba()] {
        assert_eq!(kernel.max_digits(), 192);
        (0..=kernel.max_digits()).for_each(|len| assert_exact(kernel, len));
    }
}

#[test]
fn comba_is_exact_around_the_longest_column_that_two_words_hold() {
    let lengths = (0..=50).chain(123..=126).chain(247..=258);
    lengths
        .chain([513, 1000])
        .for_each(|len| assert_exact(&comba(), len));
}

#[test]
#[should_panic(expected = "too many digits")]
fn a_kernel_refuses_a_length_that_could_overflow() {
    assert_exact(&vertical(), vertical().max_digits() + 1);
}

#[test]
fn a_cutoff_beyond_the_straight_line_code_is_refused() {
    let algorithm = vertical_mul::algorithms().pop().unwrap();
    let mut settings = Settings::default();
    settings.cutoff = Some(23);
    let error = algorithm.configured(&settings).unwrap_err().to_string();
    assert!(
        error.contains("`vertical-narrow` is 23, but must be from 1 to 22"),
        "{error}"
    );
}
