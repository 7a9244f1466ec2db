//! Carry chains, in a shape that compiles to unbroken runs of add-with-carry.
//!
//! A loop's own counter overwrites the carry flag, so each loop here does several limbs a turn
//! and saves the flag only between turns.

/// One step of a chain: two limbs and a carry in, a limb and a carry out.
pub trait Step: Fn(u64, u64, bool) -> (u64, bool) + Copy {}

impl<F: Fn(u64, u64, bool) -> (u64, bool) + Copy> Step for F {}

#[inline(always)]
pub fn add_step(x: u64, y: u64, carry: bool) -> (u64, bool) {
    // The intrinsic keeps the carry in the flag where the portable form often spills it.
    #[cfg(target_arch = "x86_64")]
    {
        let mut sum = 0;
        let carry = core::arch::x86_64::_addcarry_u64(carry.into(), x, y, &mut sum);
        (sum, carry != 0)
    }
    #[cfg(not(target_arch = "x86_64"))]
    x.carrying_add(y, carry)
}

#[inline(always)]
pub fn sub_step(x: u64, y: u64, borrow: bool) -> (u64, bool) {
    #[cfg(target_arch = "x86_64")]
    {
        let mut difference = 0;
        let borrow = core::arch::x86_64::_subborrow_u64(borrow.into(), x, y, &mut difference);
        (difference, borrow != 0)
    }
    #[cfg(not(target_arch = "x86_64"))]
    x.borrowing_sub(y, borrow)
}

/// `x - y` wrapped, and all ones if it is negative. The compiler cannot see that the mask has only
/// two values, so it cannot turn a use of it into a branch.
#[inline(always)]
#[allow(unsafe_code)]
pub fn sub_with_mask(x: u64, y: u64) -> (u64, u64) {
    #[cfg(target_arch = "x86_64")]
    {
        let (difference, mask);
        // SAFETY: two baseline instructions that touch only their registers and the flags.
        unsafe {
            core::arch::asm!(
                "sub {x}, {y}",
                "sbb {mask}, {mask}",
                x = inout(reg) x => difference,
                y = in(reg) y,
                mask = lateout(reg) mask,
                options(pure, nomem, nostack),
            );
        }
        (difference, mask)
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        let (difference, borrow) = x.overflowing_sub(y);
        let mask = u64::from(borrow).wrapping_neg();
        (difference, core::hint::black_box(mask))
    }
}

/// `out = x step y` for equal lengths, where a missing `x` means `out` itself.
#[inline(always)]
pub fn combine(out: &mut [u64], x: Option<&[u64]>, y: &[u64], step: impl Step) -> bool {
    let len = out.len();
    assert!(y.len() == len && x.is_none_or(|x| x.len() == len));
    let (mut done, mut carry) = (0, false);
    macro_rules! run {
        ($limbs:literal) => {{
            let (out, y) = (&mut out[done..][..$limbs], &y[done..][..$limbs]);
            let x = x.map(|x| &x[done..][..$limbs]);
            for i in 0..$limbs {
                (out[i], carry) = step(x.map_or(out[i], |x| x[i]), y[i], carry);
            }
            done += $limbs;
        }};
    }
    while len - done >= 8 {
        run!(8);
    }
    if len - done >= 4 {
        run!(4);
    }
    if len - done >= 2 {
        run!(2);
    }
    if len - done >= 1 {
        run!(1);
    }
    debug_assert_eq!(done, len);
    carry
}

/// `y * limb + carry`, as `N` limbs and the one above them.
#[inline(always)]
fn short_row<const N: usize>(y: &[u64; N], limb: u64, mut high: u64) -> ([u64; N], u64) {
    let products = y.map(|y| y.carrying_mul(limb, 0));
    let (mut row, mut carry) = ([0; N], false);
    for i in 0..N {
        (row[i], carry) = add_step(products[i].0, high, carry);
        high = products[i].1;
    }
    (row, add_step(high, 0, carry).0)
}

/// `x = x step (y * limb)` for equal lengths. Returns the limb carried or borrowed.
#[inline(always)]
pub fn combine_row(x: &mut [u64], y: &[u64], limb: u64, step: impl Step) -> u64 {
    #[inline(always)]
    fn run<const N: usize>(
        x: &mut [u64; N],
        y: &[u64; N],
        limb: u64,
        high: u64,
        step: impl Step,
    ) -> u64 {
        let (row, high) = short_row(y, limb, high);
        let mut carry = false;
        for i in 0..N {
            (x[i], carry) = step(x[i], row[i], carry);
        }
        add_step(high, 0, carry).0
    }

    assert_eq!(x.len(), y.len());
    let ((x_runs, x_rest), (y_runs, y_rest)) = (x.as_chunks_mut::<4>(), y.as_chunks::<4>());
    let mut high = 0;
    for (x, y) in x_runs.iter_mut().zip(y_runs) {
        high = run(x, y, limb, high, step);
    }
    for (x, &y) in x_rest.iter_mut().zip(y_rest) {
        high = run(core::array::from_mut(x), &[y], limb, high, step);
    }
    high
}

/// The step of [`combine_row`] that overwrites `x`.
#[inline(always)]
pub fn store_step(_old: u64, new: u64, _carry: bool) -> (u64, bool) {
    (new, false)
}
