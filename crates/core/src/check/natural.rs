//! Differences and remainders of numbers of any lengths. Contestants use `limb`, so the checker does not.

/// `x - y` modulo `2^(64 len)`, and whether `y` is the larger, if neither is longer than `len`.
pub(crate) fn difference(x: &[u64], y: &[u64], len: usize) -> (Vec<u64>, bool) {
    let mut owed = 0;
    let limbs = (0..len).map(|i| {
        let column = i128::from(limb_at(x, i)) - i128::from(limb_at(y, i)) - owed;
        owed = i128::from(column < 0);
        column as u64
    });
    (limbs.collect(), owed == 1)
}

/// `x - y`, unless that is negative.
pub(crate) fn checked_difference(x: &[u64], y: &[u64]) -> Option<Vec<u64>> {
    let (limbs, negative) = difference(x, y, x.len().max(y.len()));
    (!negative).then_some(limbs)
}

/// Limb `i`, which is zero past the end.
pub(crate) fn limb_at(x: &[u64], i: usize) -> u64 {
    x.get(i).copied().unwrap_or(0)
}

/// The lowest limb at which two numbers differ.
pub(crate) fn first_difference(x: &[u64], y: &[u64]) -> Option<usize> {
    (0..x.len().max(y.len())).find(|&i| limb_at(x, i) != limb_at(y, i))
}

/// Remainders by one modulus, by long division.
#[derive(Clone, Debug)]
pub(crate) struct LongDivisor {
    /// The modulus, moved up until its top bit is set.
    limbs: Vec<u64>,
    shift: u32,
}

impl LongDivisor {
    /// The top limb of `modulus` is not zero.
    pub(crate) fn new(modulus: &[u64]) -> Self {
        let shift = modulus[modulus.len() - 1].leading_zeros();
        let mut limbs = shifted_up(modulus, shift);
        limbs.pop();
        Self { limbs, shift }
    }

    /// `x` modulo the modulus, in as many limbs as that has.
    pub(crate) fn remainder(&self, x: &[u64]) -> Vec<u64> {
        let (n, mut rest) = (self.limbs.len(), shifted_up(x, self.shift));
        rest.resize(rest.len().max(n + 1), 0);
        for place in (0..rest.len() - n).rev() {
            let (window, top) = rest[place..=place + n].split_at_mut(n);
            // At most 2 above the true digit, since the divisor's top bit is set.
            let leading = u128::from(top[0]) << 64 | u128::from(window[n - 1]);
            let digit = u64::try_from(leading / u128::from(self.limbs[n - 1])).unwrap_or(u64::MAX);
            let mut owed = 0;
            for (x, &m) in window.iter_mut().zip(&self.limbs) {
                let (low, high) = m.carrying_mul(digit, owed);
                let borrow;
                (*x, borrow) = x.overflowing_sub(low);
                owed = high + u64::from(borrow);
            }
            top[0] = top[0].wrapping_sub(owed);
            while top[0] != 0 {
                let mut carry = false;
                for (x, &m) in window.iter_mut().zip(&self.limbs) {
                    (*x, carry) = x.carrying_add(m, carry);
                }
                top[0] = top[0].wrapping_add(carry.into());
            }
        }
        shifted_down(&rest, self.shift as usize, n)
    }
}

/// `x << bits` in one more limb, for `bits` under 64.
fn shifted_up(x: &[u64], bits: u32) -> Vec<u64> {
    shifted_down(&[&[0], x].concat(), 64 - bits as usize, x.len() + 1)
}

/// The low `len` limbs of `x >> bits`.
pub(crate) fn shifted_down(x: &[u64], bits: usize, len: usize) -> Vec<u64> {
    let at = |i: usize| u128::from(limb_at(x, i + bits / 64));
    let shifted = |i| ((at(i + 1) << 64 | at(i)) >> (bits % 64)) as u64;
    (0..len).map(shifted).collect()
}
