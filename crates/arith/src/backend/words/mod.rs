//! The fields of the largest primes, for back ends that multiply halves of 64-bit lanes.

pub(super) mod goldilocks;
pub(super) mod halves;
pub(super) mod lanes;
