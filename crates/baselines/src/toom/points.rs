//! Evaluates both operands at a point and multiplies the two values.
//!
//! Each value is a block and a small `top`, in base `X`. Only the blocks go to a smaller product:
//!
//! ```text
//! (x + x.top X)(y + y.top X) = x y + (x y.top + y x.top) X + x.top y.top X^2
//! ```

use std::marker::PhantomData;

use mulbench_core::count::{Digits, Form, Mode, Phase, Recursive, Split};

use super::value::{Value, tail};

/// The products at the points of one step with `K` blocks of `m` digits.
pub(super) struct Points<'a, S, M, F, const K: usize> {
    recursive: &'a Recursive<S>,
    digits: Digits<M>,
    m: usize,
    blocks: [[&'a [u64]; K]; 2],
    /// Room for the operands' values, then for the smaller products' own use.
    scratch: &'a mut [u64],
    form: PhantomData<F>,
}

/// The blocks of scratch that hold the operands' values: three for each operand.
pub(super) const VALUE_BLOCKS: usize = 6;

impl<'a, S: Split, M: Mode, F: Form, const K: usize> Points<'a, S, M, F, K> {
    pub(super) fn new(
        recursive: &'a Recursive<S>,
        digits: Digits<M>,
        operands: [&'a [u64]; 2],
        scratch: &'a mut [u64],
    ) -> Self {
        let m = operands[0].len().div_ceil(K);
        // In a very short operand the top blocks are empty.
        let cut = |x: &'a [u64]| {
            let mut blocks = x.chunks(m);
            std::array::from_fn(|_| blocks.next().unwrap_or_default())
        };
        Self {
            recursive,
            digits,
            m,
            blocks: operands.map(cut),
            scratch,
            form: PhantomData,
        }
    }

    /// Writes the products at 0 and at infinity to their places in `out`, and returns them.
    pub(super) fn at_ends<'o>(&mut self, out: &'o mut [u64]) -> [&'o [u64]; 2] {
        let (first, rest) = out.split_at_mut(2 * self.m);
        let last = tail(rest, (2 * K - 4) * self.m);
        let [a, b] = self.blocks;
        for (out, i) in [(&mut *first, 0), (&mut *last, K - 1)] {
            self.recursive
                .part::<M, F>(self.digits, out, a[i], b[i], self.scratch);
        }
        [first, last]
    }

    /// The product of the operands' sums of `weight * block`.
    pub(super) fn at<'o>(&mut self, weights: [i64; K], out: &'o mut [u64]) -> Value<'o, M> {
        let (mut values, scratch) = carve(self.digits, self.scratch, self.m);
        for ([value, ..], blocks) in values.iter_mut().zip(self.blocks).take(Self::OPERANDS) {
            let terms = blocks.into_iter().zip(weights);
            if weights[0] == 1 {
                value.set_sum(terms);
            } else {
                value.set_sum(terms.rev());
            }
        }
        let (x, y) = (&values[0][0], &values[Self::OPERANDS - 1][0]);
        Self::multiply(self.recursive, out, x, y, scratch)
    }

    /// The product at `point`, then the magnitude and the sign of the product at `-point`. Both
    /// come from the sums of the even and the odd terms.
    pub(super) fn at_plus_and_minus<'o>(
        &mut self,
        point: i64,
        out: &'o mut [u64],
    ) -> (Value<'o, M>, Value<'o, M>, i64) {
        let (mut values, scratch) = carve(self.digits, self.scratch, self.m);
        let mut sign = 1;
        let operands = values.iter_mut().zip(self.blocks).take(Self::OPERANDS);
        for ([plus, minus, odd], blocks) in operands {
            plus.set_sum(blocks.into_iter().step_by(2).zip([1, point.pow(2)]));
            let odd_blocks = blocks.into_iter().skip(1).step_by(2);
            odd.set_sum(odd_blocks.zip([point, point.pow(3)]));
            sign *= minus.set_distance(plus, odd);
            plus.add(1, odd);
        }
        let (x, y) = (&values[0], &values[Self::OPERANDS - 1]);
        let (plus, minus) = out.split_at_mut(2 * self.m);
        (
            Self::multiply(self.recursive, plus, &x[0], &y[0], scratch),
            Self::multiply(self.recursive, minus, &x[1], &y[1], scratch),
            if F::IS_SQUARE { 1 } else { sign },
        )
    }

    const OPERANDS: usize = if F::IS_SQUARE { 1 } else { 2 };

    fn multiply<'o>(
        recursive: &Recursive<S>,
        out: &'o mut [u64],
        x: &Value<M>,
        y: &Value<M>,
        scratch: &mut [u64],
    ) -> Value<'o, M> {
        recursive.part::<M, F>(x.arithmetic, out, x.digits, y.digits, scratch);
        let (overflow, high) = (
            x.arithmetic.phase(Phase::Overflow),
            &mut out[x.digits.len()..],
        );
        let carry = if F::IS_SQUARE {
            overflow.add_scaled(high, x.digits, 2 * x.top)
        } else {
            overflow.add_scaled(high, x.digits, y.top) + overflow.add_scaled(high, y.digits, x.top)
        };
        Value {
            top: x.top * y.top + carry,
            ..Value::new(x.arithmetic.phase(Phase::Interpolation), out)
        }
    }
}

/// Three values of `m` digits for each operand, and the rest of the scratch.
fn carve<M: Mode>(
    digits: Digits<M>,
    scratch: &mut [u64],
    m: usize,
) -> ([[Value<'_, M>; 3]; 2], &mut [u64]) {
    let (room, rest) = scratch.split_at_mut(VALUE_BLOCKS * m);
    let mut blocks = room.chunks_exact_mut(m);
    let digits = digits.phase(Phase::Evaluation);
    let mut value = || Value::new(digits, blocks.next().unwrap_or_default());
    let values = [[value(), value(), value()], [value(), value(), value()]];
    (values, rest)
}

/// Completes the product. `out` holds its first and last coefficients, `2m` digits each and
/// `middle.len() + 1` blocks apart; `middle` are the others, in order.
pub(super) fn assemble<M: Mode>(out: &mut [u64], m: usize, middle: &[Value<M>]) {
    // The even coefficients fill the gap exactly, so they are copied. The odd ones overlap them.
    let even = || (2..).step_by(2).zip(middle.iter().skip(1).step_by(2));
    for (i, coefficient) in even() {
        let out = tail(out, i * m);
        let len = out.len().min(2 * m);
        out[..len].copy_from_slice(&coefficient.digits[..len]);
    }
    for (i, coefficient) in even() {
        let above = tail(out, (i + 2) * m);
        coefficient.arithmetic.carry_into(above, coefficient.top);
    }
    for (i, coefficient) in (1..).zip(middle).step_by(2) {
        coefficient.add_to(out, i * m);
    }
}
