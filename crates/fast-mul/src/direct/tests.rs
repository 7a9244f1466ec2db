use mulbench_core::conformance::Suite;
use mulbench_core::random::Random;
use mulbench_core::{Info, Multiplier, limb};

use super::ifma::schoolbook::MAX_BLOCKS;
use super::kernels::MAX_BASE;
use super::*;
use crate::Backend;

/// The entry points, joined as the dispatcher joins them.
struct Direct(Cpu, Thresholds);

impl Multiplier for Direct {
    fn info(&self) -> Info {
        Info::new(format!("{} with {:?}", self.0.backend(), self.1), "")
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        if short.is_empty() {
            out.fill(0);
        } else if !mul_straight(self.0, out, a, b) && !mul_small(self.0, out, a, b) {
            mul(self.0, &self.1, out, long, short, scratch);
        }
    }

    fn square(&self, out: &mut [u64], a: &[u64], scratch: &mut [u64]) {
        if !a.is_empty() && !square_small(self.0, out, a) {
            square(self.0, &self.1, out, a, scratch);
        }
    }

    fn scratch_len(&self, a_len: usize, b_len: usize) -> usize {
        scratch_len(self.0, &self.1, a_len.max(b_len), a_len.min(b_len))
    }
}

/// Each back end with its default thresholds, and with these at their highest and the others at
/// their lowest.
fn tunings(highest: &[&[&str]]) -> Vec<Direct> {
    let mut tunings = Vec::new();
    for cpu in Cpu::testable() {
        let mut thresholds = Thresholds::defaults(cpu.backend());
        tunings.push(Direct(cpu, thresholds.clone()));
        for names in highest {
            for threshold in Threshold::ALL {
                let high = names.contains(&threshold.name);
                threshold.set(&mut thresholds, if high { usize::MAX } else { 0 });
            }
            tunings.push(Direct(cpu, thresholds.clone()));
        }
    }
    tunings
}

const EXTREMES: &[&[&str]] = &[
    &[],
    &["split-mul"],
    &["vertical-mul", "split-mul", "split-square"],
];

fn rows(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut out = vec![0; a.len() + b.len()];
    for (i, &digit) in b.iter().enumerate() {
        out[i + a.len()] = limb::add_mul_limb(&mut out[i..i + a.len()], a, digit);
    }
    out
}

/// Operands that make the largest columns, differences of both signs and long carry chains.
fn operands(random: &mut Random, len: usize) -> [Vec<u64>; 5] {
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

fn assert_products(name: &str, lens: (usize, usize), mul: impl Fn(&mut [u64], &[u64], &[u64])) {
    let mut random = Random::new((lens.0 * 1000 + lens.1) as u64);
    let (a, b) = (operands(&mut random, lens.0), operands(&mut random, lens.1));
    for (i, j) in [(0, 0), (1, 1), (2, 2), (2, 3), (3, 2), (4, 4), (1, 4)] {
        assert_product(name, &a[i], &b[j], |out| mul(out, &a[i], &b[j]));
    }
}

fn assert_squares(name: &str, len: usize, square: impl Fn(&mut [u64], &[u64])) {
    for a in operands(&mut Random::new(len as u64), len) {
        assert_product(name, &a, &a, |out| square(out, &a));
    }
}

impl Direct {
    /// With exactly the scratch that it asks for.
    fn assert_lengths(&self, a_len: usize, b_len: usize) {
        let name = self.info().name;
        let scratch = || vec![u64::MAX; self.scratch_len(a_len, b_len)];
        assert_products(&name, (a_len, b_len), |out, a, b| {
            self.mul(out, a, b, &mut scratch());
        });
        if a_len == b_len {
            assert_squares(&name, a_len, |out, a| self.square(out, a, &mut scratch()));
        }
    }
}

#[test]
fn every_back_end_conforms() {
    for cpu in Cpu::testable() {
        let thresholds = Thresholds::defaults(cpu.backend());
        let values = Threshold::ALL.iter().map(|t| t.get(&thresholds));
        let suite = Suite::new().max_limbs(1200).thresholds(values);
        suite.assert(Direct(cpu, thresholds));
    }
}

#[test]
fn every_pair_of_short_lengths_is_right() {
    for direct in tunings(&EXTREMES[..2]) {
        for a_len in 1..=52 {
            for b_len in 1..=52 {
                direct.assert_lengths(a_len, b_len);
            }
        }
    }
}

#[test]
fn lengths_at_the_limits_of_each_method_are_right() {
    for direct in tunings(EXTREMES) {
        let thresholds = Threshold::ALL.iter().map(|t| t.get(&direct.1));
        for b_len in thresholds.flat_map(|t| [t - 1, t]).chain([1, 2, 6, 7, 15]) {
            let padded = kernels::Reach::balanced(b_len).longest;
            for a_len in [b_len, padded, 2 * b_len - 2, MAX_BASE, 1024] {
                direct.assert_lengths(a_len, b_len);
                direct.assert_lengths(a_len + 1, b_len);
            }
        }
    }
}

#[test]
fn every_balanced_length_is_right() {
    for direct in tunings(&[]) {
        for len in 53..=MAX_BASE {
            direct.assert_lengths(len, len);
        }
    }
}

#[test]
fn small_products_refuse_other_lengths() {
    let limbs = [1; 100];
    for cpu in Cpu::testable() {
        for (out_len, a_len, b_len) in [(1, 0, 1), (1, 1, 0), (3, 2, 2), (200, 100, 100)] {
            let out = &mut vec![7; out_len];
            assert!(!mul_straight(cpu, out, &limbs[..a_len], &limbs[..b_len]));
            assert!(!mul_small(cpu, out, &limbs[..a_len], &limbs[..b_len]));
            assert!(!square_small(cpu, out, &limbs[..a_len]));
            assert_eq!(*out, vec![7; out_len]);
        }
    }
}

#[test]
fn scratch_is_bounded_by_the_shorter_operand() {
    for direct in tunings(EXTREMES) {
        assert!(direct.scratch_len(1 << 30, 43) <= 6 * 43);
    }
}

#[test]
fn default_thresholds_are_in_range() {
    for &backend in Backend::ALL {
        for threshold in Threshold::ALL {
            let value = threshold.get(&Thresholds::defaults(backend));
            assert!(threshold.range.contains(&value), "{}", threshold.name);
        }
    }
}

/// The lengths for the stand-ins: each way to end a block, and the longest.
fn stand_in_lengths() -> impl Iterator<Item = (usize, usize)> {
    let short = (1..=28).flat_map(|a_len| (1..=a_len).map(move |b_len| (a_len, b_len)));
    short.chain((29..=56).chain([MAX_BASE]).map(|len| (len, len)))
}

#[test]
fn ifma_kernels_are_right_on_the_stand_in() {
    use ifma::{plain::Plain, schoolbook, vertical};
    for lens in stand_in_lengths() {
        assert_products("schoolbook", lens, |out, a, b| {
            schoolbook::mul::<_, MAX_BLOCKS>(Plain, out, a, b);
        });
        assert_products("vertical", lens, |out, a, b| {
            vertical::mul(Plain, out, a, b)
        });
        if lens.1 <= 6 {
            assert_products("short", lens, |out, a, b| {
                schoolbook::mul_short(Plain, out, a, b)
            });
        }
        if lens.0 == lens.1 {
            assert_squares("square", lens.0, |out, a| {
                schoolbook::square::<_, MAX_BLOCKS>(Plain, out, a);
            });
        }
    }
}

#[test]
fn vector_sums_are_right_on_the_stand_in() {
    use ifma::{linear::combine, plain::Plain};
    let mut random = Random::new(1);
    for len in 0..=26 {
        let (xs, ys) = (operands(&mut random, len), operands(&mut random, len));
        for (x, y) in xs.iter().flat_map(|x| ys.iter().map(move |y| (x, y))) {
            let (mut got, mut expected) = (x.clone(), x.clone());
            let carry = combine::<_, false>(Plain, &mut got, None, y);
            assert_eq!(carry, limb::add_assign(&mut expected, y));
            assert_eq!(got, expected);
            let borrow = combine::<_, true>(Plain, &mut got, Some(&expected), y);
            assert_eq!((&got, borrow), (x, carry));
        }
    }
}

#[test]
fn fma_kernels_are_right_on_the_stand_in() {
    use fma::{Plain, schoolbook, vertical};
    for lens in stand_in_lengths() {
        assert_products("schoolbook", lens, |out, a, b| {
            schoolbook::mul(Plain, out, a, b)
        });
        assert_products("vertical", lens, |out, a, b| {
            vertical::mul(Plain, out, a, b)
        });
        if lens.0 == lens.1 {
            assert_squares("square", lens.0, |out, a| schoolbook::square(Plain, out, a));
        }
    }
}

#[test]
fn each_ifma_method_conforms_or_says_why_it_cannot_run() {
    for algorithm in ifma_methods() {
        match algorithm.unavailable_reason() {
            None => Suite::new()
                .max_limbs(1200)
                .thresholds([120, 204, 280, MAX_BASE, 2 * MAX_BASE])
                .assert(algorithm),
            Some(reason) => {
                use std::io::Write;
                let name = &algorithm.info().name;
                let _ = writeln!(std::io::stderr(), "NOT TESTED: {name}: {reason}");
                assert!(reason.contains("IFMA"));
            }
        }
    }
}
