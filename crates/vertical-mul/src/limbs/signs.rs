//! Two ways to deal with the sign of a difference of blocks, and with carries: by branches, or in
//! constant time. A difference is kept as its magnitude and its sign, so it needs no extra digit.

use mulbench_core::count::{Digits, Mode};

pub(crate) trait Signs: Copy + Send + Sync + 'static {
    const IS_CONSTANT_TIME: bool;

    /// `out = |x - y|`, where `y` may be shorter. Returns whether `x < y`.
    fn distance<M: Mode>(digits: Digits<M>, out: &mut [u64], x: &[u64], y: &[u64]) -> bool;

    /// `x -= tare`, where the tare is `magnitude`, or its negative. Returns the carry, and may
    /// overwrite `magnitude`.
    fn subtract<M: Mode>(
        digits: Digits<M>,
        x: &mut [u64],
        magnitude: &mut [u64],
        negative: bool,
    ) -> i64;

    /// `x += carry`. Returns the carry out.
    fn carry<M: Mode>(digits: Digits<M>, x: &mut [u64], carry: i64) -> i64;
}

/// Compares before it subtracts, and stops a carry as soon as it is zero.
#[derive(Clone, Copy)]
pub(crate) struct Branches;

impl Signs for Branches {
    const IS_CONSTANT_TIME: bool = false;

    #[inline(always)]
    fn distance<M: Mode>(digits: Digits<M>, out: &mut [u64], x: &[u64], y: &[u64]) -> bool {
        digits.abs_diff(out, x, y)
    }

    #[inline(always)]
    fn subtract<M: Mode>(
        digits: Digits<M>,
        x: &mut [u64],
        magnitude: &mut [u64],
        negative: bool,
    ) -> i64 {
        if negative {
            digits.add_assign(x, magnitude)
        } else {
            digits.sub_assign(x, magnitude)
        }
    }

    #[inline(always)]
    fn carry<M: Mode>(digits: Digits<M>, x: &mut [u64], carry: i64) -> i64 {
        digits.carry_into(x, carry)
    }
}

/// Negates under a mask, and takes a carry through every digit.
#[derive(Clone, Copy)]
pub(crate) struct Masks;

impl Signs for Masks {
    const IS_CONSTANT_TIME: bool = true;

    #[inline(always)]
    fn distance<M: Mode>(digits: Digits<M>, out: &mut [u64], x: &[u64], y: &[u64]) -> bool {
        let ((low, high), (x_low, x_high)) = (out.split_at_mut(y.len()), x.split_at(y.len()));
        high.copy_from_slice(x_high);
        let negative = digits.carry_through(high, digits.sub(low, x_low, y)) != 0;
        digits.negate_if(out, negative);
        negative
    }

    #[inline(always)]
    fn subtract<M: Mode>(
        digits: Digits<M>,
        x: &mut [u64],
        magnitude: &mut [u64],
        negative: bool,
    ) -> i64 {
        let top = digits.negate_if(magnitude, negative);
        digits.sub_assign(x, magnitude) - top
    }

    #[inline(always)]
    fn carry<M: Mode>(digits: Digits<M>, x: &mut [u64], carry: i64) -> i64 {
        digits.carry_through(x, carry)
    }
}
