//! libcrypto's numbers and the objects around them.

use std::ffi::{c_int, c_void};

use libloading::Library;
use mulbench_core::Error;

use crate::library::find;
use crate::owned::{from_bytes, padded, to_bytes};

/// A `BIGNUM`, a `BN_CTX`, or a prepared modulus.
pub(super) type Object = *mut c_void;

/// The functions that make and free one kind of object.
#[derive(Clone, Copy)]
pub(super) struct Kind {
    new: unsafe extern "C" fn() -> Object,
    free: unsafe extern "C" fn(Object),
}

impl Kind {
    fn of(crypto: &'static Library, prefix: &str) -> Result<Self, Error> {
        let [new, free] = ["new", "free"].map(|verb| format!("{prefix}_{verb}"));
        // SAFETY: the types are those of bn.h, the same from OpenSSL 1.1 on.
        unsafe {
            Ok(Self {
                new: find(crypto, &new)?,
                free: find(crypto, &free)?,
            })
        }
    }

    pub(super) fn make(self) -> Result<Handle, Error> {
        // SAFETY: it takes no arguments.
        let object = unsafe { (self.new)() };
        succeeded(!object.is_null()).map(|()| Handle { object, kind: self })
    }
}

/// An object that is freed when it is dropped.
pub(super) struct Handle {
    pub(super) object: Object,
    kind: Kind,
}

impl Drop for Handle {
    fn drop(&mut self) {
        // SAFETY: this is the function that frees its kind, and nothing else holds it.
        unsafe { (self.kind.free)(self.object) }
    }
}

pub(super) struct Numbers {
    pub(super) context: Kind,
    pub(super) number: Kind,
    read: unsafe extern "C" fn(*const u8, c_int, Object) -> Object,
    write: unsafe extern "C" fn(Object, *mut u8, c_int) -> c_int,
}

impl Numbers {
    pub(super) fn of(crypto: &'static Library) -> Result<Self, Error> {
        // SAFETY: the types are those of bn.h.
        unsafe {
            Ok(Self {
                context: Kind::of(crypto, "BN_CTX")?,
                number: Kind::of(crypto, "BN")?,
                read: find(crypto, "BN_lebin2bn")?,
                write: find(crypto, "BN_bn2lebinpad")?,
            })
        }
    }

    pub(super) fn read(&self, limbs: &[u64]) -> Result<Handle, Error> {
        let (number, bytes) = (self.number.make()?, to_bytes(limbs));
        // SAFETY: it reads that many bytes into a live number.
        let read = unsafe { (self.read)(bytes.as_ptr(), byte_count(limbs.len())?, number.object) };
        succeeded(!read.is_null()).map(|()| number)
    }

    /// The number `x`, in the `len` limbs of its modulus.
    pub(super) fn limbs(&self, x: &Handle, len: usize) -> Result<Vec<u64>, Error> {
        let (mut bytes, count) = (vec![0; 8 * len], byte_count(len)?);
        // SAFETY: the number is live, and it writes that many bytes or none.
        if unsafe { (self.write)(x.object, bytes.as_mut_ptr(), count) } != count {
            return Err(Error::Wrong("the result is longer than the modulus".into()));
        }
        Ok(padded(from_bytes(&bytes), len))
    }
}

/// One way to prepare a modulus.
pub(super) struct Preparation {
    kind: Kind,
    /// `(prepared modulus, modulus, context)`.
    set: unsafe extern "C" fn(Object, Object, Object) -> c_int,
}

impl Preparation {
    /// `prefix` is `BN_MONT_CTX` or `BN_RECP_CTX`.
    pub(super) fn of(crypto: &'static Library, prefix: &str) -> Result<Self, Error> {
        // SAFETY: both have this type in bn.h.
        let set = unsafe { find(crypto, &format!("{prefix}_set"))? };
        Ok(Self {
            kind: Kind::of(crypto, prefix)?,
            set,
        })
    }

    pub(super) fn prepare(&self, modulus: &Handle, context: &Handle) -> Result<Handle, Error> {
        let prepared = self.kind.make()?;
        // SAFETY: all three are live, and of the kinds that it takes. It copies the modulus.
        let status = unsafe { (self.set)(prepared.object, modulus.object, context.object) };
        succeeded(status == 1).map(|()| prepared)
    }
}

fn byte_count(limbs: usize) -> Result<c_int, Error> {
    c_int::try_from(8 * limbs).map_err(|_| refusal())
}

pub(super) fn succeeded(success: bool) -> Result<(), Error> {
    success.then_some(()).ok_or_else(refusal)
}

fn refusal() -> Error {
    Error::Unavailable("libcrypto has no room for numbers of this size".into())
}
