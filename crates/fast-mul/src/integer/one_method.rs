//! Multipliers that keep to one method at every size, so that the methods can be compared.

use std::marker::PhantomData;

use mulbench_core::{DigitKind, Error, Info, MethodKind, Multiplier};

use super::split::{self, Halving, Split};
use super::tiles::Tiles;
use super::two_blocks::TwoBlocks;
use crate::backend::base_cases::{BaseCases, IntegerKernels, MAX_BASE};
use crate::backend::thresholds::Thresholds;
use crate::backend::{Backend, Cpu, dispatch};

/// The lengths from which Karatsuba's method beats the vector schoolbook on a product and on a
/// square, as measured on Zen 5.
const KARATSUBA_CUTOFFS: [usize; 2] = [120, 204];

/// One method in AVX-512 IFMA, used at every size. [`Fast`](crate::Fast) mixes these, and others.
///
/// ```
/// use mulbench_fast::{IfmaMethod, Multiplier};
///
/// match IfmaMethod::Vertical.multiplier() {
///     Ok(vertical) => assert_eq!(vertical.product(&[6], &[7]), [42, 0]),
///     Err(reason) => assert!(reason.to_string().contains("IFMA")),
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IfmaMethod {
    /// The vertical formula on vectors of eight 51-bit digits.
    Vertical,
    /// The schoolbook method on vectors of eight 52-bit digits.
    Schoolbook,
    /// Karatsuba's subtractive form, over that schoolbook method.
    Karatsuba,
}

impl IfmaMethod {
    /// Its name and summary, on any CPU.
    pub fn info(self) -> Info {
        let (name, summary) = match self {
            Self::Vertical => (
                "vertical-ifma",
                "the vertical formula on vectors of eight 51-bit digits, in AVX-512 IFMA",
            ),
            Self::Schoolbook => (
                "schoolbook-ifma",
                "schoolbook on vectors of eight 52-bit digits, in AVX-512 IFMA",
            ),
            Self::Karatsuba => ("karatsuba-ifma", "Karatsuba over `schoolbook-ifma`"),
        };
        let method = match self {
            Self::Vertical => MethodKind::Formula,
            Self::Schoolbook => MethodKind::LongMultiplication,
            Self::Karatsuba => MethodKind::Karatsuba,
        };
        Info::new(name, summary).ours(method, DigitKind::Vectors)
    }

    /// The multiplier. Fails, with the reason, unless [`Backend::detect`] finds IFMA.
    pub fn multiplier(self) -> Result<impl Multiplier, Error> {
        let cpu = Cpu::up_to(Backend::detect()?);
        let multiplier = dispatch!(cpu, kernels => self.on(kernels));
        multiplier
            .map(|boxed| AnyMethod(boxed, self))
            .ok_or_else(|| {
                Error::Unavailable(match Cpu::running(Backend::Ifma) {
                    Some(_) => format!(
                        "it needs AVX-512 IFMA, and MULBENCH_BACKEND caps the back end at {}",
                        cpu.backend()
                    ),
                    None => "it needs a CPU with AVX-512 IFMA, VBMI and VBMI2".to_owned(),
                })
            })
    }

    fn on(self, kernels: impl IntegerKernels) -> Option<Box<dyn Multiplier>> {
        let (schoolbook, vertical) = kernels.single_kernels()?;
        let defaults = kernels.default_thresholds();
        let halving_from = |[split_mul, split_square]: [usize; 2]| Thresholds {
            split_mul,
            split_square,
            ..defaults
        };
        let info = self.info();
        Some(match self {
            Self::Vertical => {
                // The kernel takes as long over a square as over a product.
                let limbs = defaults.split_mul;
                let build = format!("one level under {limbs} limbs, two blocks above");
                let thresholds = halving_from([limbs; 2]);
                OneMethod::<_, TwoBlocks>::boxed(info.with_build(build), vertical, thresholds)
            }
            Self::Schoolbook => {
                let build = format!("vector schoolbook, in tiles of up to {MAX_BASE} limbs");
                let thresholds = halving_from([MAX_BASE + 1; 2]);
                OneMethod::<_, Tiles>::boxed(info.with_build(build), schoolbook, thresholds)
            }
            Self::Karatsuba => {
                let [mul, square] = KARATSUBA_CUTOFFS;
                let build = format!(
                    "vector schoolbook under {mul} limbs ({square} for a square), \
                     subtractive Karatsuba above"
                );
                let thresholds = halving_from(KARATSUBA_CUTOFFS);
                OneMethod::<_, TwoBlocks>::boxed(info.with_build(build), schoolbook, thresholds)
            }
        })
    }
}

struct OneMethod<K, H> {
    info: Info,
    kernels: K,
    thresholds: Thresholds,
    halving: PhantomData<H>,
}

impl<K: BaseCases, H: Halving> OneMethod<K, H> {
    fn boxed(info: Info, kernels: K, thresholds: Thresholds) -> Box<dyn Multiplier> {
        Box::new(Self {
            info,
            kernels,
            thresholds,
            halving: PhantomData,
        })
    }

    fn split(&self) -> Split<'_, K, H> {
        Split::new(self.kernels, &self.thresholds)
    }
}

impl<K: BaseCases, H: Halving> Multiplier for OneMethod<K, H> {
    fn info(&self) -> Info {
        self.info.clone()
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

struct AnyMethod(Box<dyn Multiplier>, IfmaMethod);

impl Multiplier for AnyMethod {
    fn info(&self) -> Info {
        self.0.info()
    }

    #[inline]
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
        self.0.mul(out, a, b, scratch);
    }

    #[inline]
    fn square(&self, out: &mut [u64], a: &[u64], scratch: &mut [u64]) {
        self.0.square(out, a, scratch);
    }

    fn scratch_len(&self, a_len: usize, b_len: usize) -> usize {
        self.0.scratch_len(a_len, b_len)
    }

    fn reduction_cutoff(&self) -> usize {
        match self.1 {
            IfmaMethod::Vertical => 15,
            IfmaMethod::Schoolbook | IfmaMethod::Karatsuba => 10,
        }
    }
}
