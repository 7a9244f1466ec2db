//! A modular product, on plain numbers or in the library's own form.

use std::ffi::c_void;
use std::path::Path;

use mulbench_core::guarded::Guarded;
use mulbench_core::{Algorithm, Error, ModMultiplier, Pair, Trial};

use super::integer::describe;
use super::plan::{ExternalPlan, PlanSymbols};
use crate::Made;
use crate::library::{exports, find, open};

/// `(m, n)`.
type New = unsafe extern "C" fn(*const u64, u64) -> *mut c_void;
/// `(plan, out, x)`.
type Convert = unsafe extern "C" fn(*mut c_void, *mut u64, *const u64);

/// A form may be this many times as long as the modulus, and a cache line more.
const MAX_GROWTH: usize = 64;

/// Loads `symbol` from `library` as `name`, which multiplies modulo a number `m` of `n` limbs.
///
/// ```c
/// void *symbol_new(const uint64_t *m, uint64_t n);    /* null declines */
/// void symbol(void *plan, uint64_t *out, const uint64_t *a, const uint64_t *b);
/// void symbol_free(void *plan);
/// /* Optional, for a form such as Montgomery's; none is timed. */
/// void symbol_enter(void *plan, uint64_t *form, const uint64_t *x);
/// void symbol_leave(void *plan, uint64_t *x, const uint64_t *form);
/// uint64_t symbol_words(void *plan);                  /* of a form; n by default */
/// ```
///
/// A plain number has `n` limbs and is below `m`.
///
/// # Safety
///
/// The library must be sound to load, which runs its initialisers. The functions must have these
/// signatures, keep within their arrays, and be safe to call from several threads at once, each
/// with its own plan.
pub unsafe fn load_external_modular(
    name: &str,
    library: &Path,
    symbol: &str,
) -> Result<Algorithm, Error> {
    // SAFETY: the caller vouches for the library.
    let loaded = unsafe { open(library) }?;
    let form_symbols = ["enter", "leave", "words"].map(|ending| format!("{symbol}_{ending}"));
    let has_form = form_symbols.iter().any(|symbol| exports(loaded, symbol));
    let [enter, leave, words] = &form_symbols;
    // SAFETY: the caller vouches for the signatures.
    let modular = unsafe {
        ExternalModular {
            functions: PlanSymbols::find(loaded, symbol)?,
            form: match has_form {
                true => Some([find(loaded, enter)?, find(loaded, leave)?]),
                false => None,
            },
            words: find(loaded, words).ok(),
        }
    };
    Ok(Algorithm::new(describe(name, library, symbol)).with_modular(modular))
}

struct ExternalModular {
    functions: PlanSymbols<New>,
    /// Into the form, and out of it.
    form: Option<[Convert; 2]>,
    words: Option<unsafe extern "C" fn(*mut c_void) -> u64>,
}

impl ModMultiplier for ExternalModular {
    fn trial<'a>(&'a self, modulus: &'a [u64], pairs: &'a [Pair]) -> Made<'a> {
        let len = modulus.len();
        // SAFETY: the modulus has that many limbs, and outlives the plan.
        let state = unsafe { (self.functions.new)(modulus.as_ptr(), len as u64) };
        let plan = self.functions.adopt(state)?;
        // SAFETY: the plan is live.
        let words = self
            .words
            .map_or(len as u64, |words| unsafe { words(state) });
        if !(1..=(MAX_GROWTH * len + 8) as u64).contains(&words) {
            return Err(Error::Invalid(format!(
                "its `_words` function asks for {words} words for a modulus of {len}"
            )));
        }
        let [enter, leave] = self.form.map_or([None; 2], |form| form.map(Some));
        let enter = |x: &[u64]| converted(&plan, enter, &x[..len], words as usize);
        let pairs = pairs
            .iter()
            .map(|pair| Ok([enter(&pair.a)?, enter(&pair.b)?]));
        Ok(Box::new(ExternalTrial {
            pairs: pairs.collect::<Result<_, Error>>()?,
            out: Guarded::new(words as usize),
            plan,
            leave,
            len,
        }))
    }
}

/// `x` in `len` words. With no function to convert it, that is its own length.
fn converted(
    plan: &ExternalPlan<New>,
    convert: Option<Convert>,
    x: &[u64],
    len: usize,
) -> Result<Guarded, Error> {
    let mut out = Guarded::new(len);
    match convert {
        // SAFETY: the plan is live, and the callers give the lengths of a number and of a form.
        Some(convert) => unsafe { convert(plan.state, out.contents().as_mut_ptr(), x.as_ptr()) },
        None => out.contents().copy_from_slice(x),
    }
    out.checked("converted number")?;
    Ok(out)
}

struct ExternalTrial {
    plan: ExternalPlan<New>,
    leave: Option<Convert>,
    pairs: Vec<[Guarded; 2]>,
    out: Guarded,
    /// The limbs of the modulus.
    len: usize,
}

impl Trial for ExternalTrial {
    #[inline]
    fn compute(&mut self, pair: usize) {
        let [a, b] = &mut self.pairs[pair];
        // SAFETY: all three have the length of a form.
        unsafe {
            self.plan
                .mul(self.out.contents(), a.contents(), b.contents())
        }
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        let form = self.out.checked("output")?;
        let mut plain = converted(&self.plan, self.leave, form, self.len)?;
        Ok(plain.contents().to_vec())
    }
}
