//! Schoolbook products, a strip of up to four limbs of one operand at a time. With `B = 2^64`:
//!
//! ```text
//! a b = sum of a b_j B^j        a^2 = sum of a_i^2 B^2i + 2 sum of a_i a_j B^(i+j) over i < j
//! ```

const STRIP: usize = 4;

/// Writes `a * b` to `out`, for a `b` that is not empty. It is fastest where `b` is the shorter.
pub(crate) fn mul(out: &mut [u64], a: &[u64], b: &[u64]) {
    mul_inlined(out, a, b);
}

/// [`mul`], for a caller whose lengths are short constants.
#[cfg_attr(not(opt_level_0), inline(always))]
pub(super) fn mul_inlined(out: &mut [u64], a: &[u64], b: &[u64]) {
    let (first, rest) = b.split_at((b.len() - 1) % STRIP + 1);
    let nothing = |_| 0;
    match *first {
        [b0] => strip(out, a, &[b0], nothing),
        [b0, b1] => strip(out, a, &[b0, b1], nothing),
        [b0, b1, b2] => strip(out, a, &[b0, b1, b2], nothing),
        _ => strip::<STRIP>(out, a, &first.as_chunks().0[0], nothing),
    }
    for (index, b) in rest.as_chunks().0.iter().enumerate() {
        strip::<STRIP>(&mut out[first.len() + index * STRIP..], a, b, |earlier| {
            earlier
        });
    }
}

/// Writes `a * b` to the start of `out`, plus what `kept` makes of its first `a.len()` limbs.
#[inline(always)]
fn strip<const N: usize>(out: &mut [u64], a: &[u64], b: &[u64; N], kept: impl Fn(u64) -> u64) {
    let (low, high) = out.split_at_mut(a.len());
    let mut window = [0; N];
    for (out, &limb) in low.iter_mut().zip(a) {
        let mut carry;
        (*out, carry) = limb.carrying_mul_add(b[0], window[0], kept(*out));
        for j in 1..N {
            (window[j - 1], carry) = limb.carrying_mul_add(b[j], window[j], carry);
        }
        window[N - 1] = carry;
    }
    high[..N].copy_from_slice(&window);
}

/// Writes `a * a` to `out`. The operand is not empty.
pub(crate) fn square(out: &mut [u64], a: &[u64]) {
    match a.len() {
        1 => triangle(&mut out[..2], &a[..1]),
        2 => triangle(&mut out[..4], &a[..2]),
        3 => triangle(&mut out[..6], &a[..3]),
        4 => triangle(&mut out[..8], &a[..4]),
        5 => triangle(&mut out[..10], &a[..5]),
        6 => triangle(&mut out[..12], &a[..6]),
        // Short rows cost more in overhead than they save.
        7..=13 => mul(out, a, a),
        _ => triangle(out, a),
    }
}

/// Sums each product of two different limbs once, doubles the sum and adds the limbs' squares.
#[inline(always)]
fn triangle(out: &mut [u64], a: &[u64]) {
    out[..a.len()].fill(0);
    for (i, &limb) in a.iter().enumerate() {
        let (row, above) = out[2 * i + 1..].split_at_mut(a.len() - i - 1);
        above[0] = mulbench_base::limb::add_mul_limb(row, &a[i + 1..], limb);
    }
    let (mut top_bit, mut carry) = (0, false);
    for ([low, high], &limb) in out.as_chunks_mut().0.iter_mut().zip(a) {
        let square = limb.carrying_mul(limb, 0);
        let doubled = (*low << 1 | top_bit, *high << 1 | *low >> 63);
        top_bit = *high >> 63;
        (*low, carry) = doubled.0.carrying_add(square.0, carry);
        (*high, carry) = doubled.1.carrying_add(square.1, carry);
    }
}
