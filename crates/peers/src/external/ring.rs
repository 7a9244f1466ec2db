//! A product of polynomials.

use std::ffi::c_void;
use std::path::Path;

use mulbench_core::{Algorithm, Error, RingMultiplier, RingPlan, WordModulus};

use super::integer::describe;
use super::plan::{ExternalPlan, PlanSymbols};
use crate::library::open;

/// `(n, q)`.
type New = unsafe extern "C" fn(u64, u64) -> *mut c_void;

/// Loads `symbol` from `library` as `name`, which multiplies modulo `X^n + 1` and `q`.
///
/// ```c
/// void *symbol_new(uint64_t n, uint64_t q);    /* 0 stands for 2^64; null declines */
/// void symbol(void *plan, uint64_t *out, const uint64_t *a, const uint64_t *b);
/// void symbol_free(void *plan);
/// ```
///
/// Each array has `n` coefficients below `q`, from the lowest.
///
/// # Safety
///
/// The library must be sound to load, which runs its initialisers. The functions must have these
/// signatures, keep within their arrays, and be safe to call from several threads at once, each
/// with its own plan.
pub unsafe fn load_external_ring(
    name: &str,
    library: &Path,
    symbol: &str,
) -> Result<Algorithm, Error> {
    // SAFETY: the caller vouches for the library and the signatures.
    let functions = unsafe { PlanSymbols::<New>::find(open(library)?, symbol) }?;
    Ok(Algorithm::new(describe(name, library, symbol)).with_ring(functions))
}

impl RingMultiplier for PlanSymbols<New> {
    fn plan(&self, degree: usize, modulus: WordModulus) -> Result<Box<dyn RingPlan>, Error> {
        // SAFETY: it takes any two numbers.
        let plan = self.adopt(unsafe { (self.new)(degree as u64, modulus.get() as u64) })?;
        Ok(Box::new(ExternalRow { plan, degree }))
    }
}

struct ExternalRow {
    plan: ExternalPlan<New>,
    degree: usize,
}

impl RingPlan for ExternalRow {
    fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        assert!([out.len(), a.len(), b.len()] == [self.degree; 3]);
        // SAFETY: each has the plan's length.
        unsafe { self.plan.mul(out, a, b) }
    }
}
