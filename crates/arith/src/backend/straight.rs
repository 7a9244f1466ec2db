//! A back end's straight-line kernels, by the lengths of their operands.
//!
//! A product of a few limbs takes a few nanoseconds, so its whole dispatch is one look-up.
#![allow(unsafe_code)]

/// A table covers products of up to this many limbs a side. It is a power of two.
pub(crate) const MAX_STRAIGHT: usize = 16;
/// A table covers squares of up to this many limbs.
pub(crate) const MAX_STRAIGHT_SQUARE: usize = 39;

/// Declares the kernels' types, with the calling convention that their assembly follows.
macro_rules! kernel_types {
    ($convention:literal) => {
        pub(crate) type MulKernel = unsafe extern $convention fn(*mut u64, *const u64, *const u64);
        pub(crate) type SquareKernel = unsafe extern $convention fn(*mut u64, *const u64);
    };
}
#[cfg(x86_simd)]
kernel_types!("sysv64");
#[cfg(not(x86_simd))]
kernel_types!("C");

/// Straight-line kernels, each at the lengths of its operands less one.
pub(crate) struct KernelTable {
    pub(crate) products: [[Option<MulKernel>; MAX_STRAIGHT]; MAX_STRAIGHT],
    pub(crate) squares: [Option<SquareKernel>; MAX_STRAIGHT_SQUARE],
}

impl KernelTable {
    pub(crate) const EMPTY: Self = Self {
        products: [[None; MAX_STRAIGHT]; MAX_STRAIGHT],
        squares: [None; MAX_STRAIGHT_SQUARE],
    };
}

/// A table whose kernels this CPU runs.
#[derive(Clone, Copy)]
pub(crate) struct Straight(&'static KernelTable);

impl Straight {
    pub(crate) const NONE: Self = Self(&KernelTable::EMPTY);

    /// # Safety
    ///
    /// The CPU must run every kernel, and each must keep within operands of its lengths and an
    /// output of their sum.
    #[cfg(x86_simd)]
    pub(crate) const unsafe fn new(table: &'static KernelTable) -> Self {
        Self(table)
    }

    /// Writes `a * b` to `out`. Returns false, having written nothing, if there is no kernel for
    /// the lengths, or if `out` does not have exactly `a.len() + b.len()` limbs.
    #[inline(always)]
    pub(crate) fn mul(self, out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
        let (row, column) = (a.len().wrapping_sub(1), b.len().wrapping_sub(1));
        if row | column < MAX_STRAIGHT
            && out.len() == a.len() + b.len()
            && let Some(kernel) = self.0.products[row][column]
        {
            // SAFETY: the CPU runs the kernel, which is the one for these lengths.
            unsafe { kernel(out.as_mut_ptr(), a.as_ptr(), b.as_ptr()) };
            return true;
        }
        false
    }

    /// Like [`mul`](Self::mul), for `a * a`.
    #[inline(always)]
    pub(crate) fn square(self, out: &mut [u64], a: &[u64]) -> bool {
        if let Some(Some(kernel)) = self.0.squares.get(a.len().wrapping_sub(1))
            && out.len() == 2 * a.len()
        {
            // SAFETY: the CPU runs the kernel, which is the one for this length.
            unsafe { kernel(out.as_mut_ptr(), a.as_ptr()) };
            return true;
        }
        false
    }
}

impl core::fmt::Debug for Straight {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("Straight")
    }
}
