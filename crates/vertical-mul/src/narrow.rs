//! The formula on [60-bit digits](mulbench_core::narrow), without conversion from limbs.
//!
//! Short operands get the theorem once over all digits, in straight-line code:
//!
//! ```text
//! column c = sum over i + j = c of a_i b_i + sum over i + j = c, i < j of (a_i - a_j)(b_j - b_i)
//! ```
//!
//! Longer ones get it on two blocks, `a = a0 + a1 Y` and `b = b0 + b1 Y`:
//!
//! ```text
//! C0 = a0 b0 = l0 + h0 Y      C1 = a1 b1 = l1 + h1 Y      K = (a0 - a1)(b0 - b1)
//!
//! a b = l0 + (l0 + u) Y + (u + h1) Y^2 + h1 Y^3 - K Y         where u = h0 + l1
//! ```
//!
//! A difference is simply a signed word, so no sign needs mending. The first difference of digits
//! is below 2^60 in magnitude, and each further one may double that. Three levels of blocks and the
//! straight-line code therefore stay below 2^63.
//!
//! ```
//! use mulbench_core::narrow::Kernel;
//!
//! let (kernel, mut out) = (vertical_mul::narrow::vertical(), [0; 4]);
//! let mut scratch = vec![0; kernel.scratch_len(2)];
//! kernel.mul(&mut out, &[1 << 59, 2], &[4, 1], &mut scratch);
//! assert_eq!(out, [0, (1 << 59) + 10, 2, 0]);
//! ```

use mulbench_core::count::{Cutoffs, Digits, Form, Mode, Recursive, Split};
use mulbench_core::narrow::{
    Columns, Halves, Halving, Kernel, LimbHalving, MAX_UNROLLED, Sum, Unrolled, add_product,
    digit_product,
};
use mulbench_core::{DigitKind, Info, MethodKind};

use crate::limbs;

/// The kernel of `vertical-narrow`.
pub fn vertical() -> impl Kernel + Copy {
    Halves::<Vertical>::default()
}

static UNROLLED: Unrolled = Unrolled::new::<RunningSum>();

/// `C x (1, ..., 1)`, which gains or loses one vertical product from each column to the next.
#[derive(Default)]
struct RunningSum {
    vertical_products: [Sum; MAX_UNROLLED],
    sum: Sum,
}

impl Columns for RunningSum {
    #[inline(always)]
    fn column<F: Form>(&mut self, c: usize, a: &[u64], b: &[u64]) -> Sum {
        let n = a.len();
        if c < n {
            self.vertical_products[c] = digit_product(a[c], b[c]);
            self.sum += self.vertical_products[c];
        } else {
            self.sum -= self.vertical_products[c - n];
        }
        let (start, end) = (c.saturating_sub(n - 1), c.div_ceil(2));
        if start == end {
            return self.sum;
        }
        let x = |i: usize| difference(a[i], a[c - i]);
        if F::IS_SQUARE {
            let mut tare = digit_product(x(start), x(start));
            for i in start + 1..end {
                tare = add_product(tare, x(i), x(i));
            }
            return self.sum - tare;
        }
        let mut column = self.sum;
        for i in start..end {
            column = add_product(column, x(i), difference(b[c - i], b[i]));
        }
        column
    }
}

#[inline(always)]
fn difference(x: u64, y: u64) -> u64 {
    (x as i64 - y as i64) as u64
}

#[derive(Clone, Copy)]
pub(crate) struct Vertical;

impl Halving for Vertical {
    fn cutoffs() -> Cutoffs {
        // The straight-line code is quicker than a split at every length that it has.
        Cutoffs::new(22, 22)
    }

    #[inline]
    fn base() -> &'static Unrolled {
        &UNROLLED
    }

    #[inline(always)]
    fn operand(a0: u64, a1: u64) -> u64 {
        difference(a0, a1)
    }

    #[inline(always)]
    fn inner_quarters([l0, h0]: [Sum; 2], [l1, h1]: [Sum; 2], tare: [Sum; 2]) -> [Sum; 2] {
        let u = h0 + l1;
        [l0 + u - tare[0], u + h1 - tare[1]]
    }
}

impl LimbHalving for Vertical {
    fn info() -> Info {
        Info::new(
            "vertical-narrow",
            "Zhu's formula on digits narrower than a word",
        )
        .ours(MethodKind::Formula, DigitKind::Narrow)
    }

    fn limb_scratch(len: usize) -> usize {
        limbs::halves_scratch(len)
    }

    #[inline(never)]
    fn limb_step<S: Split, M: Mode, F: Form>(
        recursive: &Recursive<S>,
        digits: Digits<M>,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        scratch: &mut [u64],
    ) {
        limbs::halves::<S, M, F>(recursive, digits, out, a, b, scratch);
    }
}
