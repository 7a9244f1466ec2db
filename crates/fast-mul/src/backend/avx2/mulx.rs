//! Scalar kernels on `mulx`, `adcx` and `adox`, which the macros in `mulx.s` write for each size.
#![allow(unsafe_code)]

use super::token::Avx2;
use crate::backend::macros::by_size;

/// The most limbs that fit in the window of registers.
pub(crate) const WINDOW: usize = 8;
/// The longest straight-line square. Its lowest limb needs no register.
pub(crate) const MAX_SQUARE: usize = WINDOW + 1;

/// Defines a function whose body is one macro of `mulx.s`.
macro_rules! kernel {
    ($name:ident $(<$($size:ident),*>)? ($($argument:ident: $type:ty),*) $(-> $result:ty)?
        = $body:literal) => {
        #[unsafe(naked)]
        unsafe extern "sysv64" fn $name $(<$(const $size: usize),*>)? ($($argument: $type),*)
        $(-> $result)? {
            std::arch::naked_asm!(include_str!("mulx.s"), $body, $($(const $size),*)?)
        }
    };
}

type Out = *mut u64;
type In = *const u64;

kernel!(mul_kernel<M, N>(out: Out, a: In, b: In) = "mb_mul {}, {}");
kernel!(square_kernel<N>(out: Out, a: In) = "mb_square {}");
kernel!(scale_kernel(out: Out, a: In, b: In, a_len: usize) = "mb_scale");
kernel!(strip_kernel<N, MODE>(out: Out, a: In, b: In, a_len: usize) = "mb_strip {}, {}");
kernel!(montgomery_kernel<N>(out: Out, a: In, b: In, m: In, inverse: u64) = "mb_montgomery {}");
kernel!(add_kernel(out: Out, x: In, y: In, len: usize) -> bool = "mb_linear adc");
kernel!(sub_kernel(out: Out, x: In, y: In, len: usize) -> bool = "mb_linear sbb");

/// What a strip does with the limbs that are already in its output.
const OVERWRITE: usize = 0;
const ACCUMULATE: usize = 1;

type Strip = unsafe extern "sysv64" fn(Out, In, In, usize);

static PRODUCTS: [[unsafe extern "sysv64" fn(Out, In, In); WINDOW]; WINDOW] =
    by_size!(M => by_size!(N => mul_kernel::<M, N>));
static WIDE_PRODUCTS: [unsafe extern "sysv64" fn(Out, In, In); WINDOW] =
    by_size!(N in 9 10 11 12 13 14 15 16 => mul_kernel::<N, N>);
static SQUARES: [unsafe extern "sysv64" fn(Out, In); MAX_SQUARE] =
    by_size!(N in 1 2 3 4 5 6 7 8 9 => square_kernel::<N>);
static FIRST_STRIPS: [Strip; WINDOW] =
    by_size!(N => if N == 1 { scale_kernel } else { strip_kernel::<N, OVERWRITE> });
static LATER_STRIPS: [Strip; WINDOW] = by_size!(N => strip_kernel::<N, ACCUMULATE>);

/// Writes `a * b` to `out` by straight-line code, if each has 1 to [`WINDOW`] limbs.
#[inline(always)]
pub(crate) fn mul_straight(_: Avx2, out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    assert!(out.len() == a.len() + b.len());
    let (row, column) = (a.len().wrapping_sub(1), b.len().wrapping_sub(1));
    if row | column >= WINDOW {
        return false;
    }
    // SAFETY: the token proves BMI2 and ADX, and the kernel is the one for these lengths.
    unsafe { PRODUCTS[row][column](out.as_mut_ptr(), a.as_ptr(), b.as_ptr()) };
    true
}

/// Straight-line code for equal lengths above [`WINDOW`] and up to twice that.
#[inline(always)]
pub(crate) fn mul_wide(_: Avx2, out: &mut [u64], a: &[u64], b: &[u64]) {
    assert!(a.len() == b.len() && out.len() == a.len() + b.len());
    let kernel = WIDE_PRODUCTS[a.len() - WINDOW - 1];
    // SAFETY: the token proves BMI2 and ADX, and the kernel is the one for this length.
    unsafe { kernel(out.as_mut_ptr(), a.as_ptr(), b.as_ptr()) }
}

/// Writes `a * a` to `out` by straight-line code, for 1 to [`MAX_SQUARE`] limbs.
#[inline(always)]
pub(crate) fn square_straight(_: Avx2, out: &mut [u64], a: &[u64]) {
    assert!(out.len() == 2 * a.len());
    // SAFETY: the token proves BMI2 and ADX, and the kernel is the one for this length.
    unsafe { SQUARES[a.len() - 1](out.as_mut_ptr(), a.as_ptr()) }
}

/// Writes `a * b` to `out`, for `b` of 1 to [`WINDOW`] limbs. `a` is not empty.
#[inline(always)]
pub(crate) fn mul_strip(_: Avx2, out: &mut [u64], a: &[u64], b: &[u64]) {
    assert!(!a.is_empty() && out.len() == a.len() + b.len());
    let kernel = FIRST_STRIPS[b.len() - 1];
    // SAFETY: the token proves BMI2 and ADX, and the kernel is the one for the length of `b`.
    unsafe { kernel(out.as_mut_ptr(), a.as_ptr(), b.as_ptr(), a.len()) }
}

/// Writes `a * b` to `out`, a strip of `b` at a time. Neither operand is empty.
pub(crate) fn mul_strips(cpu: Avx2, out: &mut [u64], a: &[u64], b: &[u64]) {
    // A narrow strip is slow, so the last two share what is left.
    let width = |left: usize| match left {
        ..=WINDOW => left,
        _ => WINDOW.min(left / 2),
    };
    let mut done = width(b.len());
    mul_strip(cpu, &mut out[..a.len() + done], a, &b[..done]);
    while done < b.len() {
        let b = &b[done..][..width(b.len() - done)];
        let out = &mut out[done..][..a.len() + b.len()];
        // SAFETY: as in `mul_strip`, which has also checked that `a` is not empty.
        unsafe { LATER_STRIPS[b.len() - 1](out.as_mut_ptr(), a.as_ptr(), b.as_ptr(), a.len()) };
        done += b.len();
    }
}

/// Writes `a b / 2^(64 N) mod m` to the first `N` limbs of `out`, for an odd `m`, operands under it
/// in their first `N` limbs, and `inverse = -1/m mod 2^64`.
#[inline(always)]
pub(crate) fn montgomery<const N: usize>(
    _: Avx2,
    out: &mut [u64; WINDOW],
    a: &[u64; WINDOW],
    b: &[u64; WINDOW],
    m: &[u64; N],
    inverse: u64,
) {
    const { assert!(1 <= N && N <= WINDOW) };
    // SAFETY: the token proves BMI2 and ADX, and the kernel is the one for this length.
    unsafe {
        montgomery_kernel::<N>(
            out.as_mut_ptr(),
            a.as_ptr(),
            b.as_ptr(),
            m.as_ptr(),
            inverse,
        )
    }
}

/// `x += y`, for equal lengths. Returns the carry.
#[inline]
pub(super) fn add_assign(x: &mut [u64], y: &[u64]) -> bool {
    assert!(x.len() == y.len());
    let x = x.as_mut_ptr();
    // SAFETY: the lengths agree, and the kernel reads each limb before it writes it.
    unsafe { add_kernel(x, x, y.as_ptr(), y.len()) }
}

/// `x -= y`, for equal lengths. Returns the borrow.
#[inline]
pub(super) fn sub_assign(x: &mut [u64], y: &[u64]) -> bool {
    assert!(x.len() == y.len());
    let x = x.as_mut_ptr();
    // SAFETY: the lengths agree, and the kernel reads each limb before it writes it.
    unsafe { sub_kernel(x, x, y.as_ptr(), y.len()) }
}

/// `out = x - y`, for equal lengths. Returns the borrow.
#[inline]
pub(super) fn sub(out: &mut [u64], x: &[u64], y: &[u64]) -> bool {
    assert!(out.len() == y.len() && x.len() == y.len());
    // SAFETY: the lengths agree.
    unsafe { sub_kernel(out.as_mut_ptr(), x.as_ptr(), y.as_ptr(), y.len()) }
}
