//! A function shaped like GMP's `mpn_mul`.

use std::path::Path;

use mulbench_core::{Algorithm, Error, Info, Multiplier};

use crate::library::{MulFn, call, find, open};

/// Loads `symbol` from `library` as the multiplier `name`.
///
/// The function must be `void f(uint64_t *out, const uint64_t *a, long an, const uint64_t *b,
/// long bn)`. It is called with `an >= bn >= 1`, and writes the `an + bn` limbs of the product. A
/// bare file name is looked for where the system keeps libraries.
///
/// # Safety
///
/// The library must be sound to load, which runs its initialisers. The function must have that
/// signature, keep within the three arrays, and be safe to call from several threads at once.
pub unsafe fn load_external(name: &str, library: &Path, symbol: &str) -> Result<Algorithm, Error> {
    Ok(Algorithm::from(External {
        info: describe(name, library, symbol),
        // SAFETY: the caller vouches for the library and the function's signature.
        function: unsafe { find(open(library)?, symbol) }?,
    }))
}

pub(super) fn describe(name: &str, library: &Path, symbol: &str) -> Info {
    Info::new(name, "a function in a shared library")
        .with_build(format!("`{symbol}` in {}", library.display()))
}

struct External {
    info: Info,
    function: MulFn,
}

impl Multiplier for External {
    fn info(&self) -> Info {
        self.info.clone()
    }

    #[inline]
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _: &mut [u64]) {
        // SAFETY: the function is loaded, and has the shape that `load_external` documents.
        unsafe { call(self.function, out, a, b) }
    }
}
