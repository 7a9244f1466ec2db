//! OpenSSL's libcrypto: the Montgomery product inside its RSA and Diffie-Hellman.
#![allow(unsafe_code)]

use std::ffi::{c_char, c_int, c_void};

use libloading::Library;
use mulbench_core::{Algorithm, Error, Info, ModMultiplier, Operation, Pair, Trial};

use crate::library::{self, find};
use crate::owned::{from_bytes, padded, to_bytes};
use crate::shared::{Origin, SharedPeer, versioned_files};

pub(crate) const PEER: SharedPeer = SharedPeer {
    name: "openssl",
    operations: &[Operation::ModMul],
    title: "libcrypto",
    summary: "OpenSSL's libcrypto",
    system_files: || versioned_files("crypto", &["3", "4", "1.1"]),
    how_to_get: "install it with `apt install libssl3`, `dnf install openssl-libs` or \
        `brew install openssl`",
    adapt,
};

/// A `BIGNUM`, a `BN_CTX`, or a prepared modulus.
type Object = *mut c_void;
type New = unsafe extern "C" fn() -> Object;
type Free = unsafe extern "C" fn(Object);
/// `(out, x, prepared modulus, context)`.
type Convert = unsafe extern "C" fn(Object, Object, Object, Object) -> c_int;

/// The arguments of `OpenSSL_version` for its name, and for the CPU features that it uses.
const VERSION: c_int = 0;
const CPU_INFO: c_int = 9;

fn adapt(crypto: &'static Library, info: Info, origin: &Origin) -> Result<Algorithm, Error> {
    // SAFETY: this is its type in crypto.h, and it returns a constant string for any argument.
    let [name, cpu] = unsafe {
        let about: unsafe extern "C" fn(c_int) -> *const c_char = find(crypto, "OpenSSL_version")?;
        [VERSION, CPU_INFO].map(|subject| library::text(about(subject)))
    };
    let cpu = cpu.strip_prefix("CPUINFO: ");
    let build = format!(
        "{origin}, {name}; CPU features {}; modmul by `BN_mod_mul_montgomery` \
         (`BN_mod_mul_reciprocal` for an even modulus)",
        cpu.unwrap_or("not stated")
    );
    let version = name.split(' ').nth(1).unwrap_or(&name);
    let mut info = info.with_version(version).with_build(build);
    info.handicap = (cpu == Some("N/A")).then(|| "no assembly".to_owned());
    Ok(Algorithm::new(info).with_modular(Functions::of(crypto)?))
}

struct Functions {
    context: (New, Free),
    number: (New, Free),
    read: unsafe extern "C" fn(*const u8, c_int, Object) -> Object,
    write: unsafe extern "C" fn(Object, *mut u8, c_int) -> c_int,
    montgomery: Method,
    reciprocal: Method,
}

/// One way to reduce.
struct Method {
    prepared: (New, Free),
    /// `(prepared modulus, modulus, context)`.
    prepare: unsafe extern "C" fn(Object, Object, Object) -> c_int,
    /// `(out, a, b, prepared modulus, context)`.
    mul: unsafe extern "C" fn(Object, Object, Object, Object, Object) -> c_int,
    /// Into its own form, and out of it.
    form: Option<[Convert; 2]>,
}

impl Functions {
    fn of(crypto: &'static Library) -> Result<Self, Error> {
        // SAFETY: the types are those of bn.h, the same from OpenSSL 1.1 on.
        unsafe {
            let kind = |prefix: &str| -> Result<(New, Free), Error> {
                let [new, free] = ["new", "free"].map(|verb| format!("{prefix}_{verb}"));
                Ok((find(crypto, &new)?, find(crypto, &free)?))
            };
            Ok(Self {
                context: kind("BN_CTX")?,
                number: kind("BN")?,
                read: find(crypto, "BN_lebin2bn")?,
                write: find(crypto, "BN_bn2lebinpad")?,
                montgomery: Method {
                    prepared: kind("BN_MONT_CTX")?,
                    prepare: find(crypto, "BN_MONT_CTX_set")?,
                    mul: find(crypto, "BN_mod_mul_montgomery")?,
                    form: Some([
                        find(crypto, "BN_to_montgomery")?,
                        find(crypto, "BN_from_montgomery")?,
                    ]),
                },
                reciprocal: Method {
                    prepared: kind("BN_RECP_CTX")?,
                    prepare: find(crypto, "BN_RECP_CTX_set")?,
                    mul: find(crypto, "BN_mod_mul_reciprocal")?,
                    form: None,
                },
            })
        }
    }

    fn number_of(&self, limbs: &[u64]) -> Result<Owned, Error> {
        let (number, bytes) = (Owned::new(self.number)?, to_bytes(limbs));
        // SAFETY: it reads that many bytes into a live number.
        let read = unsafe { (self.read)(bytes.as_ptr(), byte_count(limbs.len())?, number.object) };
        succeeded(!read.is_null()).map(|()| number)
    }
}

impl ModMultiplier for Functions {
    fn trial<'a>(
        &'a self,
        modulus: &'a [u64],
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        let method = match modulus[0] % 2 {
            1 => &self.montgomery,
            _ => &self.reciprocal,
        };
        let (context, prepared) = (Owned::new(self.context)?, Owned::new(method.prepared)?);
        let m = self.number_of(modulus)?;
        // SAFETY: all three are live, and of the kinds that it takes. It copies the modulus.
        succeeded(unsafe { (method.prepare)(prepared.object, m.object, context.object) } == 1)?;
        let mut trial = Modular {
            functions: self,
            method,
            pairs: Vec::new(),
            out: Owned::new(self.number)?,
            len: modulus.len(),
            context,
            prepared,
        };
        for Pair { a, b, .. } in pairs {
            let enter = |x| trial.converted(&self.number_of(x)?, |[enter, _]| enter);
            let pair = [enter(a)?, enter(b)?];
            trial.pairs.push(pair);
        }
        Ok(Box::new(trial))
    }
}

struct Modular<'a> {
    functions: &'a Functions,
    method: &'a Method,
    context: Owned,
    prepared: Owned,
    pairs: Vec<[Owned; 2]>,
    out: Owned,
    /// The limbs of the modulus.
    len: usize,
}

impl Modular<'_> {
    /// A copy of `x`, taken into or out of the method's form if it has one.
    fn converted(&self, x: &Owned, way: fn([Convert; 2]) -> Convert) -> Result<Owned, Error> {
        let Some(convert) = self.method.form.map(way) else {
            return self.functions.number_of(&self.limbs(x)?);
        };
        let out = Owned::new(self.functions.number)?;
        // SAFETY: all four are live, and of the kinds that it takes.
        let status = unsafe {
            convert(
                out.object,
                x.object,
                self.prepared.object,
                self.context.object,
            )
        };
        succeeded(status == 1).map(|()| out)
    }

    fn limbs(&self, x: &Owned) -> Result<Vec<u64>, Error> {
        let (mut bytes, count) = (vec![0; 8 * self.len], byte_count(self.len)?);
        // SAFETY: the number is live, and it writes that many bytes or none.
        if unsafe { (self.functions.write)(x.object, bytes.as_mut_ptr(), count) } != count {
            return Err(Error::Wrong("the result is longer than the modulus".into()));
        }
        Ok(padded(from_bytes(&bytes), self.len))
    }
}

impl Trial for Modular<'_> {
    #[inline]
    fn compute(&mut self, pair: usize) {
        let [a, b] = &self.pairs[pair];
        let (prepared, context) = (self.prepared.object, self.context.object);
        // SAFETY: all five are live, and of the kinds that it takes.
        let status =
            unsafe { (self.method.mul)(self.out.object, a.object, b.object, prepared, context) };
        assert!(status == 1, "libcrypto refused a product");
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        self.limbs(&self.converted(&self.out, |[_, leave]| leave)?)
    }
}

/// An object that is freed when it is dropped.
struct Owned {
    object: Object,
    free: Free,
}

impl Owned {
    fn new((new, free): (New, Free)) -> Result<Self, Error> {
        // SAFETY: it takes no arguments.
        let object = unsafe { new() };
        succeeded(!object.is_null()).map(|()| Self { object, free })
    }
}

impl Drop for Owned {
    fn drop(&mut self) {
        // SAFETY: this is the function that frees its kind, and nothing else holds it.
        unsafe { (self.free)(self.object) }
    }
}

fn byte_count(limbs: usize) -> Result<c_int, Error> {
    c_int::try_from(8 * limbs).map_err(|_| refusal())
}

fn succeeded(success: bool) -> Result<(), Error> {
    success.then_some(()).ok_or_else(refusal)
}

fn refusal() -> Error {
    Error::Unavailable("libcrypto has no room for numbers of this size".into())
}
