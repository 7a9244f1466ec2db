//! Multipliers that keep to one method at every size, so that the methods can be compared.

use core::marker::PhantomData;

use super::split::{self, Halving, Split};
use super::tiles::Tiles;
use super::two_blocks::TwoBlocks;
use crate::Engine;
use crate::backend::base_cases::{BaseCases, IntegerKernels, MAX_BASE};
use crate::backend::dispatch;
use crate::backend::thresholds::Thresholds;

/// The lengths from which Karatsuba's method beats the vector schoolbook on a product and on a
/// square, as measured on Zen 5.
const KARATSUBA_CUTOFFS: [usize; 2] = [120, 204];

/// A base case and a recursion, used at every size. The operands, the output and the scratch
/// follow the rules of the harness's `Multiplier`.
#[allow(missing_docs)]
pub trait SingleMethod: Send + Sync {
    /// The lengths from which a product and a square are halved.
    fn cutoffs(&self) -> [usize; 2];
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]);
    fn square(&self, out: &mut [u64], a: &[u64], scratch: &mut [u64]);
    fn scratch_len(&self, a_len: usize, b_len: usize) -> usize;
}

/// The vertical formula, the schoolbook method and Karatsuba's, if the back end offers them.
pub fn all(engine: &Engine) -> Option<[Box<dyn SingleMethod>; 3]> {
    dispatch!(engine.cpu, kernels => {
        let (schoolbook, vertical) = kernels.single_kernels()?;
        let defaults = kernels.default_thresholds();
        Some([
            // The vertical kernel takes as long over a square as over a product.
            OneMethod::<_, TwoBlocks>::boxed(vertical, defaults, [defaults.split_mul; 2]),
            OneMethod::<_, Tiles>::boxed(schoolbook, defaults, [MAX_BASE + 1; 2]),
            OneMethod::<_, TwoBlocks>::boxed(schoolbook, defaults, KARATSUBA_CUTOFFS),
        ])
    })
}

struct OneMethod<K, H> {
    kernels: K,
    thresholds: Thresholds,
    halving: PhantomData<H>,
}

impl<K: BaseCases, H: Halving> OneMethod<K, H> {
    fn boxed(kernels: K, mut thresholds: Thresholds, cutoffs: [usize; 2]) -> Box<dyn SingleMethod> {
        [thresholds.split_mul, thresholds.split_square] = cutoffs;
        Box::new(Self {
            kernels,
            thresholds,
            halving: PhantomData,
        })
    }

    fn split(&self) -> Split<'_, K, H> {
        Split::new(self.kernels, &self.thresholds)
    }
}

impl<K: BaseCases, H: Halving> SingleMethod for OneMethod<K, H> {
    fn cutoffs(&self) -> [usize; 2] {
        [self.thresholds.split_mul, self.thresholds.split_square]
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
        assert!(out.len() == a.len() + b.len());
        if a.is_empty() || b.is_empty() {
            out.fill(0);
        } else if a.len() == b.len() && a.len() < self.thresholds.split_mul {
            // The smallest products would feel the cost of entering the recursion.
            self.kernels.mul(&self.thresholds, out, a, b);
        } else {
            self.split().mul(out, a, b, scratch);
        }
    }

    fn square(&self, out: &mut [u64], a: &[u64], scratch: &mut [u64]) {
        assert!(out.len() == 2 * a.len());
        if a.len() >= self.thresholds.split_square {
            self.split().square(out, a, scratch);
        } else if !a.is_empty() {
            self.kernels.square(out, a);
        }
    }

    fn scratch_len(&self, a_len: usize, b_len: usize) -> usize {
        split::scratch_len(a_len.max(b_len), a_len.min(b_len))
    }
}
