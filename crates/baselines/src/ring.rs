//! Schoolbook and Karatsuba on polynomial coefficients. With `a = a0 + a1 Y`, `b = b0 + b1 Y`:
//!
//! ```text
//! z0 = a0 b0 = l0 + h0 Y      z2 = a1 b1 = l2 + h2 Y      t = (a0 + a1)(b0 + b1)
//!
//! a b = l0 + (-u - l0) Y + (u - h2) Y^2 + h2 Y^3 + t Y        where u = l2 - h0
//! ```
//!
//! There are no carries. The core crate picks an arithmetic that is wide enough for the sums.

use mulbench_core::RingMultiplier;
use mulbench_core::coefficient::{Coefficients, Method, Negacyclic, Parts};

pub(crate) fn schoolbook() -> impl RingMultiplier {
    Negacyclic::flat(Karatsuba)
}

pub(crate) fn karatsuba(cutoff: usize) -> impl RingMultiplier {
    Negacyclic::recursive(Karatsuba, 2, cutoff)
}

/// Its base case is schoolbook.
#[derive(Clone, Copy)]
struct Karatsuba;

impl Method for Karatsuba {
    fn step<C: Coefficients>(
        parts: &mut Parts<'_, Self, C>,
        out: &mut [C::Sum],
        a: &[u64],
        b: &[u64],
        (words, t): (&mut [u64], &mut [C::Sum]),
    ) {
        let (arithmetic, m) = (parts.arithmetic(), a.len() / 2);
        let (a_sum, b_sum) = words.split_at_mut(m);
        for (sum, operand) in [(&mut *a_sum, a), (&mut *b_sum, b)] {
            for (sum, (&low, &high)) in sum.iter_mut().zip(operand.iter().zip(&operand[m..])) {
                *sum = arithmetic.add(low, high);
            }
        }
        let (z0, z2) = out.split_at_mut(2 * m);
        parts.mul(t, a_sum, b_sum);
        parts.mul(z0, &a[..m], &b[..m]);
        parts.mul(z2, &a[m..], &b[m..]);

        let ((l0, h0), (l2, h2)) = (z0.split_at_mut(m), z2.split_at_mut(m));
        for i in 0..m {
            let u = l2[i] - h0[i];
            h0[i] = t[i] - u - l0[i];
            l2[i] = t[m + i] + u - h2[i];
        }
    }
}
