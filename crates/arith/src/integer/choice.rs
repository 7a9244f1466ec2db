//! Chooses the method for a product that is past the small kernels.

use mulbench_base::limb;

use super::direct::{self, Direct};
use super::ntt::shape::MAX_PRODUCT_LIMBS;
use super::peel;
use crate::backend::base_cases::IntegerKernels;
use crate::threads::Threads;

pub(super) fn mul(
    direct: Direct<impl IntegerKernels>,
    threads: &Threads,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
) {
    assert_eq!(out.len(), a.len() + b.len());
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if b.is_empty() {
        out.fill(0);
    } else if out.len() > MAX_PRODUCT_LIMBS {
        mul_by_halves(direct, threads, out, a, b);
    } else {
        threads.mul(out, a, b, |out, a, workers| {
            if direct.thresholds.transforms_mul(a.len(), b.len()) {
                peel::mul(direct, out, a, b, workers);
            } else {
                direct::mul(direct, out, a, b);
            }
        });
    }
}

pub(super) fn square(
    direct: Direct<impl IntegerKernels>,
    threads: &Threads,
    out: &mut [u64],
    a: &[u64],
) {
    assert_eq!(out.len(), 2 * a.len());
    if out.len() > MAX_PRODUCT_LIMBS {
        mul_by_halves(direct, threads, out, a, a);
    } else if direct.thresholds.transforms_square(a.len()) {
        threads.run(out.len(), |workers| peel::square(direct, out, a, workers));
    } else {
        direct::square(direct, out, a);
    }
}

/// Splits the longer operand, `a`, of a product that is too long for one transform.
pub(super) fn mul_by_halves(
    direct: Direct<impl IntegerKernels>,
    threads: &Threads,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
) {
    let (low, high) = a.split_at(a.len() / 2);
    let (below, above) = out.split_at_mut(low.len() + b.len());
    mul(direct, threads, below, low, b);
    above.fill(0);
    let mut upper = vec![0; high.len() + b.len()];
    mul(direct, threads, &mut upper, high, b);
    limb::add_assign(&mut out[low.len()..], &upper);
}
