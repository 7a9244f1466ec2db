//! The way from coefficients into a transform, and back.
//!
//! A conversion to or from the fixed primes goes a few columns at a time, through a staging area
//! that stays in the nearest cache. A ring smaller than [`MIN_DEGREE`] lies inside that one, by
//! `X -> X^k`.

use core::array::from_fn;

use super::RingRow;
use super::primes::MAX_PRIMES;
use crate::transform::complete::kernels::{MIN_DEGREE, mirrored};
use crate::transform::complete::walk::Slots;
use crate::transform::pass::quarters;

/// The columns of each quarter that are converted at once.
const COLUMNS: usize = 256;

/// Room for a small ring's coefficients, and for the columns modulo each prime.
pub(super) const STAGING_WORDS: usize = MIN_DEGREE + MAX_PRIMES * 4 * COLUMNS;

impl RingRow {
    /// Writes the top two levels of the transform of `a` modulo the prime `index`.
    pub(super) fn enter(
        &self,
        index: usize,
        x: &mut [u64],
        a: &[u64],
        digits: bool,
        staging: &mut [u64],
    ) {
        let (spread, staging) = staging.split_at_mut(MIN_DEGREE);
        let a = if self.degree < MIN_DEGREE {
            spread.fill(0);
            for (wide, &coefficient) in spread.chunks_mut(MIN_DEGREE / self.degree).zip(a) {
                wide[0] = coefficient;
            }
            spread
        } else {
            a
        };
        let (kernels, n) = (&self.primes[index].kernels, a.len());
        let negated = if a[0] == 0 {
            0
        } else {
            (self.q.get() as u64).wrapping_sub(a[0])
        };
        let Some(conversion) = self.conversion.as_ref().filter(|c| c.folds(digits)) else {
            let run = |part| &a[mirrored(n, part, 0, n / 4)];
            return kernels.enter(x, 0, [&a[n - n / 4 + 1..], run(1), run(2), run(3)], negated);
        };
        let len = COLUMNS.min(n / 4);
        let (staging, rest) = staging.split_at_mut(4 * len);
        let ending = &mut rest[..len];
        ending[..len - 1].copy_from_slice(&a[n - len + 1..]);
        ending[len - 1] = negated;
        for first in (0..n / 4).step_by(len) {
            let runs = from_fn(|part| a.get(mirrored(n, part, first, len)).unwrap_or(ending));
            conversion.fold(index, digits, quarters(staging), runs);
            let [head, b, c, d] = quarters(staging);
            kernels.enter(x, first, [&head[..len - 1], b, c, d], head[len - 1]);
        }
    }

    /// Does the top two levels of the inverse of each prime's `slot`, and writes the coefficients.
    pub(super) fn leave(
        &self,
        out: &mut [u64],
        slots: &Slots,
        slot: impl Fn(usize) -> usize,
        stored: bool,
        staging: &mut [u64],
    ) {
        let (spread, staging) = staging.split_at_mut(MIN_DEGREE);
        let wide = if self.degree < MIN_DEGREE {
            &mut *spread
        } else {
            &mut *out
        };
        let leave = |index: usize, out: [&mut [u64]; 4], first| {
            let (prime, x) = (&self.primes[index], slots.get(slot(index), &(0..self.len)));
            let scale = prime.scales[usize::from(stored)];
            prime.kernels.leave(out, x, first, scale);
        };
        if let Some(conversion) = &self.conversion {
            let quarter = self.len / 4;
            let len = quarter.min(COLUMNS);
            let staging = &mut staging[..self.primes.len() * 4 * len];
            for first in (0..quarter).step_by(len) {
                for (index, residues) in staging.chunks_mut(4 * len).enumerate() {
                    leave(index, quarters(residues), first);
                }
                conversion.combine(quarters(wide).map(|out| &mut out[first..][..len]), staging);
            }
        } else {
            leave(0, quarters(wide), 0);
        }
        if self.degree < MIN_DEGREE {
            for (out, wide) in out.iter_mut().zip(spread.chunks(MIN_DEGREE / self.degree)) {
                *out = wide[0];
            }
        }
    }
}
