//! Multipliers that keep to one method at every size, so that the methods can be compared.

use mulbench_arith::Engine;
use mulbench_arith::one_method::{self, SingleMethod};
use mulbench_core::{DigitKind, Error, Info, MethodKind, Multiplier};

use crate::Backend;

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
    /// The method's name and summary, on any CPU.
    pub fn info(self) -> Info {
        let (method, name, summary) = match self {
            Self::Vertical => (
                MethodKind::Formula,
                "vertical-ifma",
                "the vertical formula on vectors of eight 51-bit digits, in AVX-512 IFMA",
            ),
            Self::Schoolbook => (
                MethodKind::LongMultiplication,
                "schoolbook-ifma",
                "schoolbook on vectors of eight 52-bit digits, in AVX-512 IFMA",
            ),
            Self::Karatsuba => (
                MethodKind::Karatsuba,
                "karatsuba-ifma",
                "Karatsuba over `schoolbook-ifma`",
            ),
        };
        Info::new(name, summary).ours(method, DigitKind::Vectors)
    }

    /// The multiplier. Fails, with the reason, unless [`Backend::detect`] finds IFMA.
    pub fn multiplier(self) -> Result<impl Multiplier, Error> {
        let backend = Backend::detect()?;
        let Some([vertical, schoolbook, karatsuba]) = one_method::all(&backend.engine()) else {
            return Err(Error::Unavailable(match Backend::of(&Engine::new()) {
                Backend::Ifma => format!(
                    "it needs AVX-512 IFMA, and MULBENCH_BACKEND caps the back end at {backend}"
                ),
                _ => "it needs a CPU with AVX-512 IFMA, VBMI and VBMI2".to_owned(),
            }));
        };
        let method = match self {
            Self::Vertical => vertical,
            Self::Schoolbook => schoolbook,
            Self::Karatsuba => karatsuba,
        };
        Ok(AnyMethod(method, self))
    }
}

struct AnyMethod(Box<dyn SingleMethod>, IfmaMethod);

impl Multiplier for AnyMethod {
    fn info(&self) -> Info {
        let [mul, square] = self.0.cutoffs();
        self.1.info().with_build(match self.1 {
            IfmaMethod::Vertical => format!("one level under {mul} limbs, two blocks above"),
            IfmaMethod::Schoolbook => {
                format!("vector schoolbook, in tiles of up to {} limbs", mul - 1)
            }
            IfmaMethod::Karatsuba => format!(
                "vector schoolbook under {mul} limbs ({square} for a square), \
                 subtractive Karatsuba above"
            ),
        })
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
