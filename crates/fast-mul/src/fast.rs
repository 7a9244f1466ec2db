//! The library's engine, with the harness's errors, cap and tuning.

use std::num::NonZeroUsize;

use mulbench_arith::Engine;
use mulbench_core::{Error, Info, MethodKind, Multiplier};

use crate::{Backend, LaneMethod, ModularError, Moduli, PreparedBatch, PreparedModulus, Tuning};

/// A [`mulbench_arith::Engine`] that keeps its [`Tuning`] from one back end to another.
#[derive(Clone, Debug)]
pub struct Fast(pub(crate) Engine, Tuning);

impl Default for Fast {
    fn default() -> Self {
        Self::new()
    }
}

impl Fast {
    /// One thread of [`Backend::detect`]'s back end, or of the portable one if that fails.
    pub fn new() -> Self {
        let backend = Backend::detect().unwrap_or(Backend::Portable);
        Self(backend.engine(), Tuning::default())
    }

    /// Uses this CPU's fastest back end that is not above `cap`.
    #[must_use]
    pub fn with_backend(self, cap: Backend) -> Self {
        Self(
            self.1.applied(self.0.with_backend(cap.in_library())),
            self.1,
        )
    }

    /// Uses measured thresholds.
    #[must_use]
    pub fn with_tuning(self, tuning: &Tuning) -> Self {
        let backend = self.backend();
        Self(self.0, tuning.clone()).with_backend(backend)
    }

    /// [`Engine::with_threads`].
    #[must_use]
    pub fn with_threads(self, threads: NonZeroUsize) -> Self {
        Self(self.0.with_threads(threads), self.1)
    }

    /// [`Engine::with_pinned_threads`].
    #[must_use]
    pub fn with_pinned_threads(self, threads: NonZeroUsize) -> Self {
        Self(self.0.with_pinned_threads(threads), self.1)
    }

    /// The back end in use.
    pub fn backend(&self) -> Backend {
        Backend::of(&self.0)
    }

    /// [`Engine::prepare`].
    pub fn prepare(&self, b: &[u64], other_len: usize) -> Prepared {
        Prepared(self.0.prepare(b, other_len))
    }

    forward! { Engine:
        fn mul(a: &[u64], b: &[u64]) -> Vec<u64>;
        fn square(a: &[u64]) -> Vec<u64>;
        fn mul_into(out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error>, map_err;
        fn square_into(out: &mut [u64], a: &[u64]) -> Result<(), Error>, map_err;
        fn prepare_modulus(modulus: &[u64]) -> Result<PreparedModulus, ModularError>;
        fn prepare_batch(moduli: Moduli) -> Result<PreparedBatch, ModularError>;
        fn prepare_batch_by(method: LaneMethod, moduli: Moduli) -> Result<PreparedBatch, ModularError>;
    }
}

/// For code that takes any multiplier. It needs no scratch, and panics on an output of the wrong
/// length.
impl Multiplier for Fast {
    fn info(&self) -> Info {
        Info::new("fast", "tuned kernels and a three-prime NTT")
            .ours(MethodKind::Tuned, None)
            .with_build(format!("{} back end", self.backend()))
            .with_threads(self.0.threads())
    }

    #[inline(always)]
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _: &mut [u64]) {
        assert!(self.0.mul_into(out, a, b).is_ok(), "wrong output length");
    }

    #[inline(always)]
    fn square(&self, out: &mut [u64], a: &[u64], _: &mut [u64]) {
        assert!(self.0.square_into(out, a).is_ok(), "wrong output length");
    }

    fn reduction_cutoff(&self) -> usize {
        self.0.reduction_cutoff()
    }
}

/// [`mulbench_arith::Prepared`], from [`Fast::prepare`].
#[derive(Debug)]
pub struct Prepared(mulbench_arith::Prepared);

impl Prepared {
    forward! { Prepared:
        fn limbs() -> &[u64];
        fn mul(a: &[u64]) -> Vec<u64>;
        fn mul_into(out: &mut [u64], a: &[u64]) -> Result<(), Error>, map_err;
    }
}

#[cfg(test)]
mod tests {
    use mulbench_arith::Threshold;

    use super::*;

    #[test]
    fn a_tuning_changes_only_its_own_back_end_and_key() {
        let tuning = "format = 1\n[portable]\nntt-square = 333".parse().unwrap();
        for &cap in Backend::ALL {
            let plain = Fast::new().with_backend(cap);
            let tuned_first = Fast::new().with_tuning(&tuning).with_backend(cap);
            let tuned_last = plain.clone().with_tuning(&tuning);
            let untuned = tuned_last.clone().with_tuning(&Tuning::default());
            for &which in Threshold::ALL {
                let expected = match (plain.backend(), which) {
                    (Backend::Portable, Threshold::NttSquare) => Some(333),
                    _ => plain.0.threshold(which),
                };
                assert_eq!(tuned_first.0.threshold(which), expected);
                assert_eq!(tuned_last.0.threshold(which), expected);
                assert_eq!(untuned.0.threshold(which), plain.0.threshold(which));
            }
        }
    }

    #[test]
    fn a_wrong_length_or_coefficient_is_an_error() {
        let (fast, mut out) = (Fast::new(), [0; 3]);
        let mut plan = fast.negacyclic_plan(2, &[7, 1 << 64]).unwrap();
        assert_eq!(
            plan.mul(&[1, 6, 1, u64::MAX], &[0, 1, 0, 1]),
            Ok(vec![1, 1, 1, 1])
        );
        for (result, cause) in [
            (
                fast.mul_into(&mut out, &[1], &[2]),
                "has 3 words, but must have 2",
            ),
            (fast.square_into(&mut out, &[1, 2]), "must have 4"),
            (fast.prepare(&[1], 1).mul_into(&mut out, &[]), "must have 1"),
            (plan.mul(&[0; 4], &[0; 3]).map(drop), "second operand has 3"),
            (
                plan.mul(&[0, 7, 0, 0], &[0; 4]).map(drop),
                "X^1 is 7, but must be below 7",
            ),
            (
                plan.mul_reduced_into(&mut [0; 4], &[0; 5], &[0; 4]),
                "first operand has 5",
            ),
            (fast.negacyclic_plan(3, &[7]).map(drop), "power of two"),
            (fast.negacyclic_plan(4, &[1]).map(drop), "from 2 to 2^64"),
        ] {
            let error = result.unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
        }
    }
}
