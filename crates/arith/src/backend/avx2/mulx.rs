//! Scalar kernels on `mulx`, `adcx` and `adox`, which assembler macros write for each size.
#![allow(unsafe_code)]

use super::token::Avx2;
use crate::backend::macros::by_size;
use crate::backend::straight::{KernelTable, MulKernel, SquareKernel, Straight};

/// The most limbs that fit in the window of registers.
pub(crate) const WINDOW: usize = 8;
/// The longest operand that is taken a limb at a time, each in one pass along the other operand.
pub(crate) const THIN: usize = 4;

/// Defines a function whose body is one assembler macro.
macro_rules! kernel {
    ($name:ident $(<$($size:ident),*>)? ($($argument:ident: $type:ty),*) $(-> $result:ty)?
        = $body:literal in $($macros:literal),+) => {
        #[unsafe(naked)]
        unsafe extern "sysv64" fn $name $(<$(const $size: usize),*>)? ($($argument: $type),*)
        $(-> $result)? {
            // A naked function has its own section, which this starts on a cache line.
            core::arch::naked_asm!(
                ".p2align 6", $(include_str!($macros),)+ $body, $($(const $size),*)?
            )
        }
    };
}
pub(super) use kernel;

pub(super) type Out = *mut u64;
pub(super) type In = *const u64;

kernel!(mul_kernel<M, N>(out: Out, a: In, b: In) = "mb_mul {}, {}" in "mulx.s");
kernel!(square_kernel<N>(out: Out, a: In) = "mb_square {}" in "squares.s");
kernel!(passes_kernel<N>(out: Out, a: In, b: In, a_len: usize) = "mb_long_passes {}" in "mulx.s");
kernel!(strip_kernel<N, MODE>(out: Out, a: In, b: In, a_len: usize) = "mb_strip {}, {}" in "mulx.s");
kernel!(add_kernel(out: Out, x: In, y: In, len: usize, carry: bool) -> bool = "mb_linear adc" in "mulx.s");
kernel!(sub_kernel(out: Out, x: In, y: In, len: usize, carry: bool) -> bool = "mb_linear sbb" in "mulx.s");

/// What a strip does with the limbs that are already in its output.
const OVERWRITE: usize = 0;
const ACCUMULATE: usize = 1;

type Strip = unsafe extern "sysv64" fn(Out, In, In, usize);

static FIRST_STRIPS: [Strip; WINDOW] =
    by_size!(N => if N <= THIN { passes_kernel::<N> } else { strip_kernel::<N, OVERWRITE> });
static LATER_STRIPS: [Strip; WINDOW] = by_size!(N => strip_kernel::<N, ACCUMULATE>);

/// The products that fit the window, the thin and the balanced ones of up to twice that, and the
/// squares that are faster so than in vectors.
pub(crate) const TABLE: KernelTable = {
    macro_rules! wide {
        ($n:ident => $item:expr) => { by_size!($n in 9 10 11 12 13 14 15 16 => $item) };
    }
    let narrow: [[MulKernel; WINDOW]; WINDOW] = by_size!(M => by_size!(N => mul_kernel::<M, N>));
    let thin: [[[MulKernel; 2]; THIN]; WINDOW] =
        wide!(M => by_size!(N in 1 2 3 4 => [mul_kernel::<M, N>, mul_kernel::<N, M>]));
    let balanced: [MulKernel; WINDOW] = wide!(N => mul_kernel::<N, N>);
    let squares: [SquareKernel; 32] = by_size!(N in 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16
        17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32 => square_kernel::<N>);
    let (mut table, mut place) = (KernelTable::EMPTY, 0);
    while place < WINDOW * WINDOW {
        let (i, j) = (place / WINDOW, place % WINDOW);
        table.products[i][j] = Some(narrow[i][j]);
        if j < THIN {
            table.products[WINDOW + i][j] = Some(thin[i][j][0]);
            table.products[j][WINDOW + i] = Some(thin[i][j][1]);
        }
        table.products[WINDOW + i][WINDOW + i] = Some(balanced[i]);
        if place < squares.len() {
            table.squares[place] = Some(squares[place]);
        }
        place += 1;
    }
    table
};

#[inline(always)]
pub(crate) fn straight(_: Avx2) -> Straight {
    static KERNELS: KernelTable = TABLE;
    // SAFETY: the token proves BMI2 and ADX, and each kernel is at its lengths.
    unsafe { Straight::new(&KERNELS) }
}

/// Writes `a * b` to `out`, for `b` of 1 to [`WINDOW`] limbs. `a` is not empty.
#[inline(always)]
pub(crate) fn mul_strip(_: Avx2, out: &mut [u64], a: &[u64], b: &[u64]) {
    assert!(!a.is_empty() && out.len() == a.len() + b.len());
    let kernel = FIRST_STRIPS[b.len() - 1];
    // SAFETY: the token proves BMI2 and ADX, and the kernel is the one for the length of `b`.
    unsafe { kernel(out.as_mut_ptr(), a.as_ptr(), b.as_ptr(), a.len()) }
}

/// The width of the next strip, of so many limbs. A narrow one is slow, so the last two share.
#[inline(always)]
pub(super) fn strip_width(left: usize) -> usize {
    match left {
        ..=WINDOW => left,
        _ => WINDOW.min(left / 2),
    }
}

/// Writes `a * b` to `out`, a strip of `b` at a time. Neither operand is empty.
pub(crate) fn mul_strips(cpu: Avx2, out: &mut [u64], a: &[u64], b: &[u64]) {
    let mut done = strip_width(b.len());
    mul_strip(cpu, &mut out[..a.len() + done], a, &b[..done]);
    while done < b.len() {
        let b = &b[done..][..strip_width(b.len() - done)];
        let out = &mut out[done..][..a.len() + b.len()];
        // SAFETY: as in `mul_strip`, which has also checked that `a` is not empty.
        unsafe { LATER_STRIPS[b.len() - 1](out.as_mut_ptr(), a.as_ptr(), b.as_ptr(), a.len()) };
        done += b.len();
    }
}

/// `x += y`, for equal lengths. Returns the carry.
#[inline]
pub(super) fn add_assign(x: &mut [u64], y: &[u64]) -> bool {
    assert!(x.len() == y.len());
    let x = x.as_mut_ptr();
    // SAFETY: the lengths agree, and the kernel reads each limb before it writes it.
    unsafe { add_kernel(x, x, y.as_ptr(), y.len(), false) }
}

/// `x -= y`, for equal lengths. Returns the borrow.
#[inline]
pub(super) fn sub_assign(x: &mut [u64], y: &[u64]) -> bool {
    assert!(x.len() == y.len());
    let x = x.as_mut_ptr();
    // SAFETY: the lengths agree, and the kernel reads each limb before it writes it.
    unsafe { sub_kernel(x, x, y.as_ptr(), y.len(), false) }
}

/// `out = x - y`, for equal lengths. Returns the borrow.
#[inline]
pub(super) fn sub(out: &mut [u64], x: &[u64], y: &[u64]) -> bool {
    sub_with_borrow(out, x, y, false)
}

/// `out = x - y - borrow`, for equal lengths. Returns the borrow.
#[inline]
pub(super) fn sub_with_borrow(out: &mut [u64], x: &[u64], y: &[u64], borrow: bool) -> bool {
    assert!(out.len() == y.len() && x.len() == y.len());
    // SAFETY: the lengths agree.
    unsafe { sub_kernel(out.as_mut_ptr(), x.as_ptr(), y.as_ptr(), y.len(), borrow) }
}
