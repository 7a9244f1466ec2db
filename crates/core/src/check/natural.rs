//! Differences of numbers of any lengths. Contestants use `limb`, so the checker does not.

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
