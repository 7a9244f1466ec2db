//! Products by transform, less the few top limbs that would make the transform much dearer.
//!
//! With `b = low + top Y`, only `a low` is transformed and `a top` is multiplied directly, so the
//! cost climbs to the next step and does not jump. A square is `low^2 + 2 low top Y + top^2 Y^2`.

use mulbench_base::limb;

use super::direct::{self, Direct};
use super::ntt::Transform;
use super::ntt::shape::overshoot;
use super::workspace::with_workspace;
use crate::backend::base_cases::IntegerKernels;

/// For `a.len() >= b.len() >= 1`.
pub(super) fn mul(
    direct: Direct<impl IntegerKernels>,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    workers: usize,
) {
    let transform = direct.kernels.basis();
    // The cost of a product in pieces has no steps.
    let most = if transform.takes_in_pieces(a.len(), b.len()) {
        0
    } else {
        direct.thresholds.peel_limit(out.len()) / workers
    };
    let (low, top) = b.split_at(b.len() - overshoot(a.len(), b.len(), most));
    let (below, above) = out.split_at_mut(a.len() + low.len());
    transform.mul(below, a, low, workers);
    above.fill(0);
    add_product(direct, &mut out[low.len()..], a, top, 1);
}

pub(super) fn square(
    direct: Direct<impl IntegerKernels>,
    out: &mut [u64],
    a: &[u64],
    workers: usize,
) {
    // A square's transform, and so its step, costs two thirds of a product's.
    let most = direct.thresholds.peel_limit(out.len()) * 2 / 3 / workers;
    let (low, top) = a.split_at(a.len() - overshoot(a.len(), a.len(), most));
    let (below, above) = out.split_at_mut(2 * low.len());
    direct.kernels.basis().square(below, low, workers);
    direct::square(direct, above, top);
    add_product(direct, &mut out[low.len()..], low, top, 2);
}

/// `sum += times * long * short`.
fn add_product(
    direct: Direct<impl IntegerKernels>,
    sum: &mut [u64],
    long: &[u64],
    short: &[u64],
    times: usize,
) {
    if short.is_empty() {
        return;
    }
    let scratch_len = direct::scratch_len(direct, long.len(), short.len());
    with_workspace(scratch_len + long.len() + short.len(), |workspace| {
        let (scratch, product) = workspace.split_at_mut(scratch_len);
        direct.mul(product, long, short, scratch);
        for _ in 0..times {
            limb::add_assign(sum, product);
        }
    });
}
