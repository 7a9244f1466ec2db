//! Loads a shared library, finds its symbols, and calls a function shaped like GMP's `mpn_mul`.
#![allow(unsafe_code)]

use std::error::Error as _;
use std::ffi::{CStr, c_char, c_long};
use std::path::Path;

use libloading::Library;
use mulbench_core::Error;

/// `(out, a, a_len, b, b_len)`, with `a_len >= b_len >= 1`. A returned value is ignored.
pub(crate) type MulFn = unsafe extern "C" fn(*mut u64, *const u64, c_long, *const u64, c_long);

/// Calls `function` on operands of any lengths.
///
/// # Safety
///
/// `function` must be loaded and keep to `mpn_mul`'s contract.
#[inline]
pub(crate) unsafe fn call(function: MulFn, out: &mut [u64], a: &[u64], b: &[u64]) {
    assert_eq!(out.len(), a.len() + b.len());
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if b.is_empty() {
        return out.fill(0);
    }
    // SAFETY: the lengths are those of the slices, in order and not zero, and `out` is distinct.
    unsafe {
        function(
            out.as_mut_ptr(),
            a.as_ptr(),
            length(a),
            b.as_ptr(),
            length(b),
        )
    }
}

#[inline]
pub(crate) fn length(x: &[u64]) -> c_long {
    c_long::try_from(x.len()).expect("the length fits a C long")
}

/// The library stays loaded for good, since it may leave threads or their destructors behind.
///
/// # Safety
///
/// The library's initialisers, which this runs, must be sound.
pub(crate) unsafe fn open(path: &Path) -> Result<&'static Library, Error> {
    crate::damage::check(path)?;
    // SAFETY: the caller's promise.
    unsafe { Library::new(path) }
        .map(|library| &*Box::leak(Box::new(library)))
        .map_err(|error| refusal(&format!("load {}", path.display()), &error))
}

/// # Safety
///
/// `T` must be the symbol's type.
pub(crate) unsafe fn find<T: Copy>(library: &'static Library, symbol: &str) -> Result<T, Error> {
    // SAFETY: the caller's promise.
    let found = unsafe { library.get::<T>(symbol) };
    found
        .map(|found| *found)
        .map_err(|error| refusal(&format!("find `{symbol}`"), &error))
}

pub(crate) fn exports(library: &'static Library, symbol: &str) -> bool {
    // SAFETY: any symbol has an address, and this one is not used.
    unsafe { find::<*const ()>(library, symbol) }.is_ok()
}

/// # Safety
///
/// `pointer` must be to a C string.
pub(crate) unsafe fn text(pointer: *const c_char) -> String {
    // SAFETY: the caller's promise.
    unsafe { CStr::from_ptr(pointer) }.to_string_lossy().into()
}

fn refusal(action: &str, error: &libloading::Error) -> Error {
    let cause = error.source().unwrap_or(error);
    Error::Invalid(format!("cannot {action}: {cause}"))
}
