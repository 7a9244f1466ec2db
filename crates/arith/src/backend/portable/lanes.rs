//! Two signed words as a vector, which gives the CPU two independent chains of products.

pub(super) type V = [i64; 2];

#[inline(always)]
pub(super) fn each(x: V, y: V, operation: impl Fn(i64, i64) -> i64) -> V {
    [operation(x[0], y[0]), operation(x[1], y[1])]
}

#[inline(always)]
pub(super) fn wide(x: i64, y: i64) -> i128 {
    i128::from(x) * i128::from(y)
}

#[inline(always)]
pub(super) fn high(x: i64, y: i64) -> i64 {
    (wide(x, y) >> 64) as i64
}
