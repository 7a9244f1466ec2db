//! Whole products from tfhe-ntt's transforms. Its own `negacyclic_polymul` allocates its buffers
//! in each call, so these take the same steps on buffers that they keep.

use aligned_vec::AVec;
use mulbench_core::{Error, WordModulus};
use tfhe_ntt::{native32, native64, prime32, prime64};

/// A coefficient as a plan takes it: `u32` or `u64`.
pub(super) trait Word: Copy + Default + Into<u64> + TryFrom<u64> + 'static {}

impl Word for u32 {}
impl Word for u64 {}

pub(super) fn zeros<W: Word>(len: usize) -> AVec<W> {
    aligned_vec::avec![W::default(); len]
}

/// `(out, a, b)`.
pub(super) type Product<W> = Box<dyn FnMut(&mut [W], &[W], &[W])>;

pub(super) enum Plan {
    Narrow(Product<u32>),
    Wide(Product<u64>),
}

impl Plan {
    pub(super) fn new(n: usize, modulus: WordModulus) -> Result<Self, Error> {
        let q = modulus.get();
        let (plan, needs) = if q == 1 << 64 {
            let plan = native64_ifma(n).or_else(|| native64(n));
            (plan.map(Self::Wide), "n from 32 to 32,768")
        } else if q == 1 << 32 {
            let plan = native32_ifma(n).or_else(|| native32(n));
            (plan.map(Self::Narrow), "n from 32 to 32,768")
        } else {
            // From 2^31 up, prime32 has only a generic reduction, and prime64 is faster.
            let narrow = (q < 1 << 31).then(|| prime32(n, q as u32)).flatten();
            let plan = narrow
                .map(Self::Narrow)
                .or_else(|| prime64(n, q as u64).map(Self::Wide));
            (
                plan,
                "q = 2^32, q = 2^64, or a prime q = 1 modulo 2n and n of at least 16",
            )
        };
        let refusal = || format!("tfhe-ntt has no plan for n = {n}, q = {q}: it needs {needs}");
        plan.ok_or_else(|| Error::Unavailable(refusal()))
    }
}

/// The transforms work in place, so the operands are copied first.
macro_rules! prime_product {
    ($plan:expr, $n:expr) => {{
        let (plan, mut other) = ($plan, zeros($n));
        Box::new(move |out, a, b| {
            out.copy_from_slice(a);
            plan.fwd(out);
            other.copy_from_slice(b);
            plan.fwd(&mut other);
            plan.mul_assign_normalize(out, &other);
            plan.inv(out);
        })
    }};
}

/// For each prime of the plan: its accessor on `$primes`, and names for the operands' residues.
macro_rules! native_product {
    ($plan:ident, $primes:ident, $n:expr, $($prime:ident $x:ident $y:ident),*) => {{
        $(let (mut $x, mut $y) = (zeros($n), zeros($n));)*
        Box::new(move |out, a, b| {
            $plan.fwd(a, $(&mut $x),*);
            $plan.fwd(b, $(&mut $y),*);
            $($primes.$prime().mul_assign_normalize(&mut $x, &$y);)*
            $plan.inv(out, $(&mut $x),*);
        })
    }};
}

fn prime32(n: usize, q: u32) -> Option<Product<u32>> {
    Some(prime_product!(prime32::Plan::try_new(n, q)?, n))
}

fn prime64(n: usize, q: u64) -> Option<Product<u64>> {
    Some(prime_product!(prime64::Plan::try_new(n, q)?, n))
}

fn native32(n: usize) -> Option<Product<u32>> {
    let plan = native32::Plan32::try_new(n)?;
    Some(native_product!(plan, plan, n, ntt_0 x0 y0, ntt_1 x1 y1, ntt_2 x2 y2))
}

fn native64(n: usize) -> Option<Product<u64>> {
    let plan = native64::Plan32::try_new(n)?;
    Some(
        native_product!(plan, plan, n, ntt_0 x0 y0, ntt_1 x1 y1, ntt_2 x2 y2, ntt_3 x3 y3, ntt_4 x4 y4),
    )
}

#[cfg(target_arch = "x86_64")]
fn native64_ifma(n: usize) -> Option<Product<u64>> {
    let plan = native64::Plan52::try_new(n)?;
    Some(native_product!(plan, plan, n, ntt_0 x0 y0, ntt_1 x1 y1, ntt_2 x2 y2))
}

#[cfg(not(target_arch = "x86_64"))]
fn native64_ifma(_: usize) -> Option<Product<u64>> {
    None
}

#[cfg(target_arch = "x86_64")]
fn native32_ifma(n: usize) -> Option<Product<u32>> {
    // This plan keeps its two prime plans private, but they are the first two of the wider one.
    let (plan, wider) = (native32::Plan52::try_new(n)?, native64::Plan52::try_new(n)?);
    Some(native_product!(plan, wider, n, ntt_0 x0 y0, ntt_1 x1 y1))
}

#[cfg(not(target_arch = "x86_64"))]
fn native32_ifma(_: usize) -> Option<Product<u32>> {
    None
}
