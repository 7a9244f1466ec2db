//! The interface to a product of digits.

/// A product of two numbers of equal length, in little-endian digits below 2^60.
///
/// A larger digit gives a wrong product. The output and the scratch may arrive full of old data.
pub trait Kernel: Send + Sync {
    /// The most digits that an operand may have.
    fn max_digits(&self) -> usize;

    /// The words of scratch that operands of `len` digits need.
    fn scratch_len(&self, len: usize) -> usize;

    /// Writes `a * b` to `out`, carried so that each digit is below 2^60.
    ///
    /// # Panics
    ///
    /// If `a` and `b` differ in length or are longer than [`max_digits`](Self::max_digits), if
    /// `out` is not twice as long, or if the scratch runs out.
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]);

    /// Writes `a * a` to `out`, under the rules of [`mul`](Self::mul).
    fn square(&self, out: &mut [u64], a: &[u64], scratch: &mut [u64]);
}
