//! Newton's iteration for the two inverses of a modulus of `n` limbs. `B` is 2^64.

use alloc::vec::Vec;
use alloc::{format, vec};

use super::Multiply;
use crate::{Error, limb};

/// The reciprocal of two limbs or more comes out at most about 50 too small.
const MAX_CORRECTIONS: usize = 64;

/// `1 / m` modulo `B^n`, for odd `m`.
pub(crate) fn modular(multiplier: &impl Multiply, m: &[u64]) -> Vec<u64> {
    let n = m.len();
    if n == 1 {
        return vec![limb::inverse(m[0])];
    }
    // If m y = 1 + e B^h, then y - y e B^h is right to 2h limbs.
    let h = n.div_ceil(2);
    let mut y = modular(multiplier, &m[..h]);
    let correction = multiplier.product(&y, &multiplier.product(m, &y)[h..n]);
    y.resize(n, 0);
    limb::sub_assign(&mut y[h..], &correction[..n - h]);
    y
}

/// `floor((B^2n - 1) / d) - B^n`, in `n` limbs, for `d` with its top bit set.
pub(crate) fn reciprocal(multiplier: &impl Multiply, d: &[u64]) -> Result<Vec<u64>, Error> {
    let n = d.len();
    let mut v = reciprocal_from_below(multiplier, d);
    let product = multiplier.product(&v, d);
    let mut remainder: Vec<u64> = product[..2 * n].iter().map(|limb| !limb).collect();
    for _ in 0..MAX_CORRECTIONS {
        if limb::compare(&remainder, d).is_lt() {
            v.truncate(n);
            return Ok(v);
        }
        limb::sub_assign(&mut remainder, d);
        limb::add_limb(&mut v, 1);
    }
    let name = multiplier.name();
    Err(Error::Wrong(format!(
        "`{name}` gave a wrong product while the modulus was prepared"
    )))
}

/// A little under `B^2n / d`, in `n + 1` limbs.
fn reciprocal_from_below(multiplier: &impl Multiply, d: &[u64]) -> Vec<u64> {
    let n = d.len();
    if n == 1 {
        return vec![(u128::MAX / u128::from(d[0])) as u64, 1];
    }
    // A limb more than half absorbs the square of the error.
    let h = (n / 2 + 1).min(n - 1);
    let mut y = reciprocal_from_below(multiplier, &d[n - h..]);
    // The low limbs of d lower its reciprocal by under 4, so now e = B^(n+h) - y d > 0.
    limb::sub_limb(&mut y, 4);
    let mut e = vec![0; n + 1];
    limb::sub_assign(&mut e, &multiplier.product(&y, d)[..=n]);
    // v = y B^(n-h) + y e / B^2h, to which the low h - 1 limbs of e add under 1.
    let correction = multiplier.product(&y, &e[h - 1..]);
    let mut v = vec![0; n - h];
    v.extend(y);
    limb::add_assign(&mut v, &correction[h + 1..]);
    v
}
