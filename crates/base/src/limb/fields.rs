//! Runs of bits in a number.

/// The `count` bits of a number from bit `start` on, for a count of 1 to 64.
#[inline]
pub fn bit_field(limbs: &[u64], start: usize, count: usize) -> u64 {
    let limb = |index| u128::from(limbs.get(index).copied().unwrap_or(0));
    let pair = limb(start / 64) | limb(start / 64 + 1) << 64;
    (pair >> (start % 64)) as u64 & low_bits(count)
}

/// A mask of 1 to 64 bits.
#[inline]
pub fn low_bits(count: usize) -> u64 {
    u64::MAX >> (64 - count)
}

/// The sliding windows of an exponent's low `bits` bits, from the top: runs of at most `widest`
/// bits that start and end with a one. Each is given as its lowest place and its value.
#[inline]
pub fn windows(exponent: &[u64], bits: usize, widest: usize) -> impl Iterator<Item = [usize; 2]> {
    let mut left = bits;
    core::iter::from_fn(move || {
        let end = 1 + (0..left).rfind(|&bit| bit_field(exponent, bit, 1) == 1)?;
        let width = widest.min(end);
        let field = bit_field(exponent, end - width, width) as usize;
        let zeros = field.trailing_zeros() as usize;
        left = end - width + zeros;
        Some([left, field >> zeros])
    })
}
