//! When a product is worth more than one thread, and how a lopsided one is shared.

#[cfg(feature = "threads")]
mod cores;
#[cfg(feature = "threads")]
pub(crate) mod pool;
pub(crate) mod workers;

use mulbench_base::limb;
#[cfg(feature = "threads")]
use rayon_core::join;

/// The limbs of a product for each thread. Less work than this takes about as long as waking one.
const LIMBS_PER_THREAD: usize = 1 << 15;

/// A short operand of fewer limbs than this makes each limb of the product cheaper in proportion.
const FULL_COST_LIMBS: usize = 128;

/// A lopsided product is cut in pieces if each is at least this many times the short operand.
const LOPSIDED: usize = 16;

#[derive(Clone, Debug)]
pub(crate) struct Threads {
    count: usize,
    #[cfg(feature = "threads")]
    pool: Option<std::sync::Arc<pool::LazyPool>>,
}

impl Threads {
    pub(crate) const ONE: Self = Self {
        count: 1,
        #[cfg(feature = "threads")]
        pool: None,
    };

    #[inline]
    pub(crate) fn workers(&self, product_len: usize) -> usize {
        self.count.min(product_len / LIMBS_PER_THREAD).max(1)
    }

    /// Calls `product` with the number of workers that it may take from the current pool.
    #[inline]
    pub(crate) fn run(&self, product_len: usize, product: impl FnOnce(usize) + Send) {
        match self.workers(product_len) {
            #[cfg(feature = "threads")]
            workers @ 2..
                if let Some(pool) = self.pool.as_ref().and_then(|lazy| lazy.started())
                    && let Some(threads) = pool.threads() =>
            {
                threads.install(|| product(workers));
            }
            _ => product(1),
        }
    }

    /// Writes `a * b`, for a `b` that is not empty. `product` does the same for a piece of `a`,
    /// with a number of workers.
    #[inline]
    pub(crate) fn mul(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        product: impl Fn(&mut [u64], &[u64], usize) + Sync,
    ) {
        let cost = out.len() / FULL_COST_LIMBS * b.len().min(FULL_COST_LIMBS);
        self.run(cost, |workers| {
            if workers > 1 && a.len() / workers / LOPSIDED >= b.len() {
                in_pieces(out, a, workers, &|out, a| product(out, a, 1));
            } else {
                product(out, a, workers);
            }
        });
    }
}

#[cfg(not(feature = "threads"))]
fn join(first: impl FnOnce(), second: impl FnOnce()) {
    first();
    second();
}

/// Leaves a seam of `a`, as long as the short operand, between the pieces. Their products then
/// do not overlap, and the seam's is added afterwards.
fn in_pieces(
    out: &mut [u64],
    a: &[u64],
    pieces: usize,
    product: &(dyn Fn(&mut [u64], &[u64]) + Sync),
) {
    if pieces == 1 {
        return product(out, a);
    }
    let (half, short_len) = (pieces / 2, out.len() - a.len());
    let (low, rest) = a.split_at((a.len() - short_len) / pieces * half);
    let (seam, high) = rest.split_at(short_len);
    let (below, above) = out.split_at_mut(low.len() + short_len);
    join(
        || in_pieces(below, low, half, product),
        || in_pieces(above, high, pieces - half, product),
    );
    let mut across = vec![0; 2 * short_len];
    product(&mut across, seam);
    limb::add_assign(&mut out[low.len()..], &across);
}
