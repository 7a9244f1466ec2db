//! Whole products, and sums of products by transformed keys, from tfhe-ntt's transforms. Its
//! own `negacyclic_polymul` allocates its buffers in each call, so these keep theirs.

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

pub(super) fn narrowed<W: Word>(coefficients: &[u64]) -> AVec<W> {
    let words = coefficients
        .iter()
        .map(|&x| W::try_from(x).unwrap_or_default());
    AVec::from_iter(aligned_vec::CACHELINE_ALIGN, words)
}

/// For each term, its key to each output. `None` asks for a product of two fresh operands.
pub(super) type Keys<'a> = Option<&'a [Vec<&'a [u64]>]>;

/// The primes of its plans for 2^32 and 2^64 hold a sum of so many products of coefficients.
const MAX_SUMMED_PRODUCTS: usize = 1 << 20;

/// `(out, a, b)`. With keys, `a` holds the terms and `out` the outputs, and `b` is empty.
pub(super) type Product<W> = Box<dyn FnMut(&mut [W], &[W], &[W])>;

pub(super) enum NttPlan {
    Narrow(Product<u32>),
    Wide(Product<u64>),
}

impl NttPlan {
    pub(super) fn new(n: usize, modulus: WordModulus, keys: Keys) -> Result<Self, Error> {
        let q = modulus.get();
        if q.is_power_of_two() && keys.is_some_and(|keys| keys.len() * n > MAX_SUMMED_PRODUCTS) {
            let reason =
                "tfhe-ntt's primes hold a sum only while n times the terms is at most 2^20";
            return Err(Error::Unavailable(reason.into()));
        }
        let (plan, needs) = if q == 1 << 64 {
            let plan = native64_ifma(n, keys).or_else(|| native64(n, keys));
            (plan.map(Self::Wide), "n from 32 to 32,768")
        } else if q == 1 << 32 {
            let plan = native32_ifma(n, keys).or_else(|| native32(n, keys));
            (plan.map(Self::Narrow), "n from 32 to 32,768")
        } else {
            // From 2^31 up, prime32 has only a generic reduction, and prime64 is faster.
            let narrow = (q < 1 << 31).then(|| prime32(n, q as u32, keys)).flatten();
            let plan = narrow
                .map(Self::Narrow)
                .or_else(|| prime64(n, q as u64, keys).map(Self::Wide));
            (
                plan,
                "q = 2^32, q = 2^64, or a prime q = 1 modulo 2n and n of at least 16",
            )
        };
        let refusal = || format!("tfhe-ntt has no plan for n = {n}, q = {q}: it needs {needs}");
        plan.ok_or_else(|| Error::Unavailable(refusal()))
    }
}

/// Each key after `transform`, in the shape of `keys`.
fn prepared<K>(keys: &[Vec<&[u64]>], transform: impl Fn(&[u64]) -> K) -> Vec<Vec<K>> {
    let of_term = |keys: &Vec<&[u64]>| keys.iter().map(|key| transform(key)).collect();
    keys.iter().map(of_term).collect()
}

/// The transforms work in place, so the operands are copied first.
macro_rules! prime_product {
    ($plan:expr, $n:ident, $keys:ident) => {{
        let (plan, mut other) = ($plan, zeros($n));
        let Some(keys) = $keys else {
            return Some(Box::new(move |out, a, b| {
                out.copy_from_slice(a);
                plan.fwd(out);
                other.copy_from_slice(b);
                plan.fwd(&mut other);
                plan.mul_assign_normalize(out, &other);
                plan.inv(out);
            }));
        };
        let keys = prepared(keys, |key| {
            let mut key = narrowed(key);
            plan.fwd(&mut key);
            plan.normalize(&mut key);
            key
        });
        Box::new(move |out, terms, _| {
            out.fill(0);
            for (a, keys) in terms.chunks($n).zip(&keys) {
                other.copy_from_slice(a);
                plan.fwd(&mut other);
                for (out, key) in out.chunks_mut($n).zip(keys) {
                    plan.mul_accumulate(out, &other, key);
                }
            }
            out.chunks_mut($n).for_each(|out| plan.inv(out));
        })
    }};
}

/// For each prime of the plan: its accessor on `$primes`, and names for the operands' residues.
macro_rules! native_product {
    ($plan:ident, $primes:ident, $n:ident, $keys:ident, $($prime:ident $x:ident $y:ident),*) => {{
        $(let mut $x = zeros($n);)*
        let Some(keys) = $keys else {
            $(let mut $y = zeros($n);)*
            return Some(Box::new(move |out, a, b| {
                $plan.fwd(a, $(&mut $x),*);
                $plan.fwd(b, $(&mut $y),*);
                $($primes.$prime().mul_assign_normalize(&mut $x, &$y);)*
                $plan.inv(out, $(&mut $x),*);
            }));
        };
        let keys = prepared(keys, |key| {
            $(let mut $y = zeros($n);)*
            $plan.fwd(&narrowed(key), $(&mut $y),*);
            $($primes.$prime().normalize(&mut $y);)*
            [$($y),*]
        });
        let mut sums = keys[0].clone();
        Box::new(move |out, terms, _| {
            sums.iter_mut().flatten().for_each(|sum| sum.fill(0));
            for (a, keys) in terms.chunks($n).zip(&keys) {
                $plan.fwd(a, $(&mut $x),*);
                for (sum, [$($y),*]) in sums.iter_mut().zip(keys) {
                    let mut sum = sum.iter_mut();
                    $($primes.$prime().mul_accumulate(sum.next().expect("one for each prime"), &$x, $y);)*
                }
            }
            for (out, [$($y),*]) in out.chunks_mut($n).zip(&mut sums) {
                $plan.inv(out, $($y),*);
            }
        })
    }};
}

fn prime32(n: usize, q: u32, keys: Keys) -> Option<Product<u32>> {
    Some(prime_product!(prime32::Plan::try_new(n, q)?, n, keys))
}

fn prime64(n: usize, q: u64, keys: Keys) -> Option<Product<u64>> {
    Some(prime_product!(prime64::Plan::try_new(n, q)?, n, keys))
}

fn native32(n: usize, keys: Keys) -> Option<Product<u32>> {
    let plan = native32::Plan32::try_new(n)?;
    Some(native_product!(plan, plan, n, keys, ntt_0 x0 y0, ntt_1 x1 y1, ntt_2 x2 y2))
}

fn native64(n: usize, keys: Keys) -> Option<Product<u64>> {
    let plan = native64::Plan32::try_new(n)?;
    Some(
        native_product!(plan, plan, n, keys, ntt_0 x0 y0, ntt_1 x1 y1, ntt_2 x2 y2, ntt_3 x3 y3, ntt_4 x4 y4),
    )
}

#[cfg(all(target_arch = "x86_64", feature = "avx512"))]
fn native64_ifma(n: usize, keys: Keys) -> Option<Product<u64>> {
    let plan = native64::Plan52::try_new(n)?;
    Some(native_product!(plan, plan, n, keys, ntt_0 x0 y0, ntt_1 x1 y1, ntt_2 x2 y2))
}

#[cfg(not(all(target_arch = "x86_64", feature = "avx512")))]
fn native64_ifma(_: usize, _: Keys) -> Option<Product<u64>> {
    None
}

#[cfg(all(target_arch = "x86_64", feature = "avx512"))]
fn native32_ifma(n: usize, keys: Keys) -> Option<Product<u32>> {
    // This plan keeps its two prime plans private, but they are the first two of the wider one.
    let (plan, wider) = (native32::Plan52::try_new(n)?, native64::Plan52::try_new(n)?);
    Some(native_product!(plan, wider, n, keys, ntt_0 x0 y0, ntt_1 x1 y1))
}

#[cfg(not(all(target_arch = "x86_64", feature = "avx512")))]
fn native32_ifma(_: usize, _: Keys) -> Option<Product<u32>> {
    None
}
