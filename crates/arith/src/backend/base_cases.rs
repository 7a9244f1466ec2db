//! What a back end gives to the integer product, below the transform.

use super::field::Fields;
use super::straight::Straight;
use super::thresholds::Thresholds;

/// Up to this many limbs, every back end uses the schoolbook method, whatever its thresholds.
pub(crate) const SMALL: usize = 16;

/// The longest operand that every base case takes, in limbs. It sizes their stack buffers.
pub(crate) const MAX_BASE: usize = 408;

/// A back end's base cases.
pub(crate) trait BaseCases: Copy + Send + Sync + 'static {
    /// How the base case takes products whose shorter operand has `b_len` limbs.
    fn reach(self, thresholds: &Thresholds, b_len: usize) -> Reach;

    /// Writes `a * b` to `out`, for `1 <= b.len() <= a.len()` within [`reach`](Self::reach).
    fn mul(self, thresholds: &Thresholds, out: &mut [u64], a: &[u64], b: &[u64]);

    /// Writes `a * a` to `out`, for 1 to [`MAX_BASE`] limbs.
    fn square(self, out: &mut [u64], a: &[u64]);

    fn sums(self) -> impl Sums;
}

/// The linear passes of a recursion.
pub(crate) trait Sums: Copy {
    /// `x += y`, for equal lengths. Returns the carry.
    fn add_assign(self, x: &mut [u64], y: &[u64]) -> bool;

    /// `x -= y`, for equal lengths. Returns the borrow.
    fn sub_assign(self, x: &mut [u64], y: &[u64]) -> bool;

    /// `out = x - y`, for equal lengths. Returns the borrow.
    fn sub(self, out: &mut [u64], x: &[u64], y: &[u64]) -> bool;
}

/// All that the integer product needs of a back end.
pub(crate) trait IntegerKernels: BaseCases + Fields {
    /// The longest balanced operands that go to the schoolbook method, whatever the thresholds.
    const SMALL_LIMBS: usize = SMALL;

    fn default_thresholds(self) -> Thresholds;

    /// Whether [`Thresholds::vertical_mul`] changes anything.
    fn has_vertical_kernel(self) -> bool {
        false
    }

    fn straight(self) -> Straight {
        Straight::NONE
    }

    /// Writes `a * b` to `out` by the schoolbook method, for `1 <= b.len() <= a.len()` within the
    /// reach of that method.
    fn mul_schoolbook(self, out: &mut [u64], a: &[u64], b: &[u64]);

    /// The back end with its vector schoolbook as the only base case, and with its vertical
    /// kernel as the only one, if it offers them for comparison.
    fn single_kernels(self) -> Option<(impl BaseCases, impl BaseCases)> {
        None::<(Self, Self)>
    }
}

/// The lengths of the longer operand that suit a method.
#[derive(Clone, Copy)]
pub(crate) struct Reach {
    /// The longest that the method takes in one call.
    pub(crate) longest: usize,
    /// The length of the slices to cut from a longer one: from the shorter operand's to `longest`.
    pub(crate) slice: usize,
}

impl Reach {
    /// For a method whose cost a limb does not depend on the length.
    pub(crate) const fn up_to(longest: usize) -> Self {
        Self {
            longest,
            slice: longest,
        }
    }

    /// For a method that pads the shorter operand. Past an eighth more, slicing costs less.
    pub(crate) const fn balanced(b_len: usize) -> Self {
        Self {
            longest: b_len + b_len / 8 + 3,
            slice: b_len,
        }
    }
}
