//! The multiplier that users hold.

use std::num::NonZeroUsize;

use mulbench_core::{Error, Info, Multiplier};

use super::choice;
use super::direct::{self, Direct};
use crate::backend::montgomery::MontgomeryKernels;
use crate::backend::straight::Straight;
use crate::backend::thresholds::Thresholds;
use crate::backend::{Backend, Cpu, dispatch};
use crate::output::check_output;
use crate::threads::Threads;
use crate::threads::pool::Placement;
use crate::tuning::Tuning;

/// A multiplier with its own back end, thresholds and threads.
///
/// It is cheap to clone, and any number of threads may use one at once.
#[derive(Clone, Debug)]
pub struct Fast {
    pub(crate) cpu: Cpu,
    straight: Straight,
    pub(crate) thresholds: Thresholds,
    pub(crate) threads: Threads,
    tuning: Tuning,
}

impl Default for Fast {
    fn default() -> Self {
        Self::new()
    }
}

impl Fast {
    /// One thread of [`Backend::detect`]'s back end, or of the portable one if that fails.
    pub fn new() -> Self {
        let cpu = Cpu::up_to(Backend::detect().unwrap_or(Backend::Portable));
        Self::on(cpu, cpu.default_thresholds())
    }

    pub(crate) fn on(cpu: Cpu, thresholds: Thresholds) -> Self {
        Self {
            cpu,
            straight: cpu.straight(),
            thresholds,
            threads: Threads::ONE,
            tuning: Tuning::default(),
        }
    }

    /// Uses this CPU's fastest back end that is not above `cap`.
    #[must_use]
    pub fn with_backend(mut self, cap: Backend) -> Self {
        self.cpu = Cpu::up_to(cap);
        self.straight = self.cpu.straight();
        self.thresholds = self.tuning.thresholds(self.cpu);
        self
    }

    /// Uses measured thresholds.
    #[must_use]
    pub fn with_tuning(mut self, tuning: &Tuning) -> Self {
        self.tuning = tuning.clone();
        self.thresholds = tuning.thresholds(self.cpu);
        self
    }

    /// Shares each large product among up to `threads` threads, started on first use, and again in
    /// a forked child. If they cannot be started, the calling thread does all the work.
    ///
    /// They may run on any core of the process, even if the caller is pinned to one.
    #[must_use]
    pub fn with_threads(mut self, threads: NonZeroUsize) -> Self {
        self.threads = Threads::new(threads, Placement::Anywhere);
        self
    }

    /// Like [`with_threads`](Self::with_threads), but on Linux the threads divide the process's
    /// cores among them. Some schedulers would otherwise run such short bursts of work on one core.
    #[must_use]
    pub fn with_pinned_threads(mut self, threads: NonZeroUsize) -> Self {
        self.threads = Threads::new(threads, Placement::OwnCores);
        self
    }

    /// The back end in use.
    pub fn backend(&self) -> Backend {
        self.cpu.backend()
    }

    /// Returns `a * b` in `a.len() + b.len()` limbs.
    pub fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut out = vec![0; a.len() + b.len()];
        self.write_product(&mut out, a, b);
        out
    }

    /// Returns `a * a` in `2 * a.len()` limbs.
    pub fn square(&self, a: &[u64]) -> Vec<u64> {
        let mut out = vec![0; 2 * a.len()];
        self.write_square(&mut out, a);
        out
    }

    /// Writes `a * b` to `out`. Fails unless that has exactly `a.len() + b.len()` limbs.
    #[inline]
    pub fn mul_into(&self, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
        check_output(out, a.len() + b.len()).map(|()| self.write_product(out, a, b))
    }

    /// Writes `a * a` to `out`. Fails unless that has exactly `2 * a.len()` limbs.
    #[inline]
    pub fn square_into(&self, out: &mut [u64], a: &[u64]) -> Result<(), Error> {
        check_output(out, 2 * a.len()).map(|()| self.write_square(out, a))
    }

    /// Only the choice of a straight-line kernel is inlined: saving the registers that the other
    /// paths need would add a fifth to a 256-bit product.
    #[inline(always)]
    pub(crate) fn write_product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if !self.straight.mul(out, a, b) {
            self.looped_product(out, a, b);
        }
    }

    #[inline(never)]
    fn looped_product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if !dispatch!(self.cpu, kernels => direct::mul_small(kernels, out, a, b)) {
            self.large_product(out, a, b);
        }
    }

    #[inline(always)]
    pub(crate) fn write_square(&self, out: &mut [u64], a: &[u64]) {
        if !self.straight.square(out, a) {
            self.looped_square(out, a);
        }
    }

    #[inline(never)]
    fn looped_square(&self, out: &mut [u64], a: &[u64]) {
        if !dispatch!(self.cpu, kernels => direct::square_small(kernels, out, a)) {
            self.large_square(out, a);
        }
    }

    #[inline(never)]
    fn large_product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        dispatch!(self.cpu, kernels => {
            choice::mul(Direct::new(kernels, &self.thresholds), &self.threads, out, a, b);
        });
    }

    #[inline(never)]
    fn large_square(&self, out: &mut [u64], a: &[u64]) {
        dispatch!(self.cpu, kernels => {
            choice::square(Direct::new(kernels, &self.thresholds), &self.threads, out, a);
        });
    }
}

/// For code that takes any multiplier. It needs no scratch, and panics on an output of the wrong
/// length.
impl Multiplier for Fast {
    fn info(&self) -> Info {
        Info::new("fast", "tuned kernels and a three-prime NTT")
            .ours(mulbench_core::MethodKind::Tuned, None)
            .with_build(format!("{} back end", self.backend()))
            .with_threads(self.threads.count())
    }

    #[inline(always)]
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _: &mut [u64]) {
        self.write_product(out, a, b);
    }

    #[inline(always)]
    fn square(&self, out: &mut [u64], a: &[u64], _: &mut [u64]) {
        self.write_square(out, a);
    }

    fn reduction_cutoff(&self) -> usize {
        dispatch!(self.cpu, kernels => kernels.reduction_cutoff())
    }
}
