//! Arithmetic modulo a prime, for the twiddles.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Prime(pub(crate) u64);

impl Prime {
    /// 2^64 - 2^32 + 1.
    pub(super) const GOLDILOCKS: Self = Self(0xffff_ffff_0000_0001);

    pub(super) fn mul(self, x: u64, y: u64) -> u64 {
        (u128::from(x) * u128::from(y) % u128::from(self.0)) as u64
    }

    pub(super) fn pow(self, base: u64, exponent: u64) -> u64 {
        let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        bits.fold(1, |power, bit| match exponent >> bit & 1 {
            0 => self.mul(power, power),
            _ => self.mul(self.mul(power, power), base),
        })
    }

    pub(super) fn inverse(self, x: u64) -> u64 {
        self.pow(x, self.0 - 2)
    }

    /// `order` is a power of two that divides the prime less one.
    pub(crate) fn root_of_unity(self, order: u64) -> u64 {
        let less_one = self.0 - 1;
        let non_square = (2..self.0).find(|&x| self.pow(x, less_one / 2) == less_one);
        self.pow(non_square.unwrap_or(less_one), less_one / order)
    }
}
