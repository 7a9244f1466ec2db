//! Comba on 60-bit digits. Column `c` of a product and of a square:
//!
//! ```text
//! sum over i + j = c of a_i b_j
//! 2 * (sum over i + j = c, i < j of a_i a_j) + a_(c/2)^2      the last term for an even c
//! ```
//!
//! Short operands of equal length have straight-line code, and all others a loop. Two words hold a
//! column of 256 products, so the loop carries out of a longer column as it goes.

use mulbench_core::count::{Form, Product, Square};
use mulbench_core::narrow::{
    self, Columns, DIGIT_BITS, Kernel, MAX_COLUMN, MAX_UNROLLED, Sum, Unrolled, add_product,
    digit_product, take_digit,
};
use mulbench_core::{DigitKind, Info, MethodKind, Multiplier};

pub(super) static UNROLLED: Unrolled = Unrolled::new::<Comba>();

/// The products summed between two carries. A square doubles them, and adds one more product and
/// the carry from the column before, which is less than a product.
const RUN: usize = 124;
const _: () = assert!(2 * RUN + 2 <= MAX_COLUMN);

#[derive(Clone, Copy, Default)]
pub(crate) struct Comba;

impl Columns for Comba {
    #[inline(always)]
    fn column<F: Form>(&mut self, c: usize, a: &[u64], b: &[u64]) -> Sum {
        let end = if F::IS_SQUARE {
            c.div_ceil(2)
        } else {
            a.len().min(c + 1)
        };
        let start = c.saturating_sub(a.len() - 1);
        if start == end {
            return diagonal::<F>(c, a);
        }
        let mut sum = digit_product(a[start], b[c - start]);
        for i in start + 1..end {
            sum = add_product(sum, a[i], b[c - i]);
        }
        doubled::<F>(sum) + diagonal::<F>(c, a)
    }
}

#[inline(always)]
fn doubled<F: Form>(sum: Sum) -> Sum {
    if F::IS_SQUARE { sum + sum } else { sum }
}

/// The one term of a square's column that has no mirror image.
#[inline(always)]
fn diagonal<F: Form>(c: usize, a: &[u64]) -> Sum {
    if F::IS_SQUARE && c.is_multiple_of(2) {
        digit_product(a[c / 2], a[c / 2])
    } else {
        Sum::default()
    }
}

/// `out = a * b`, for any two lengths.
#[inline]
fn multiply<F: Form>(out: &mut [u64], a: &[u64], b: &[u64]) {
    if a.is_empty() || b.is_empty() {
        out.fill(0);
    } else if a.len() == b.len() && a.len() <= MAX_UNROLLED {
        UNROLLED.digits::<F>(out, a, b);
    } else {
        in_loops::<F>(out, a, b);
    }
}

#[inline(never)]
fn in_loops<F: Form>(out: &mut [u64], a: &[u64], b: &[u64]) {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let mut carry = Sum::default();
    let (rising, rest) = out.split_at_mut(b.len() - 1);
    let (level, falling) = rest.split_at_mut(a.len() - b.len() + 1);
    for (c, digit) in rising.iter_mut().enumerate() {
        *digit = next_digit::<F>(&mut carry, &a[..=c], &b[..=c]);
    }
    for (digit, window) in level.iter_mut().zip(a.windows(b.len())) {
        *digit = next_digit::<F>(&mut carry, window, b);
    }
    let top = &a[a.len() - b.len()..];
    for (c, digit) in falling.iter_mut().enumerate() {
        *digit = next_digit::<F>(&mut carry, &top[c + 1..], &b[c + 1..]);
    }
}

/// Adds the column of the windows `x` and `y` to `carry`, and takes one digit out.
#[inline(always)]
fn next_digit<F: Form>(carry: &mut Sum, mut x: &[u64], mut y: &[u64]) -> u64 {
    let n = x.len();
    if F::IS_SQUARE {
        if n % 2 == 1 {
            *carry = add_product(*carry, x[n / 2], x[n / 2]);
        }
        (x, y) = (&x[..n / 2], &y[n - n / 2..]);
    }
    if x.len() > RUN {
        let digit;
        (digit, *carry) = long_column::<F>(*carry, x, y);
        return digit;
    }
    *carry += doubled::<F>(cross_products(x, y));
    take_digit(carry)
}

/// The digit and the carry of a column that two words may not hold.
#[inline(never)]
fn long_column<F: Form>(mut sum: Sum, x: &[u64], y: &[u64]) -> (u64, Sum) {
    let (mut digit, mut carry) = (0, Sum::default());
    for (x, y) in x.chunks(RUN).zip(y.rchunks(RUN)) {
        sum += doubled::<F>(cross_products(x, y));
        digit = take_digit(&mut sum);
        carry += sum;
        sum.0 = digit.into();
    }
    (digit, carry)
}

/// The first of `x` times the last of `y`, and so on inwards. The lengths are equal.
#[inline(always)]
fn cross_products(mut x: &[u64], y: &[u64]) -> Sum {
    let (mut sum, mut y) = (Sum::default(), &y[..x.len()]);
    while add_outermost::<16>(&mut sum, &mut x, &mut y) {}
    add_outermost::<8>(&mut sum, &mut x, &mut y);
    add_outermost::<4>(&mut sum, &mut x, &mut y);
    add_outermost::<2>(&mut sum, &mut x, &mut y);
    add_outermost::<1>(&mut sum, &mut x, &mut y);
    sum
}

/// Adds `N` of those products and drops their factors. Returns whether there were so many.
#[inline(always)]
fn add_outermost<const N: usize>(sum: &mut Sum, x: &mut &[u64], y: &mut &[u64]) -> bool {
    let (Some((first, x_rest)), Some((y_rest, last))) =
        (x.split_first_chunk::<N>(), y.split_last_chunk::<N>())
    else {
        return false;
    };
    for i in 0..N {
        *sum = add_product(*sum, first[i], last[N - 1 - i]);
    }
    (*x, *y) = (x_rest, y_rest);
    true
}

impl Kernel for Comba {
    fn max_digits(&self) -> usize {
        usize::MAX
    }

    fn scratch_len(&self, _len: usize) -> usize {
        0
    }

    #[inline]
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _scratch: &mut [u64]) {
        assert!(
            b.len() == a.len() && out.len() == 2 * a.len(),
            "the lengths must be n, n and 2n"
        );
        multiply::<Product>(out, a, b);
    }

    #[inline]
    fn square(&self, out: &mut [u64], a: &[u64], _scratch: &mut [u64]) {
        assert!(out.len() == 2 * a.len(), "the lengths must be n and 2n");
        multiply::<Square>(out, a, a);
    }
}

impl Multiplier for Comba {
    fn info(&self) -> Info {
        Info::new("comba-narrow", "Comba on digits narrower than a word")
            .ours(MethodKind::LongMultiplication, DigitKind::Narrow)
            .with_build(format!(
                "{DIGIT_BITS}-bit digits, unrolled up to {MAX_UNROLLED}"
            ))
    }

    #[inline]
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
        narrow::through_digits::<Product>(out, a, b, scratch, |out, a, b, _| {
            multiply::<Product>(out, a, b);
        });
    }

    #[inline]
    fn square(&self, out: &mut [u64], a: &[u64], scratch: &mut [u64]) {
        narrow::through_digits::<Square>(out, a, a, scratch, |out, a, _, _| {
            multiply::<Square>(out, a, a);
        });
    }

    fn reduction_cutoff(&self) -> usize {
        usize::MAX
    }

    fn scratch_len(&self, a_len: usize, b_len: usize) -> usize {
        narrow::conversion_scratch(a_len, b_len)
    }
}
