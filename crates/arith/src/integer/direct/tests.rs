use mulbench_core::conformance::Suite;
use mulbench_core::{Info, Multiplier};

use super::*;
use crate::backend::base_cases::{BaseCases, MAX_BASE, Reach};
use crate::backend::thresholds::Thresholds;
use crate::backend::{Cpu, dispatch};
use crate::testing::{assert_products, assert_squares};
use crate::{Engine, Threshold};

/// The entry points, joined as the dispatcher joins them.
struct WithoutNtt(Cpu, Thresholds);

impl Multiplier for WithoutNtt {
    fn info(&self) -> Info {
        Info::new(format!("{} with {:?}", self.0.backend(), self.1), "")
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        if short.is_empty() {
            out.fill(0);
        } else if !dispatch!(self.0, k => k.straight().mul(out, a, b) || mul_small(k, out, a, b)) {
            dispatch!(self.0, k => Direct::new(k, &self.1).mul(out, long, short, scratch));
        }
    }

    fn square(&self, out: &mut [u64], a: &[u64], scratch: &mut [u64]) {
        let is_small =
            dispatch!(self.0, k => k.straight().square(out, a) || square_small(k, out, a));
        if !a.is_empty() && !is_small {
            dispatch!(self.0, k => Direct::new(k, &self.1).square(out, a, scratch));
        }
    }

    fn scratch_len(&self, a_len: usize, b_len: usize) -> usize {
        let (long, short) = (a_len.max(b_len), a_len.min(b_len));
        dispatch!(self.0, k => scratch_len(Direct::new(k, &self.1), long, short))
    }
}

/// Each back end with its default thresholds, and with these at their highest and the others at
/// their lowest.
fn tunings(highest: &[&[&str]]) -> Vec<WithoutNtt> {
    let mut tunings = Vec::new();
    for cpu in Cpu::testable() {
        let mut thresholds = Engine::on(cpu).methods.thresholds;
        tunings.push(WithoutNtt(cpu, thresholds));
        for names in highest {
            for threshold in direct_keys() {
                let high = names.contains(&threshold.name());
                let (lowest, highest) = threshold.range().into_inner();
                *threshold.field(&mut thresholds) = if high { highest } else { lowest };
            }
            tunings.push(WithoutNtt(cpu, thresholds));
        }
    }
    tunings
}

fn direct_keys() -> impl Iterator<Item = Threshold> {
    Threshold::ALL
        .iter()
        .copied()
        .filter(|key| !key.name().starts_with("ntt"))
}

const EXTREMES: &[&[&str]] = &[
    &[],
    &["split-mul"],
    &["vertical-mul", "split-mul", "split-square"],
];

impl WithoutNtt {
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
        let thresholds = Engine::on(cpu).methods.thresholds;
        let values = direct_keys().map(|t| *t.field(&mut { thresholds }));
        let suite = Suite::new().max_limbs(1200).thresholds(values);
        suite.assert(WithoutNtt(cpu, thresholds));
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
        let thresholds = direct_keys().map(|t| *t.field(&mut { direct.1 }));
        for b_len in thresholds.flat_map(|t| [t - 1, t]).chain([1, 2, 6, 7, 15]) {
            let padded = Reach::balanced(b_len).longest;
            for a_len in [b_len, padded, 2 * b_len - 2, MAX_BASE, 1024] {
                direct.assert_lengths(a_len, b_len);
                direct.assert_lengths(a_len + 1, b_len);
            }
        }
    }
}

#[test]
fn a_thin_product_is_right_on_both_sides_of_its_slicing() {
    for direct in tunings(&[]) {
        for b_len in 1..=5 {
            let longest = dispatch!(direct.0, k => k.reach(&direct.1, b_len).longest);
            for a_len in [0, 1].map(|more| longest.min(20_000) + more) {
                direct.assert_lengths(a_len, b_len);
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
            let (a, b) = (&limbs[..a_len], &limbs[..b_len]);
            assert!(!dispatch!(cpu, k => k.straight().mul(out, a, b)));
            assert!(!dispatch!(cpu, k => k.straight().square(out, a)));
            assert!(!dispatch!(cpu, k => mul_small(k, out, a, b)));
            assert!(!dispatch!(cpu, k => square_small(k, out, a)));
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
    for cpu in Cpu::testable() {
        for key in Threshold::ALL.iter().copied() {
            let value = *key.field(&mut Engine::on(cpu).methods.thresholds);
            assert!(key.range().contains(&value), "{}", key.name());
        }
    }
}
