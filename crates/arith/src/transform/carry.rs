//! Sums the product's coefficients, each at its place.

use bytemuck::Pod;

use super::primes::PRIMES;

/// Takes coefficients a vector at a time, from the lowest.
pub(crate) trait Carry<V> {
    /// The product's digits at the places of the coefficients `d[0] + p0 (d[1] + p1 d[2])`.
    fn digits(&mut self, mixed_radix: [V; 3]) -> V;
    /// What is left above the last digit.
    fn overflow(&self) -> u128;
}

/// Evaluates `D0 + p0 (D1 + p1 D2)`, where `Di` is the number whose `BITS`-bit digits are the
/// coefficients' `d[i]`: two products by one word, each with a carry of one word.
#[derive(Default)]
pub(crate) struct ScalarCarry<const BITS: u32> {
    inner: u64,
    outer: u64,
}

impl<V: Pod, const BITS: u32> Carry<V> for ScalarCarry<BITS> {
    #[inline(always)]
    fn digits(&mut self, [mut d0, d1, d2]: [V; 3]) -> V {
        // The carries stay below 2^54, so adding one to a digit cannot overflow.
        let step = |carry: &mut u64, high: u64, p: u64, low: u64| {
            let sum = u128::from(high) * u128::from(p) + u128::from(low + *carry);
            *carry = (sum >> BITS) as u64;
            sum as u64 & u64::MAX >> (64 - BITS)
        };
        let higher = [d1, d2];
        let higher: &[u64] = bytemuck::cast_slice(&higher);
        let lanes: &mut [u64] = bytemuck::cast_slice_mut(core::slice::from_mut(&mut d0));
        for (lane, digit) in lanes.iter_mut().enumerate() {
            let inner = step(
                &mut self.inner,
                higher[higher.len() / 2 + lane],
                PRIMES[1],
                higher[lane],
            );
            *digit = step(&mut self.outer, inner, PRIMES[0], *digit);
        }
        d0
    }

    fn overflow(&self) -> u128 {
        u128::from(self.inner) * u128::from(PRIMES[0]) + u128::from(self.outer)
    }
}
