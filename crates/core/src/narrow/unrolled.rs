//! Straight-line code for each short length, made from a method's rule for one column.

use super::column::{Stored, Sum, store, take_digit};
use crate::count::{Form, Product, Square};

/// The longest operand, in digits, that has straight-line code. The code for all lengths up to `n`
/// grows as `n^3`, and so does the time to compile it.
pub const MAX_UNROLLED: usize = 24;

/// A way to sum the columns of a product. The value holds what one column leaves for the next.
pub trait Columns: Default {
    /// The sum of all `a_i b_j` with `i + j = c`, for equal lengths. It is called for `c = 0, 1,
    /// ...` in turn. It must be `#[inline(always)]`, so that its loops have constant bounds.
    fn column<F: Form>(&mut self, c: usize, a: &[u64], b: &[u64]) -> Sum;
}

type Code<T> = fn(&mut [T], &[u64], &[u64]);

/// The straight-line products and squares of one method.
#[derive(Debug)]
pub struct Unrolled {
    products: CodeTable,
    squares: CodeTable,
}

/// Entry `n - 1` is for `n` digits. Carrying in the same pass saves about a fifth of the time, but
/// a recursion needs the sums as they are.
#[derive(Debug)]
struct CodeTable {
    carried: [Code<u64>; MAX_UNROLLED],
    uncarried: [Code<Stored>; MAX_UNROLLED],
}

impl Unrolled {
    /// Compiles the method `C` for each length. Keep the result in a `static`.
    pub const fn new<C: Columns>() -> Self {
        Self {
            products: CodeTable::new::<C, Product>(),
            squares: CodeTable::new::<C, Square>(),
        }
    }

    /// `out = a * b` in `2n` digits, for operands of `n` digits, from 1 to [`MAX_UNROLLED`].
    #[inline]
    pub fn digits<F: Form>(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.table::<F>().carried[a.len() - 1](out, a, b);
    }

    /// The same product as `2n` column sums. The last is zero.
    #[inline]
    pub(super) fn sums<F: Form>(&self, out: &mut [Stored], a: &[u64], b: &[u64]) {
        self.table::<F>().uncarried[a.len() - 1](out, a, b);
    }

    #[inline]
    fn table<F: Form>(&self) -> &CodeTable {
        if F::IS_SQUARE {
            &self.squares
        } else {
            &self.products
        }
    }
}

impl CodeTable {
    const fn new<C: Columns, F: Form>() -> Self {
        macro_rules! table {
            ($($len:literal)*) => {
                Self {
                    carried: [$(multiply::<C, F, u64, $len>),*],
                    uncarried: [$(multiply::<C, F, Stored, $len>),*],
                }
            };
        }
        table!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24)
    }
}

/// What is written for a column: a digit, or the whole sum.
trait Output {
    fn new(sum: Sum, carry: &mut Sum) -> Self;
}

impl Output for u64 {
    #[inline(always)]
    fn new(sum: Sum, carry: &mut Sum) -> Self {
        *carry += sum;
        take_digit(carry)
    }
}

impl Output for Stored {
    #[inline(always)]
    fn new(sum: Sum, _carry: &mut Sum) -> Self {
        store(sum)
    }
}

fn multiply<C: Columns, F: Form, T: Output, const N: usize>(out: &mut [T], a: &[u64], b: &[u64]) {
    let (out, mut a, mut b) = (&mut out[..2 * N], &a[..N], &b[..N]);
    let (mut method, mut carry) = (C::default(), Sum::default());
    // The compiler unrolls the loop within a column, but would not unroll one over the columns.
    macro_rules! columns {
        ($($c:literal)*) => {$(
            if const { $c < 2 * N - 1 } {
                a = reloaded(a);
                b = if F::IS_SQUARE { a } else { reloaded(b) };
                out[$c] = T::new(method.column::<F>($c, a, b), &mut carry);
            }
        )*};
    }
    columns!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23);
    columns!(24 25 26 27 28 29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46);
    out[2 * N - 1] = T::new(Sum::default(), &mut carry);
}

/// The same digits, at an address that the compiler cannot recognise. Otherwise it tries to keep
/// all digits in registers from column to column, and spends a tenth of the time on spilling them.
#[inline(always)]
#[allow(unsafe_code)]
fn reloaded(digits: &[u64]) -> &[u64] {
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    {
        let mut start = digits.as_ptr();
        // SAFETY: the assembly is empty, so the slice is rebuilt from its own pointer and length.
        unsafe {
            std::arch::asm!("/* {} */", inout(reg) start, options(nostack, preserves_flags));
            std::slice::from_raw_parts(start, digits.len())
        }
    }
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    digits
}
