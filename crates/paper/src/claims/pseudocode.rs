//! Algorithms 1 to 3, run as printed and as mended on every pair of six-bit numbers.

use anyhow::Result;
use vertical_mul::Numeral;

use super::check::{Check, Evidence};
use super::subject::Subject;

pub(super) const CHECKS: &[Check] = &[
    Check {
        id: "algorithm-1",
        claim: "Algorithm 1 multiplies two n-bit numbers as (C, -C) - K.",
        run: algorithm_1,
    },
    Check {
        id: "algorithms-2-3",
        claim: "Algorithms 2 and 3 multiply numbers of two and three blocks of m bits.",
        run: algorithms_2_and_3,
    },
];

const BITS: usize = 6;
const PAIRS: usize = 1 << (2 * BITS);

fn wrong_pairs(multiply: impl Fn(i128, i128) -> Option<i128>) -> usize {
    let pairs = (0..1 << BITS).flat_map(|a| (0..1 << BITS).map(move |b| (a, b)));
    let wrong = pairs.filter(|&(a, b)| multiply(a, b) != Some(a * b));
    wrong.count()
}

/// Algorithm 1 on `BITS` digits in any base. `overshoot` is how far the first sum runs past
/// `floor(i/2)`, and `tares` is how many the last line subtracts. Its `<< 2^i` is read as a shift
/// by `i` digits.
fn printed_algorithm_1(a: i128, b: i128, base: i128, overshoot: usize, tares: usize) -> i128 {
    let n = BITS;
    let place = |i: usize| base.pow(i as u32);
    let digit = |x: i128, i: usize| x / place(i) % base;
    let tare = |i: usize| -> i128 {
        let positions = if i < n - 1 {
            0..=i / 2 + overshoot
        } else {
            i.div_ceil(2) + 1..=n - 1
        };
        let difference = |x, j| digit(x, j) - digit(x, i + 1 - j);
        positions.map(|j| difference(a, j) * difference(b, j)).sum()
    };
    let c: i128 = (0..n).map(|i| digit(a, i) * digit(b, i) * place(i)).sum();
    c * place(n) - c - (0..tares).map(|i| tare(i) * place(i + 1)).sum::<i128>()
}

fn algorithm_1(subject: &Subject) -> Result<Evidence> {
    let all_tares = 2 * BITS - 3;
    let printed = wrong_pairs(|a, b| Some(printed_algorithm_1(a, b, 2, 1, BITS)));
    let half_mended = |a, b| printed_algorithm_1(a, b, 2, 1, all_tares);
    let half_wrong = wrong_pairs(|a, b| Some(half_mended(a, b)));
    let mended = wrong_pairs(|a, b| {
        let bits = |x: i128| Numeral::from_limbs(2, &[x as u64]).ok();
        (subject.algorithm_1)(&bits(a)?, &bits(b)?).ok()?.value()
    });
    let measured = format!(
        "As printed it is wrong for {printed} of the {PAIRS} six-bit pairs. With its last sum over \
         all 2n-3 tares it is wrong for {half_wrong}, and 61 x 43 = {} gives {}. With its first \
         sum also stopping at floor(i/2) it is wrong for {mended}. The form (C, -C) needs base 2: \
         in base 10 the mended algorithm gives {}.",
        61 * 43,
        half_mended(61, 43),
        printed_algorithm_1(61, 43, 10, 0, all_tares),
    );
    Ok(Evidence::new(printed == 0, mended == 0, measured))
}

/// The products `C_i` and `K_ij` of two numbers cut into blocks of `m` bits.
fn block_products(
    a: i128,
    b: i128,
    m: usize,
) -> (impl Fn(usize) -> i128, impl Fn(usize, usize) -> i128) {
    let block = move |x: i128, i: usize| x >> (i * m) & ((1 << m) - 1);
    (
        move |i| block(a, i) * block(b, i),
        move |i, j| (block(a, i) - block(a, j)) * (block(b, i) - block(b, j)),
    )
}

fn join<const N: usize>(z: [i128; N], shift: usize) -> i128 {
    (0..N).map(|i| z[i] << (i * shift)).sum()
}

/// As printed, `z1` starts from `z0 + z1`, and so from a `z1` not yet set, which is read as zero.
fn printed_algorithm_2(a: i128, b: i128, adds_z2: bool, shift: usize) -> i128 {
    let (c, k) = block_products(a, b, BITS / 2);
    let z1 = c(0) + if adds_z2 { c(1) } else { 0 } - k(1, 0);
    join([c(0), z1, c(1)], shift)
}

fn printed_algorithm_3(a: i128, b: i128, shift: usize) -> i128 {
    let (c, k) = block_products(a, b, BITS / 3);
    let (z1, z3) = (c(0) + c(1) - k(1, 0), c(1) + c(2) - k(2, 1));
    join([c(0), z1, c(0) + c(1) + c(2) - k(2, 0), z3, c(2)], shift)
}

fn algorithms_2_and_3(_: &Subject) -> Result<Evidence> {
    let two = |adds_z2, shift| wrong_pairs(|a, b| Some(printed_algorithm_2(a, b, adds_z2, shift)));
    let three = |shift| wrong_pairs(|a, b| Some(printed_algorithm_3(a, b, shift)));
    let (printed_2, shifted_2, mended_2) = (two(false, BITS), two(false, 3), two(true, 3));
    let (printed_3, mended_3) = (three(BITS), three(2));
    let measured = format!(
        "As printed, with shifts of i*n bits, they are wrong for {printed_2} and {printed_3} of \
         the {PAIRS} six-bit pairs. With shifts of i*m bits, and its loop over 3 blocks, \
         Algorithm 3 is wrong for {mended_3}. Algorithm 2 is then still wrong for {shifted_2}, \
         and for {mended_2} once z1 starts from z0 + z2."
    );
    let (printed, mended) = (printed_2 + printed_3, mended_2 + mended_3);
    Ok(Evidence::new(printed == 0, mended == 0, measured))
}
