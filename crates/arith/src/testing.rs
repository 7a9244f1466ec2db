//! Operands and checks that the tests of the base cases share.

use mulbench_base::limb;
use mulbench_core::random::Random;
use mulbench_core::{Info, Multiplier};

use crate::Engine;
use crate::backend::base_cases::MAX_BASE;

fn rows(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut out = vec![0; a.len() + b.len()];
    for (i, &digit) in b.iter().enumerate() {
        out[i + a.len()] = limb::add_mul_limb(&mut out[i..i + a.len()], a, digit);
    }
    out
}

/// Operands that make the largest columns, differences of both signs and long carry chains.
pub(crate) fn operands(random: &mut Random, len: usize) -> [Vec<u64>; 5] {
    let ones_where = |test: &dyn Fn(usize) -> bool| -> Vec<u64> {
        (0..len).map(|i| u64::MAX * u64::from(test(i))).collect()
    };
    let edges = [0, 1, 1 << 63, u64::MAX, u64::MAX, u64::MAX - 1];
    [
        random.limbs(len),
        ones_where(&|_| true),
        ones_where(&|i| 2 * i < len),
        ones_where(&|i| 2 * i >= len),
        (0..len).map(|_| edges[random.up_to(5) as usize]).collect(),
    ]
}

/// Runs `multiply` on a dirty output between canaries.
fn assert_product(name: &str, a: &[u64], b: &[u64], multiply: impl FnOnce(&mut [u64])) {
    const DIRT: [u64; 8] = [0xa5a5_a5a5_a5a5_a5a5; 8];
    let mut padded = vec![DIRT[0]; a.len() + b.len() + 16];
    multiply(&mut padded[8..][..a.len() + b.len()]);
    let expected = [&DIRT[..], &rows(a, b), &DIRT].concat();
    assert!(padded == expected, "{name}: {a:x?} times {b:x?}");
}

pub(crate) fn assert_products(
    name: &str,
    lens: (usize, usize),
    mul: impl Fn(&mut [u64], &[u64], &[u64]),
) {
    let mut random = Random::new((lens.0 * 1000 + lens.1) as u64);
    let (a, b) = (operands(&mut random, lens.0), operands(&mut random, lens.1));
    for (i, j) in [(0, 0), (1, 1), (2, 2), (2, 3), (3, 2), (4, 4), (1, 4)] {
        assert_product(name, &a[i], &b[j], |out| mul(out, &a[i], &b[j]));
    }
}

pub(crate) fn assert_squares(name: &str, len: usize, square: impl Fn(&mut [u64], &[u64])) {
    for a in operands(&mut Random::new(len as u64), len) {
        assert_product(name, &a, &a, |out| square(out, &a));
    }
}

/// The lengths for the stand-ins: each way to end a block, and the longest.
pub(crate) fn stand_in_lengths() -> impl Iterator<Item = (usize, usize)> {
    let short = (1..=28).flat_map(|a_len| (1..=a_len).map(move |b_len| (a_len, b_len)));
    short.chain((29..=56).chain([MAX_BASE]).map(|len| (len, len)))
}

/// For the conformance suite.
impl Multiplier for Engine {
    fn info(&self) -> Info {
        Info::new(self.backend().name(), "")
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _: &mut [u64]) {
        self.mul_into(out, a, b).unwrap();
    }

    fn square(&self, out: &mut [u64], a: &[u64], _: &mut [u64]) {
        self.square_into(out, a).unwrap();
    }
}
