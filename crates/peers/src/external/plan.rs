//! What a library has prepared for one modulus.

use std::ffi::c_void;

use libloading::Library;
use mulbench_core::Error;

use crate::library::find;

/// The three functions of a product with a plan, of which `New` makes the plan.
#[derive(Clone, Copy)]
pub(super) struct PlanSymbols<New> {
    pub(super) new: New,
    mul: unsafe extern "C" fn(*mut c_void, *mut u64, *const u64, *const u64),
    free: unsafe extern "C" fn(*mut c_void),
}

impl<New: Copy> PlanSymbols<New> {
    /// # Safety
    ///
    /// `symbol`, `symbol_new` and `symbol_free` must have these types.
    pub(super) unsafe fn find(library: &'static Library, symbol: &str) -> Result<Self, Error> {
        // SAFETY: the caller's promise.
        unsafe {
            Ok(Self {
                mul: find(library, symbol)?,
                new: find(library, &format!("{symbol}_new"))?,
                free: find(library, &format!("{symbol}_free"))?,
            })
        }
    }

    /// Takes over what `new` returned. Null means that the library declines.
    pub(super) fn adopt(self, state: *mut c_void) -> Result<ExternalPlan<New>, Error> {
        if state.is_null() {
            let reason = "the library declines this problem: its `_new` function returned null";
            return Err(Error::Unavailable(reason.into()));
        }
        Ok(ExternalPlan {
            functions: self,
            state,
        })
    }
}

pub(super) struct ExternalPlan<New> {
    functions: PlanSymbols<New>,
    pub(super) state: *mut c_void,
}

impl<New> ExternalPlan<New> {
    /// # Safety
    ///
    /// Each slice must have the length that the plan was made for.
    #[inline(always)]
    pub(super) unsafe fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        // SAFETY: the plan is live, and the caller vouches for the lengths.
        unsafe { (self.functions.mul)(self.state, out.as_mut_ptr(), a.as_ptr(), b.as_ptr()) }
    }
}

impl<New> Drop for ExternalPlan<New> {
    fn drop(&mut self) {
        // SAFETY: the plan came from this library, and is freed once.
        unsafe { (self.functions.free)(self.state) }
    }
}
