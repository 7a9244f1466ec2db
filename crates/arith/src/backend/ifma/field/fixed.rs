//! The field of the integer product's primes.

use super::carry::VectorCarry;
use super::lazy::{IfmaField, Method};
use super::shoup::Shoup;
use crate::backend::ifma::lanes::{LOW_52, Lanes};
use crate::transform::carry::Carry;
use crate::transform::field::{Arithmetic, Field, PrimeField, Twiddle};
use crate::transform::primes::FIXED_PRIME_BITS;
use crate::transform::residue::{Lifted, Reduced, Unreduced};

type Fixed = Shoup<FIXED_PRIME_BITS>;

impl<L: Lanes> Field for IfmaField<L, Fixed> {
    type Words = [u64; 8];

    #[inline(always)]
    fn limb_residues(&self, limbs: L::Vector) -> Reduced<L::Vector> {
        // With p = 2^49 - d, the limb is low + d high, in [0, 2p).
        let l = self.lanes;
        let low = l.and(limbs, l.splat((1 << FIXED_PRIME_BITS) - 1));
        let high = l.shift_right(limbs, l.splat(FIXED_PRIME_BITS.into()));
        Reduced(l.mul_add_low(
            l.sub(low, self.times_p(1)),
            high,
            l.splat((1 << FIXED_PRIME_BITS) - self.p),
        ))
    }

    #[inline(always)]
    fn canonical(&self, Reduced(x): Reduced<L::Vector>) -> Reduced<L::Vector> {
        Reduced(self.not_negative(x))
    }

    #[inline(always)]
    fn twiddle_over_radix(&self, Reduced(x): Reduced<L::Vector>) -> Twiddle<L::Vector> {
        let quotient = self.quotient_of(self.not_negative(x));
        let value = self
            .lanes
            .mul_add_high(self.splat(1), quotient, self.times_p(1));
        Twiddle { value, quotient }
    }

    #[inline(always)]
    fn negated(&self, w: Twiddle<L::Vector>) -> Twiddle<L::Vector> {
        Twiddle {
            value: self.sub_lanes(self.times_p(1), w.value),
            quotient: self.sub_lanes(self.splat(LOW_52), w.quotient),
        }
    }

    /// In `[0, 2p)`.
    #[inline(always)]
    fn left_factor(&self, Lifted(x): Lifted<L::Vector>) -> L::Vector {
        self.reduce_above(0, x, 16)
    }

    /// In `[0, 2p)`.
    #[inline(always)]
    fn right_factor(&self, x: Lifted<L::Vector>, w: Twiddle<L::Vector>) -> L::Vector {
        Fixed::mul_add(self, self.splat(0), x.0, w)
    }

    #[inline(always)]
    fn dot(&self, left: &[L::Vector], right: &[L::Vector]) -> Unreduced<L::Vector> {
        // Four products sum to less than 16 p^2 <= 2p 2^52, so the reduction gives (-p, 2p). The
        // offset makes that (-2p, p).
        let mut sum = [self.splat(0), self.times_p(-1), self.splat(0)];
        for (&x, &y) in left.iter().zip(right) {
            sum = Fixed::add_product(self.lanes, sum, x, y);
        }
        Unreduced(Fixed::over_radix(self, sum, Self::LANES / 2))
    }

    #[inline(always)]
    fn carry<const BITS: u32>(&self) -> impl Carry<L::Vector> {
        VectorCarry::<L, BITS>::new(self.lanes)
    }
}
