//! Products that use no transform: each back end's base cases, and a recursion down to them.

#[cfg(target_arch = "x86_64")]
pub(crate) mod avx2;
#[cfg(any(test, target_arch = "x86_64"))]
pub(crate) mod blocks;
#[cfg(any(test, target_arch = "x86_64"))]
mod fma;
#[cfg(any(test, target_arch = "x86_64"))]
pub(crate) mod ifma;
mod kernels;
#[cfg(target_arch = "x86_64")]
pub(crate) mod macros;
mod one_method;
mod portable;
mod split;
#[cfg(test)]
mod tests;
mod thresholds;
#[cfg(target_arch = "x86_64")]
mod tiles;
mod two_blocks;

use crate::cpu::Cpu;
use kernels::Kernels;
pub(crate) use one_method::ifma_methods;
use portable::Portable;
use split::Split;
pub(crate) use thresholds::{Threshold, Thresholds};
use two_blocks::TwoBlocks;

/// Up to this many limbs, every back end uses the schoolbook method, whatever its thresholds.
pub(crate) const SMALL: usize = 16;
/// So do products of these two lengths, which would feel the cost of choosing a method.
const THIN: (usize, usize) = (1024, 6);

/// The longest balanced operands of [`mul_small`] and [`square_small`].
#[inline(always)]
fn small_limit(cpu: Cpu) -> usize {
    match cpu {
        #[cfg(target_arch = "x86_64")]
        Cpu::Ifma(_) => 48,
        _ => SMALL,
    }
}

/// Evaluates `$body` with `$kernels` as the back end of `$cpu`.
macro_rules! with_kernels {
    ($cpu:expr, $kernels:ident => $body:expr) => {
        match $cpu {
            Cpu::Portable => {
                let $kernels = Portable;
                $body
            }
            #[cfg(target_arch = "x86_64")]
            Cpu::Avx2($kernels) => $body,
            #[cfg(target_arch = "x86_64")]
            Cpu::Ifma($kernels) => $body,
        }
    };
}

/// Writes `a * b` to `out` if there is straight-line code for the lengths. Returns false, having
/// written nothing, if there is not, or if `out` does not have exactly `a.len() + b.len()` limbs.
#[inline(always)]
pub(crate) fn mul_straight(cpu: Cpu, out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    out.len() == a.len() + b.len()
        && match cpu {
            Cpu::Portable => false,
            #[cfg(target_arch = "x86_64")]
            Cpu::Avx2(cpu) => avx2::mulx::mul_straight(cpu, out, a, b),
            #[cfg(target_arch = "x86_64")]
            Cpu::Ifma(cpu) => ifma::backend::mul_straight(cpu, out, a, b),
        }
}

/// Like [`mul_straight`], for all lengths, in either order, that are not zero and need no scratch.
#[inline(always)]
pub(crate) fn mul_small(cpu: Cpu, out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let longest = if b.len() <= THIN.1 {
        THIN.0
    } else {
        small_limit(cpu)
    };
    if b.is_empty() || a.len() > longest || out.len() != a.len() + b.len() {
        return false;
    }
    match cpu {
        Cpu::Portable => portable::mul(out, a, b),
        #[cfg(target_arch = "x86_64")]
        Cpu::Avx2(cpu) => avx2::mul(cpu, out, a, b),
        #[cfg(target_arch = "x86_64")]
        Cpu::Ifma(cpu) => ifma::backend::mul(cpu, out, a, b),
    }
    true
}

/// Like [`mul_small`], for `a * a`.
#[inline(always)]
pub(crate) fn square_small(cpu: Cpu, out: &mut [u64], a: &[u64]) -> bool {
    let taken = (1..=small_limit(cpu)).contains(&a.len()) && out.len() == 2 * a.len();
    if taken {
        with_kernels!(cpu, kernels => kernels.square(out, a));
    }
    taken
}

/// The limbs of scratch for [`mul`], and with equal lengths for [`square`] too.
pub(crate) fn scratch_len(cpu: Cpu, thresholds: &Thresholds, a_len: usize, b_len: usize) -> usize {
    let splits = b_len >= thresholds.split_mul.min(thresholds.split_square);
    if splits || a_len > with_kernels!(cpu, kernels => kernels.reach(thresholds, b_len)).longest {
        split::scratch_len(a_len, b_len)
    } else {
        0
    }
}

/// Writes `a * b` to `out`, for `a.len() >= b.len() >= 1`.
pub(crate) fn mul(
    cpu: Cpu,
    thresholds: &Thresholds,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    scratch: &mut [u64],
) {
    with_kernels!(cpu, kernels => Split::<_, TwoBlocks>::new(kernels, thresholds).mul(out, a, b, scratch));
}

/// Writes `a * a` to `out`, for `a.len() >= 1`.
pub(crate) fn square(
    cpu: Cpu,
    thresholds: &Thresholds,
    out: &mut [u64],
    a: &[u64],
    scratch: &mut [u64],
) {
    with_kernels!(cpu, kernels => Split::<_, TwoBlocks>::new(kernels, thresholds).square(out, a, scratch));
}
